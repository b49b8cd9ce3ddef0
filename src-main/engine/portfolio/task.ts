import type { Plan, Starts } from '../problem/plan'
import type { Problem } from '../problem/problem'
import type { EngineOptions } from './engine-options'
import type { Limits } from './work-meter'

/** What guides the first plans, and rules nothing out. */
export interface Leads {
  /** A plan to start from, which need not be valid. */
  hint?: Plan
  /** For optional trains with a window. */
  likelyStarts?: Starts
}

/** What each thread of a solve is given. */
export interface SolveTask extends Leads {
  problem: Problem
  options: EngineOptions
  limits: Limits
  seed: number
  /** In place only: it leaves the provers out, and so uses all its work. */
  onlyImproves?: boolean
}

/** A worker's place in its pool. */
export interface WorkerSlot {
  channelName: string
  /** Which of how many threads this is. */
  thread: number
  threads: number
}
