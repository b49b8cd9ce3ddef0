// Matches spare stock to the departures that lack it, greedily in order of time. Each end gets at most one handover,
// and no yard is given more than it holds or asked for more than it has.
import { MINUTE, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Station, Train } from '../../../railway/model/project'
import { hasLeft } from '../../../railway/rules/disruption/cancelling'
import { platformCount } from '../../../railway/rules/disruption/stabling'
import { endKey, WAYS, type End, type Handover, type Stretch } from './decision'
import type { Scope } from './scope'

const LONG_STAND = 30 * MINUTE

/** How many units can end their day at a station and leave it a track for traffic. A rule of thumb, and no limit. */
export const roomToEndDay = ({ tracks }: Station): number => Math.max(1, tracks.length - 1)

/** What is left of a train when these stretches of it are cancelled. */
export function partsOf(train: Train, cuts: readonly Stretch[] = []): Stretch[] {
  const parts: Stretch[] = []
  const end = train.calls.length - 1
  let first = 0
  for (const cut of [...cuts].sort((a, b) => a.first - b.first)) {
    if (cut.first > first) parts.push({ train: train.id, first, last: cut.first })
    first = cut.last
  }
  return first < end ? [...parts, { train: train.id, first, last: end }] : parts
}

/** The arrivals that cuts leave with stock to spare, and the departures that they leave without. */
export function looseEnds(scope: Scope, cuts: readonly Stretch[]): { spare: End[]; lacking: End[] } {
  const spare: End[] = []
  const lacking: End[] = []
  const lastCall = (train: Train): number => train.calls.length - 1
  for (const { train: id, first, last } of cuts) {
    const train = scope.train(id)
    const [former, formed] = [scope.formerOf(id), scope.formedBy(train)]
    if (first > 0) spare.push({ train: id, call: first })
    else if (former && !cuts.some(cut => cut.train === former.id && cut.last === lastCall(former)))
      spare.push({ train: former.id, call: lastCall(former) })
    if (last < lastCall(train)) lacking.push({ train: id, call: last })
    else if (formed && !cuts.some(cut => cut.train === formed.id && cut.first === 0))
      lacking.push({ train: formed.id, call: 0 })
  }
  return { spare, lacking }
}

export interface StockAssignment {
  handovers: Handover[]
  /** The ends that nothing can serve. */
  unmatched: End[]
}

/** Turns each arrival onto the first departure available, after the handovers to `keep`. Yards and free tracks take the rest. */
export function assignStock(scope: Scope, cuts: readonly Stretch[], keep: readonly Handover[] = []): StockAssignment {
  const ends = looseEnds(scope, cuts)
  const arrivalOf = (end: End): number => scope.call(end).actual?.arrival ?? scope.call(end).arrival ?? 0
  const departureOf = (end: End): number => scope.call(end).actual?.departure ?? scope.call(end).departure ?? 0
  const spare = new Map(ends.spare.sort((a, b) => arrivalOf(a) - arrivalOf(b)).map(end => [endKey(end), end]))
  const lacking = new Map(ends.lacking.sort((a, b) => departureOf(a) - departureOf(b)).map(end => [endKey(end), end]))
  const handovers: Handover[] = []
  const hand = (handover: Handover): void => {
    handovers.push(handover)
    spare.delete(endKey(handover.from))
    lacking.delete(endKey(handover.to))
  }
  for (const { from, to, way } of keep) {
    if (!from || !spare.has(endKey(from))) continue
    const isPossible = to
      ? lacking.has(endKey(to)) && scope.canHandOver(from, to, way)
      : way === 'track' && scope.canPutAway(from, way)
    if (isPossible) hand({ from, to, way })
  }
  /** When each unit that turns at a station leaves it. */
  const standing = new Map<Station, Time[]>()
  for (const way of WAYS) {
    const waiting = groupBy(lacking.values(), end => scope.call(end).station)
    for (const from of spare.values()) {
      const here = waiting.get(scope.call(from).station) ?? []
      const to = here.find(end => lacking.has(endKey(end)) && scope.canHandOver(from, end, way))
      if (!to) continue
      const station = scope.station(from)
      const others = (standing.get(station) ?? []).filter(until => until > arrivalOf(from))
      const platforms = platformCount(station)
      // Stock that waited long at the last free platform would shut the station.
      const isInTheWay = departureOf(to) - arrivalOf(from) > LONG_STAND && others.length + 1 >= platforms
      const elsewhere = to.call === 0 && station.yard ? 'yard' : platforms < station.tracks.length ? 'track' : way
      const taken = way === 'turn' && isInTheWay && scope.canHandOver(from, to, elsewhere) ? elsewhere : way
      if (taken === 'turn') standing.set(station, [...others, departureOf(to)])
      hand({ from, to, way: taken })
    }
  }

  const yards = new Map<string, string[]>()
  const unitsAt = (end: End): string[] => {
    const { id, yard } = scope.station(end)
    const units = yards.get(id) ?? [...(yard?.stock ?? [])]
    yards.set(id, units)
    return units
  }
  for (const to of lacking.values()) {
    const unit = unitsAt(to).indexOf(scope.train(to.train).stock)
    if (unit < 0) continue
    unitsAt(to).splice(unit, 1)
    hand({ to, way: 'yard' })
  }
  for (const from of spare.values()) {
    if (!scope.canPutAway(from, 'yard') || unitsAt(from).length >= (scope.station(from).yard?.places ?? 0)) continue
    unitsAt(from).push(scope.train(from.train).stock)
    hand({ from, way: 'yard' })
  }
  for (const from of spare.values()) {
    if (!scope.canPutAway(from, 'track')) continue
    const station = scope.station(from)
    const ending = handovers.filter(
      each => each.way === 'track' && each.from && !each.to && scope.station(each.from) === station,
    )
    if (ending.length < roomToEndDay(station)) hand({ from, way: 'track' })
  }
  return { handovers, unmatched: [...spare.values(), ...lacking.values()] }
}

/** The handovers that live operation has already carried out. */
export function pastHandovers(scope: Scope, handovers: readonly Handover[]): Handover[] {
  return handovers.filter(({ to }) => to && hasLeft(scope.project, scope.call(to)))
}
