// Where each maintenance that holds trains is to start. Several are searched in turn, each with the others held.
import type { Highs } from 'highs'
import { groupBy } from '../../../railway/group-by'
import type { DecisionTrials } from '../search/decision-trials'
import type { Candidate } from './branch'
import type { Slice, StartRange } from './start-slices'
import { StartTree } from './start-tree'

/** After this many trials in a row without a better plan, the next maintenance has its turn. */
const PATIENCE = 3

export class StartSearch {
  private readonly works: Slice[][]
  /** With the others free, so that they bound the project. */
  private readonly free: StartTree[]
  private readonly held = new Map<Slice[], StartTree>()
  private turn = { works: 0, failures: 0 }

  constructor(
    private readonly trials: DecisionTrials,
    private readonly highs: Highs | undefined,
  ) {
    this.works = [...groupBy(trials.task.slices, slice => slice.closure).values()]
    this.free = this.works.map(slices => new StartTree(trials, highs, slices))
  }

  get bound(): number {
    return Math.max(...this.free.map(({ bound }) => bound))
  }

  /** Raises the bound to the price of the cheapest decision. */
  price(work?: number): void {
    for (const tree of this.free) tree.cheapest(work)
  }

  /** False when no decision that is known could win. */
  tryNext(): boolean {
    const { trials, works } = this
    for (let left = works.length; left > 0; left--) {
      const { best } = trials
      const hasTried = this.treeOf(this.turn.works).tryNext()
      this.turn.failures = trials.best === best ? this.turn.failures + 1 : 0
      if (!hasTried || this.turn.failures >= PATIENCE)
        this.turn = { works: (this.turn.works + 1) % works.length, failures: 0 }
      if (hasTried) return true
    }
    return false
  }

  /** False when nothing can raise the bound. */
  prove(work: number): boolean {
    const { limits } = this.trials
    const [tree] = this.free.toSorted((a, b) => b.bound - a.bound)
    let hasWorked = false
    for (const until = limits.spent + work; !limits.isOver() && limits.spent < until && tree.prove();) hasWorked = true
    return hasWorked
  }

  get candidates(): Candidate[] {
    return [...this.free, ...this.held.values()].flatMap(({ candidates }) => candidates)
  }

  private treeOf(at: number): StartTree {
    const slices = this.works[at]
    const placed = this.trials.best?.plan.closures ?? []
    const others = this.works.flatMap((own): StartRange[] => {
      const start = placed.find(({ id }) => id === own[0].closure)?.start ?? NaN
      return own === slices ? [] : own.filter(({ earliest, latest }) => earliest <= start && start <= latest)
    })
    if (others.length === 0) return this.free[at]
    const known = this.held.get(slices)
    const isCurrent = known && others.every(range => known.held.includes(range))
    const tree = isCurrent ? known : new StartTree(this.trials, this.highs, slices, others)
    this.held.set(slices, tree)
    return tree
  }
}
