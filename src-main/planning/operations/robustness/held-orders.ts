// A timetable as a graph: which moment waits for which, if every train keeps its tracks, connections and places.
// It is an event-activity network: times that keep all its links, and stay clear of `closedAhead`, keep trains apart.
import type { Duration, Time } from '../../../railway/calendar/time'
import { eventsByPlace, eventsOf, type TrackEvent } from '../../../railway/model/events'
import { arrivesAt, departsFrom, type Journey } from '../../../railway/model/journeys'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { shareOwner } from '../../../railway/model/turn-events'
import { awaitedArrivals, awaitedConnections, type AwaitedArrival } from '../../../railway/rules/awaited-arrivals'
import { runsOut } from '../../../railway/rules/disruption/running-out'
import { Additions, type PossibleLoss } from '../../../railway/rules/driving/additions'
import { separationAt, type Queue } from '../../../railway/rules/separation'
import { gapsBehind, shortfallOf, type RuleSpacing } from '../../../railway/rules/spacing'
import { dwellAt, haltLosses, haltsUnplanned } from '../../../railway/rules/times'
import { mayStandAt } from '../../../railway/rules/usable-tracks'
import { Moments, type Moment } from './moments'

export const NO_LINK = -1
export const LinkKind = { own: 0, turn: 1, order: 2, connection: 3 } as const

/** A stay on a track that is planned before a closure. If it cannot end in time, it waits until the track reopens. */
export interface ClosedAhead {
  begin: Moment
  end: Moment
  /** A stay that begins by then may run out. */
  lastBegin: Time
  lastEnd: Time
  reopens: Time
}

export class HeldOrders {
  readonly moments: Moments
  readonly events: TrackEvent[]
  /** Moment `to` comes at least `gap` after moment `from`. */
  readonly links = { from: [] as Moment[], to: [] as Moment[], gap: [] as Duration[], kind: [] as number[] }
  /** The links out of each moment, as a linked list. */
  readonly firstLink: Int32Array
  readonly nextLink: number[] = []
  /** The link to the train's own next moment. */
  readonly ownLink: Int32Array
  readonly losesTimeByHalting: Uint8Array
  readonly closedAhead = new Map<Moment, ClosedAhead[]>()
  /** By the departure that begins it: the zones that would slow a run, if it were there in their time. */
  readonly slowAhead = new Map<Moment, PossibleLoss[]>()

  constructor(
    readonly project: Project,
    timetable: Timetable,
  ) {
    this.moments = new Moments(project, timetable)
    this.firstLink = new Int32Array(this.moments.count).fill(NO_LINK)
    this.ownLink = new Int32Array(this.moments.count).fill(NO_LINK)
    this.losesTimeByHalting = new Uint8Array(this.moments.count)
    this.events = eventsOf(project, timetable, this.moments.journeys)
    const additions = new Additions(project, timetable)
    for (const journey of this.moments.journeys) this.linkJourney(journey, additions)
    for (const awaited of awaitedArrivals(project, timetable, this.moments.journeys))
      this.linkAwaited(awaited, LinkKind.turn)
    for (const awaited of awaitedConnections(project, this.moments.journeys))
      this.linkAwaited(awaited, LinkKind.connection)
    for (const here of eventsByPlace(this.events)) this.linkPlace(here)
  }

  private link(from: Moment, to: Moment, gap: Duration, kind: number): number {
    this.links.from.push(from)
    this.links.to.push(to)
    this.links.gap.push(gap)
    this.links.kind.push(kind)
    this.nextLink.push(this.firstLink[from])
    return (this.firstLink[from] = this.nextLink.length - 1)
  }

