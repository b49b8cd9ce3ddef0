import { BroadcastChannel } from 'node:worker_threads'
import type { Plan } from '../problem/plan'
import type { Problem } from '../problem/problem'
import type { EngineOptions } from './engine-options'
import { nextNews } from './linked-state'
import { LocalRace, now, type Limits, type News } from './local-state'
import { runSearch } from './runner'
import { Crew } from './worker-pool'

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
  /** Workers that were started ahead, for this number of threads. */
  crew?: Crew
}

/** The best plan so far, and a true bound. With no plan, a bound of Infinity proves that there is none. */
export interface Standing {
  best?: Plan
  bound: number
}

/** Milliseconds that a worker gets, past the deadline, to hand in its last plan. */
const GRACE = 100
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
  const { problem, options, limits, seed, hint, threads, signal, crew = new Crew(threads) } = task
  const race = new LocalRace(limits)
  const channel = new BroadcastChannel(crew.channelName)
  const catchUp = (): void => {
    for (let news = nextNews(channel); news; news = nextNews(channel)) race.hear(news)
  }

  let finish = (): void => {}
  const finished = new Promise<void>(resolve => (finish = resolve))
  let notePlan = (): void => {}
  const hasPlan = new Promise<void>(resolve => (notePlan = resolve))
  const timer = setTimeout(finish, Math.min(LONGEST_TIMER, limits.deadline + GRACE - now()))
  signal?.addEventListener('abort', finish)
  if (signal?.aborted) finish()
  else void crew.assign({ problem, options, limits, seed, hint }, hasPlan).then(finish)
  channel.onmessage = message => {
    race.hear((message as { data: News }).data)
    catchUp()
    if (race.best) notePlan()
    if (race.isSettled) finish()
    else task.onNews?.({ best: race.best, bound: race.bound })
  }
  await finished

  clearTimeout(timer)
  signal?.removeEventListener('abort', finish)
  channel.onmessage = () => {}
  await crew.dismiss()
  catchUp()
  channel.close()
  const { failures } = crew
  if (!race.best && failures.length === threads) throw failures[0]
  if (failures.length > 0) process.emitWarning(`A solver failed, and its best plan was kept. ${String(failures[0])}`)
  return { best: race.best, bound: race.bound }
}
