// First come, first served, as a discrete-event simulation. Every train keeps its tracks. When it is ready for the next
// one it asks, and is put behind those that have asked before it, unless that could end in deadlock. The invariant is
// that no moment happens before the rules allow, given the orders granted.
//
// Three rules look ahead: a train must be off a track before it closes, must brake before a halt, and may overlap
// another only as far as in the master. For these a train goes on a forecast. If that proves wrong, the simulation goes
// back to where the train went, and holds it. Nothing else is known before it happens.
import { EventQueue } from '../../../../engine'
import { HOUR, type Duration, type Time } from '../../../../railway/calendar/time'
import type { Delay } from '../../../../railway/model/project'
import { shareOwner } from '../../../../railway/model/turn-events'
import type { HeldOrders } from '../held-orders'
import type { Moment } from '../moments'
import { BookingQueues, isGranted, precedences, type Booking, type MomentGap } from './bookings'
import { crossingGapsOf } from './crossing-gaps'
import { SafeReordering } from './safe-reordering'
import { NO_MOMENT, TrainMovements } from './train-movements'
import { UndoLog } from './undo-log'

/** Both limits catch a ring of the master's own conflicts, which a halt or a slow run has left with no way out. */
const MOST_REWINDS_A_MOMENT = 200
const LONGEST_STANDSTILL: Duration = 2 * HOUR
/** The range of each of the two tie-breaks in a key of the agenda. */
const TIE_RANGE = 2 ** 15

/** Moment `by` has happened, which keeps the rules only if moment `on` happens by `latest`. */
interface Reliance {
  by: Moment
  on: Moment
  latest: Time
}

/** The time of each moment, or undefined if some trains cannot be got through. `orders` are those of a master. */
export function dispatchFirstCome(orders: HeldOrders, delays: readonly Delay[]): Float64Array | undefined {
  return new FirstComeSimulation(orders, delays).run()
}

class FirstComeSimulation {
  private readonly log = new UndoLog()
  private readonly movements: TrainMovements
  private readonly bookings: BookingQueues
  private readonly reordering: SafeReordering
  private readonly crossingGaps: Map<Moment, MomentGap[]>

  private readonly agenda = new EventQueue()
  /** When each moment is next looked at. Its other entries in the agenda are stale. */
  private readonly dueAt: Float64Array
  /** For each train, the moments to look at again when it moves or its orders change. */
  private readonly watchers: Set<Moment>[]
  /** The state before each moment happened. */
  private readonly marks: Int32Array
  /** The moments whose looks have just been undone. */
  private readonly undone: Moment[] = []
  private reliances: Reliance[] = []
  /** What a wrong forecast has taught. Going back does not undo it. */
  private readonly expected: Float64Array
  private readonly rewinds: Uint16Array
  private isHopeless = false
  /** The latest time at which a train has moved, or is known to become ready. */
  private lastActivity: Time = 0

  constructor(
    private readonly orders: HeldOrders,
    delays: readonly Delay[],
  ) {
    const { count, journeys } = orders.moments
    this.movements = new TrainMovements(orders, delays, this.log)
    this.bookings = new BookingQueues(orders, this.log)
    this.reordering = new SafeReordering(this.bookings, this.movements, this.log)
    this.crossingGaps = crossingGapsOf(orders)
    this.dueAt = new Float64Array(count).fill(Infinity)
    this.watchers = journeys.map(() => new Set())
    this.marks = new Int32Array(count)
    this.expected = new Float64Array(count)
    this.rewinds = new Uint16Array(count)
  }

