import { now } from '../engine/local-race'
import { solve, solveInPlace, type Standing } from '../engine/solve'
import type { Project } from '../railway/project'
import type { Revision } from '../railway/revision'
import { compile } from './compile/compile'
import { hintOf } from './compile/hint-of'
import { Judge } from './judge'
import type { ReviseOptions } from './revise-options'
import { solveSettings } from './solve-settings'

/** Milliseconds between reports of progress. */
const REPORT_INTERVAL = 100
/** Judging plans on the way takes at most about this share of one thread's time. */
const JUDGING_SHARE = 0.08

const secondsSince = (start: number): number => Math.round(now() - start) / 1000

/** Places a project's requests at the least cost that can be found in the time, on worker threads. */
export async function revise(project: Project, options: ReviseOptions = {}): Promise<Revision> {
  const started = now()
  const settings = solveSettings(options)
  const compiled = compile(project)
  const judge = new Judge(compiled)
  let standing: Standing = { bound: 0 }
  let nextJudging = 0

  const report = (): void => {
    if (standing.best && now() >= nextJudging) {
      const before = now()
      const isBetter = judge.consider(standing)
      if (isBetter) options.onPlan?.({ ...judge.revision(standing.bound), seconds: secondsSince(started) })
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
  const timer = setInterval(report, REPORT_INTERVAL)
  try {
    standing = await solve({
      ...settings,
      problem: compiled.problem,
      hint: options.start && hintOf(compiled, options.start),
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
  return { ...judge.revision(standing.bound), seconds: secondsSince(started) }
}

/** Like `revise`, but by the search alone and on the calling thread, which it blocks. For studies of many solves. */
export function reviseInPlace(project: Project, options: ReviseOptions = {}): Revision {
  const started = now()
  const settings = solveSettings(options)
  const compiled = compile(project)
  const judge = new Judge(compiled)
  const standing = solveInPlace({
    ...settings,
    problem: compiled.problem,
    hint: options.start && hintOf(compiled, options.start),
  })
  judge.consider(standing)
  return { ...judge.revision(standing.bound), seconds: secondsSince(started) }
}
