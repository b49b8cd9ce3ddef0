// The order in which trains are to take each track, and each way into a station that admits one at a time.
import type { Duration } from '../../../../railway/calendar/time'
import { eventsByPlace } from '../../../../railway/model/events'
import type { TrackEvent } from '../../../../railway/model/track-event'
import { separationAt, type Queue } from '../../../../railway/rules/separation'
import { gapsBehind, type Edge } from '../../../../railway/rules/spacing'
import type { HeldOrders } from '../held-orders'
import type { Moment } from '../moments'
import type { UndoLog } from './undo-log'

export interface BookingQueue {
  bookings: Booking[]
  /** This many at its head have been given the track, and keep their places. The order of the rest is an intention. */
  granted: number
  spacing: Queue['spacing']
  reach: Duration
}

/** One event's place in one queue. */
export interface Booking extends Record<Edge, Moment> {
  event: TrackEvent
  queue: BookingQueue
  position: number
  /** Kept, since every search for a ring asks for them. */
  behind?: { ahead: Booking; precedences: MomentGap[] }
}

/** Moment `to` comes at least `least` after moment `from`. */
export interface MomentGap {
  from: Moment
  to: Moment
  least: Duration
}

export const isGranted = ({ position, queue }: Booking): boolean => position < queue.granted

export function precedences(first: Booking, second: Booking): MomentGap[] {
  if (second.behind?.ahead === first) return second.behind.precedences
  const gaps = gapsBehind(first.queue.spacing(first.event, second.event), first.event, second.event)
  const found = gaps.map(({ from, to, least }) => ({ from: first[from], to: second[to], least }))
  if (first.position === second.position - 1) second.behind = { ahead: first, precedences: found }
  return found
}

/** At first the orders are the timetable's. */
export class BookingQueues {
  /** Those that begin or end at each moment: a station's track first, then its way in, then a section's track. */
  readonly at: Booking[][]

  constructor(
    { project, moments, events }: HeldOrders,
    private readonly log: UndoLog,
  ) {
    this.at = Array.from({ length: moments.count }, () => [])
    for (const here of eventsByPlace(events.filter(event => event.train !== undefined))) {
      const separation = separationAt(project, here[0])
      if (!separation) continue
      here.sort((a, b) => a.begin - b.begin || a.end - b.end)
      for (const { events: sharing, spacing, reach } of separation.queues(here)) {
        const queue: BookingQueue = { bookings: [], granted: 0, spacing, reach }
        for (const [position, event] of sharing.entries()) {
          const { begin, end } = moments.edgesOf(event)
          const booking: Booking = { event, queue, position, begin, end, behind: undefined }
          queue.bookings.push(booking)
          this.at[begin].push(booking)
          if (end !== begin) this.at[end].push(booking)
        }
      }
    }
  }

  /** Grants it, and all before it. */
  grant({ queue, position }: Booking): void {
    const before = queue.granted
    queue.granted = position + 1
    this.log.add(() => (queue.granted = before))
  }

  /** Puts it before the one ahead of it, and gives that one. */
  moveUp(booking: Booking): Booking {
    const ahead = booking.queue.bookings[booking.position - 1]
    exchange(ahead, booking)
    this.log.add(() => exchange(ahead, booking))
    return ahead
  }
}

function exchange(a: Booking, b: Booking): void {
  ;[a.position, b.position] = [b.position, a.position]
  for (const booking of [a, b]) booking.queue.bookings[booking.position] = booking
}
