// Delay propagation as longest paths through `HeldOrders`, by label correcting. Times only ever grow, and when the
// queue is empty every link holds, unless a fixed time or an option overrules it, or it was given up to break a ring.
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Delay } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { heldUntil } from '../../../railway/rules/allowed-times'
import { arrivalThrough } from '../../../railway/rules/driving/additions'
import { haltLosses } from '../../../railway/rules/times'
import { LinkKind, NO_LINK, type HeldOrders } from './held-orders'
import { MomentQueue } from './moment-queue'
import { isDeparture, type Moment } from './moments'

/** A moment that is pushed this often is looked at, in case trains are waiting for each other in a ring. */
const PUSHES_BETWEEN_CHECKS = 8

export interface PropagationOptions {
  /** Each train has the railway to itself, which leaves only primary delay. */
  alone?: boolean
  /** Delay is not followed past the moments planned for this time. */
  horizon?: Time
  /** The moments planned up to this time have happened. */
  now?: Time
}

/**
 * Uncontrolled running: every train keeps its tracks and its place in every queue, and runs as early as that and its
 * timetable allow. The work of a run follows the moments that it moves, so one instance serves thousands of runs.
 */
export class Propagation {
  readonly times: Float64Array
  /** The moments that the last run moved. */
  readonly moved: Moment[] = []
  /** Orders that were given up, since holding them left trains waiting for each other. */
  readonly deadlocks = new Set<number>()

  private readonly gaps: Float64Array
  private readonly changedLinks: number[] = []
  private readonly halts = new Set<Moment>()
  private readonly isFixed: Uint8Array
  private readonly pushes: Uint32Array
  private readonly pushedBy: Int32Array
  private readonly queue: MomentQueue
  private options: PropagationOptions = {}
  private ringLink = NO_LINK

  constructor(readonly orders: HeldOrders) {
    const { count, planned } = orders.moments
    this.times = planned.slice()
    this.gaps = Float64Array.from(orders.links.gap)
    this.isFixed = new Uint8Array(count)
    this.pushes = new Uint32Array(count)
    this.pushedBy = new Int32Array(count).fill(NO_LINK)
    this.queue = new MomentQueue(planned)
  }

  /** Spreads the delays from the planned times. `prepare` may `pin`, `hold` and `recheck` first. */
  run(delays: readonly Delay[], options: PropagationOptions = {}, prepare?: () => void): this {
    this.options = options
    this.deadlocks.clear()
    do {
      if (this.ringLink !== NO_LINK) this.deadlocks.add(this.ringLink)
      this.reset()
      prepare?.()
      for (const delay of delays) this.inject(delay)
      while (this.queue.size > 0 && this.ringLink === NO_LINK) this.spreadFrom(this.queue.pop())
    } while (this.ringLink !== NO_LINK)
    return this
  }

  timetable(): Timetable {
    return this.orders.moments.withTimes(this.times)
  }

  /** It has happened, at this time, whatever the rules say. */
  fix(moment: Moment, time: Time): void {
    this.move(moment, time, NO_LINK)
    this.isFixed[moment] = 1
  }

  /** It happens no sooner than this. */
  hold(moment: Moment, time: Time, link = NO_LINK): void {
    if (time <= this.times[moment] || this.isFixed[moment]) return
    if (this.orders.moments.planned[moment] > (this.options.now ?? -1)) this.move(moment, time, link)
  }

  /** For planned times that may not keep to the rules themselves. */
  recheck(): void {
    const { moments } = this.orders
    for (let moment = 0; moment < moments.count; moment++) if (moments.happens(moment)) this.queue.add(moment)
  }

  /** Links between trains that the times break: orders given up, and those that a fixed time overrules. */
  brokenLinks(): number[] {
    const { from, to, kind } = this.orders.links
    const broken: number[] = []
    for (let link = 0; link < from.length; link++) {
      if (kind[link] === LinkKind.order && this.times[from[link]] + this.gaps[link] > this.times[to[link]])
        broken.push(link)
    }
    return broken
  }

