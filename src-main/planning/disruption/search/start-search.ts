// Best-first search over the slices of maintenance's window. The master problem prices the slices in order of their
// bounds, which raises them, and the engine tries the decisions in order of price. Threads take the slices in turn.
import type { Cost } from '../../../railway/model/project'
import { roughCost } from '../decisions/chains'
import type { Decision } from '../decisions/decision'
import type { Scope } from '../decisions/scope'
import { cheapestSlices, shiftCost, type Slice, type StartRange } from '../start-slices'
import type { DecisionTrials, SearchTask } from './decision-trials'

/** The cheapest decision in a view if platforms were no limit, and a bound on the cost of every other. */
export type Propose = (view: Scope) => { decision?: Decision; bound: Cost }

export class StartSearch {
  /** The cheapest last, in both. */
  private readonly unpriced: Slice[]
  private readonly priced: { ranges: StartRange[]; decision: Decision; price: Cost }[] = []

  constructor(
    private readonly task: SearchTask,
    private readonly trials: DecisionTrials,
    private readonly propose: Propose,
  ) {
    this.unpriced = task.slices
      .filter(({ isPriced }) => !isPriced)
      .sort((a, b) => a.bound - b.bound)
      .filter((_, rank) => rank % task.threads === task.thread)
      .reverse()
  }

  /** Prices slices for as long as a trial takes, then tries one. False when none is left that could win. */
  tryNext(): boolean {
    const { trials, priced } = this
    let hasPriced = false
    const until = trials.limits.spent + trials.allowance
    while (trials.limits.spent < until && this.priceNext()) hasPriced = true
    priced.sort((a, b) => b.price - a.price)
    for (let next = priced.pop(); next && !trials.cannotWin(trials.leastScore(next.price, true)); next = priced.pop())
      if (trials.try(next.decision, trials.views.within(next.ranges))) return true
    return hasPriced
  }

  private priceNext(): boolean {
    const { trials } = this
    const slice = this.unpriced.pop()
    if (!slice || trials.limits.isOver() || trials.cannotWin(trials.leastScore(slice.bound, true))) return false
    const others = this.placesOfOthers(slice)
    const ranges = [slice, ...others]
    const view = trials.views.within(ranges)
    const { decision, bound } = this.propose(view)
    const shift = ranges.reduce((sum, range) => sum + shiftCost(trials.scope.project, range), 0)
    if (decision) this.priced.push({ ranges, decision, price: roughCost(view, decision) + shift })
    // With other closures held to one place, the price is no bound on the slice.
    trials.tell({ slice: { ...slice, isPriced: true, bound: others.length > 0 ? slice.bound : bound + shift } })
    return true
  }

  /** The other closures that have slices: where the best plan has them, or else where they look cheapest. */
  private placesOfOthers({ closure }: Slice): StartRange[] {
    const others = cheapestSlices(this.task.slices).filter(each => each.closure !== closure)
    return others.map(other => {
      const start = this.trials.best?.plan.closures.find(({ id }) => id === other.closure)?.start
      return start === undefined ? other : { closure: other.closure, earliest: start, latest: start }
    })
  }
}
