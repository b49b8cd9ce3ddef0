// The master problem by steepest descent, for where HiGHS is not at hand. It ends at a local optimum, and bounds nothing.
import { LEAST_GAIN, type Meter } from '../../../engine'
import { roughCost, type Surcharges } from '../decisions/chains'
import type { Decision } from '../decisions/decision'
import { neighboursOf } from '../decisions/neighbours'
import type { Scope } from '../decisions/scope'

const WORK_TO_PRICE_A_TRAIN = 5

/** The neighbours that can be carried out, the cheapest last. */
export function rankedNeighbours(
  scope: Scope,
  around: Decision,
  limits: Meter,
  surcharges?: Surcharges,
): { decision: Decision; cost: number }[] {
  const priced: { decision: Decision; cost: number }[] = []
  if (limits.isOver()) return priced
  for (const decision of neighboursOf(scope, around)) {
    limits.spend(WORK_TO_PRICE_A_TRAIN * scope.trains.length)
    if (limits.isOver()) break
    const cost = roughCost(scope, decision, surcharges)
    if (cost < Infinity) priced.push({ decision, cost })
  }
  return priced.sort((a, b) => b.cost - a.cost)
}

export function descend(scope: Scope, from: Decision, limits: Meter, surcharges?: Surcharges): Decision {
  for (let here = { decision: from, cost: roughCost(scope, from, surcharges) }; ;) {
    const next = rankedNeighbours(scope, here.decision, limits, surcharges).pop()
    if (!next || next.cost > here.cost - LEAST_GAIN) return here.decision
    here = next
  }
}
