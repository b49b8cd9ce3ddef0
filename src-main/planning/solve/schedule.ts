import { now, secondsSince, solve, WorkerPool, type BestKnown, type Plan, type ThreadedTask } from '../../engine'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { compile, type Compiled } from '../compile/compile'
import type { Working } from '../compile/workings'
import { solveByZones } from '../disruption/variants/solve-by-zones'
import { Judge } from './judge'
import { leadsOf } from './leads'
import { REPORT_INTERVAL, type ReviseOptions } from './revise-options'
import type { SolveSettings } from './solve-settings'
import type { Scheduled } from './solve-statistics'

/** After judging a plan to show, wait this many times as long as that took. The first time is much the slowest. */
const JUDGING_PAUSE = { first: 2, later: 8 }
/** Earlier plans to fall back on, should the rules reject the last: the first, and the latest few. */
const PLANS_IN_HAND = 4

export interface ScheduleOptions extends Pick<ReviseOptions, 'signal' | 'onPlan' | 'onProgress'> {
  /** Asked for once the project is compiled, so that an earlier solve can go on until then. */
  warmStart: () => Promise<Timetable | undefined>
}

/** Schedules workings, by default the master's, on worker threads. */
export async function schedule(
  project: Project,
  settings: SolveSettings,
  options: ScheduleOptions,
  workings?: Working[],
): Promise<Scheduled> {
  const started = now()
  const pool = settings.options.zones ? undefined : new WorkerPool(settings.threads)
  try {
    const compiled = compile(project, workings)
    const start = await options.warmStart()
    const task = { ...settings, problem: compiled.problem, ...leadsOf(compiled, start), signal: options.signal, pool }
    return await solveAndReport(compiled, task, options, started)
  } finally {
    await pool?.close()
  }
}

/** Judging takes a core from the search, so plans are judged on the way only if someone is to see them. */
async function solveAndReport(
  compiled: Compiled,
  task: ThreadedTask,
  { onPlan, onProgress }: ScheduleOptions,
  started: number,
): Promise<Scheduled> {
  const judge = new Judge(compiled)
  const inHand: Plan[] = []
  let latest: BestKnown = { bound: 0, warnings: [] }
  let nextJudging = 0

  const report = (): void => {
    onProgress?.({ seconds: secondsSince(started), ...judge.progress(latest) })
    if (!onPlan || !latest.best || now() < nextJudging) return
    const before = now()
    if (judge.consider(latest.best)) onPlan(judge.revision(latest))
    nextJudging = now() + (now() - before) * (nextJudging === 0 ? JUDGING_PAUSE.first : JUDGING_PAUSE.later)
  }
  const onNews = (news: BestKnown): void => {
    const isFirstPlan = news.best && !latest.best
    if (news.best && news.best !== latest.best && inHand.push(news.best) > PLANS_IN_HAND) inHand.splice(1, 1)
    latest = news
    if (isFirstPlan) report()
  }
  const solver = task.options.zones ? solveByZones.bind(undefined, compiled) : solve
  const timer = setInterval(report, REPORT_INTERVAL)
  const result = await solver({ ...task, onNews }).finally(() => clearInterval(timer))
  for (const plan of [result.best, ...inHand.reverse()]) judge.consider(plan)
  return judge.conclude(result)
}
