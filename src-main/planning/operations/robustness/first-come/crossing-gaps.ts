// Crossing moves need no bookings. A train waits only for moves that have been made, so they close no ring.
import { HOUR } from '../../../../railway/calendar/time'
import { groupBy } from '../../../../railway/group-by'
import { eventsByPlace } from '../../../../railway/model/events'
import { separationAt } from '../../../../railway/rules/separation'
import { gapsBehind } from '../../../../railway/rules/spacing'
import type { HeldOrders } from '../held-orders'
import type { Moment } from '../moments'
import type { MomentGap } from './bookings'

/** Moves that are planned further apart are taken never to meet. */
const FURTHEST = 6 * HOUR

const known = new WeakMap<HeldOrders, Map<Moment, MomentGap[]>>()

/** For each moment, the gap that it must leave behind each move that it crosses, if that one comes first. */
export function crossingGapsOf(orders: HeldOrders): Map<Moment, MomentGap[]> {
  const gaps = known.get(orders) ?? groupBy(allGaps(orders), gap => gap.to)
  known.set(orders, gaps)
  return gaps
}

function allGaps({ project, events, moments }: HeldOrders): MomentGap[] {
  const pairs = eventsByPlace(events.filter(event => event.movements)).flatMap(
    here => separationAt(project, here[0])?.crossings(here, FURTHEST) ?? [],
  )
  return pairs.flatMap(({ spacing, first, second }) =>
    [
      [first, second],
      [second, first],
    ].flatMap(([ahead, behind]) =>
      gapsBehind(spacing, ahead, behind).map(({ from, to, least }) => ({
        from: moments.edgesOf(ahead)[from],
        to: moments.edgesOf(behind)[to],
        least,
      })),
    ),
  )
}
