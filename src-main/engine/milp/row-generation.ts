import type { Highs } from 'highs'
import type { SharedState } from '../portfolio/shared-state'
import type { Problem } from '../problem/problem'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import { COST_TOLERANCE, PairRelaxation } from './pair-relaxation'
import { PairSelection } from './pair-selection'
import { Round, type MilpContext } from './round'

/** HiGHS would not finish the first relaxation of a larger model, and might run out of memory. */
const MOST_PAIRS = 12_000
const WORK_A_STEP = 5

/** Solves group after group of a relaxation, until its best plan has no clash. It can stop, and go on later. */
export class RowGeneration {
  private readonly context: MilpContext
  private hasGivenUp = false

  constructor(highs: Highs, problem: Problem, options: MilpOptions, shared: SharedState) {
    const relaxation = new PairRelaxation(problem, shared.best)
    const selection = new PairSelection(relaxation)
    this.context = { highs, relaxation, selection, options, hasWholeCosts: hasWholeCosts(problem) }
    const cost = shared.best?.cost ?? Infinity
    shared.spend(WORK_A_STEP * problem.steps.count)
    if (relaxation.bound === Infinity) return
    if (isBasic(options)) relaxation.joinAll()
    if (options.model === 'touched') {
      const { clashes, swaps } = relaxation.pairs.frictionOf(relaxation.plan, relaxation.unchecked())
      relaxation.enforce(selection.around(relaxation.plan, [...clashes, ...swaps], cost))
    } else {
      const pairs = selection.everyPair(options, cost)
      if (pairs) relaxation.enforce(pairs)
      else this.hasGivenUp = true
    }
  }

  /** Works until the solve is over, or there is nothing left to do. Returns whether there is nothing left. */
  advance(shared: SharedState): boolean {
    const { relaxation, options } = this.context
    for (;;) {
      const { bound } = relaxation
      // A bound above a known plan is HiGHS's mistake, and nothing that rests on it can be trusted.
      this.hasGivenUp ||= bound > (shared.best?.cost ?? Infinity) + COST_TOLERANCE
      if (this.hasGivenUp) return true
      const group = relaxation.nextOpen()
      if (!group && bound < Infinity) this.offerRelaxedPlan(shared)
      shared.offerBound(bound)
      if (!group || bound === Infinity) return true
      if (shared.isOver()) return false
      if (options.model === 'touched' && group.pairs.length > MOST_PAIRS) group.state = 'abandoned'
      else new Round(this.context, group, shared).play()
    }
  }

  private offerRelaxedPlan(shared: SharedState): void {
    const { groups, plan } = this.context.relaxation
    if ([...groups].some(group => group.state !== 'solved')) return
    shared.offerPlan({ ...plan, cost: [...groups].reduce((cost, group) => cost + group.cost, 0) })
  }
}

function hasWholeCosts({ options, terms, swapCost }: Problem): boolean {
  const costs = [options.cost.filter(Number.isFinite), terms.earlyRate, terms.lateRate, terms.jump, [swapCost]]
  return costs.every(column => column.every(Number.isInteger))
}
