// Extra trains and maintenance, the requests that may be placed at one time or another, treated alike.
import { countDays, daysWithout, hasNoDays } from '../../railway/calendar/day-set'
import { HOUR, type Duration, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Pin } from '../../railway/model/pins'
import {
  TIME_FIELDS,
  type Closure,
  type ExtraTrain,
  type OnDays,
  type Project,
  type TimeWindow,
} from '../../railway/model/project'
import type { Revision, Timetable, Unplaced } from '../../railway/model/revision'
import { allowedStarts, AllowedTimes, type TimeBounds } from '../../railway/rules/allowed-times'
import { checkTimetable } from '../../railway/rules/check'
import { allDaysOf } from '../../railway/rules/dated/series'
import { pinnedCall, pinsOf } from '../../railway/rules/driving/pins'
import { leastTravel } from '../../railway/rules/times'

export type Request = ExtraTrain | Closure

export interface TimeInterval {
  from: Time
  until: Time
}

/** How far an open side of a window is looked into. */
const OPEN_REACH = 2 * HOUR

export function isTrain(request: Request): request is ExtraTrain {
  return 'calls' in request
}

export function requestsOf(project: Project): Request[] {
  return [...project.extraTrains, ...project.closures.filter(({ kind }) => kind === 'maintenance')]
}

export function requestNamed(project: Project, id: string): Request {
  const request = requestsOf(project).find(each => each.id === id)
  if (!request) throw InputError.at(`request ${id}`, 'is no extra train or maintenance of this project')
  return request
}

/** The project with each extra train and maintenance changed, or left out where `change` gives nothing. */
export function mapRequests(project: Project, change: (request: Request) => Request | undefined): Project {
  const requests = requestsOf(project).flatMap(request => change(request) ?? [])
  const inForce = project.closures.filter(({ kind }) => kind !== 'maintenance')
  const closures = requests.filter((request): request is Closure => !isTrain(request))
  return { ...project, extraTrains: requests.filter(isTrain), closures: [...inForce, ...closures] }
}

export function replaceRequest(project: Project, request: Request): Project {
  return mapRequests(project, each => (each.id === request.id ? request : each))
}

/** With a period, a request stays on its other days, and a `count` is so much lower. */
export function withoutRequests(project: Project, requests: readonly (OnDays & { id: string })[]): Project {
  const leftOut = groupBy(requests, ({ id }) => id)
  return mapRequests(project, request => {
    const entries = leftOut.get(request.id)
    if (!entries || !request.days) return entries ? undefined : request
    const gone = allDaysOf(entries)
    const [days, count] = [daysWithout(request.days, gone), request.count && request.count - countDays(gone)]
    return hasNoDays(days) || (count ?? 1) <= 0 ? undefined : { ...request, days, count }
  })
}

export function quickestTravel(train: ExtraTrain): Duration {
  return Math.min(...[train, ...train.otherRoutes].map(({ calls }) => leastTravel(calls)))
}

/** When the request would best like to start. */
export function wishedStart(request: Request): Time | undefined {
  if (!isTrain(request)) return request.start.wish
  const { departure, arrival } = request
  const [onTheWay] = windowsAsStarts(request, []).flatMap(({ wish }) => wish ?? [])
  return departure.wish ?? (arrival.wish === undefined ? onTheWay : arrival.wish - quickestTravel(request))
}

/** The windows and the pinned times at a train's calls, each as the starts that would meet it with no waiting. */
function windowsAsStarts({ calls, otherRoutes }: ExtraTrain, pins: readonly Pin[]): TimeWindow[] {
  if (pins.length === 0 && !calls.some(call => call.windows)) return []
  return calls.flatMap((call, index) =>
    TIME_FIELDS.flatMap(field => {
      const pinned = pins.flatMap(pin => (pinnedCall(calls, pin) === index ? (pin[field] ?? []) : []))
      const windows = [call.windows?.[field] ?? {}, ...pinned.map(time => ({ earliest: time, latest: time }))]
      const ways = [
        calls.slice(0, index),
        ...otherRoutes.map(route => route.calls.slice(0, Math.max(0, route.ownCalls.indexOf(index)) || Infinity)),
      ]
      const lead = Math.min(...ways.map(leastTravel)) + (field === 'departure' ? call.minDwell : 0)
      const asStart = (time: Time | undefined): Time | undefined => (time === undefined ? time : time - lead)
      return windows.map(({ earliest, latest, wish }: TimeWindow) => ({
        earliest: asStart(earliest),
        latest: asStart(latest),
        wish: asStart(wish),
      }))
    }),
  )
}