  private linkJourney(journey: Journey, additions: Additions): void {
    const { train, planned, revised } = journey
    for (let call = 0; call < revised.length; call++) {
      if (!departsFrom(revised, call)) continue
      const departure = this.moments.departure(train.id, call)
      this.ownLink[departure] = this.link(
        departure,
        departure + 1,
        additions.leastUnrestricted(journey, [], call),
        LinkKind.own,
      )
      const losses = additions.possibleLosses(journey, call)
      if (losses.length > 0) this.slowAhead.set(departure, losses)
      if (!arrivesAt(revised, call)) continue
      const losesByHalt = haltLosses(train, planned[call]) !== undefined
      const halts = losesByHalt && haltsUnplanned(journey, call)
      const dwell = Math.max(planned[call].minDwell, +halts)
      this.ownLink[departure - 1] = this.link(departure - 1, departure, dwell, LinkKind.own)
      if (dwellAt(journey, call) === 0 && !mayStandAt(this.project, journey, call))
        this.link(departure, departure - 1, 0, LinkKind.own)
      else if (losesByHalt && !halts) this.losesTimeByHalting[departure] = 1
    }
  }

  private linkAwaited({ from, to, least }: AwaitedArrival, kind: number): void {
    const arrival = this.moments.arrival(from.journey.train.id, from.call)
    this.link(arrival, this.moments.departure(to.journey.train.id, to.call), least, kind)
  }

  private linkPlace(here: TrackEvent[]): void {
    here.sort((a, b) => a.begin - b.begin || a.end - b.end)
    const separation = separationAt(this.project, here[0])
    for (const { spacing, first, second } of separation?.crossings(here, 0) ?? []) this.linkPair(spacing, first, second)
    for (const queue of separation?.queues(here) ?? []) {
      const trains = queue.events.filter(event => event.train !== undefined)
      this.linkQueue({ ...queue, events: trains })
      for (const closure of queue.events) {
        if (closure.train === undefined)
          for (const event of trains) this.guard(queue.spacing(event, closure), event, closure)
      }
    }
  }

  /**
   * Links each event to those before it, back to one that keeps the full gap to all before itself, which then stands
   * for them. Gaps that rule 4 has lowered do not add up in that way.
   */
  private linkQueue({ events, spacing: spacingOf, carriesOver }: Queue): void {
    const keepsFullGaps: boolean[] = []
    for (const [index, event] of events.entries()) {
      keepsFullGaps[index] = true
      for (let before = index - 1; before >= 0; before--) {
        const other = events[before]
        if (shareOwner(other, event)) continue
        const spacing = spacingOf(other, event)
        if (!this.linkPair(spacing, other, event)) keepsFullGaps[index] = false
        else if (keepsFullGaps[before] && carriesOver(spacing)) break
      }
    }
  }

  /** Says whether `late` keeps the full gap behind `early`. */
  private linkPair(spacing: RuleSpacing, early: TrackEvent, late: TrackEvent): boolean {
    // Under a lowered gap, the one that goes first need not be the one that begins first.
    const reversed = shortfallOf(spacing, early, late) > 0 && shortfallOf(spacing, late, early) <= 0
    const [first, second] = reversed ? [late, early] : [early, late]
    const gaps = gapsBehind(spacing, first, second)
    const [ahead, behind] = [this.moments.edgesOf(first), this.moments.edgesOf(second)]
    for (const { from, to, least } of gaps) this.link(ahead[from], behind[to], least, LinkKind.order)
    return !reversed && gaps.every(({ least }) => least === spacing.gap)
  }

  private guard(spacing: RuleSpacing, event: TrackEvent, closure: TrackEvent): void {
    if (shortfallOf(spacing, closure, event) <= 0) return
    const ahead: ClosedAhead = {
      ...this.moments.edgesOf(event),
      lastBegin: runsOut(this.project, event, closure) ? closure.begin - 1 : -Infinity,
      lastEnd: event.end - shortfallOf(spacing, event, closure),
      reopens: event.begin + shortfallOf(spacing, closure, event),
    }
    for (const moment of [ahead.begin, ahead.end])
      this.closedAhead.set(moment, [...(this.closedAhead.get(moment) ?? []), ahead])
  }
}
