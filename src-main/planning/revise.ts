import { now } from '../engine/local-race'
import { solve, type Standing } from '../engine/solve'
import type { Project } from '../railway/project'
import type { Revision } from '../railway/revision'
import { withReasons } from './advice/refusals'
import { Trials } from './advice/trials'
import { compile } from './compile/compile'
import { hintOf } from './compile/hint-of'
import type { Working } from './compile/workings'
import { reviseDisrupted, reviseDisruptedInPlace, type ScheduleOptions } from './disruption/revise-disrupted'
import { Scope } from './disruption/scope'
import { solveByZones } from './disruption/solve-by-zones'
import { Judge } from './judge'
import type { ReviseOptions } from './revise-options'
import { scheduleInPlace } from './schedule-in-place'
import { solveSettings, type SolveSettings } from './solve-settings'

/** Milliseconds between reports of progress. */
const REPORT_INTERVAL = 100
/** Judging plans on the way takes at most about this share of one thread's time. */
const JUDGING_SHARE = 0.08

/** Remedies for unplaced requests may take `seconds` or `share` of the limit from the solve, and `most` of what it leaves. */
const ADVICE = { seconds: 3, share: 0.1, most: 8 }

const secondsSince = (start: number): number => Math.round(now() - start) / 1000

/** Places a project's requests at the least cost that can be found in the time, on worker threads. */
export async function revise(project: Project, options: ReviseOptions = {}): Promise<Revision> {
  const started = now()
  const settings = solveSettings(options)
  const { deadline } = settings.limits
  const adviceDue = deadline - Math.min(ADVICE.seconds * 1000, ADVICE.share * (deadline - started))
  const forAdvice = new AbortController()
  const timed = (revision: Revision): Revision => ({ ...revision, seconds: secondsSince(started) })
  const listeners: ReviseOptions = {
    start: options.start,
    signal: AbortSignal.any([forAdvice.signal, ...(options.signal ? [options.signal] : [])]),
    onPlan: options.onPlan && (revision => options.onPlan?.(timed(revision))),
    onProgress: progress => {
      if (progress.unplaced && now() >= adviceDue) forAdvice.abort()
      options.onProgress?.(progress)
    },
  }
  const scope = new Scope(project)
  const revision = await (scope.trains.length === 0
    ? schedule(project, settings, { ...listeners, warmStart: () => Promise.resolve(options.start) })
    : reviseDisrupted(scope, settings, listeners, schedule))
  // Advice blocks the thread, so whoever gives up waiting must have the last plan already.
  if (revision.unplaced.length > 0) listeners.onPlan?.(revision)
  const timeLimit = Math.min(ADVICE.most, (deadline - now()) / 1000)
  const trials = new Trials(reviseInPlace, { timeLimit, seed: settings.seed, signal: options.signal })
  return timed(withReasons(project, revision, trials))
}

/** Schedules workings, by default the master's. */
async function schedule(
  project: Project,
  settings: SolveSettings,
  options: ScheduleOptions,
  workings?: Working[],
): Promise<Revision> {
  const started = now()
  const compiled = compile(project, workings)
  const start = await options.warmStart()
  const judge = new Judge(compiled)
  let standing: Standing = { bound: 0 }
  let nextJudging = 0

  const report = (): void => {
    if (standing.best && now() >= nextJudging) {
      const before = now()
      const isBetter = judge.consider(standing)
      if (isBetter) options.onPlan?.(judge.revision(standing.bound))
      // With no one to show them to, plans are judged on the way only to have one in hand.
      nextJudging = now() + (now() - before) / (options.onPlan ? JUDGING_SHARE : JUDGING_SHARE / 4)
    }
    const { cost, bound = 0, unplaced } = judge.revision(standing.bound)
    options.onProgress?.({
      seconds: secondsSince(started),
      cost,
      bound,
      unplaced: cost === undefined ? undefined : unplaced.length,
    })
  }
  const solver = settings.options.zones ? solveByZones.bind(undefined, compiled) : solve
  const timer = setInterval(report, REPORT_INTERVAL)
  try {
    standing = await solver({
      ...settings,
      problem: compiled.problem,
      hint: start && hintOf(compiled, start),
      signal: options.signal,
      onNews: news => {
        const isFirstPlan = news.best && !standing.best
        standing = news
        if (isFirstPlan) report()
      },
    })
  } finally {
    clearInterval(timer)
  }
  judge.consider(standing)
  return judge.revision(standing.bound)
}

/** Like `revise`, but by the search alone and on the calling thread, which it blocks. For studies of many solves. */
export function reviseInPlace(project: Project, options: ReviseOptions = {}): Revision {
  const started = now()
  const settings = solveSettings(options)
  const scope = new Scope(project)
  const revision =
    scope.trains.length > 0
      ? reviseDisruptedInPlace(scope, settings, options)
      : scheduleInPlace(project, settings, options.start).revision
  return { ...revision, seconds: secondsSince(started) }
}
