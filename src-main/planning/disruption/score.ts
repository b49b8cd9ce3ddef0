// Plans compare by a score, as in the engine: their cost, and `DROP_COST` for each request left unplaced.
import { DROP_COST } from '../../engine'
import type { Revision } from '../../railway/model/revision'

export function scoreOf({ cost = Infinity, unplaced }: Revision): number {
  return cost + unplaced.length * DROP_COST
}

/** The score that a revision proves no plan of its setting to beat. */
export function boundOf({ status, bound = 0, unplaced }: Revision): number {
  if (status === 'infeasible') return Infinity
  // A bound of 0 is also what a revision says when more requests might still be placed.
  return status === 'optimal' || bound > 0 ? bound + unplaced.length * DROP_COST : 0
}
