import { availableParallelism } from 'node:os'
import { engineOptionsSchema, now, WORK_A_SECOND, type EngineOptions, type Limits } from '../../engine'
import { InputError } from '../../railway/input-error'
import { DEFAULT_TIME_LIMIT, type ReviseOptions } from './revise-options'

/** Beyond this, more threads take more memory and find little more. */
const MOST_THREADS_BY_DEFAULT = 8

export interface SolveSettings {
  options: EngineOptions
  limits: Limits
  seed: number
  threads: number
  /** For a solve in place whose bound is of no use. */
  onlyImproves?: boolean
}

/** What the engine needs of a caller's options. The time limit runs from this call. */
export function solveSettings({ timeLimit, workLimit, threads, seed = 0, engine = {} }: ReviseOptions): SolveSettings {
  const seconds = timeLimit ?? (workLimit === undefined ? DEFAULT_TIME_LIMIT : Infinity)
  return {
    options: readEngineOptions(engine),
    limits: { deadline: now() + seconds * 1000, work: (workLimit ?? Infinity) * WORK_A_SECOND },
    seed,
    threads: threads ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT),
  }
}

function readEngineOptions(given: Record<string, string>): EngineOptions {
  const known = Object.keys(engineOptionsSchema.shape)
  const unknown = Object.keys(given).find(name => !known.includes(name))
  if (unknown !== undefined)
    throw InputError.at(`engine option ${unknown}`, `there is no such option; there are ${known.join(', ')}`)
  const read = engineOptionsSchema.safeParse(given)
  if (read.success) return read.data
  throw new InputError(
    read.error.issues.map(({ path, message }) => ({ place: `engine option ${String(path[0])}`, cause: message })),
  )
}
