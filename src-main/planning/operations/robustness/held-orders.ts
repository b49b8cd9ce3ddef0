// A timetable as a graph: which moment must wait for which, if every train keeps its tracks and its place in each queue.
import type { Duration, Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { eventsByPlace, eventsOf, type TrackEvent } from '../../../railway/model/events'
import { arrivesAt, departsFrom, type Journey } from '../../../railway/model/journeys'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { stockMovesOf, type PartEnd, type ShuntMove } from '../../../railway/model/stock-moves'
import { shareOwner } from '../../../railway/model/turn-events'
import { runsOut } from '../../../railway/rules/disruption/running-out'
import { plannedTurnTime } from '../../../railway/rules/disruption/turning'
import { separationAt, type Queue } from '../../../railway/rules/separation'
import { gapsBehind, shortfallOf, type Edge, type Spacing } from '../../../railway/rules/spacing'
import { dwellAt, haltsUnplanned, runLimits } from '../../../railway/rules/times'
import { Moments, type Moment } from './moments'

export const NO_LINK = -1
export const LinkKind = { own: 0, turn: 1, order: 2 } as const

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

  constructor(
    readonly project: Project,
    timetable: Timetable,
  ) {
    this.moments = new Moments(project, timetable)
    this.firstLink = new Int32Array(this.moments.count).fill(NO_LINK)
    this.ownLink = new Int32Array(this.moments.count).fill(NO_LINK)
    this.losesTimeByHalting = new Uint8Array(this.moments.count)
    this.events = eventsOf(project, timetable, this.moments.journeys)
    for (const journey of this.moments.journeys) this.linkJourney(journey)
    this.linkStock(timetable)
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

  private linkJourney(journey: Journey): void {
    const { train, planned, revised } = journey
    for (let call = 0; call < revised.length; call++) {
      if (!departsFrom(revised, call)) continue
      const departure = this.moments.departure(train.id, call)
      this.ownLink[departure] = this.link(departure, departure + 1, runLimits(journey, [], call).least, LinkKind.own)
      if (!arrivesAt(revised, call)) continue
      const { stop, minDwell, arrival: masterArrival, departure: masterDeparture } = planned[call]
      const passes = !stop && masterArrival === masterDeparture && train.brakeLoss + train.startLoss > 0
      const halts = passes && haltsUnplanned(journey, call)
      this.ownLink[departure - 1] = this.link(departure - 1, departure, Math.max(minDwell, +halts), LinkKind.own)
      if (this.isTooLongToStand(journey, call)) this.link(departure, departure - 1, 0, LinkKind.own)
      else if (passes && !halts) this.losesTimeByHalting[departure] = 1
    }
  }

  private isTooLongToStand(journey: Journey, call: number): boolean {
    const { station, track } = journey.revised[call]
    if (track === journey.planned[call].track || dwellAt(journey, call) !== 0) return false
    const tracks = this.project.stations.get(station)?.tracks ?? []
    return tracks.length > 1 && tracks.some(({ id, length }) => id === track && length < journey.train.length)
  }

  private linkStock(timetable: Timetable): void {
    const { turns, shunts } = stockMovesOf(timetable, this.moments.journeys)
    for (const { from, to, planned } of turns) this.linkTurn(from, to, planned)
    // Units leave a yard in the order in which they came, after those that stood there at first.
    for (const moves of groupBy(shunts, ({ end }) => `${end.station}\n${end.journey.train.stock}`).values()) {
      const ends = (move: ShuntMove['move']): PartEnd[] =>
        moves.flatMap(each => (each.move === move ? [each.end] : [])).sort((a, b) => a.time - b.time)
      const { station, journey } = moves[0].end
      const stock = this.project.stations.get(station)?.yard?.stock.filter(kind => kind === journey.train.stock) ?? []
      const leaving = ends('fromYard').slice(stock.length)
      for (const [index, from] of ends('toYard').slice(0, leaving.length).entries())
        this.linkTurn(from, leaving[index], false)
    }
  }

  private linkTurn(from: PartEnd, to: PartEnd, planned: boolean): void {
    const station = this.project.stations.get(from.station)
    if (!station) return
    const [arriving, leaving] = [from.journey.train, to.journey.train]
    const gap = planned ? plannedTurnTime(station, arriving, leaving) : station.minTurn
    const arrival = this.moments.arrival(arriving.id, from.call)
    this.link(arrival, this.moments.departure(leaving.id, to.call), gap, LinkKind.turn)
  }

  private linkPlace(here: TrackEvent[]): void {
    here.sort((a, b) => a.begin - b.begin || a.end - b.end)
    for (const queue of separationAt(this.project, here[0])?.queues(here) ?? []) {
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
  private linkPair(spacing: Spacing, early: TrackEvent, late: TrackEvent): boolean {
    // Under a lowered gap, the one that goes first need not be the one that begins first.
    const reversed = shortfallOf(spacing, early, late) > 0 && shortfallOf(spacing, late, early) <= 0
    const [first, second] = reversed ? [late, early] : [early, late]
    const gaps = gapsBehind(spacing, first, second)
    for (const { from, to, least } of gaps)
      this.link(this.momentOf(first, from), this.momentOf(second, to), least, LinkKind.order)
    return !reversed && gaps.every(({ least }) => least === spacing.gap)
  }

  private guard(spacing: Spacing, event: TrackEvent, closure: TrackEvent): void {
    if (shortfallOf(spacing, closure, event) <= 0) return
    const ahead: ClosedAhead = {
      begin: this.beginOf(event),
      end: this.endOf(event),
      lastBegin: runsOut(this.project, event, closure) ? closure.begin - 1 : -Infinity,
      lastEnd: event.end - shortfallOf(spacing, event, closure),
      reopens: event.begin + shortfallOf(spacing, closure, event),
    }
    for (const moment of [ahead.begin, ahead.end])
      this.closedAhead.set(moment, [...(this.closedAhead.get(moment) ?? []), ahead])
  }

  private momentOf(event: TrackEvent, edge: Edge): Moment {
    return edge === 'begin' ? this.beginOf(event) : this.endOf(event)
  }

  private beginOf({ train = '', call = 0, arrives }: TrackEvent): Moment {
    return this.moments.arrival(train, call) + (arrives ? 0 : 1)
  }

  private endOf({ train = '', call = 0, kind, turn }: TrackEvent): Moment {
    if (turn) return this.moments.departure(turn.train, turn.call)
    const departure = this.moments.departure(train, call)
    if (kind === 'section') return departure + 1
    return this.moments.happens(departure) ? departure : departure - 1
  }
}
