import type { Highs } from 'highs'
import type { Race } from '../portfolio/shared-state'
import type { Problem } from '../problem/problem'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import { COST_TOLERANCE, Relaxation } from './pair-relaxation'
import { Growth } from './pair-selection'
import { Round, type Workshop } from './round'

/** HiGHS would not finish the first relaxation of a larger model, and might run out of memory. */
const MOST_PAIRS = 12_000
const WORK_A_STEP = 5

/** Solves group after group of a relaxation, until its best plan has no clash. It can stop, and go on later. */
export class Prover {
  private readonly shop: Workshop
  private hasGivenUp = false

  constructor(highs: Highs, problem: Problem, options: MilpOptions, race: Race) {
    const relaxation = new Relaxation(problem, race.best)
    const growth = new Growth(relaxation)
    this.shop = { highs, relaxation, growth, options, hasWholeCosts: hasWholeCosts(problem) }
    const cost = race.best?.cost ?? Infinity
    race.spend(WORK_A_STEP * problem.steps.count)
    if (relaxation.bound === Infinity) return
    if (isBasic(options)) relaxation.joinAll()
    if (options.model === 'touched') {
      const { clashes, swaps } = relaxation.pairs.frictionOf(relaxation.plan, relaxation.unchecked())
      relaxation.enforce(growth.around(relaxation.plan, [...clashes, ...swaps], cost))
    } else {
      const pairs = growth.everyPair(options, cost)
      if (pairs) relaxation.enforce(pairs)
      else this.hasGivenUp = true
    }
  }

  /** Works until the race is over, or there is nothing left to do. Returns whether there is nothing left. */
  advance(race: Race): boolean {
    const { relaxation, options } = this.shop
    for (;;) {
      const { bound } = relaxation
      // A bound above a known plan is HiGHS's mistake, and nothing that rests on it can be trusted.
      this.hasGivenUp ||= bound > (race.best?.cost ?? Infinity) + COST_TOLERANCE
      if (this.hasGivenUp) return true
      const group = relaxation.nextOpen()
      if (!group && bound < Infinity) this.offerRelaxedPlan(race)
      race.offerBound(bound)
      if (!group || bound === Infinity) return true
      if (race.isOver()) return false
      if (options.model === 'touched' && group.pairs.length > MOST_PAIRS) group.state = 'abandoned'
      else new Round(this.shop, group, race).play()
    }
  }

  private offerRelaxedPlan(race: Race): void {
    const { groups, plan } = this.shop.relaxation
    if ([...groups].some(group => group.state !== 'solved')) return
    race.offerPlan({ ...plan, cost: [...groups].reduce((cost, group) => cost + group.cost, 0) })
  }
}

function hasWholeCosts({ options, terms, swapCost }: Problem): boolean {
  const costs = [options.cost.filter(Number.isFinite), terms.earlyRate, terms.lateRate, terms.jump, [swapCost]]
  return costs.every(column => column.every(Number.isInteger))
}
