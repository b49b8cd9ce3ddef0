// The neighbourhood of the local search over decisions: one train is cut elsewhere, or two whose changes to the stock
// cancel out, or handovers are exchanged. No neighbour leaves stock over or lacking that the decision did not.
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { legsOf } from '../../../railway/model/legs'
import type { Train } from '../../../railway/model/project'
import { assignStock, looseEnds, pastHandovers } from './assign-stock'
import { stretchKey, WAYS, type Decision, type End, type Handover, type Stretch } from './decision'
import type { Scope } from './scope'

/** How many more legs than its shortest a train's cut may have, unless it reaches an end of the train. */
const SPARE_LEGS = 2
/** How many trains, nearest in time, are tried as the other half of a move. */
const PARTNERS = 4

/** Other cuts for one train. */
interface Recut {
  train: string
  cuts: Stretch[]
  time: Time
  /** What it does to the balance of stock at each station that has no yard, and what would undo that. */
  effect: string
  remedy: string
  /** Whether the stock that it leaves over, or takes up, is all at stations where it can be stabled. */
  needsNoPartner: boolean
}

export function* neighboursOf(scope: Scope, decision: Decision): Generator<Decision> {
  const recuts = scope.trains.flatMap(train => recutsOf(scope, decision, train))
  const byEffect = groupBy(recuts, recut => recut.effect)
  const keep = pastHandovers(scope, decision.handovers)
  const moves = recuts.flatMap(recut => {
    const partners = (byEffect.get(recut.remedy) ?? [])
      .filter(other => other.train !== recut.train && other.time >= recut.time)
      .sort((a, b) => a.time - b.time)
      .slice(0, PARTNERS)
      .map(other => [recut, other])
    return recut.needsNoPartner ? [[recut], ...partners] : partners
  })
  for (const move of moves) {
    const others = decision.cuts.filter(cut => move.every(({ train }) => train !== cut.train))
    const cuts = [...others, ...move.flatMap(recut => recut.cuts)]
    const { handovers, unmatched } = assignStock(scope, cuts, keep)
    if (unmatched.length === 0) yield { cuts, handovers }
  }
  for (const handovers of otherHandovers(scope, decision.handovers)) yield { ...decision, handovers }
}

function recutsOf(scope: Scope, { cuts }: Decision, train: Train): Recut[] {
  const own = cuts.filter(cut => cut.train === train.id)
  const others = cuts.filter(cut => cut.train !== train.id)
  const before = balanceOf(scope, cuts)
  const stabling = new Set(
    train.calls.flatMap((_, call) => {
      const end = { train: train.id, call }
      return scope.canPutAway(end, 'track') ? placeOfStock(scope, end) : []
    }),
  )
  const recut = (changed: Stretch[], about: Stretch): Recut => {
    const change = balanceOf(scope, [...others, ...changed])
    for (const [place, units] of before) change.set(place, (change.get(place) ?? 0) - units)
    const entries = [...change].filter(([, units]) => units !== 0).sort(([a], [b]) => (a < b ? -1 : 1))
    const [effect, remedy] = [1, -1].map(sign => JSON.stringify(entries.map(([place, units]) => [place, sign * units])))
    const needsNoPartner = entries.every(([place]) => stabling.has(place))
    const time = train.calls[about.first].departure ?? 0
    return { train: train.id, cuts: changed, time, effect, remedy, needsNoPartner }
  }
  const apart = (a: Stretch, b: Stretch): boolean => a.last < b.first || b.last < a.first
  const fresh = nearStretches(scope, train).filter(stretch => own.every(cut => stretchKey(cut) !== stretchKey(stretch)))
  return [
    ...own.map(cut =>
      recut(
        own.filter(each => each !== cut),
        cut,
      ),
    ),
    ...fresh.map(stretch => recut([...own.filter(cut => apart(cut, stretch)), stretch], stretch)),
  ]
}

function nearStretches(scope: Scope, { id, calls }: Train): Stretch[] {
  const stretches = scope.stretchesOf(id)
  const legs = stretches.map(stretch => legsOf(calls, stretch).length)
  const most = legs.reduce((least, count) => Math.min(least, count), Infinity) + SPARE_LEGS
  return stretches.filter(({ first, last }, at) => legs[at] <= most || first === 0 || last === calls.length - 1)
}

const placeOfStock = (scope: Scope, end: End): string => `${scope.call(end).station}\n${scope.train(end.train).stock}`

function balanceOf(scope: Scope, cuts: Stretch[]): Map<string, number> {
  const balance = new Map<string, number>()
  const count = (end: End, units: number): void => {
    const place = placeOfStock(scope, end)
    if (!scope.station(end).yard) balance.set(place, (balance.get(place) ?? 0) + units)
  }
  const { spare, lacking } = looseEnds(scope, cuts)
  for (const end of spare) count(end, 1)
  for (const end of lacking) count(end, -1)
  return balance
}

/** Two arrivals exchange their departures, or one takes another way to its departure. */
function otherHandovers(scope: Scope, handovers: Handover[]): Handover[][] {
  const placeOf = ({ from, to }: Handover): string => {
    const end = from ?? to
    return end ? placeOfStock(scope, end) : ''
  }
  const joined = ({ from }: Handover, { to, way: before }: Handover): Handover | undefined => {
    if (!from) return { to, way: 'yard' }
    if (!to) return before !== 'turn' && scope.canPutAway(from, before) ? { from, way: before } : undefined
    const way = WAYS.find(each => scope.canHandOver(from, to, each))
    return way && { from, to, way }
  }
  return handovers.flatMap((a, index) => {
    const rest = handovers.filter(each => each !== a)
    const toggled = WAYS.filter(way => way !== a.way && a.from && a.to && scope.canHandOver(a.from, a.to, way)).map(
      way => [...rest, { ...a, way }],
    )
    const exchanged = handovers.slice(index + 1).flatMap(b => {
      const [first, second] = placeOf(a) === placeOf(b) ? [joined(a, b), joined(b, a)] : []
      return first && second
        ? [[...rest.filter(each => each !== b), first, second].filter(({ from, to }) => from ?? to)]
        : []
    })
    return [...toggled, ...exchanged]
  })
}
