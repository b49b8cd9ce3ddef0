import { COST_TOLERANCE } from '../problem/cost'
import { routeOf, type Plan } from '../problem/plan'
import { isDropped, itemsOf, successorsOf } from '../problem/plan-paths'
import { DROP_COST } from '../problem/problem'
import { horizonOf } from '../problem/windows'
import type { MilpOptions } from './milp-options'
import { hasSharpM, isBasic, type Submodel } from './model/submodel'
import type { Group, PairRelaxation } from './pair-relaxation'

/**
 * What the model of a group covers. The incumbent solves it, unless it leaves out more trains than are known to be
 * needed; then its cost limits how far any time can move, and many pairs turn out never to meet.
 */
export function submodelOf(
  relaxation: PairRelaxation,
  group: Group,
  incumbent: Plan | undefined,
  options: MilpOptions,
): Submodel {
  const { problem, windows, pairs } = relaxation
  const trains = group.trains.toSorted((a, b) => a - b)
  const fits = incumbent && trains.filter(train => isDropped(problem, incumbent, train)).length <= group.drops
  const start = fits ? incumbent : undefined
  const enforced = group.pairs.toSorted((a, b) => a - b).map(pair => pairs.stepsOf(pair))

  const ends = start
    ? trains.flatMap(train =>
        routeOf(problem, start, train)
          .slice(-1)
          .map(exit => start.start[exit]),
      )
    : []
  const horizon = ends.reduce((a, b) => Math.max(a, b), horizonOf(problem, trains))
  for (const train of trains) windows.reset(train, horizon)
  if (start && (hasSharpM(options) || !isBasic(options))) {
    const paired = new Set(enforced.flat())
    const matters = (step: number): boolean => paired.has(step) || successorsOf(problem, step).length === 0
    const budgetOf = budgets(relaxation, group, start)
    for (const train of trains) {
      windows.narrow(train, budgetOf(train), itemsOf(problem.trains.firstStep, train).filter(matters).reverse())
    }
  }
  const meeting = isBasic(options) ? enforced : enforced.filter(([a, b]) => pairs.mayMeet(windows, a, b))
  return { problem, options, trains, pairs: meeting, windows, drops: group.drops, start }
}

/** The least that a train adds to its group's cost, apart from what being left out costs. */
export function leastShare({ problem, alone }: PairRelaxation, train: number): number {
  return problem.trains.optional[train] ? Math.min(0, alone[train]) : alone[train]
}

/** The most that each train can cost by itself in a solution that is no dearer than the start. */
function budgets(relaxation: PairRelaxation, group: Group, start: Plan): (train: number) => number {
  const cost = relaxation.costIn(start, group) - group.drops * DROP_COST + COST_TOLERANCE
  if (group.drops === 0) return train => cost - relaxation.others[train]
  const spare = group.trains.reduce((left, train) => left - leastShare(relaxation, train), cost)
  return train => spare + leastShare(relaxation, train)
}
