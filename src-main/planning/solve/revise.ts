import { now, secondsSince } from '../../engine'
import { isDated } from '../../railway/dates/occurrence'
import type { Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import { withPlanWarnings } from '../../railway/revision/plan-warnings'
import { withPinsAtFault } from '../advice/pins-at-fault'
import { withReasons } from '../advice/refusals'
import { Trials } from '../advice/trials'
import { reviseDated, reviseDatedInPlace } from '../dated/revise-dated'
import { Scope } from '../disruption/decisions/scope'
import { reviseDisrupted, reviseDisruptedInPlace } from '../disruption/revise-disrupted'
import { scheduleNearbyFirst, scheduleNearbyFirstInPlace } from './nearby/nearby-first'
import type { Listeners, ReviseOptions } from './revise-options'
import { solveSettings, type SolveSettings } from './solve-settings'
import { solveStatistics, type Scheduled } from './solve-statistics'
import type { SolvedRevision } from './solved-revision'
import { withoutCancelled } from './without-cancelled'

/** Remedies for unplaced requests may take `seconds` or `share` of the limit from the solve, and `most` of what it leaves. */
const ADVICE = { seconds: 3, share: 0.1, most: 8 }

/** Places a project's requests at the least cost that can be found in the time, on worker threads. */
export async function revise(project: Project, options: ReviseOptions = {}): Promise<SolvedRevision> {
  const started = now()
  const settings = solveSettings(options)
  const { deadline } = settings.limits
  const adviceDue = deadline - Math.min(ADVICE.seconds * 1000, ADVICE.share * (deadline - started))
  const forAdvice = new AbortController()
  const timed = (revision: Revision): Revision =>
    withPlanWarnings(project, { ...revision, seconds: secondsSince(started) })
  const listeners: ReviseOptions = {
    start: options.start,
    signal: AbortSignal.any([forAdvice.signal, ...(options.signal ? [options.signal] : [])]),
    onPlan: options.onPlan && (revision => options.onPlan?.(timed(revision))),
    onProgress: progress => {
      if (progress.unplaced && now() >= adviceDue) forAdvice.abort()
      options.onProgress?.(progress)
    },
  }
  const { revision, statistics } = await (isDated(project)
    ? reviseDated(project, settings, listeners, { onThreads: solveOnThreads, inPlace: solveInPlace })
    : solveOnThreads(project, settings, listeners))
  // Advice blocks the thread, so whoever gives up waiting must have the last plan already.
  if (revision.unplaced.length > 0) listeners.onPlan?.(revision)
  const timeLimit = Math.min(ADVICE.most, (deadline - now()) / 1000)
  const trials = new Trials(reviseInPlace, { timeLimit, seed: settings.seed, signal: options.signal })
  return {
    ...timed(withPinsAtFault(project, withReasons(project, revision, trials), trials)),
    statistics: solveStatistics(statistics, started),
  }
}

/** Like `revise`, but without HiGHS and on the calling thread, which it blocks. For studies of many solves. */
export function reviseInPlace(project: Project, options: ReviseOptions = {}): SolvedRevision {
  const started = now()
  const settings = solveSettings(options)
  const { revision, statistics } = isDated(project)
    ? reviseDatedInPlace(project, settings, options.start, solveInPlace)
    : solveInPlace(project, settings, options.start)
  return { ...revision, seconds: secondsSince(started), statistics: solveStatistics(statistics, started) }
}

async function solveOnThreads(whole: Project, settings: SolveSettings, given: Listeners): Promise<Scheduled> {
  const { project, price, restore } = withoutCancelled(whole)
  const { onPlan, onProgress } = given
  const listeners: Listeners = {
    ...given,
    onPlan: onPlan && (revision => onPlan(restore(revision))),
    onProgress:
      onProgress &&
      (({ cost, bound, ...rest }) =>
        onProgress({ ...rest, bound: bound + price, ...(cost !== undefined && { cost: cost + price }) })),
  }
  const scope = new Scope(project)
  const { revision, statistics } = await (scope.trains.length === 0
    ? scheduleNearbyFirst(project, settings, listeners)
    : reviseDisrupted(scope, settings, listeners))
  return { revision: restore(revision), statistics }
}

function solveInPlace(whole: Project, settings: SolveSettings, start?: Timetable): Scheduled {
  const { project, restore } = withoutCancelled(whole)
  const scope = new Scope(project)
  const { revision, statistics } =
    scope.trains.length === 0
      ? scheduleNearbyFirstInPlace(project, settings, start)
      : reviseDisruptedInPlace(scope, settings, { start })
  return { revision: restore(revision), statistics }
}
