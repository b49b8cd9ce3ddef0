// Row generation: solves group after group of the pair relaxation, and adds the pairs that clash, until its best plan
// has none. Invariant: every model is a relaxation, so the groups' bounds add up to a bound on the problem.
import type { Highs } from 'highs'
import type { SharedState } from '../portfolio/shared-state'
import { contradicts } from '../problem/cost'
import type { Problem } from '../problem/problem'
import { MILP } from '../tuning'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import { PairRelaxation } from './pair-relaxation'
import { PairSelection } from './pair-selection'
import { Round, type MilpContext } from './round'

export class RowGeneration {
  private readonly context: MilpContext
  private isTooLarge = false

  constructor(
    highs: Highs,
    problem: Problem,
    options: MilpOptions,
    private readonly shared: SharedState,
  ) {
    const relaxation = new PairRelaxation(problem, shared.best)
    const selection = new PairSelection(relaxation)
    this.context = { highs, relaxation, selection, options, hasWholeCosts: hasWholeCosts(problem) }
    const cost = shared.best?.cost ?? Infinity
    shared.spend(MILP.work.step * problem.steps.count)
    if (relaxation.bound === Infinity) return
    if (isBasic(options)) relaxation.joinAll()
    if (options.model === 'touched') {
      const { clashes, priced } = relaxation.pairs.frictionOf(relaxation.plan, relaxation.unchecked())
      relaxation.enforce(selection.around(relaxation.plan, [...clashes, ...priced], cost))
    } else {
      const pairs = selection.everyPair(options, cost)
      if (pairs) relaxation.enforce(pairs)
      else this.isTooLarge = true
    }
  }

  /** Works until the shared state is over. Returns false if there is nothing left to do. */
  advance(): boolean {
    const { shared } = this
    const { relaxation, options } = this.context
    if (this.isTooLarge) return false
    for (;;) {
      const { bound } = relaxation
      const group = relaxation.nextOpen()
      if (!group && bound < Infinity) this.offerRelaxedPlan()
      shared.offerBound(bound)
      if (!group || bound === Infinity || contradicts(bound, shared.best?.cost ?? Infinity)) return false
      if (shared.isOver()) return true
      if (options.model === 'touched' && group.pairs.length > MILP.mostPairsInGroup) group.state = 'abandoned'
      else new Round(this.context, group, shared).run()
    }
  }

  private offerRelaxedPlan(): void {
    const { groups, plan } = this.context.relaxation
    if ([...groups].some(group => group.state !== 'solved')) return
    this.shared.offerPlan({ ...plan, cost: [...groups].reduce((cost, group) => cost + group.cost, 0) })
  }
}

function hasWholeCosts({ options, terms, ties, swapCost }: Problem): boolean {
  const costs = [
    options.cost.filter(Number.isFinite),
    terms.earlyRate,
    terms.lateRate,
    terms.jump,
    ties.price.filter(Number.isFinite),
    [swapCost],
  ]
  return costs.every(column => column.every(Number.isInteger))
}
