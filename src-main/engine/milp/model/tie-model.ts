import { partnerOf, tiesOf } from '../../problem/ties'
import { not, ONE, ZERO } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock } from './clock'
import type { RouteModel } from './route-model'
import type { Submodel } from './submodel'

/** The rows for the ties among a model's pairs. A binary says that a tie is kept, unless it always is. */
export function addTies(model: SparseModel, clock: Clock, routes: RouteModel, { problem, pairs }: Submodel): void {
  const { first, second, gap, price } = problem.ties
  for (const [a, b] of problem.ties.count > 0 ? pairs : []) {
    for (const tie of tiesOf(problem, a).filter(tie => partnerOf(problem, tie, a) === b)) {
      const [usesFirst, usesSecond] = [routes.usedAt(first[tie]), routes.usedAt(second[tie])]
      if (usesFirst.is(0) || usesSecond.is(0)) continue
      model.block = routes.placeOf(second[tie])
      const both = usesFirst.plus(usesSecond).minus(1)
      let isKept = ZERO
      if (gap[tie] < Infinity) {
        const slack = clock.slack(clock.precedence(first[tie], second[tie], gap[tie]))
        if (model.least(slack) >= 0) continue
        isKept = price[tie] === Infinity && both.is(1) ? ONE : model.addBinary(model.startOf(slack) >= 0)
        clock.requireIf(isKept, slack)
      }
      const breach = both.minus(isKept)
      if (price[tie] === Infinity) model.atMost(breach)
      else if (both.is(1)) model.addCost(not(isKept).times(price[tie]))
      else {
        const isPaid = model.addColumn({ upper: 1, start: Math.max(0, model.startOf(breach)) })
        model.atLeast(isPaid, breach)
        model.addCost(isPaid.times(price[tie]))
      }
    }
  }
}
