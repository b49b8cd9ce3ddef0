import type { Cost } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'

export const DEFAULT_TIME_LIMIT = 30

/** Milliseconds between reports of progress. */
export const REPORT_INTERVAL = 100

export interface Progress {
  seconds: number
  /** Of the best plan so far, if there is one. */
  cost?: Cost
  unplaced?: number
  bound: Cost
}

export interface ReviseOptions {
  /** Seconds for the whole solve. */
  timeLimit?: number
  /** By default one a core. */
  threads?: number
  seed?: number
  /** Stops after this much work, in units of roughly a second. With one thread, the plan is the same every time. */
  workLimit?: number
  /** Engine options by name, as `--engine NAME=VALUE` gives them. */
  engine?: Record<string, string>
  /** An earlier answer to start from. It need not be valid. */
  start?: Timetable
  /** Cancels the solve, which then gives the best plan so far. */
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  /** Better plans as they are found, each judged by the rules. */
  onPlan?: (revision: Revision) => void
}

/** What a solve hands on to the one that does the work. */
export type Listeners = Pick<ReviseOptions, 'start' | 'signal' | 'onPlan' | 'onProgress'>
