import { BroadcastChannel } from 'node:worker_threads'
import { WORKERS } from '../tuning'
import { nextNews } from './linked-state'
import { LocalState, type News, type BestKnown } from './local-state'
import { Portfolio } from './portfolio'
import { solverWarning, type SolverWarning } from './solver-warning'
import type { Statistics } from './statistics'
import type { SolveTask } from './task'
import { delayUntil } from './work-meter'
import { WorkerPool, type Death } from './worker-pool'

export interface ThreadedTask extends SolveTask {
  threads: number
  signal?: AbortSignal
  /** Called whenever the plan or the bound may have changed. */
  onNews?: (outcome: BestKnown) => void
  /** Workers that were started ahead, for this number of threads. */
  pool?: WorkerPool
}

export interface SolveResult extends BestKnown {
  statistics: Statistics
}

/** A look at a solve that blocks its thread: once, as soon as it has a plan and has spent so much work. */
export interface Glimpse<Seen = BestKnown> {
  work: number
  show: (seen: Seen) => void
}

class GlimpsedState extends LocalState {
  glimpse?: Glimpse

  override spend(work: number): void {
    super.spend(work)
    const { glimpse } = this
    if (!glimpse || !this.best || this.spent < glimpse.work) return
    this.glimpse = undefined
    glimpse.show(this.outcome())
  }
}

/** Runs the subsolvers that need no HiGHS on the calling thread, which it blocks. */
export function solveInPlace(task: SolveTask, glimpse?: Glimpse): SolveResult {
  const state = Object.assign(new GlimpsedState(task.limits), { glimpse })
  new Portfolio(task, state).runInPlace()
  return { ...state.outcome(), statistics: state.statistics() }
}

/**
 * Runs a portfolio on each of some worker threads, which share their plans and bounds. The deadline and Cancel are
 * enforced from here, so a worker that hangs or dies loses no plan that it has reported. It rejects only if all of
 * them die with no plan.
 */
export async function solve(task: ThreadedTask): Promise<SolveResult> {
  const { problem, options, limits, seed, hint, likelyStarts, threads, signal, pool = new WorkerPool(threads) } = task
  const state = new LocalState(limits)
  const channel = new BroadcastChannel(pool.channelName)
  const finds: Partial<Statistics>[] = []
  const deaths: (Death & { warning: SolverWarning })[] = []
  const hear = (news: News): void => {
    state.hear(news)
    finds.push({ plans: news.plans, bounds: news.bounds })
  }
  const catchUp = (): void => {
    for (let news = nextNews(channel); news; news = nextNews(channel)) hear(news)
  }
  const outcome = (): BestKnown => {
    const { warnings, ...rest } = state.outcome()
    return { ...rest, warnings: [...new Set([...deaths.map(({ warning }) => warning), ...warnings])] }
  }
  const onDeath = (death: Death): void => {
    const warning = solverWarning(
      `A solver failed (${death.cause.message}). Its best plan was kept, and its bounds were withdrawn.`,
    )
    deaths.push({ ...death, warning })
    catchUp()
    channel.postMessage(state.disown(death.thread, warning))
  }

  let finish = (): void => {}
  const finished = new Promise<void>(resolve => (finish = resolve))
  let notePlan = (): void => {}
  const hasPlan = new Promise<void>(resolve => (notePlan = resolve))
  const timer = setTimeout(finish, delayUntil(limits.deadline + WORKERS.grace))
  signal?.addEventListener('abort', finish)
  const running = signal?.aborted
    ? undefined
    : pool.run({ problem, options, limits, seed, hint, likelyStarts }, hasPlan, onDeath)
  channel.onmessage = message => {
    hear((message as { data: News }).data)
    catchUp()
    if (state.best) notePlan()
    if (state.isSettled) finish()
    else task.onNews?.(outcome())
  }
  await Promise.race([finished, running])

  clearTimeout(timer)
  signal?.removeEventListener('abort', finish)
  channel.onmessage = () => {}
  await pool.close()
  await running
  catchUp()
  channel.close()
  if (!state.best && deaths.length === threads) throw deaths[0].cause
  return { ...outcome(), statistics: state.statistics(finds) }
}
