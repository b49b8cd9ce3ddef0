// Best-first branch and bound over the starts of one maintenance. The master problem prices the branches in order of
// their bounds, and the engine tries the decisions in order of price.
import type { Highs } from 'highs'
import type { Cost } from '../../../railway/model/project'
import type { DecisionTrials } from '../search/decision-trials'
import { Branch, type Candidate } from './branch'
import type { Slice, StartRange } from './start-slices'

export class StartTree {
  private branches: Branch[]
  private tries = 0

  /** With other maintenance `held` to one place, what it learns is no bound on the project. */
  constructor(
    private readonly trials: DecisionTrials,
    private readonly highs: Highs | undefined,
    slices: readonly Slice[],
    readonly held: readonly StartRange[] = [],
  ) {
    this.branches = slices.map(slice => new Branch(trials, slice, held))
  }

  get bound(): Cost {
    return Math.min(...this.branches.map(({ bound }) => bound))
  }

  get candidates(): Candidate[] {
    return this.branches.flatMap(({ candidates }) => [...candidates.values()])
  }

  /** Prices branches until none could have a cheaper decision than the one that it returns, which has not been tried. */
  cheapest(work = Infinity): Candidate | undefined {
    const { limits } = this.trials
    for (const until = limits.spent + work; !limits.isOver() && limits.spent < until;) {
      const candidate = this.leastOf(this.candidates.filter(({ work }) => work === 0))
      const branch = this.leastOf(this.branches.filter(({ isPriced }) => !isPriced))
      if (!branch || (candidate && candidate.bound <= branch.bound)) return candidate
      this.replace(branch, branch.price(this.highs))
    }
    return undefined
  }

  /** The dispatcher's decisions make fewer queues than their price says, so every other try is theirs. False when none could win. */
  tryNext(): boolean {
    const byRule = this.tries++ % 2 === 1 ? this.candidates.filter(each => each.isByRule && each.work === 0) : []
    const candidate = this.leastOf(byRule) ?? this.cheapest()
    if (candidate) this.try(candidate, this.trials.allowance)
    return candidate !== undefined
  }

  /** Works on whatever holds the bound down. False when nothing can raise it. */
  prove(): boolean {
    const { highs, trials } = this
    const branch = this.leastOf(this.branches)
    if (!branch || !highs || this.held.length > 0) return false
    const candidate = this.leastOf([...branch.candidates.values()])
    if (candidate && candidate.bound <= branch.unlisted) {
      if (candidate.work === Infinity) return false
      this.try(candidate, Math.max(trials.allowance, 3 * candidate.work))
      return true
    }
    if (branch.isStuck) return false
    this.replace(branch, branch.isPriced ? branch.list(highs) : branch.price(highs))
    return true
  }

  private try(candidate: Candidate, work: number): void {
    const { trials } = this
    const { score, bound, plan, canProve } = trials.tryWithin(candidate.view, candidate.decision, work, candidate.plan)
    candidate.plan = trials.cannotWin(bound) ? undefined : plan
    candidate.score = Math.min(candidate.score, score)
    candidate.bound = Math.max(candidate.bound, bound)
    candidate.work = canProve ? work : Infinity
    const branch = this.branches.find(({ candidates }) => [...candidates.values()].includes(candidate))
    if (branch) this.report(branch.slice)
  }

  /** Of those that could still win. */
  private leastOf<Item extends { bound: Cost }>(items: Item[]): Item | undefined {
    const least = items.reduce((one, other) => (other.bound < one.bound ? other : one), items[0])
    return items.length > 0 && !this.trials.cannotWin(least.bound) ? least : undefined
  }

  private replace(branch: Branch, parts: Branch[]): void {
    this.branches = this.branches.flatMap(each => (each === branch ? parts : each))
    this.report(branch.slice)
  }

  private report(slice: Slice): void {
    if (this.held.length > 0) return
    const bound = Math.min(...this.branches.filter(each => each.slice === slice).map(each => each.bound))
    this.trials.tell({ slice: { ...slice, bound } })
  }
}
