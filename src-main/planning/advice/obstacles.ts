// Who is in the way of a request: it is laid over the plan as it would like to run, at each start in its window.
import { MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { eventsOf, ownerOf, type TrackEvent } from '../../railway/model/events'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { Place } from '../../railway/rules/fault'
import { separationAt } from '../../railway/rules/separation'
import { usableTracks } from './hindrances'
import { isTrain, leastTravel, requestsOf, startsOf, wishedStart, type Request, type Span } from './requests'

const MOST_STARTS = 60

/** One plan may have many unplaced requests, and its events are the same for all. */
const eventsByPlan = new WeakMap<Timetable, TrackEvent[]>()

/** A train or closure in the way, and where and when it first is. */
export interface Obstacle extends Span {
  kind: 'train' | 'closure'
  id: string
  place: Place
}

export interface Obstruction {
  /** The start with the least in its way. */
  start: Time
  obstacles: Obstacle[]
}

/** A place that the request needs, with times from its start. Any one of the tracks will do. */
interface Need {
  event: TrackEvent
  tracks: string[]
  /** The plan's events there that any start in the window could meet. */
  others: TrackEvent[]
}

export function obstructionOf(project: Project, request: Request, plan: Timetable): Obstruction | undefined {
  const window = startsOf(project, request)
  if (window.until < window.from) return undefined
  const needs = needsOf(project, request, plan, window)
  const isFirm = firmnessIn(project)
  const wish = wishedStart(request) ?? window.from
  const step = Math.max(1, Math.ceil((window.until - window.from) / MOST_STARTS / MINUTE)) * MINUTE
  const starts = [window.until, Math.min(window.until, Math.max(window.from, wish))]
  for (let start = window.from; start < window.until; start += step) starts.push(start)

  const tried = starts.map(start => {
    const met = needs.flatMap(need => inTheWay(project, need, start, isFirm))
    const firstMeetings = [...groupBy(met, ownerOf).values()].map(([event]) => event)
    return { start, all: firstMeetings, firm: firstMeetings.filter(isFirm) }
  })
  const [best] = tried
    .filter(({ all }) => all.length > 0)
    .sort(
      (a, b) =>
        // A start that meets only trains that could give way does not explain a refusal.
        Number(a.firm.length === 0) - Number(b.firm.length === 0) ||
        a.firm.length - b.firm.length ||
        Math.abs(a.start - wish) - Math.abs(b.start - wish),
    )
  if (!best) return undefined
  const obstacles = (best.firm.length > 0 ? best.firm : best.all).map((event): Obstacle => ({
    kind: event.train === undefined ? 'closure' : 'train',
    id: ownerOf(event),
    place: { kind: event.kind, id: event.place },
    from: event.begin,
    until: event.end,
  }))
  return { start: best.start, obstacles: obstacles.sort((a, b) => a.from - b.from) }
}

/** Whether an event may be unable to give way. */
function firmnessIn(project: Project): (event: TrackEvent) => boolean {
  const { existing, maxDelay, now = -1 } = project.policy
  if (existing === 'fixed' || maxDelay !== undefined) return () => true
  const firm = new Set([...project.trains.filter(train => train.locked), ...requestsOf(project)].map(({ id }) => id))
  return ({ train, begin }) => train === undefined || firm.has(train) || begin <= now
}

function needsOf(project: Project, request: Request, plan: Timetable, window: Span): Need[] {
  const length = isTrain(request) ? leastTravel(request.calls) : request.duration
  const margin = 30 * MINUTE
  const events = eventsByPlan.get(plan) ?? eventsOf(project, plan)
  eventsByPlan.set(plan, events)
  const near = events.filter(
    ({ train, begin, end }) =>
      end > window.from - margin && begin < window.until + length + margin && (isTrain(request) || train !== undefined),
  )
  const eventsAt = groupBy(near, event => event.place)
  const need = (event: TrackEvent, tracks: string[]): Need => ({
    event,
    tracks,
    others: eventsAt.get(event.place)?.filter(({ kind }) => kind === event.kind) ?? [],
  })
  if (!isTrain(request)) {
    return request.tracks.map(({ kind, place, track }) =>
      need({ closure: request.id, kind, place, begin: 0, end: length, arrives: false }, [track]),
    )
  }
  let time = 0
  return request.calls.flatMap((call, index) => {
    const next = (kind: Place['kind'], place: string, duration: number): Need => {
      const [direction, arrives] = kind === 'section' ? [call.run?.direction, false] : [undefined, index > 0]
      const event = { train: request.id, kind, place, begin: time, end: (time += duration), direction, arrives }
      return need(event, usableTracks(project, request, call, kind))
    }
    const atStation = next('station', call.station, call.minDwell)
    return call.run ? [atStation, next('section', call.run.section, call.run.minimum)] : [atStation]
  })
}

/** Those that it meets on the track that is easiest to clear, and those that it meets whichever track it takes. */
function inTheWay(project: Project, need: Need, start: Time, isFirm: (event: TrackEvent) => boolean): TrackEvent[] {
  const separation = separationAt(project, need.event)
  const [begin, end] = [start + need.event.begin, start + need.event.end]
  const metOn = (track?: string): TrackEvent[] => {
    const event = { ...need.event, begin, end, track }
    return need.others.filter(other => separation?.broken(other, event).length)
  }
  const [easiest = metOn(undefined)] = need.tracks
    .map(metOn)
    .sort((a, b) => a.filter(isFirm).length - b.filter(isFirm).length || a.length - b.length)
  return easiest
}
