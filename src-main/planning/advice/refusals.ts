// Why a request is unplaced, and what would let it in. The window and the command line show the same words.
import type { Day } from '../../railway/calendar/day'
import { countDays, hasNoDays } from '../../railway/calendar/day-set'
import { dayInWords, daysInWords } from '../../railway/calendar/days-in-words'
import { formatClock } from '../../railway/calendar/time'
import { splitRunId } from '../../railway/dates/occurrence'
import { withNames } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import type { Revision } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import { placeName } from '../../railway/routes/routes'
import { daysIn, refusedCase, unplacedDaysIn, type PlainCase } from './days'
import { hindranceOf } from './hindrances'
import { obstructionOf, type Obstacle, type Obstruction } from './obstacles'
import { whyPinsRefuse } from './pins-at-fault'
import {
  letTrainsMove,
  searchFurther,
  splitIntoVariants,
  switchOffRival,
  widenWindow,
  type RefusedRequest,
  type Remedy,
} from './remedies'
import {
  intervalIn,
  isTrain,
  requestNamed,
  requestsOf,
  startingIn,
  startsOf,
  withoutRequests,
  type Request,
} from './requests'
import { provesNoRoom, type Trials } from './trials'
import { formatInterval, listed } from './words'

/** Beyond this many unplaced requests, the rest are only told the verdict. */
const MOST_EXPLAINED = 25
const OUT_OF_TIME = 'The search stopped before every remedy was tried.'

export interface Refusal {
  /** Whether it is proven that there is no place, and not only that none was found. */
  proven: boolean
  verdict: string
  /** What is in the way, in a sentence. */
  cause?: string
  /** With a period: the first day on which it has no place. Its obstacles are `ID@DATE`, timed from that day's start. */
  day?: Day
  obstacles: Obstacle[]
  remedies: Remedy[]
  /** False while remedies are still sought, and where time ran out. */
  triedAll: boolean
  /** Of the solves that were made for it. */
  warnings?: Warning[]
}

/** `onProgress` hears of the refusal as soon as its cause is known, and again with each remedy. */
export function explainRefusal(
  project: Project,
  revision: Revision,
  request: Request,
  trials: Trials,
  onProgress?: (refusal: Refusal) => void,
): Refusal {
  const seen = refusedCase(project, revision, request)
  const hindrance = hindranceOf(seen.project, seen.request)
  const obstruction = hindrance
    ? undefined
    : obstructionOf(seen.project, atSharedTimes(seen, revision, request), seen.plan)
  const suspects = obstruction?.obstacles.map(({ id }) => (project.period ? (splitRunId(id)?.id ?? id) : id)) ?? []
  const failsAlone = hindrance !== undefined || isProvenAlone(project, revision, request, suspects, trials)
  const proven = failsAlone || isProven(revision, request.id)
  const leftOut = revision.unplaced.filter(({ id }) => id !== request.id)
  const rest = withoutRequests(project, leftOut)
  const pinned = proven && !hindrance ? whyPinsRefuse(rest, trials) : undefined
  const met = obstruction && describeObstruction(seen.project, atSharedTimes(seen, revision, request), obstruction)
  const refusal: Refusal = {
    proven,
    verdict: project.period
      ? verdictOnDays(revision, request, proven, !failsAlone && requestsOf(rest).length > 1)
      : verdictOf(proven, !failsAlone && requestsOf(project).length > revision.unplaced.length),
    cause: hindrance ?? (pinned && met ? `${pinned} ${met}` : (pinned ?? met)),
    ...(project.period && { day: seen.project.origin }),
    obstacles: obstruction?.obstacles ?? [],
    remedies: [],
    triedAll: false,
    warnings: trials.warnings,
  }
  const refused: RefusedRequest = {
    project,
    rest,
    leftOut,
    request,
    plan: revision,
    trials,
  }
  for (const search of [
    () => splitIntoVariants(refused),
    () => widenWindow(refused, 'later'),
    () => widenWindow(refused, 'earlier'),
    () => (hindrance && !isConnected(project, request) ? [] : letTrainsMove(refused)),
    () => (failsAlone ? [] : switchOffRival(refused, suspects)),
    () => (proven ? [] : searchFurther(refused)),
  ]) {
    onProgress?.(refusal)
    const found = search()
    refusal.warnings = trials.warnings
    if (found.some(({ concession }) => !concession)) return { ...refusal, remedies: found, triedAll: true }
    refusal.remedies.push(...found)
  }
  return { ...refusal, triedAll: !trials.ranOut }
}

