import { BroadcastChannel } from 'node:worker_threads'
import type { Plan } from '../problem/plan'
import type { Problem } from '../problem/problem'
import type { EngineOptions } from './engine-options'
import { nextNews } from './linked-state'
import { LocalState, now, type Limits, type News } from './local-state'
import { runSearch } from './runner'
import { WorkerPool } from './worker-pool'

export interface SolveTask {
  problem: Problem
  options: EngineOptions
  limits: Limits
  seed: number
  /** A plan to start from, which need not be valid. */
  hint?: Plan
}

export interface ThreadedTask extends SolveTask {
  threads: number
  signal?: AbortSignal
  /** Called with each better plan or bound. */
  onNews?: (standing: Outcome) => void
  /** Workers that were started ahead, for this number of threads. */
  pool?: WorkerPool
}

/** The best plan so far, and a true bound. With no plan, a bound of Infinity proves that there is none. */
export interface Outcome {
  best?: Plan
  bound: number
}

/** Milliseconds that a worker gets, past the deadline, to hand in its last plan. */
const GRACE = 100
const LONGEST_TIMER = 2 ** 31 - 1

/** Runs the search alone on the calling thread, which it blocks. */
export function solveInPlace(task: SolveTask): Outcome & { spent: number } {
  const shared = new LocalState(task.limits)
  runSearch({ ...task, thread: 0, threads: 1 }, shared)
  return { best: shared.best, bound: shared.bound, spent: shared.spent }
}

/**
 * Races worker threads that share their plans and bounds. The deadline and Cancel are enforced from here, so a worker
 * that hangs or crashes loses nothing that it has reported. It rejects only if all of them fail with no plan.
 */
export async function solve(task: ThreadedTask): Promise<Outcome> {
  const { problem, options, limits, seed, hint, threads, signal, pool = new WorkerPool(threads) } = task
  const shared = new LocalState(limits)
  const channel = new BroadcastChannel(pool.channelName)
  const catchUp = (): void => {
    for (let news = nextNews(channel); news; news = nextNews(channel)) shared.hear(news)
  }

  let finish = (): void => {}
  const finished = new Promise<void>(resolve => (finish = resolve))
  let notePlan = (): void => {}
  const hasPlan = new Promise<void>(resolve => (notePlan = resolve))
  const timer = setTimeout(finish, Math.min(LONGEST_TIMER, limits.deadline + GRACE - now()))
  signal?.addEventListener('abort', finish)
  if (signal?.aborted) finish()
  else void pool.assign({ problem, options, limits, seed, hint }, hasPlan).then(finish)
  channel.onmessage = message => {
    shared.hear((message as { data: News }).data)
    catchUp()
    if (shared.best) notePlan()
    if (shared.isSettled) finish()
    else task.onNews?.({ best: shared.best, bound: shared.bound })
  }
  await finished

  clearTimeout(timer)
  signal?.removeEventListener('abort', finish)
  channel.onmessage = () => {}
  await pool.dismiss()
  catchUp()
  channel.close()
  const { failures } = pool
  if (!shared.best && failures.length === threads) throw failures[0]
  if (failures.length > 0) process.emitWarning(`A solver failed, and its best plan was kept. ${String(failures[0])}`)
  return { best: shared.best, bound: shared.bound }
}
