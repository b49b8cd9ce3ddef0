// Where each train has got to, and when it could go on if it had the railway to itself.
import type { Duration, Time } from '../../../../railway/calendar/time'
import type { Delay } from '../../../../railway/model/project'
import { heldUntil } from '../../../../railway/rules/allowed-times'
import { arrivalThrough } from '../../../../railway/rules/driving/additions'
import { haltLosses } from '../../../../railway/rules/times'
import { LinkKind, type HeldOrders } from '../held-orders'
import type { Moment } from '../moments'
import type { MomentGap } from './bookings'
import type { UndoLog } from './undo-log'

export const NO_MOMENT = -1

/** A planned turn joins two trains' moments into one chain. A delay shows only once it has struck. */
export class TrainMovements {
  now: Time = 0
  /** NaN until it has happened. */
  readonly times: Float64Array
  readonly previous: Int32Array
  readonly next: Int32Array
  /** The arrivals of other trains that a departure waits for. */
  readonly connections = new Map<Moment, MomentGap[]>()

  /** The least time since the previous moment. */
  private readonly gaps: Float64Array
  private readonly lostOnRun: Float64Array
  private readonly heldUntil: Float64Array
  private readonly waitsUntil: Float64Array
  private readonly mayStillPass: Uint8Array

  constructor(
    private readonly orders: HeldOrders,
    delays: readonly Delay[],
    private readonly log: UndoLog,
  ) {
    const { moments, links } = orders
    const { count } = moments
    this.times = new Float64Array(count).fill(NaN)
    this.previous = new Int32Array(count).fill(NO_MOMENT)
    this.next = new Int32Array(count).fill(NO_MOMENT)
    this.gaps = new Float64Array(count)
    this.lostOnRun = new Float64Array(count)
    this.heldUntil = new Float64Array(count)
    this.waitsUntil = new Float64Array(count)
    this.mayStillPass = orders.losesTimeByHalting.slice()
    for (const [link, kind] of links.kind.entries()) {
      if (kind === LinkKind.order) continue
      const [from, to] = [links.from[link], links.to[link]]
      if (kind === LinkKind.connection) {
        this.connections.set(to, [...(this.connections.get(to) ?? []), { from, to, least: links.gap[link] }])
        continue
      }
      this.previous[to] = from
      this.next[from] = to
      this.gaps[to] = links.gap[link]
    }
    for (const delay of delays) {
      const moment = moments.departure(delay.train, delay.call)
      if (!moments.happens(moment)) continue
      this.heldUntil[moment] = Math.max(this.heldUntil[moment], heldUntil(delay, moments.master[moment]) ?? 0)
      this.lostOnRun[moment + 1] += delay.run
    }
  }

  hasHappened(moment: Moment): boolean {
    return this.times[moment] >= 0
  }

  /** Whether it is the next thing that its train does. */
  isNext(moment: Moment): boolean {
    const previous = this.previous[moment]
    return !this.hasHappened(moment) && (previous === NO_MOMENT || this.hasHappened(previous))
  }

  /** For a train's next moment. A delay of a departure strikes when the train would otherwise be ready. */
  readyAt(moment: Moment): Time {
    const previous = this.previous[moment]
    const earliest = previous === NO_MOMENT ? 0 : this.times[previous] + this.gaps[moment] + this.lostOnRun[moment]
    const due = this.slowed(moment, earliest, Math.max(this.orders.moments.planned[moment], earliest))
    return due <= this.now ? Math.max(due, this.heldUntil[moment]) : due
  }

  /** When a train that is `due` at the end of a run gets there, if it is in a restriction by then or by now. */
  private slowed(arrival: Moment, earliest: Time, due: Time): Time {
    const losses = this.orders.slowAhead.get(arrival - 1)
    if (!losses) return due
    const enters = this.times[arrival - 1]
    const soonest = arrivalThrough(losses, enters, earliest - enters, due)
    const fromNow = arrivalThrough(losses, enters, earliest - enters, Math.max(soonest, this.now))
    return fromNow > this.now ? fromNow : soonest
  }

  /** When it happened, or else the soonest that it can, by what is known now. */
  forecast(moment: Moment): Time {
    if (this.hasHappened(moment)) return this.times[moment]
    let soonest = 0
    let ahead: Duration = 0
    for (; !this.isNext(moment); moment = this.previous[moment]) {
      soonest = Math.max(soonest, this.orders.moments.planned[moment] + ahead)
      ahead += this.gaps[moment]
    }
    return Math.max(soonest, Math.max(this.now, this.readyAt(moment), this.waitsUntil[moment]) + ahead)
  }

  wait(moment: Moment, until: Time): void {
    this.log.set(this.waitsUntil, moment, until)
  }

  happen(moment: Moment): void {
    this.log.set(this.times, moment, this.now)
  }

  /** Whether the train would lose time by standing before this departure, and has not braked for that. */
  isPassing(departure: Moment): boolean {
    return this.mayStillPass[departure] === 1
  }

  /** The run before and the run after take longer, and the train stands for at least a second. */
  halt(departure: Moment): void {
    const { moments } = this.orders
    const { train, planned } = moments.journeyOf(departure)
    const { before = 0, after = 0 } = haltLosses(train, planned[moments.callOf(departure)]) ?? {}
    this.log.set(this.mayStillPass, departure, 0)
    for (const [index, loss] of [before, 1, after].entries())
      this.log.set(this.gaps, departure - 1 + index, this.gaps[departure - 1 + index] + loss)
  }
}
