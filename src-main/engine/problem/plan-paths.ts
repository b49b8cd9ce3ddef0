// What one train does in a plan: its path.
import { mayStartAt } from './grid'
import { routeOf, startCost, type Plan } from './plan'
import { DROP_COST, NONE, type Problem } from './problem'

/** The items of one row of a packed list. */
export function itemsOf(first: Int32Array, row: number): number[] {
  const items: number[] = []
  for (let item = first[row]; item < first[row + 1]; item++) items.push(item)
  return items
}

export function successorsOf({ steps }: Problem, step: number): Int32Array {
  return steps.successors.subarray(steps.firstSuccessor[step], steps.firstSuccessor[step + 1])
}

export function isDropped({ trains }: Problem, plan: Plan, train: number): boolean {
  return plan.option[trains.firstStep[train]] === NONE
}

/** When a step of the plan ends, which is not an exit. */
export function endIn(plan: Plan, step: number): number {
  let next = step + 1
  while (plan.option[next] === NONE) next++
  return plan.start[next]
}

export function copyPath({ trains }: Problem, train: number, from: Plan, to: Plan): void {
  const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
  to.start.set(from.start.subarray(first, end), first)
  to.option.set(from.option.subarray(first, end), first)
}

/** What a train costs by itself, or Infinity if its path breaks a link, a bound, the grid, a duration or a lane. */
export function pathCost(problem: Problem, plan: Plan, train: number): number {
  const { trains, steps, options } = problem
  const route = routeOf(problem, plan, train)
  if (route.length === 0) return trains.optional[train] ? DROP_COST : Infinity
  let cost = 0
  let previous = NONE
  for (const [index, step] of route.entries()) {
    const option = plan.option[step]
    const start = plan.start[step]
    if (!(start >= steps.earliest[step] && start <= steps.latest[step] && mayStartAt(problem, step, start)))
      return Infinity
    if (
      previous === NONE ? step !== trains.firstStep[train] : !successorsOf(problem, route[index - 1]).includes(step)
    ) {
      return Infinity
    }
    if (previous !== NONE && steps.keepsLane[step] && options.lane[option] !== options.exitLane[previous])
      return Infinity
    if (index + 1 < route.length) {
      const next = route[index + 1]
      const loss = (previous === NONE ? 0 : options.lossAfter[previous]) + options.lossBefore[plan.option[next]]
      const duration = plan.start[next] - start - loss
      if (duration < options.minDuration[option] || duration > options.maxDuration[option]) return Infinity
    } else if (successorsOf(problem, step).length > 0) return Infinity
    cost += options.cost[option] + startCost(problem, step, start)
    previous = option
  }
  return cost
}