  run(): Float64Array | undefined {
    const { agenda, movements } = this
    const { moments } = this.orders
    for (const [moment, planned] of moments.planned.entries()) {
      if (!moments.happens(moment)) continue
      this.lastActivity = Math.max(this.lastActivity, planned)
      if (movements.isNext(moment)) this.schedule(moment, planned)
    }
    while (agenda.size > 0) {
      const { step: moment, arc: time } = agenda
      agenda.pop()
      if (this.dueAt[moment] !== time) continue
      this.dueAt[moment] = Infinity
      if (!movements.isNext(moment)) continue
      if (this.isHopeless || time > this.lastActivity + LONGEST_STANDSTILL) return undefined
      movements.now = time
      this.lookAt(moment)
    }
    return movements.times
  }

  /** Within one second, the train that has waited longest comes first, and then the one that was planned first. */
  private schedule(moment: Moment, time: Time): void {
    if (time >= this.dueAt[moment]) return
    this.dueAt[moment] = time
    const since = (earlier: Time): number => Math.max(0, Math.min(TIE_RANGE - 1, time - earlier))
    const waited = this.movements.isNext(moment) ? since(this.movements.readyAt(moment)) : 0
    const key = (time * TIE_RANGE - waited) * TIE_RANGE - since(this.orders.moments.planned[moment])
    this.agenda.push(key, moment, time)
  }

  private lookAt(moment: Moment): void {
    const { movements, log } = this
    const { now } = movements
    const { mark } = log
    log.add(() => this.undone.push(moment))
    const relied: Reliance[] = []
    const ready = Math.max(movements.readyAt(moment), this.reopening(moment, relied), this.crossingClear(moment))
    this.lastActivity = Math.max(this.lastActivity, ready)
    const connected = ready > now ? ready : this.awaitConnections(moment, relied)
    const time = connected > now ? connected : this.askForTracks(moment, relied)

    if (time > now && movements.isPassing(moment)) {
      this.rewindTo(moment - 1)
      return movements.halt(moment)
    }
    // How long other trains will keep it waiting is not certain, so that shows only when it goes.
    const isCertain = ready > now || time === now
    if (isCertain && this.provesForecastWrong(moment, time)) return
    if (time > now) return this.schedule(moment, time)

    this.marks[moment] = mark
    movements.happen(moment)
    this.setReliances(moment, relied)
    this.lastActivity = Math.max(this.lastActivity, now)
    this.wakeWatchersOf(moment)
    const next = movements.next[moment]
    if (next !== NO_MOMENT) this.schedule(next, movements.isPassing(next) ? now : movements.readyAt(next))
  }

  /** When the track that it would enter reopens, if the train cannot be off it before a closure. Else 0. */
  private reopening(moment: Moment, relied: Reliance[]): Time {
    const { movements } = this
    const { now } = movements
    if (movements.readyAt(moment) > now) return 0
    for (const { begin, end, lastBegin, lastEnd, reopens } of this.orders.closedAhead.get(moment) ?? []) {
      if (begin !== moment || now <= lastBegin || now >= reopens) continue
      if (this.forecast(end) > lastEnd) {
        movements.wait(moment, reopens)
        return reopens
      }
      if (end !== moment) relied.push({ by: moment, on: end, latest: lastEnd })
    }
    return 0
  }

  /** When the margin has passed behind every crossing move that has been made. */
  private crossingClear(moment: Moment): Time {
    const { movements } = this
    let clear = 0
    for (const { from, least } of this.crossingGaps.get(moment) ?? [])
      if (movements.hasHappened(from)) clear = Math.max(clear, movements.times[from] + least)
    if (clear > movements.now) movements.wait(moment, clear)
    return clear
  }

  /** When its connections let a train leave. Until then it does not ask for the line. */
  private awaitConnections(moment: Moment, relied: Reliance[]): Time {
    const { movements } = this
    const gaps = movements.connections.get(moment) ?? []
    const connected = gaps.reduce((last, gap) => Math.max(last, this.keptAt(gap, relied)), 0)
    if (connected > movements.now) movements.wait(moment, connected)
    return connected
  }

