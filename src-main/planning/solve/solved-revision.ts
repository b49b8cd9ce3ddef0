// What `revise` gives. These types are public, and so name none of the engine's.
import type { Cost } from '../../railway/model/project'
import type { Revision } from '../../railway/model/revision'

/** A plan or a bound that was the best so far. */
export interface Improvement {
  /** From the start of the solve. */
  seconds: number
  subsolver: string
  thread: number
  /** The construction or the move that made a plan. */
  method?: string
  /** By the engine's own account. A bound of Infinity proves that there is no plan. */
  cost: Cost
  /** For a bound: at least so many requests stay unplaced, and with just so many, no plan costs less. */
  unplaced: number
}

/** Who found each plan and bound, and when. */
export interface SolveStatistics {
  /** `work` is in the units of `workLimit`. */
  subsolvers: { name: string; thread: number; turns: number; seconds: number; work: number }[]
  plans: Improvement[]
  /** Without those that were withdrawn. */
  bounds: Improvement[]
}

export interface SolvedRevision extends Revision {
  statistics: SolveStatistics
}
