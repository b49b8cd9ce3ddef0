import { randomUUID } from 'node:crypto'
import { BroadcastChannel, type Worker, type WorkerOptions } from 'node:worker_threads'
import type { EngineOptions } from './engine-options'
import { nextNews } from './linked-race'
import { LocalRace, now, type Limits, type News } from './local-race'
import type { Plan } from './plan'
import type { Problem } from './problem'
import { runSearch } from './runner'
import type { SolverData } from './solver-worker'
import startSolver from './solver-worker?nodeWorker'
import { SOLVER_OPTIONS } from './worker-options'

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
  onNews?: (standing: Standing) => void
  startWorker?: (options: WorkerOptions) => Worker
}

/** The best plan so far, and a true bound. With no plan, a bound of Infinity proves that there is none. */
export interface Standing {
  best?: Plan
  bound: number
}

/** Milliseconds that a worker gets, past the deadline, to hand in its last plan. */
const GRACE = 60
const LONGEST_TIMER = 2 ** 31 - 1

/** Runs the search alone on the calling thread, which it blocks. */
export function solveInPlace(task: SolveTask): Standing & { spent: number } {
  const race = new LocalRace(task.limits)
  runSearch({ ...task, thread: 0, threads: 1 }, race)
  return { best: race.best, bound: race.bound, spent: race.spent }
}

/**
 * Races worker threads that share their plans and bounds. The deadline and Cancel are enforced from here, so a worker
 * that hangs or crashes loses nothing that it has reported. It rejects only if all of them fail with no plan.
 */
export async function solve(task: ThreadedTask): Promise<Standing> {
  const { problem, options, limits, seed, hint, threads, signal, startWorker = startSolver } = task
  const race = new LocalRace(limits)
  const channelName = randomUUID()
  const channel = new BroadcastChannel(channelName)
  const catchUp = (): void => {
    for (let news = nextNews(channel); news; news = nextNews(channel)) race.hear(news)
  }
  const failures: unknown[] = []
  const workers = Array.from({ length: signal?.aborted ? 0 : threads }, (_, thread) => {
    const workerData: SolverData = { problem, options, limits, seed, hint, thread, threads, channelName }
    return startWorker({ workerData, ...SOLVER_OPTIONS }).on('error', error => failures.push(error))
  })

  let finish = (): void => {}
  const finished = new Promise<void>(resolve => (finish = resolve))
  const timer = setTimeout(finish, Math.min(LONGEST_TIMER, limits.deadline + GRACE - now()))
  signal?.addEventListener('abort', finish)
  void Promise.all(workers.map(worker => new Promise(resolve => worker.on('exit', resolve)))).then(finish)
  channel.onmessage = message => {
    race.hear((message as { data: News }).data)
    catchUp()
    if (race.isSettled) finish()
    else task.onNews?.({ best: race.best, bound: race.bound })
  }
  await finished

  clearTimeout(timer)
  signal?.removeEventListener('abort', finish)
  channel.onmessage = () => {}
  await Promise.all(workers.map(worker => worker.terminate()))
  catchUp()
  channel.close()
  if (!race.best && failures.length === threads) throw failures[0]
  if (failures.length > 0) process.emitWarning(`A solver failed, and its best plan was kept. ${String(failures[0])}`)
  return { best: race.best, bound: race.bound }
}
