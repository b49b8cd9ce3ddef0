import { COST_TOLERANCE } from '../problem/cost'
import type { Pairs } from '../problem/pairs'
import { copyPlan, type Plan } from '../problem/plan'
import { copyPath, itemsOf, pathCost } from '../problem/plan-paths'
import { NONE, type Problem } from '../problem/problem'
import type { SharedState } from './shared-state'

/**
 * Offers the incumbent with some trains' paths taken from a plan, if that is valid and cheaper. Without an incumbent,
 * the paths must be those of all the trains.
 */
export function offerIfValid(
  problem: Problem,
  pairs: Pairs,
  plan: Plan,
  trains: readonly number[],
  shared: SharedState,
): void {
  const { best } = shared
  if (!best && trains.length < problem.trains.count) return
  const changed = best ? trains.filter(train => differ(problem, train, plan, best)) : trains
  const pathsCost = (of: Plan): number => changed.reduce((cost, train) => cost + pathCost(problem, of, train), 0)
  const candidate = copyPlan(best ?? plan)
  for (const train of changed) copyPath(problem, train, plan, candidate)
  const cost = pathsCost(candidate)
  if (cost === Infinity) return
  const { clashes, priced } = pairs.frictionOf(candidate, changed)
  if (clashes.size > 0) return
  const hasPrices = problem.swapCost > 0 || problem.ties.count > 0
  const paidBefore = best && hasPrices ? pairs.priceOf(best, pairs.frictionOf(best, changed).priced) : 0
  const change = cost - (best ? pathsCost(best) : 0) + pairs.priceOf(candidate, priced) - paidBefore
  if (!best || change < -COST_TOLERANCE) shared.offerPlan({ ...candidate, cost: (best?.cost ?? 0) + change })
}

function differ({ trains }: Problem, train: number, one: Plan, other: Plan): boolean {
  return itemsOf(trains.firstStep, train).some(
    step =>
      one.option[step] !== other.option[step] || (one.option[step] !== NONE && one.start[step] !== other.start[step]),
  )
}
