// What a timetable changes, for the planner to read.
import type { Duration, Time } from '../calendar/time'
import { groupBy } from '../group-by'
import { eventsOf, type TrackEvent } from '../model/events'
import { arrivesAt, departsFrom, isOwnRun, journeysOf, ownCall, type Journey } from '../model/journeys'
import { TIME_FIELDS, type Delay, type Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { withFormedTrains } from '../model/turn-events'
import { connectionOutcomes, type ConnectionOutcome } from '../rules/connections'
import { deviationOf, trackChangesOf, type TrackChange } from '../rules/cost'
import { Additions, type Addition } from '../rules/driving/additions'
import { slows } from '../rules/driving/slow-zones'
import type { Place } from '../rules/fault'
import { timeStep } from '../rules/resolution'
import { dwellAt, runLimits } from '../rules/times'
import { brokenConnections, isHeld, type BrokenConnection } from './broken-connections'
import { pinnedBy, slowedBy } from './driving-causes'
import { NearbyEvents, type Cause } from './holds'
import { serviceChangesOf, type ServiceChanges } from './service-changes'
import { slowRunsOf, type SlowRun } from './slow-runs'

export type { Cause }

/** A wait on the open line is flagged when it is longer than this. */
export const LONG_WAIT: Duration = 180

/** A place where a train loses time, or gets ahead of the master. */
export interface Hold {
  place: Place
  time: Time
  /** Negative where the train runs early to make way. */
  lost: Duration
  cause?: Cause
  /** On a run: what restrictions, the wrong line and a crossover add to it, if anything. */
  additions?: Addition[]
}

export interface Retracking extends TrackChange {
  time: Time
  /** Who has the track that the train would have had. */
  cause?: Cause
}

export interface LongWait {
  section: string
  time: Time
  /** Beyond the usual time for the run. */
  wait: Duration
}

export interface TrainChange {
  train: string
  added: boolean
  retimed: boolean
  /** The stations that another route adds, and the stops that it misses. */
  diversion?: { via: string[]; missedStops: string[] }
  /** Where and when the train first differs from the master. For an added train, its start. */
  place: Place
  time: Time
  /** The greatest lateness and earliness anywhere, each 0 or more. */
  maxDelay: Duration
  maxEarly: Duration
  /** At the last call; negative when early. */
  finalDelay: Duration
  /** The differences of all its times from the master's, added up. */
  deviation: Duration
  holds: Hold[]
  retrackings: Retracking[]
  longWaits: LongWait[]
  /** Its runs on the wrong line or slowed by works, if any. */
  slowRuns?: SlowRun[]
}

export interface ChangeTotals {
  /** Numbers of trains. One train may count under several. */
  added: number
  retimed: number
  retracked: number
  diverted: number
  closures: number
  unplaced: number
  longWaits: number
  missedStops: number
  /** From stop to stop. */
  cancelledRuns: number
  unservedStops: number
  maxDelay: Duration
  /** The lateness of all trains at their last calls. */
  finalDelay: Duration
  deviation: Duration
}

export interface ChangeLists extends ServiceChanges {
  brokenConnections: BrokenConnection[]
  /** Added trains first, then in order of time. */
  trains: TrainChange[]
}

export interface Changes extends ChangeLists {
  totals: ChangeTotals
}

/** One train with all that is needed to explain it. */
interface TrainInPlan {
  project: Project
  additions: Additions
  journey: Journey
  events: TrackEvent[]
  delays: readonly Delay[]
  nearby: NearbyEvents
  /** The connections to it. */
  feeders: readonly ConnectionOutcome[]
  /** A time may be later than it need be by anything less than this. */
  grain: Duration
}

export function changesOf(project: Project, timetable: Timetable): Changes {
  const journeys = journeysOf(project, timetable)
  const events = eventsOf(project, timetable, journeys)
  const eventsByTrain = groupBy(withFormedTrains(events.filter(({ stabled }) => !stabled)), event => event.train)
  const delays = groupBy(project.delays, delay => delay.train)
  const nearby = new NearbyEvents(project, events)
  const feeders = groupBy(connectionOutcomes(project, journeys), ({ connection }) => connection.to)
  const additions = new Additions(project, timetable)
  const grain = timeStep(project)
  const trains = journeys.flatMap(journey => {
    const { id } = journey.train
    const inPlan = {
      project,
      additions,
      journey,
      events: eventsByTrain.get(id) ?? [],
      delays: delays.get(id) ?? [],
      nearby,
      feeders: feeders.get(id) ?? [],
      grain,
    }
    return changeOf(project, inPlan) ?? []
  })
  trains.sort((a, b) => Number(b.added) - Number(a.added) || a.time - b.time)

  const accepted = new Set(project.closures.filter(({ kind }) => kind === 'accepted').map(({ id }) => id))
  const closures = timetable.closures.filter(({ id }) => !accepted.has(id)).length
  const lists = {
    trains,
    brokenConnections: brokenConnections(project, journeys),
    ...serviceChangesOf(timetable, journeys, project),
  }
  return { ...lists, totals: totalsOf(lists, closures, timetable.unplaced.length) }
}

export function totalsOf({ trains, cancellations }: ChangeLists, closures: number, unplaced: number): ChangeTotals {
  const sum = (amountOf: (change: TrainChange) => number | boolean): number =>
    trains.reduce((total, change) => total + Number(amountOf(change)), 0)
  return {
    added: sum(change => change.added),
    retimed: sum(change => change.retimed),
    retracked: sum(change => !change.added && change.retrackings.length > 0),
    diverted: sum(change => !change.added && change.diversion !== undefined),
    closures,
    unplaced,
    longWaits: sum(change => change.longWaits.length),
    missedStops: sum(change => change.diversion?.missedStops.length ?? 0),
    cancelledRuns: cancellations.reduce((total, { runs }) => total + runs, 0),
    unservedStops: cancellations.reduce((total, { unserved }) => total + unserved.length, 0),
    maxDelay: trains.reduce((most, change) => Math.max(most, change.maxDelay), 0),
    finalDelay: sum(change => Math.max(0, change.finalDelay)),
    deviation: sum(change => change.deviation),
  }
}

function changeOf(project: Project, inPlan: TrainInPlan): TrainChange | undefined {
  const { journey, events } = inPlan
  const { train, extra, route, planned } = journey
  const deviation = deviationOf(journey)
  const trackChanges = trackChangesOf(project, journey)
  if (events.length === 0 || (!extra && !route && deviation === 0 && trackChanges.length === 0)) return undefined

  const lateness = latenessOf(journey)
  const holds = extra ? waitsOf(inPlan) : holdsOf(inPlan, lateness)
  const retrackings = trackChanges.map(change => retrackingOf(project, inPlan, change))
  const differs = ({ master, track, begin, end }: TrackEvent): boolean =>
    master?.begin !== begin || master.end !== end || (master.track ?? track) !== track
  const first = events.find(differs) ?? events[0]
  const last = lateness.at(-1)
  const slowRuns = slowRunsOf(project, journey, inPlan.additions)
  return {
    train: train.id,
    added: extra !== undefined,
    retimed: deviation > 0,
    diversion: route && {
      via: planned.filter((_, index) => route.ownCalls[index] < 0).map(call => call.station),
      missedStops: train.calls
        .filter((call, own) => call.stop && !route.ownCalls.includes(own))
        .map(call => call.station),
    },
    place: { kind: first.kind, id: first.place },
    time: first.begin,
    maxDelay: lateness.reduce((most, { late }) => Math.max(most, late), 0),
    maxEarly: lateness.reduce((most, { late }) => Math.max(most, -late), 0),
    finalDelay: last?.late ?? 0,
    deviation,
    holds,
    retrackings,
    longWaits: longWaitsOf(inPlan),
    ...(slowRuns.length > 0 && { slowRuns }),
  }
}

interface Lateness {
  call: number
  field: (typeof TIME_FIELDS)[number]
  time: Time
  late: Duration
}

function latenessOf({ planned, revised }: Journey): Lateness[] {
  return revised.flatMap((times, call) =>
    TIME_FIELDS.flatMap(field => {
      const [time, master] = [times[field], planned[call][field]]
      const runs = field === 'arrival' ? arrivesAt(revised, call) : departsFrom(revised, call)
      return runs && time !== undefined && master !== undefined ? [{ call, field, time, late: time - master }] : []
    }),
  )
}

function holdsOf(inPlan: TrainInPlan, lateness: Lateness[]): Hold[] {
  const { journey, delays, grain } = inPlan
  return lateness.flatMap(({ call, field, time, late }, index) => {
    const before = index > 0 ? lateness[index - 1].late : 0
    const lost = late > 0 ? late - Math.max(0, before) : late - Math.min(0, before)
    // A train that is late already may lose less than the resolution anywhere, to rounding alone.
    if (lost * late <= 0 || (before > 0 && lost > 0 && lost < grain)) return []
    const hold = holdAt(inPlan, call, field, time, lost)
    if (field === 'arrival' && index > 0 && ranDetourFreely(inPlan, lateness[index - 1], lateness[index]))
      return [{ ...hold, cause: undefined }]
    const delay = delays.find(each =>
      field === 'departure'
        ? each.call === ownCall(journey, call) && each.departure > late - grain && each.departure > 0 && late > 0
        : each.call === ownCall(journey, call - 1) && each.run > lost - grain && each.run > 0 && lost > 0,
    )
    return [delay ? { ...hold, cause: { kind: 'delay', id: delay.id, place: hold.place } } : hold]
  })
}

/** Time that is lost only to the length of a detour is nobody's doing. */
function ranDetourFreely({ journey, delays, additions }: TrainInPlan, left: Lateness, rejoined: Lateness): boolean {
  if (isOwnRun(journey, left.call)) return false
  let least = 0
  for (let call = left.call; call < rejoined.call; call++) least += additions.limits(journey, delays, call).least
  return rejoined.time - left.time <= least
}

/** An extra train has no master to be late on, so what counts is any time beyond its minimum. */
function waitsOf(inPlan: TrainInPlan): Hold[] {
  const { journey, grain } = inPlan
  return journey.revised.flatMap(({ arrival, departure = 0 }, call) => {
    const before = call > 0 ? journey.revised[call - 1].departure : undefined
    const onLine =
      arrival === undefined || before === undefined ? 0 : arrival - before - runLimits(journey, [], call - 1).least
    const inStation = (dwellAt(journey, call) ?? 0) - journey.planned[call].minDwell
    return [
      ...(onLine >= grain ? [holdAt(inPlan, call, 'arrival', arrival ?? 0, onLine)] : []),
      ...(inStation >= grain ? [holdAt(inPlan, call, 'departure', departure, inStation)] : []),
    ]
  })
}

/** A train waits where it can, so the one that it waits for is the first that it then follows closely. */
function holdAt(inPlan: TrainInPlan, call: number, field: Lateness['field'], time: Time, lost: Duration): Hold {
  const { events, nearby } = inPlan
  const onRun = field === 'arrival'
  const at = events.findIndex(event => event.call === (onRun ? call - 1 : call) && (event.kind === 'section') === onRun)
  // A damaged revision may lack the other time of this event.
  if (at < 0) return { place: { kind: 'station', id: inPlan.journey.revised[call].station }, time, lost }
  const place = { kind: events[at].kind, id: events[at].place }
  const added = onRun ? inPlan.additions.on(inPlan.journey, call - 1) : []
  const additions = added.length > 0 ? added : undefined
  const slowed =
    additions &&
    slowedBy(
      additions,
      lost,
      place,
      () => displacerOf(inPlan, events[at]) ?? displacerOf(inPlan, events[Math.max(0, at - 2)]),
    )
  if (slowed) return { place, time, lost, cause: slowed, additions }
  let cause = !onRun && lost > 0 ? heldForConnection(inPlan, call) : undefined
  for (let next = at + 1; next < events.length && !cause; next++) {
    cause = lost > 0 ? nearby.justAhead(events[next]) : nearby.justBehind(events[next])
  }
  const { turn } = events[at]
  if (turn && lost > 0 && !onRun)
    cause ??= { kind: 'train', id: turn.train, place: { kind: 'station', id: events[at].place } }
  cause ??= lost > 0 ? nearby.justAhead(events[at]) : nearby.justBehind(events[at])
  const behind = onRun && lost > 0 ? nearby.justAhead(events[at]) : undefined
  // Under headway a train can be held on the very section by the one in front.
  if (behind?.kind === 'train' && cause?.place.id !== events.at(at + 1)?.place) cause = behind
  return { place, time, lost, cause: cause ?? pinnedBy(inPlan.project, inPlan.journey, call), additions }
}

function heldForConnection({ project, feeders }: TrainInPlan, call: number): Cause | undefined {
  const { connection } = feeders.find(outcome => outcome.to?.call === call && isHeld(project, outcome)) ?? {}
  return connection && { kind: 'connection', id: connection.from, place: { kind: 'station', id: connection.station } }
}

function retrackingOf(project: Project, inPlan: TrainInPlan, change: TrackChange): Retracking {
  const { journey, events } = inPlan
  const event = events.find(({ kind, call }) => kind === change.kind && call === change.call) ?? events[0]
  const pin = pinnedBy(project, journey, change.call, change.kind === 'station' ? 'track' : 'line')
  return { ...change, time: event.begin, cause: pin ?? displacerOf(inPlan, event, change.from) }
}

/** Who has the track that an event would have had, or the restriction that slows a run there. */
function displacerOf(
  { project, nearby }: TrainInPlan,
  event: TrackEvent,
  stated = event.master?.track,
): Cause | undefined {
  const { kind, place, direction, begin, end } = event
  const track = stated ?? project.sections.get(place)?.tracks.find(({ normal }) => normal === direction)?.id
  if (track === event.track) return undefined
  const avoided = project.restrictions.find(
    each => kind === 'section' && each.section === place && slows(each, track ?? '', begin, end),
  )
  return (
    nearby.inTheWay({ ...event, track }) ??
    (avoided && { kind: 'restriction', id: avoided.id, place: { kind, id: place } })
  )
}

function longWaitsOf({ journey, events, delays, additions }: TrainInPlan): LongWait[] {
  return events.flatMap(({ kind, place, call = 0, begin, end }) => {
    const wait = kind === 'section' ? end - begin - additions.limits(journey, delays, call).usual : 0
    return wait > LONG_WAIT ? [{ section: place, time: begin, wait }] : []
  })
}