/** What the rules allow of a closure's start, or of a train's first departure. */
export function allowedStartOf(project: Project, request: Request): TimeBounds {
  if (!isTrain(request)) return allowedStarts(project, request)
  return new AllowedTimes(project, { train: request, extra: request }).at(0, 'departure')
}

/** What they allow of a train's last arrival. */
export function allowedEndOf(project: Project, train: ExtraTrain): TimeBounds {
  return new AllowedTimes(project, { train, extra: train }).at(train.calls.length - 1, 'arrival')
}

/** The starts that are worth trying: those in the window, and not too far into an open one. */
export function startsOf(project: Project, request: Request): TimeInterval {
  const allowed = allowedStartOf(project, request)
  if (!isTrain(request)) return { from: allowed.earliest, until: allowed.latest }
  const { departure, arrival } = request
  const travel = quickestTravel(request)
  const onTheWay = windowsAsStarts(request, pinsOf(project, request))
  const due = onTheWay.map(({ latest = Infinity }) => latest)
  const latest = Math.min(allowed.latest, allowedEndOf(project, request).latest - travel, ...due)
  const ready = [
    ...onTheWay.flatMap(({ earliest }) => earliest ?? []),
    ...(arrival.earliest === undefined ? [] : [arrival.earliest - travel]),
  ]
  const unhurried = ready.length === 0 ? undefined : Math.max(...ready)
  const centre = Math.min(latest, wishedStart(request) ?? departure.earliest ?? unhurried ?? latest)
  const from = Math.max(allowed.earliest, departure.earliest ?? Math.min(latest, unhurried ?? centre - OPEN_REACH))
  return { from, until: latest < Infinity ? latest : Math.max(from, centre) + OPEN_REACH }
}

export function startingIn(request: Request, { from, until }: TimeInterval): Request {
  return isTrain(request)
    ? { ...request, departure: { ...request.departure, earliest: from, latest: until } }
    : { ...request, asked: request.asked ?? request.start, start: { ...request.start, earliest: from, latest: until } }
}

/** From a train's first departure to its last arrival, or a closure's start to its end. With a period, on its first days. */
export function intervalIn(timetable: Timetable, request: Request): TimeInterval | undefined {
  const isIt = ({ id }: { id: string }): boolean => id === request.id
  const calls = isTrain(request) ? timetable.trains.find(isIt)?.calls : undefined
  const closure = isTrain(request) ? undefined : timetable.closures.find(isIt)
  const [from, until] = [calls?.[0].departure ?? closure?.start, calls?.at(-1)?.arrival ?? closure?.end]
  return from === undefined || until === undefined ? undefined : { from, until }
}

/** One for each of the times that a request has on its days. */
export function intervalsIn(timetable: Timetable, request: Request): TimeInterval[] {
  const isIt = ({ id }: { id: string }): boolean => id === request.id
  const alone = isTrain(request)
    ? timetable.trains.filter(isIt).map(train => ({ trains: [train] }))
    : timetable.closures.filter(isIt).map(closure => ({ closures: [closure] }))
  return alone.flatMap(entry => intervalIn({ ...timetable, ...entry }, request) ?? [])
}

export type JudgedPlan = Revision & { cost: number }

/**
 * A trial's plan as an answer to the real project, at the cost that the rules give it there, or undefined if they
 * reject it. The trial's own status and bound say nothing of that project.
 */
export function judged(project: Project, trial: Timetable, leftOut: Unplaced[]): JudgedPlan | undefined {
  const { trains, closures, turns, shunts } = trial
  const timetable = {
    ...(trial.dated && { dated: trial.dated }),
    trains,
    closures,
    turns,
    shunts,
    unplaced: [...trial.unplaced, ...leftOut],
  }
  const { faults, cost } = checkTimetable(project, timetable)
  return faults.length === 0 ? { ...timetable, status: 'feasible', cost: cost.total } : undefined
}