  /** Now if the train may go, or else when to ask again. It asks for one thing at a time, as each comes free. */
  private askForTracks(moment: Moment, relied: Reliance[]): Time {
    const { now } = this.movements
    for (const booking of this.bookings.at[moment]) {
      if (!isGranted(booking)) {
        const inTurn = this.clearAt(booking, moment, [])
        if (inTurn <= now || booking.position === booking.queue.granted) this.grant(booking)
        else if (!this.goFirst(booking)) return inTurn
      }
      const clear = this.clearAt(booking, moment, relied)
      if (clear > now) {
        this.movements.wait(moment, clear)
        return clear
      }
    }
    return now
  }

  private grant(booking: Booking): void {
    this.bookings.grant(booking)
    this.wakeWatchersOf(booking.begin)
  }

  private goFirst(booking: Booking): boolean {
    // What has happened can be in a ring only if it came after a moment that still relies on a forecast.
    const unsettled = this.reliances.reduce((first, { by }) => Math.min(first, this.marks[by]), Infinity)
    const isSettled = (moment: Moment): boolean => this.movements.hasHappened(moment) && this.marks[moment] < unsettled
    const { isSafe, involved } = this.reordering.goFirst(booking, isSettled)
    for (const other of involved) {
      if (isSafe) this.wakeWatchersOf(other)
      else this.watch(other, booking.begin)
    }
    return isSafe
  }

  /** The soonest that the bookings ahead allow this edge of the booking. */
  private clearAt(booking: Booking, moment: Moment, relied: Reliance[]): Time {
    const { movements } = this
    const { bookings, reach } = booking.queue
    let clear = 0
    for (let position = 0; position < booking.position; position++) {
      const ahead = bookings[position]
      if (movements.times[ahead.end] + reach <= movements.now || shareOwner(ahead.event, booking.event)) continue
      for (const gap of precedences(ahead, booking))
        if (gap.to === moment) clear = Math.max(clear, this.keptAt(gap, relied))
    }
    return clear
  }

  /** The soonest that a gap lets its second moment happen. Where the first is still to come, that is a forecast. */
  private keptAt({ from, to, least }: MomentGap, relied: Reliance[]): Time {
    if (!this.movements.hasHappened(from)) {
      relied.push({ by: to, on: from, latest: this.movements.now - least })
      this.watch(from, to)
    }
    return this.forecast(from) + least
  }

  private forecast(moment: Moment): Time {
    const { movements } = this
    const time = movements.forecast(moment)
    return movements.hasHappened(moment) ? time : Math.max(time, this.expected[moment])
  }

  /** Goes back if the moment comes too late for one that relied on it. */
  private provesForecastWrong(moment: Moment, time: Time): boolean {
    const wronged = this.reliances.find(({ on, latest }) => on === moment && latest < time)
    if (!wronged) return false
    this.expected[moment] = time
    this.isHopeless ||= ++this.rewinds[moment] > MOST_REWINDS_A_MOMENT
    this.rewindTo(wronged.by)
    return true
  }

  /** They stay in the order in which they were made. */
  private setReliances(happened: Moment, added: Reliance[]): void {
    const before = this.reliances
    if (added.length === 0 && !before.some(({ on }) => on === happened)) return
    this.reliances = [...before.filter(({ on }) => on !== happened), ...added]
    this.log.add(() => (this.reliances = before))
  }

  /** To just before the moment happened. */
  private rewindTo(moment: Moment): void {
    const { movements } = this
    movements.now = movements.times[moment]
    this.log.backTo(this.marks[moment])
    for (const looked of this.undone.splice(0)) this.schedule(looked, movements.now)
  }

  private watch(other: Moment, watcher: Moment): void {
    this.watchers[this.orders.moments.journeyAt[other]].add(watcher)
  }

  private wakeWatchersOf(moment: Moment): void {
    const watchers = this.watchers[this.orders.moments.journeyAt[moment]]
    for (const watcher of watchers) {
      if (this.movements.isNext(watcher)) this.schedule(watcher, this.movements.now)
      else watchers.delete(watcher)
    }
  }
}
