// Changes to a project that let a refused request in. Each comes with a plan that the rules have accepted.
import { daysInEither, hasNoDays } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { formatDuration, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { repeatId } from '../../railway/file/resolve/repeats'
import { callWindowsOf, mapCallWindows } from '../../railway/model/call-windows'
import { masterTimetable } from '../../railway/model/events'
import { journeysOf } from '../../railway/model/journeys'
import { TIME_FIELDS, type Project, type TimeWindow } from '../../railway/model/project'
import type { Revision, Timetable, Unplaced } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import type { TrainChange } from '../../railway/revision/changes'
import { projectWith, type Concession } from '../../railway/revision/concession'
import { AllowedTimes } from '../../railway/rules/allowed-times'
import { daysIn, trainChangesIn, unplacedDaysIn } from './days'
import { isTrain, intervalsIn, judged, mapRequests, requestsOf, intervalIn, startsOf, type Request } from './requests'
import type { Trials } from './trials'
import { fewestVariants } from './variants'
import { formatInterval, listed } from './words'

/** How far outside its window a place is sought for a request. */
const REACH = 12 * HOUR
/** While the nearest place is sought, a second of distance outweighs this many seconds of anybody's delay. */
const NEARNESS = 100
const MOST_RIVALS = 2
const FOUND_AFTER_ALL = 'Take the place that a further search found'
const NOT_TRIED_AGAIN = 'It has not been tried since the project changed; solve again.'

export interface Remedy {
  text: string
  /** Absent where the project can stay as it is, since a further search found a place. */
  concession?: Concession
  /** The plan once the concession is made, without the trains that are as in the master. */
  revision: Revision
}

/** A refusal to find remedies for. */
export interface RefusedRequest {
  project: Project
  /** The project without the other unplaced requests, which are `leftOut`. */
  rest: Project
  leftOut: Unplaced[]
  request: Request
  plan: Timetable
  trials: Trials
}

const wholeMinutes = (duration: Duration): Duration => Math.max(0, Math.ceil(duration / MINUTE) * MINUTE)

function remedyOf(
  { project, leftOut, request }: RefusedRequest,
  concession: Concession | undefined,
  trial: Timetable,
  what: string,
): Remedy[] {
  // What was proven of the other refusals need not hold once the project has changed.
  const untried = leftOut.map(entry => ({ ...entry, reason: NOT_TRIED_AGAIN, proven: false }))
  const plan = concession ? judged(projectWith(project, concession), trial, untried) : judged(project, trial, leftOut)
  const interval = plan && intervalIn(plan, request)
  if (!interval) return []
  const times = [...new Set(intervalsIn(plan, request).map(formatInterval))]
  const text = `${what}: it then ${isTrain(request) ? 'runs' : 'lasts'} ${listed(times)}${times.length > 1 ? ', by the day' : ''}.`
  return [{ text, concession, revision: withoutUnchanged(masterTimetable(project), plan) }]
}

export function searchFurther(refused: RefusedRequest): Remedy[] {
  const trial = refused.trials.placeAll(refused.rest, refused.plan)
  return trial ? remedyOf(refused, undefined, trial, FOUND_AFTER_ALL) : []
}

/** The nearest window on one side that works. */
export function widenWindow(refused: RefusedRequest, side: 'earlier' | 'later'): Remedy[] {
  const { rest, request, plan, trials } = refused
  const limit = side === 'earlier' ? 'earliest' : 'latest'
  const windows = isTrain(request) ? [request.departure, request.arrival] : [request.start]
  const onTheWay = isTrain(request) ? callWindowsOf(request) : []
  if ([...windows, ...onTheWay].every(window => window[limit] === undefined)) return []
  const widening = (by: Duration): Concession => ({
    kind: 'widen',
    request: request.id,
    earlier: 0,
    later: 0,
    [side]: by,
  })

  const wishing = <Window extends TimeWindow>(window: Window, wish?: Time): Window => ({ ...window, wish })
  const wide = projectWith(rest, widening(REACH))
  // Wishes at several calls would pull against each other, so the tightest window speaks for them all.
  const limits =
    onTheWay.length > 0
      ? [startsOf(rest, request)[side === 'earlier' ? 'from' : 'until']]
      : windows.map(window => window[limit])
  const drawnToItsWindow = mapRequests(wide, each => {
    const [first, last] = each.id === request.id ? limits : []
    return isTrain(each)
      ? {
          ...mapCallWindows(each, window => wishing(window)),
          departure: wishing(each.departure, first),
          arrival: wishing(each.arrival, last),
        }
      : { ...each, start: wishing(each.start, first) }
  })
  const shift = NEARNESS * Math.max(1, rest.weights.deviation, rest.weights.travel)
  const nearest = trials.placeAll({ ...drawnToItsWindow, weights: { ...rest.weights, shift } }, plan)
  const interval = nearest && intervalIn(nearest, request)
  if (!interval) return []

  const sign = side === 'earlier' ? -1 : 1
  const overshoots = intervalsIn(nearest, request).flatMap(({ from, until }) =>
    windows.map((window, index) => {
      const time = index === 0 ? from : until
      return sign * (time - (window[limit] ?? time))
    }),
  )
  const journey = journeysOf(rest, nearest).find(({ train }) => train.id === request.id)
  for (const [index, { windows: stated }] of journey?.planned.entries() ?? []) {
    for (const field of TIME_FIELDS) {
      const time = journey?.revised[index][field] ?? 0
      overshoots.push(sign * (time - (stated?.[field][limit] ?? time)))
    }
  }
  const by = wholeMinutes(Math.max(...overshoots))
  const best = trials.placeAll(projectWith(rest, widening(by)), nearest) ?? nearest
  if (by === 0) return remedyOf(refused, undefined, best, FOUND_AFTER_ALL)
  const what = `Allow it to ${isTrain(request) ? 'run' : 'start'} ${formatDuration(by)} ${side}`
  return remedyOf(refused, widening(by), best, what)
}

/** The least that existing trains would have to move, found by halving the greatest delay allowed. */
export function letTrainsMove(refused: RefusedRequest): Remedy[] {
  const { rest, plan, trials } = refused
  const { existing, maxDelay } = rest.policy
  const locked = rest.trains.filter(train => train.locked).map(({ id }) => id)
  const freed = new Set(rest.trains.filter(train => new AllowedTimes(rest, { train }).isFreed).map(({ id }) => id))
  const loosening = (unlock: string[], most?: Duration): Concession => ({ kind: 'loosen', maxDelay: most, unlock })
  const changesIn = (trial: Timetable): TrainChange[] => trainChangesIn(rest, trial).filter(({ added }) => !added)
  const greatestDelay = (trial: Timetable): Duration =>
    wholeMinutes(
      changesIn(trial).reduce((most, each) => (freed.has(each.train) ? most : Math.max(most, each.maxDelay)), 0),
    )

  const isRestricted = existing === 'fixed' || maxDelay !== undefined
  let unlock: string[] = []
  let best = isRestricted ? trials.placeAll(projectWith(rest, loosening([])), plan) : undefined
  if (!best && locked.length > 0) {
    best = trials.placeAll(projectWith(rest, loosening(locked)), plan)
    const changed = new Set(best && changesIn(best).map(({ train }) => train))
    unlock = locked.filter(id => changed.has(id))
  }
  if (!best) return []

  let enough = greatestDelay(best)
  let tooLittle = unlock.length === 0 && existing === 'flexible' ? (maxDelay ?? 0) : 0
  while (enough - tooLittle > MINUTE && !trials.ranOut) {
    const middle = Math.min(enough - MINUTE, wholeMinutes((enough + tooLittle) / 2))
    const trial: Timetable | undefined = trials.placeAll(projectWith(rest, loosening(unlock, middle)), best)
    if (trial) [best, enough] = [{ ...best, ...trial }, greatestDelay(trial)]
    else tooLittle = middle
  }

  const moved = changesIn(best)
    .filter(({ train, retimed }) => retimed && !freed.has(train))
    .sort((a, b) => b.maxDelay - a.maxDelay)
  const trains = (ids: string[]): string => `train${ids.length > 1 ? 's' : ''} ${listed(ids)}`
  const allowed = isRestricted ? Math.max(enough, existing === 'flexible' ? (maxDelay ?? 0) : 0) : undefined
  const who = moved.length > 0 ? ` (${trains([...new Set(moved.map(({ train }) => train))])} would move)` : ''
  const latitude = enough > 0 ? `run up to ${formatDuration(enough)} late` : 'change tracks'
  const what = `${unlock.length > 0 ? `Unlock ${trains(unlock)}, and let` : 'Let'} existing trains ${latitude}${who}`
  return remedyOf(refused, loosening(unlock, allowed), best, what)
}

function isRepeat({ extraTrains }: Project, id: string): boolean {
  return /#\d+$/.test(id) || extraTrains.some(each => each.id === repeatId(id, 1))
}

/** For a series that has a place on some of its days: other times on the others, in as few variants as can be found. */
export function splitIntoVariants({ project, rest, leftOut, request, plan, trials }: RefusedRequest): Remedy[] {
  if (!request.sameTimes || hasNoDays(daysIn(plan, request.id)) || isRepeat(project, request.id)) return []
  const cover = fewestVariants(rest, request, plan, trials)
  if (!cover || hasNoDays(unplacedDaysIn(plan, request.id))) return []
  const { hopeless } = cover
  const variants = cover.variants.map((each, index) =>
    index > 0 ? each : { ...each, days: daysInEither(each.days, hopeless) },
  )
  const untried = [...leftOut, ...(hasNoDays(hopeless) ? [] : [{ id: request.id, days: hopeless }])].map(entry => ({
    ...entry,
    reason: NOT_TRIED_AGAIN,
    proven: false,
  }))
  const concession: Concession = { kind: 'split', variants }
  const revision = judged(projectWith(project, concession), { ...cover.plan, unplaced: [] }, untried)
  if (!revision) return []
  const told = cover.variants.flatMap(({ id, days }) =>
    intervalsIn(revision, { ...request, id })
      .slice(0, 1)
      .map(interval => `${formatInterval(interval)} on ${daysInWords(days)}`),
  )
  const still = hasNoDays(hopeless) ? '' : ` That leaves out ${daysInWords(hopeless)}.`
  return [{ text: `Split it into ${variants.length} variants: ${told.join('; ')}.${still}`, concession, revision }]
}

/** `suspects` are tried first. One train of a pattern cannot be switched off by itself. */
export function switchOffRival(refused: RefusedRequest, suspects: string[]): Remedy[] {
  const { project, rest, request, plan, trials } = refused
  return requestsOf(rest)
    .filter(({ id }) => id !== request.id && !isRepeat(project, id))
    .sort((a, b) => Number(suspects.includes(b.id)) - Number(suspects.includes(a.id)))
    .slice(0, MOST_RIVALS)
    .flatMap(({ id }) => {
      const concession: Concession = { kind: 'switch-off', request: id }
      const trial = trials.placeAll(projectWith(rest, concession), plan)
      return trial ? remedyOf(refused, concession, trial, `Switch off request ${id}`) : []
    })
}
