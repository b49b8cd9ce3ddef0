// Plans compare by a score, which is the engine's cost: their cost, and `DROP_COST` for each request left unplaced.
import { costOfPlaced, DROP_COST, droppedIn } from '../../engine'
import type { Cost } from '../../railway/model/project'
import { unplacedCount, type Revision } from '../../railway/model/revision'

export function scoreOf({ cost = Infinity, unplaced }: Pick<Revision, 'cost' | 'unplaced'>): number {
  return cost + unplacedCount({ unplaced }) * DROP_COST
}

/** The two parts of a finite score, as they are shown. */
export function partsOfScore(score: number): { cost: Cost; unplaced: number } {
  return { cost: Math.round(costOfPlaced(score) * 100) / 100, unplaced: droppedIn(score) }
}

/** The score that a revision proves no plan of its setting to beat. */
export function boundOf({ status, bound = 0, unplaced }: Revision): number {
  if (status === 'infeasible') return Infinity
  // Its bound speaks only of plans that place as many requests, and one that places more has a lower score.
  const placesAllItCan = status === 'optimal' || (bound > 0 && unplaced.every(({ proven }) => proven))
  return placesAllItCan ? bound + unplacedCount({ unplaced }) * DROP_COST : 0
}
