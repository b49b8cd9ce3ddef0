// Who is in the way of a request: it is laid over the plan as it would like to run, at each start in its window.
import { MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { eventsOf, ownerOf, type TrackEvent } from '../../railway/model/events'
import { journeysOf, type Journey } from '../../railway/model/journeys'
import { TIME_FIELDS, type Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { AllowedTimes } from '../../railway/rules/allowed-times'
import type { Place } from '../../railway/rules/fault'
import { separationAt, widestReach } from '../../railway/rules/separation'
import { leastRun, leastTravel } from '../../railway/rules/times'
import { usableTracks } from '../../railway/rules/usable-tracks'
import { isTrain, startsOf, wishedStart, type Request, type TimeInterval } from './requests'

const MOST_STARTS = 60

/** One plan may have many unplaced requests, and its events are the same for all. */
const eventsByPlan = new WeakMap<Timetable, TrackEvent[]>()

/** A train or closure in the way, and where and when it first is. */
export interface Obstacle extends TimeInterval {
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
  const isFirm = firmnessIn(project, plan)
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

/** Whether an event may be unable to give way: it is a closure's or a request's, or a time from it on has a latest. */
function firmnessIn(project: Project, plan: Timetable): (event: TrackEvent) => boolean {
  const journeys = new Map(journeysOf(project, plan).map(journey => [journey.train.id, journey]))
  const firmUntil = new Map<Journey, Time>()
  return ({ train, begin }) => {
    const journey = train === undefined ? undefined : journeys.get(train)
    if (!journey || journey.extra) return true
    const until = firmUntil.get(journey) ?? lastBoundedTime(project, journey)
    firmUntil.set(journey, until)
    return begin <= until
  }
}

/** Delays are left out: they free a fixed train's times, but not its tracks. */
function lastBoundedTime(project: Project, journey: Journey): Time {
  const allowed = new AllowedTimes(project, journey, [])
  const bounded = journey.revised.flatMap((call, index) =>
    TIME_FIELDS.flatMap(field => (allowed.at(index, field).latest < Infinity ? (call[field] ?? []) : [])),
  )
  return Math.max(...bounded)
}

function needsOf(project: Project, request: Request, plan: Timetable, window: TimeInterval): Need[] {
  const length = isTrain(request) ? leastTravel(request.calls) : request.duration
  const margin = widestReach(project)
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
      need({ closure: request.id, kind, place, begin: 0, end: length, arrives: false, buffer: request.buffer }, [
        track,
      ]),
    )
  }
  let time = 0
  return request.calls.flatMap((call, index) => {
    const before = index > 0 ? request.calls[index - 1] : undefined
    const way = { from: before?.station, to: request.calls.at(index + 1)?.station }
    const movements = { begin: before && way, end: call.run && way }
    const next = (kind: Place['kind'], place: string, duration: number): Need => {
      const [direction, arrives] = kind === 'section' ? [call.run?.direction, false] : [undefined, index > 0]
      const event = {
        train: request.id,
        kind,
        place,
        begin: time,
        end: (time += duration),
        direction,
        arrives,
        buffer: request.buffer,
      }
      return need(
        { ...event, movements: kind === 'station' ? movements : undefined },
        usableTracks(project, request, call, kind, before),
      )
    }
    const atStation = next('station', call.station, call.minDwell)
    return call.run ? [atStation, next('section', call.run.section, leastRun(call))] : [atStation]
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