  private reset(): void {
    for (const moment of this.moved) {
      this.times[moment] = this.orders.moments.planned[moment]
      this.isFixed[moment] = this.pushes[moment] = 0
      this.pushedBy[moment] = NO_LINK
    }
    for (const link of this.changedLinks) this.gaps[link] = this.orders.links.gap[link]
    for (const link of this.deadlocks) this.widen(link, -Infinity)
    this.changedLinks.splice(0, this.changedLinks.length - this.deadlocks.size)
    this.moved.length = 0
    this.halts.clear()
    this.queue.clear()
    this.ringLink = NO_LINK
  }

  private inject(delay: Delay): void {
    const { moments, ownLink } = this.orders
    const moment = moments.departure(delay.train, delay.call)
    if (!moments.happens(moment)) return
    const until = heldUntil(delay, moments.master[moment])
    if (until !== undefined) this.hold(moment, until)
    if (delay.run > 0) this.widen(ownLink[moment], delay.run)
  }

  private widen(link: number, by: Duration): void {
    this.gaps[link] += by
    this.changedLinks.push(link)
    this.queue.add(this.orders.links.from[link])
  }

  private move(moment: Moment, time: Time, link: number): void {
    if (this.pushes[moment]++ === 0) this.moved.push(moment)
    this.times[moment] = time
    this.pushedBy[moment] = link
    this.queue.add(moment)
    if (this.pushes[moment] % PUSHES_BETWEEN_CHECKS === 0) this.findRing(moment)
  }

  private spreadFrom(moment: Moment): void {
    const { links, firstLink, nextLink, closedAhead, losesTimeByHalting, moments } = this.orders
    const { alone, horizon = Infinity } = this.options
    if (moments.planned[moment] > horizon) return
    if (losesTimeByHalting[moment] && this.times[moment] > this.times[moment - 1]) this.halt(moment)
    for (let link = firstLink[moment]; link !== NO_LINK; link = nextLink[link]) {
      if (!alone || links.kind[link] === LinkKind.own)
        this.hold(links.to[link], this.times[moment] + this.gaps[link], link)
    }
    if (this.orders.slowAhead.size > 0) this.slowDown(isDeparture(moment) ? moment : moment - 1)
    if (alone) return
    for (const { begin, end, lastBegin, lastEnd, reopens } of closedAhead.get(moment) ?? []) {
      if (this.times[end] > lastEnd && this.times[begin] > lastBegin) this.hold(begin, reopens)
    }
  }

  /** A run that has been pushed into a restriction takes longer. */
  private slowDown(departure: Moment): void {
    const losses = this.orders.slowAhead.get(departure)
    if (!losses) return
    const link = this.orders.ownLink[departure]
    this.hold(
      departure + 1,
      arrivalThrough(losses, this.times[departure], this.gaps[link], this.times[departure + 1]),
      link,
    )
  }

  /** Rule 6: a train that has to stand where it was to pass loses time on the run before and the run after. */
  private halt(departure: Moment): void {
    if (this.halts.has(departure)) return
    this.halts.add(departure)
    const { ownLink, moments } = this.orders
    const { train, planned } = moments.journeyOf(departure)
    const { before = 0, after = 0 } = haltLosses(train, planned[moments.callOf(departure)]) ?? {}
    this.widen(ownLink[departure - 2], before)
    this.widen(ownLink[departure - 1], 1)
    this.widen(ownLink[departure], after)
  }

  /** Follows who pushed whom. If that leads round in a ring, one of its orders has to go. */
  private findRing(start: Moment): void {
    const { from, to, kind } = this.orders.links
    const seen = new Map<Moment, number>()
    const path: number[] = []
    let moment = start
    for (; !seen.has(moment); moment = from[this.pushedBy[moment]]) {
      if (this.pushedBy[moment] === NO_LINK) return
      seen.set(moment, path.length)
      path.push(this.pushedBy[moment])
    }
    const ring = path.slice(seen.get(moment)).filter(link => kind[link] !== LinkKind.own)
    // An order on the open line, where no train can pass, is the last to go.
    const rank = (link: number): number => (kind[link] !== LinkKind.order ? 2 : isDeparture(to[link]) ? 1 : 0)
    this.ringLink = ring.sort((a, b) => rank(a) - rank(b) || this.gaps[a] - this.gaps[b])[0] ?? NO_LINK
  }
}
