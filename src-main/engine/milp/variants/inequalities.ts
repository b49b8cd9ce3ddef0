// The valid inequalities of Khoshniyat and Törnquist Krasemann. VIE1 and VIE2 cut off solutions, but every plan
// keeps one: that in which an order is chosen only where a track is shared.
import { itemsOf } from '../../problem/plan-paths'
import { sum, type Linear } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock, Precedence } from '../model/clock'
import { contradict } from '../model/disjunctions'
import type { Order } from '../model/order-model'
import type { RouteModel } from '../model/route-model'
import type { Submodel } from '../model/submodel'

export interface ModelParts {
  model: SparseModel
  clock: Clock
  routes: RouteModel
  submodel: Submodel
}

/** One order of two events. */
interface Sequence {
  holds: Linear
  precedences: Precedence[]
  opposite: Precedence[]
}

export function addInequalities(parts: ModelParts, orders: readonly Order[]): void {
  const { vie1, vie2, vie3 } = parts.submodel.options
  const onTracks = vie1 || vie2 !== 'off' ? ordersOnTracks(parts, orders) : []
  if (vie1) for (const order of onTracks) forbidIdleOrder(parts, order)
  if (vie2 !== 'off') addTransitivity(parts, onTracks)
  if (vie3) addBalance(parts)
}

/** The orders that the paper's reasoning covers: each event takes one track, and all tracks ask for the same gaps. */
function ordersOnTracks({ routes, submodel }: ModelParts, orders: readonly Order[]): Order[] {
  const { options, claims, resources } = submodel.problem
  const takesOneTrack = (step: number): boolean => {
    const claimed = routes
      .choicesAt(step)
      .map(({ option }) =>
        itemsOf(options.firstClaim, option).filter(claim => !resources.startsOnly[claims.resource[claim]]),
      )
    const kinds = new Set(claimed.flat().map(claim => `${claims.gap[claim]},${claims.stream[claim]}`))
    const headways = new Set(claimed.flat().map(claim => resources.headway[claims.resource[claim]]))
    return claimed.every(tracks => tracks.length <= 1) && kinds.size <= 1 && headways.size <= 1
  }
  const plain = new Set([...new Set(submodel.pairs.flat())].filter(takesOneTrack))
  return orders.filter(({ a, b, isOfStarts }) => !isOfStarts && plain.has(a) && plain.has(b))
}

/** VIE1: two events on different tracks have no order. */
function forbidIdleOrder({ model, routes }: ModelParts, { a, shares, isForward, isBackward }: Order): void {
  model.block = routes.placeOf(a)
  const ordered = isForward.plus(isBackward)
  for (const { byA, byB } of shares.filter(share => !share.byA.is(1) || !share.byB.is(1))) {
    model.atMost(byA.minus(byB).plus(ordered), 1)
    model.atMost(byB.minus(byA).plus(ordered), 1)
  }
}

/** VIE2: the orders of three successive events are transitive. Updated, that holds only when they take one track. */
function addTransitivity(parts: ModelParts, orders: readonly Order[]): void {
  const { model, clock, submodel } = parts
  const { count } = submodel.problem.steps
  const byPair = new Map(orders.map(order => [order.a * count + order.b, order]))
  const orderOf = (a: number, b: number): Order | undefined => byPair.get(Math.min(a, b) * count + Math.max(a, b))
  const sequence = (first: number, second: number): Sequence | undefined => {
    const order = orderOf(first, second)
    if (!order) return undefined
    return first === order.a
      ? { holds: order.isForward, precedences: order.forward, opposite: order.backward }
      : { holds: order.isBackward, precedences: order.backward, opposite: order.forward }
  }
  const addTriple = (a: number, b: number, c: number): void => {
    const [first, second, outer] = [sequence(a, b), sequence(b, c), sequence(a, c)]
    if (!first || !second || !outer || !follows(clock, first, second, outer)) return
    const excess = first.holds.plus(second.holds).minus(outer.holds)
    if (submodel.options.vie2 === 'on') return model.atMost(excess, 1)
    for (const { resource, byA, byB } of orderOf(a, c)?.shares ?? []) {
      const share = orderOf(a, b)?.shares.find(other => other.resource === resource)
      if (share) model.atMost(sum([excess, byA, byB, a < b ? share.byB : share.byA]), 4)
    }
  }
  for (const [place, events] of eventsByPlace(parts, new Set(orders.flatMap(({ a, b }) => [a, b])))) {
    model.block = place
    for (let index = 2; index < events.length; index++) {
      addTriple(events[index - 2], events[index - 1], events[index])
      addTriple(events[index], events[index - 1], events[index - 2])
    }
  }
}

/** Whether two orders in a row rule out the opposite of the outer one. Lowered gaps and mixed directions may not. */
function follows(clock: Clock, first: Sequence, second: Sequence, outer: Sequence): boolean {
  const chained = first.precedences.flatMap(one =>
    second.precedences.map(next => ({
      from: one.from,
      to: next.to,
      gap: one.gap + clock.lead(one.to, next.from) + next.gap,
    })),
  )
  return contradict(clock, chained, outer.opposite)
}

/** VIE3: a place has as many tracks taken as it has events. */
function addBalance(parts: ModelParts): void {
  const { model, routes, submodel } = parts
  const steps = submodel.trains.flatMap(train => itemsOf(submodel.problem.trains.firstStep, train))
  const withChoice = steps.filter(step => routes.usedAt(step).is(1) && routes.choicesAt(step).length > 1)
  for (const [place, events] of eventsByPlace(parts, withChoice)) {
    model.block = place
    model.equal(sum(events.flatMap(step => routes.choicesAt(step).map(({ taken }) => taken))), events.length)
  }
}

/** The events of each place, in the order in which they would come if they could. */
function eventsByPlace({ routes, submodel }: ModelParts, steps: Iterable<number>): Map<number, number[]> {
  const places = new Map<number, number[]>()
  for (const step of [...steps].sort((a, b) => submodel.windows.bestTime(a) - submodel.windows.bestTime(b))) {
    const events = places.get(routes.placeOf(step)) ?? []
    events.push(step)
    places.set(routes.placeOf(step), events)
  }
  return places
}
