import { WORK_A_SECOND, type Find, type Statistics } from '../../engine'
import type { Revision } from '../../railway/model/revision'
import { partsOfScore } from './score'
import type { Improvement, SolveStatistics } from './solved-revision'

/** A revision, and how the engine came by it. */
export interface Scheduled {
  revision: Revision
  statistics: Statistics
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