/** The revision with the explanation of each unplaced request as its `reason`, and the trials' warnings. */
export function withReasons(project: Project, revision: Revision, trials: Trials): Revision {
  const unplaced = revision.unplaced.map((entry, index) => {
    if (index >= MOST_EXPLAINED) return entry
    const refusal = explainRefusal(project, revision, requestNamed(project, entry.id), trials)
    return { ...entry, reason: reasonOf(refusal), proven: refusal.proven }
  })
  const warnings = mergeWarnings(revision.warnings, trials.warnings)
  return { ...revision, unplaced, ...(warnings && { warnings }) }
}

function reasonOf({ verdict, cause, remedies, triedAll }: Refusal): string {
  const advice = remedies.map(({ text }, index) => (index === 0 ? text : `Or ${text[0].toLowerCase()}${text.slice(1)}`))
  return [verdict, cause, ...advice, !triedAll && OUT_OF_TIME].filter(Boolean).join(' ')
}

/** A train that it connects with may then be able to wait for it. */
function isConnected({ connections }: Project, { id }: Request): boolean {
  return connections.some(({ from }) => from === id)
}

function isProven({ status, unplaced }: Revision, id: string): boolean {
  return status === 'optimal' || unplaced.some(entry => entry.id === id && entry.proven)
}

/** Whether it has no place even without the other requests. Where they may cancel trains, they could also make room. */
function isProvenAlone(
  project: Project,
  plan: Revision,
  request: Request,
  suspects: string[],
  trials: Trials,
): boolean {
  const rivals = requestsOf(project).filter(({ id }) => id !== request.id)
  if (rivals.length === 0 || project.policy.cancellations || rivals.some(({ id }) => suspects.includes(id)))
    return false
  const trial = trials.solve(withoutRequests(project, rivals), plan)
  return trial !== undefined && provesNoRoom(trial)
}

/** Other requests may be what takes the place, and a proof says no more than that they do not all fit. */
export function verdictOf(proven: boolean, hasRivals: boolean): string {
  if (!proven) return 'No place was found for it before the search ended; a longer search may find one.'
  return hasRivals ? 'There is no place for it beside the other requests.' : 'There is no place for it.'
}

/** Which days are in the way of a series. */
function verdictOnDays(revision: Revision, request: Request, proven: boolean, hasRivals: boolean): string {
  const [placed, refused] = [daysIn(revision, request.id), unplacedDaysIn(revision, request.id)]
  const beside = hasRivals ? ' beside the other requests' : ''
  if (!proven)
    return `No place was found for it on ${daysInWords(refused)} before the search ended; a longer search may find one.`
  if (request.count !== undefined && !(request.sameTimes && countDays(placed) > 0))
    return `There is a place for it${beside} on ${hasNoDays(placed) ? 'none' : `only ${countDays(placed)}`} of its days.`
  if (!request.sameTimes || hasNoDays(placed)) return `There is no place for it${beside} on ${daysInWords(refused)}.`
  const one = isTrain(request) ? 'path' : 'start'
  const days = request.count === undefined ? 'all' : String(request.count) + ' of'
  return `No one ${one} works on ${days} its days${beside}. The ${one} that fits most has no place on ${daysInWords(refused)}.`
}

/** A series that is placed on other days is tried at the start that it has there. */
function atSharedTimes(seen: PlainCase, revision: Revision, request: Request): Request {
  const start = request.sameTimes ? intervalIn(revision, request)?.from : undefined
  return start === undefined ? seen.request : startingIn(seen.request, { from: start, until: start })
}

function describeObstruction(project: Project, request: Request, { start, obstacles }: Obstruction): string {
  const { from, until } = startsOf(project, request)
  const met = obstacles.map(({ kind, id, place, ...interval }, index) => {
    const before = index > 0 ? obstacles[index - 1].place : undefined
    const name = `${place.kind === 'station' ? 'at' : 'on'} ${placeName(project, place.kind, place.id)}`
    const where = before?.kind === place.kind && before.id === place.id ? 'there' : name
    return `${kind} ${id} ${where} (${formatInterval(interval)})`
  })
  const starting = project.origin === undefined ? 'Starting' : `On ${dayInWords(project.origin)}, starting`
  return withNames(
    project,
    `${starting} at ${formatClock(start)}${from < until ? ', when least is in its way,' : ''} it meets ${listed(met)}.`,
  )
}
