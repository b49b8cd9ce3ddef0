// Why a request is unplaced, and what would let it in. The window and the command line show the same words.
import type { Project } from '../../railway/project'
import type { Revision } from '../../railway/revision'
import { placeName } from '../../railway/routes'
import { formatClock } from '../../railway/time'
import { hindranceOf } from './hindrances'
import { obstructionOf, type Obstacle, type Obstruction } from './obstacles'
import { letTrainsMove, searchFurther, switchOffRival, widenWindow, type Case, type Remedy } from './remedies'
import { requestNamed, requestsOf, startsOf, withoutRequests, type Request } from './requests'
import type { Trials } from './trials'
import { formatSpan, listed } from './words'

/** Beyond this many unplaced requests, the rest are only told the verdict. */
const MOST_EXPLAINED = 25
/** Two for each side of the window, a few to find the least delay, and some to spare. */
const USUAL_TRIALS = 12

export interface Refusal {
  /** Whether it is proven that there is no place, and not only that none was found. */
  proven: boolean
  verdict: string
  /** What is in the way, in a sentence. */
  cause?: string
  obstacles: Obstacle[]
  remedies: Remedy[]
  /** False while remedies are still sought, and where time ran out. */
  triedAll: boolean
}

/** `onProgress` hears of the refusal as soon as its cause is known, and again with each remedy. */
export function explainRefusal(
  project: Project,
  revision: Revision,
  request: Request,
  trials: Trials,
  onProgress?: (refusal: Refusal) => void,
): Refusal {
  const hindrance = hindranceOf(project, request)
  const obstruction = hindrance ? undefined : obstructionOf(project, request, revision)
  const proven = hindrance !== undefined || isProven(revision, request.id)
  const refusal: Refusal = {
    proven,
    verdict: verdictOf(proven, !hindrance && requestsOf(project).length > revision.unplaced.length),
    cause: hindrance ?? (obstruction && describeObstruction(project, request, obstruction)),
    obstacles: obstruction?.obstacles ?? [],
    remedies: [],
    triedAll: false,
  }
  const leftOut = revision.unplaced.filter(({ id }) => id !== request.id)
  const refused: Case = { project, rest: withoutRequests(project, leftOut), leftOut, request, plan: revision, trials }
  const suspects = refusal.obstacles.map(({ id }) => id)
  trials.shareAmong(USUAL_TRIALS)
  for (const search of [
    () => widenWindow(refused, 'later'),
    () => widenWindow(refused, 'earlier'),
    () => (hindrance ? [] : letTrainsMove(refused)),
    () => (hindrance ? [] : switchOffRival(refused, suspects)),
    () => (proven ? [] : searchFurther(refused)),
  ]) {
    onProgress?.(refusal)
    const found = search()
    if (found.some(({ concession }) => !concession)) return { ...refusal, remedies: found, triedAll: true }
    refusal.remedies.push(...found)
  }
  return { ...refusal, triedAll: !trials.ranOut }
}

/** The revision with the explanation of each unplaced request as its `reason`. */
export function withReasons(project: Project, revision: Revision, trials: Trials): Revision {
  const unplaced = revision.unplaced.map((entry, index) => {
    if (index >= MOST_EXPLAINED) return entry
    const refusal = explainRefusal(project, revision, requestNamed(project, entry.id), trials)
    return { id: entry.id, reason: reasonOf(refusal), proven: refusal.proven }
  })
  return { ...revision, unplaced }
}

function reasonOf({ verdict, cause, remedies }: Refusal): string {
  const advice = remedies.map(({ text }, index) => (index === 0 ? text : `Or ${text[0].toLowerCase()}${text.slice(1)}`))
  return [verdict, cause, ...advice].filter(Boolean).join(' ')
}

function isProven({ status, unplaced }: Revision, id: string): boolean {
  return status === 'optimal' || unplaced.some(entry => entry.id === id && entry.proven)
}

/** Other requests may be what takes the place, and a proof says no more than that they do not all fit. */
export function verdictOf(proven: boolean, hasRivals: boolean): string {
  if (!proven) return 'No place was found for it before the search ended; a longer search may find one.'
  return hasRivals ? 'There is no place for it beside the other requests.' : 'There is no place for it.'
}

function describeObstruction(project: Project, request: Request, { start, obstacles }: Obstruction): string {
  const { from, until } = startsOf(project, request)
  const met = obstacles.map(({ kind, id, place, ...span }) => {
    const where = `${place.kind === 'station' ? 'at' : 'on'} ${placeName(project, place.kind, place.id)}`
    return `${kind} ${id} ${where} (${formatSpan(span)})`
  })
  return `Starting at ${formatClock(start)}${from < until ? ', when least is in its way,' : ''} it meets ${listed(met)}.`
}
