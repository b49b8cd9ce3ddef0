import { now, secondsSince, solve, WorkerPool, type Outcome, type ThreadedTask } from '../../engine'
import type { Project } from '../../railway/model/project'
import type { Revision } from '../../railway/model/revision'
import { compile, type Compiled } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import type { Working } from '../compile/workings'
import type { ScheduleOptions } from '../disruption/revise-disrupted'
import { solveByZones } from '../disruption/variants/solve-by-zones'
import { Judge } from './judge'
import type { SolveSettings } from './solve-settings'

/** Milliseconds between reports of progress. */
const REPORT_INTERVAL = 100
/** After judging a plan to show, wait this many times as long as that took. The first time is much the slowest. */
const JUDGING_PAUSE = { first: 2, later: 8 }
/** Earlier plans to fall back on, should the rules reject the last: the first, and the latest few. */
const PLANS_IN_HAND = 4

/** Schedules workings, by default the master's, on worker threads. */
export async function schedule(
  project: Project,
  settings: SolveSettings,
  options: ScheduleOptions,
  workings?: Working[],
): Promise<Revision> {
  const started = now()
  const pool = settings.options.zones ? undefined : new WorkerPool(settings.threads)
  try {
    const compiled = compile(project, workings)
    const start = await options.warmStart()
    const hint = start && hintOf(compiled, start)
    const task = { ...settings, problem: compiled.problem, hint, signal: options.signal, pool }
    return await solveAndReport(compiled, task, options, started)
  } finally {
    await pool?.dismiss()
  }
}

/** Judging takes a core from the search, so plans are judged on the way only if someone is to see them. */
async function solveAndReport(
  compiled: Compiled,
  task: ThreadedTask,
  { onPlan, onProgress }: ScheduleOptions,
  started: number,
): Promise<Revision> {
  const judge = new Judge(compiled)
  const inHand: Outcome[] = []
  let standing: Outcome = { bound: 0 }
  let nextJudging = 0

  const report = (): void => {
    onProgress?.({ seconds: secondsSince(started), ...judge.progress(standing) })
    if (!onPlan || !standing.best || now() < nextJudging) return
    const before = now()
    if (judge.consider(standing)) onPlan(judge.revision(standing.bound))
    nextJudging = now() + (now() - before) * (nextJudging === 0 ? JUDGING_PAUSE.first : JUDGING_PAUSE.later)
  }
  const onNews = (news: Outcome): void => {
    const isFirstPlan = news.best && !standing.best
    if (news.best !== standing.best && inHand.push(news) > PLANS_IN_HAND) inHand.splice(1, 1)
    standing = news
    if (isFirstPlan) report()
  }
  const solver = task.options.zones ? solveByZones.bind(undefined, compiled) : solve
  const timer = setInterval(report, REPORT_INTERVAL)
  try {
    standing = await solver({ ...task, onNews })
  } finally {
    clearInterval(timer)
  }
  for (const candidate of [standing, ...inHand.reverse()]) judge.consider(candidate)
  return judge.revision(standing.bound)
}
