import type { Highs } from 'highs'
import { offerIfValid } from '../portfolio/offers'
import type { SharedState } from '../portfolio/shared-state'
import { contradicts, COST_TOLERANCE } from '../problem/cost'
import type { Pair } from '../problem/pairs'
import { copyPlan, type Plan } from '../problem/plan'
import { copyPath } from '../problem/plan-paths'
import { DROP_COST } from '../problem/problem'
import { MILP } from '../tuning'
import { leastShare, submodelOf } from './group-submodel'
import { runHighs, type HighsResult, type HighsRun } from './highs/highs'
import { orderingOf, settingsOf } from './highs/highs-settings'
import type { MilpOptions } from './milp-options'
import { formulate, type Formulation } from './model/formulation'
import type { Group, PairRelaxation } from './pair-relaxation'
import type { PairSelection } from './pair-selection'

export interface MilpContext {
  highs: Highs
  relaxation: PairRelaxation
  selection: PairSelection
  options: MilpOptions
  /** Whether every plan's cost is a whole number, so that a bound can be rounded up. */
  hasWholeCosts: boolean
}

/** What HiGHS's tolerances may add to a bound. */
const BOUND_NOISE = 0.01

/** One solve of one group, which raises its bound, offers the plans that it finds, and collects the pairs that clash. */
export class Round {
  private readonly relaxation: PairRelaxation
  private readonly formulation: Formulation
  /** What the incumbent's paths of these trains cost, if they solve the model. */
  private readonly startCost: number
  private readonly boundOfOthers: number
  private readonly gained = new Set<Pair>()
  private isClashing = false
  private hasOfferedBound = false

  constructor(
    private readonly context: MilpContext,
    private readonly group: Group,
    private readonly shared: SharedState,
  ) {
    const relaxation = (this.relaxation = context.relaxation)
    const submodel = submodelOf(relaxation, group, shared.best, context.options)
    this.startCost = submodel.start ? relaxation.costIn(submodel.start, group) : Infinity
    this.boundOfOthers = relaxation.bound - group.bound
    this.formulation = formulate(submodel)
    shared.spend(MILP.work.column * (this.formulation.model.columnCount + submodel.pairs.length))
  }

  run(): void {
    let result = this.solve()
    // HiGHS's presolve is known to lose solutions of big-M models, so a failure needs a second opinion.
    if (!this.isCredible(result) || result.status === 'infeasible') {
      if (this.hasOfferedBound) this.reportIfWrong(result)
      result = this.solve({ presolve: 'off' })
    }
    if (!this.isCredible(result)) {
      this.reportIfWrong(result)
      this.group.state = 'abandoned'
    } else if (result.status === 'infeasible') this.allowOneMoreDrop()
    else this.conclude(result)
    this.relaxation.enforce(this.gained)
  }

  private reportIfWrong({ status, bound }: HighsResult): void {
    if (status === 'failed') this.shared.retract('HiGHS failed on a model.')
    else if (contradicts(this.costOf(bound), this.startCost))
      this.shared.retract('HiGHS ruled out a plan that is known.')
  }

  private solve(settings: HighsRun['settings'] = {}): HighsResult {
    const { highs, options, hasWholeCosts } = this.context
    const { model, greatestM } = this.formulation
    let nodesSinceSolution = 0
    let nodesSoFar = 0
    return runHighs(highs, model, {
      limits: this.shared,
      settings: { ...settingsOf(options, greatestM, hasWholeCosts ? 0.9 : COST_TOLERANCE), ...settings },
      ordering: orderingOf(options),
      hasStart: this.startCost < Infinity,
      onSolution: values => {
        this.examine(values, false)
        nodesSinceSolution = 0
      },
      onProgress: (bound, nodes) => {
        const trusted = this.costOf(bound)
        if (trusted > this.group.bound && trusted <= this.startCost) this.offerBound(trusted)
        nodesSinceSolution += nodes - nodesSoFar
        nodesSoFar = nodes
        return !this.isClashing || nodesSinceSolution < MILP.patience
      },
    })
  }

  private isCredible({ status, bound }: HighsResult): boolean {
    return status !== 'failed' && this.costOf(bound) <= this.startCost + BOUND_NOISE
  }

  private allowOneMoreDrop(): void {
    const { group, relaxation } = this
    const optional = group.trains.filter(train => relaxation.problem.trains.optional[train]).length
    const rest = group.trains.reduce((total, train) => total + leastShare(relaxation, train), 0)
    group.drops++
    relaxation.raise(group, group.drops > optional ? Infinity : group.drops * DROP_COST + rest)
  }

  private conclude({ status, bound, values }: HighsResult): void {
    const { group, relaxation } = this
    relaxation.raise(group, Math.min(this.costOf(bound), this.startCost))
    const plan = values && (this.examine(values, true) ?? this.examine(this.retimed(values), true))
    if (plan) {
      for (const train of group.trains) copyPath(relaxation.problem, train, plan, relaxation.plan)
      group.cost = plan.cost
    }
    if (status === 'optimal') group.state = plan ? 'solved' : 'abandoned'
  }

  /**
   * Reads a solution, offers what plans it makes, and notes what clashes in it. Gives the relaxed plan with these paths,
   * at the group's cost, or nothing if rounding their times has broken one of the model's own rows.
   */
  private examine(values: Float64Array | undefined, isFinal: boolean): Plan | undefined {
    if (!values) return undefined
    const { group, relaxation, shared } = this
    const plan = copyPlan(relaxation.plan)
    this.formulation.read(values, plan)
    plan.cost = relaxation.costIn(plan, group)
    const { clashes, priced } = relaxation.pairs.frictionOf(plan, group.trains)
    if (plan.cost === Infinity || [...clashes].some(pair => relaxation.isEnforced(pair))) return undefined

    const wrong = [...clashes, ...priced].filter(pair => !relaxation.isEnforced(pair))
    const isNews = plan.cost < this.startCost - COST_TOLERANCE
    this.isClashing = isNews && wrong.length > 0
    if (shared.best) offerIfValid(relaxation.problem, relaxation.pairs, plan, group.trains, shared)
    const others = [...relaxation.groups].filter(other => other !== group)
    if (clashes.size === 0 && others.every(other => other.state === 'solved')) {
      const unpaid = relaxation.pairs.priceOf(plan, wrong)
      shared.offerPlan({ ...plan, cost: others.reduce((cost, other) => cost + other.cost, plan.cost + unpaid) })
    }
    if (isFinal || (isNews && this.startCost < Infinity)) {
      for (const pair of this.context.selection.around(plan, wrong, shared.best?.cost ?? Infinity))
        this.gained.add(pair)
    }
    return plan
  }

  /** The best times for a solution's own routes and orders. With every binary fixed, they are whole numbers. */
  private retimed(values: Float64Array): Float64Array | undefined {
    return runHighs(this.context.highs, this.formulation.model.withIntegersAt(values), { limits: this.shared }).values
  }

  /** The group's cost for a bound on the model's objective. */
  private costOf(bound: number): number {
    return this.group.drops * DROP_COST + (this.context.hasWholeCosts ? Math.ceil(bound - BOUND_NOISE) : bound)
  }

  private offerBound(bound: number): void {
    const total = this.boundOfOthers + bound
    if (total <= this.shared.bound || !this.shared.best) return
    this.hasOfferedBound = true
    this.shared.offerBound(total)
  }
}
