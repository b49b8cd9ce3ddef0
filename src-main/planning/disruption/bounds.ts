// Bounds that need no solver. Each is on the score of the whole project.
import { DROP_COST } from '../../engine'
import type { Cost, Train } from '../../railway/model/project'
import { wholeOf, type Scope } from './decisions/scope'

/** What trains cost that run whole and meet no other. */
export function freeCost(scope: Scope, trains: Train[]): Cost {
  return trains.reduce((sum, train) => sum + scope.running.run(train, wholeOf(train)).cost, 0)
}

/** What the scope's trains cost at the least under any decision that cancels something. */
export function leastWithCuts(scope: Scope): Cost {
  const costs = scope.trains.map(train => ({
    whole: freeCost(scope, [train]),
    cut: scope.stretchesOf(train.id).reduce((least, cut) => Math.min(least, scope.cancelCost(cut)), Infinity),
  }))
  const least = costs.reduce((sum, { whole, cut }) => sum + Math.min(whole, cut), 0)
  return least + costs.reduce((extra, { whole, cut }) => Math.min(extra, cut > whole ? cut - whole : 0), Infinity)
}

/** Free running takes all maintenance as placed. A plan that leaves some out may cost less, but scores more. */
export function allowingForUnplaced(scope: Scope, cost: Cost, hasCuts: boolean): number {
  const maintenance = scope.project.closures.filter(({ kind }) => kind === 'maintenance')
  const isNeededForCuts = hasCuts && scope.closures.length === 1 && scope.closures[0] === maintenance[0]
  return maintenance.length > Number(isNeededForCuts) ? Math.min(cost, DROP_COST) : cost
}
