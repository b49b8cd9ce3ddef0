import type { Plan } from '../problem/plan'
import type { Problem } from '../problem/problem'
import type { EngineOptions } from './engine-options'
import type { Limits } from './work-meter'

/** What each thread of a solve is given. */
export interface SolveTask {
  problem: Problem
  options: EngineOptions
  limits: Limits
  seed: number
  /** A plan to start from, which need not be valid. */
  hint?: Plan
}

/** A worker's place in its pool. */
export interface WorkerSlot {
  channelName: string
  /** Which of how many threads this is. */
  thread: number
  threads: number
}
