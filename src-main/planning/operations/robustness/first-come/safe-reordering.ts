// Deadlock avoidance, in the manner of the banker's algorithm: the queues always hold a complete order in which every
// train can finish. Trains deadlock only if moments wait for each other in a ring, so the invariant is that no ring
// passes through an order that has been changed.
//
// A train that goes out of turn makes new orders. A search back from each finds any ring that it closes, and that ring
// is opened by reversing another of its orders that is not yet granted, with backtracking. In this way the train goes
// first on track after track, up to a place where it can stand clear. If a ring stays closed, the train may not go.
import { shareOwner } from '../../../../railway/model/turn-events'
import type { Moment } from '../moments'
import { isGranted, precedences, type Booking, type BookingQueues, type MomentGap } from './bookings'
import { NO_MOMENT, type TrainMovements } from './train-movements'
import type { UndoLog } from './undo-log'

/** The search for a way to open the rings gives up after this many, and the train then waits. */
const MOST_DEAD_ENDS = 100

/** Two bookings of one queue, in their present order. */
type BookingPair = [first: Booking, second: Booking]

export interface Reordering {
  isSafe: boolean
  /** Of the trains whose orders were changed, or else of those that stood in the way. */
  involved: Moment[]
}

export class SafeReordering {
  private search = 0
  private readonly seenIn: Int32Array
  /** For each moment that the search has reached: the one that waits for it, and the booking by which it does. */
  private readonly follower: Int32Array
  private readonly via: (Booking | undefined)[]

  constructor(
    private readonly bookings: BookingQueues,
    private readonly movements: TrainMovements,
    private readonly log: UndoLog,
  ) {
    const count = movements.times.length
    this.seenIn = new Int32Array(count)
    this.follower = new Int32Array(count)
    this.via = Array.from({ length: count }, () => undefined)
  }

  /**
   * Grants the booking ahead of all that are not granted, or changes nothing.
   * `isSettled` says of a moment that it and all that it waits for have happened, so that it is in no ring.
   */
  goFirst(booking: Booking, isSettled: (moment: Moment) => boolean): Reordering {
    const { mark } = this.log
    const involved: Moment[] = []
    let deadEnds = 0
    const moveUp = (second: Booking): BookingPair => {
      const first = this.bookings.moveUp(second)
      involved.push(first.begin, second.begin)
      return [second, first]
    }
    // `made` has the new orders, and `unchecked` those of them that may still close a ring.
    const openRings = (made: BookingPair[], unchecked: BookingPair[]): boolean => {
      for (let last = unchecked.length - 1; last >= 0; last--) {
        const ring = this.ringThrough(unchecked[last], isSettled)
        if (!ring) continue
        for (const [, second] of this.reversible(ring, made)) {
          const before = this.log.mark
          const pair = moveUp(second)
          if (openRings([...made, pair], [...unchecked.slice(0, last + 1), pair])) return true
          this.log.backTo(before)
          if (deadEnds >= MOST_DEAD_ENDS) return false
        }
        involved.push(...ring.flat().map(({ begin }) => begin))
        deadEnds++
        return false
      }
      return true
    }

    const made: BookingPair[] = []
    while (booking.position > booking.queue.granted) made.push(moveUp(booking))
    this.bookings.grant(booking)
    const isSafe = openRings(made, made)
    if (!isSafe) this.log.backTo(mark)
    return { isSafe, involved }
  }

  /** First the pair whose second train is expected furthest ahead. None is reversed twice, so the search ends. */
  private reversible(ring: BookingPair[], made: BookingPair[]): BookingPair[] {
    const lead = ([first, second]: BookingPair): number =>
      this.movements.forecast(first.begin) - this.movements.forecast(second.begin)
    return ring
      .filter(([first, second]) => !isGranted(first) && !shareOwner(first.event, second.event))
      .filter(([first, second]) => !made.some(pair => pair[0] === first && pair[1] === second))
      .sort((a, b) => lead(b) - lead(a))
  }

  /** The other orders of a shortest ring, each between neighbours in a queue. */
  private ringThrough(pair: BookingPair, isSettled: (moment: Moment) => boolean): BookingPair[] | undefined {
    const closing = precedences(...pair).find(precedence => this.isInRing(precedence, isSettled))
    if (!closing) return undefined
    const ring: BookingPair[] = []
    for (let moment = closing.to; moment !== closing.from; moment = this.follower[moment]) {
      const second = this.via[moment]
      if (second) ring.push([second.queue.bookings[second.position - 1], second])
    }
    return ring
  }

  /** Breadth first. The neighbour ahead in a queue stands for all before it, since it waits for them itself. */
  private isInRing({ from, to }: MomentGap, isSettled: (moment: Moment) => boolean): boolean {
    const search = ++this.search
    const reached = [from]
    this.seenIn[from] = search
    const reach = (moment: Moment, follower: Moment, via?: Booking): void => {
      if (moment === NO_MOMENT || this.seenIn[moment] === search || isSettled(moment)) return
      this.seenIn[moment] = search
      this.follower[moment] = follower
      this.via[moment] = via
      reached.push(moment)
    }
    for (const moment of reached) {
      if (this.seenIn[to] === search) return true
      reach(this.movements.previous[moment], moment)
      for (const connection of this.movements.connections.get(moment) ?? []) reach(connection.from, moment)
      for (const booking of this.bookings.at[moment]) {
        if (booking.position === 0) continue
        for (const precedence of precedences(booking.queue.bookings[booking.position - 1], booking))
          if (precedence.to === moment) reach(precedence.from, moment, booking)
      }
    }
    return false
  }
}
