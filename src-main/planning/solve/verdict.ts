import { DROP_COST, optimalityGap } from '../../engine'
import type { Cost, Project } from '../../railway/model/project'
import { unplacedCount, type Revision, type Timetable } from '../../railway/model/revision'
import type { Warning } from '../../railway/model/warning'
import { verdictOf } from '../advice/refusals'
import { requestsOf } from '../advice/requests'

const NO_TIMETABLE: Timetable = { trains: [], closures: [], unplaced: [], turns: [], shunts: [] }

/** The engine's cost may exceed the true one by this much, through its preference among equal plans. */
export const TIE_BREAK = 0.25

/** A timetable that the rules accept, at the cost that they give. */
export interface Accepted {
  timetable: Timetable
  cost: Cost
}

/** A plan, or the lack of one, with the status that a true bound on the engine's cost gives it. `onRest` bounds the plans that place as many. */
export function verdictOn(
  project: Project,
  accepted: Accepted | undefined,
  trusted: number,
  warnings?: Warning[],
  onRest = 0,
): Revision {
  if (!accepted) {
    return trusted === Infinity
      ? { ...NO_TIMETABLE, status: 'infeasible', warnings }
      : { ...NO_TIMETABLE, status: 'unknown', bound: boundOn(project, Math.max(0, trusted) % DROP_COST), warnings }
  }
  const { timetable, cost } = accepted
  const left = trusted - unplacedCount(timetable) * DROP_COST
  const placesAllItCan = left > -DROP_COST / 2
  // The bound has been checked against the plan, so only rounding can put it above.
  const bound = Math.min(cost, boundOn(project, Math.max(left, onRest)))
  const status = placesAllItCan && cost - bound < optimalityGap(cost) ? 'optimal' : 'feasible'
  const reason = verdictOf(placesAllItCan, requestsOf(project).length > timetable.unplaced.length)
  const unplaced = timetable.unplaced.map(entry => ({ ...entry, reason, proven: placesAllItCan }))
  return { ...timetable, unplaced, status, cost, bound, warnings }
}

/** Where every price is whole, so is every cost, and a bound can be rounded up. */
export function boundOn({ weights, trains, connections }: Project, engineBound: number): Cost {
  const { punctuality, ...rates } = weights
  const prices = [
    ...Object.values(rates).filter(rate => typeof rate === 'number'),
    ...[...punctuality, ...connections].map(({ cost = 0 }) => cost),
  ]
  const isWhole = prices.every(Number.isInteger) && trains.every(({ weight }) => Number.isInteger(weight))
  return Math.max(0, isWhole ? Math.ceil(engineBound - TIE_BREAK) : engineBound - TIE_BREAK)
}
