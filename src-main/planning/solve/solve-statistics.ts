import { WORK_A_SECOND, type Find, type Statistics } from '../../engine'
import type { Cost } from '../../railway/model/project'
import type { Revision } from '../../railway/model/revision'
import { partsOfScore } from './score'

/** A revision, and how the engine came by it. */
export interface Scheduled {
  revision: Revision
  statistics: Statistics
}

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

/** The engine's statistics in a planner's units, for a solve that began at `started` on the engine's clock. */
export function solveStatistics({ usage, plans, bounds }: Statistics, started: number): SolveStatistics {
  const improvement = ({ time, value, ...source }: Find): Improvement => ({
    seconds: Math.round(time - started) / 1000,
    ...source,
    ...(value === Infinity ? { cost: Infinity, unplaced: 0 } : partsOfScore(value)),
  })
  return {
    subsolvers: usage.map(({ subsolver, work, ...rest }) => ({ name: subsolver, ...rest, work: work / WORK_A_SECOND })),
    plans: plans.map(improvement),
    bounds: bounds.map(improvement),
  }
}

export const workOf = ({ usage }: Statistics): number => usage.reduce((sum, { work }) => sum + work, 0)
