// The problem with only some pairs of steps kept apart, decomposed into the groups of trains that those pairs join. It
// starts with every train alone, and only ever gains pairs. Invariant: its optimum is a bound on the problem's, and is
// the problem's own if no other pair clashes in it.
import { COST_TOLERANCE } from '../problem/cost'
import { Pairs, type Pair } from '../problem/pairs'
import { emptyPlan, routeOf, type Plan } from '../problem/plan'
import { copyPath, pathCost } from '../problem/plan-paths'
import { DROP_COST, NONE, type Problem } from '../problem/problem'
import { tiesOfTrain } from '../problem/ties'
import { Windows } from '../problem/windows'
import { guessPath } from './lone-guess'

/** Trains that the enforced pairs join. Groups are solved apart, and their bounds add. */
export interface Group {
  trains: number[]
  pairs: Pair[]
  /** No paths of these trains that keep the pairs apart cost less. */
  bound: number
  /** At least so many of them are left out. */
  drops: number
  /** What its paths in the relaxed plan cost. */
  cost: number
  /** Solved: its paths are the best, and clash with nothing. Abandoned: HiGHS has failed on it. */
  state: 'open' | 'solved' | 'abandoned'
}

export class PairRelaxation {
  readonly windows: Windows
  readonly pairs: Pairs
  /** The latest paths of every group. */
  readonly plan: Plan
  readonly groups = new Set<Group>()
  /** A bound on each train by itself. */
  readonly alone: Float64Array
  /** For each train, a bound on the rest of its group. */
  readonly others: Float64Array
  private readonly groupOf: Group[] = []
  private readonly enforced = new Set<Pair>()
  private readonly fromIncumbent = new Set<number>()

  constructor(
    readonly problem: Problem,
    incumbent: Plan | undefined,
  ) {
    this.windows = new Windows(problem)
    this.pairs = new Pairs(problem)
    this.plan = emptyPlan(problem)
    this.alone = new Float64Array(problem.trains.count)
    this.others = new Float64Array(problem.trains.count)
    for (let train = 0; train < problem.trains.count; train++) this.addTrain(train, incumbent)
  }

  get bound(): number {
    return [...this.groups].reduce((total, group) => total + group.bound, 0)
  }

  /** The trains whose first paths may clash or pay: the incumbent's own paths are known not to clash. */
  unchecked(): number[] {
    const { problem, plan } = this
    const maySwap = (train: number): boolean =>
      problem.swapCost > 0 &&
      routeOf(problem, plan, train).some(
        step => problem.steps.queue[step] !== NONE && plan.start[step] !== problem.steps.rank[step],
      )
    return [...this.alone.keys()].filter(
      train => !this.fromIncumbent.has(train) || maySwap(train) || tiesOfTrain(problem, train).length > 0,
    )
  }

  /** The smallest group that waits to be solved. */
  nextOpen(): Group | undefined {
    let next: Group | undefined
    for (const group of this.groups) {
      if (group.state === 'open' && (!next || group.trains.length < next.trains.length)) next = group
    }
    return next
  }

  isEnforced(pair: Pair): boolean {
    return this.enforced.has(pair)
  }

  enforce(pairs: Iterable<Pair>): void {
    for (const pair of pairs) {
      if (this.enforced.has(pair)) continue
      this.enforced.add(pair)
      const [a, b] = this.pairs.stepsOf(pair)
      const group = this.join(this.problem.steps.train[a], this.problem.steps.train[b])
      group.pairs.push(pair)
      group.state = 'open'
    }
  }

  joinAll(): Group {
    for (let train = 1; train < this.groupOf.length; train++) this.join(0, train)
    return this.groupOf[0]
  }

  /** Puts two trains in one group. */
  private join(train: number, other: number): Group {
    const [small, large] = [this.groupOf[train], this.groupOf[other]].sort((a, b) => a.trains.length - b.trains.length)
    if (small === large) return large
    for (const member of large.trains) this.others[member] += small.bound
    for (const member of small.trains) {
      this.others[member] += large.bound
      this.groupOf[member] = large
      large.trains.push(member)
    }
    for (const pair of small.pairs) large.pairs.push(pair)
    large.bound += small.bound
    large.drops += small.drops
    large.state = 'open'
    this.groups.delete(small)
    return large
  }

  raise(group: Group, bound: number): void {
    group.bound = Math.max(group.bound, bound)
    if (group.trains.length === 1) this.alone[group.trains[0]] = group.bound
  }

  /** What a group's paths in a plan cost, with only its own pairs paying for swaps and ties. */
  costIn(plan: Plan, group: Group): number {
    const { problem, pairs } = this
    return group.trains.reduce((cost, train) => cost + pathCost(problem, plan, train), pairs.priceOf(plan, group.pairs))
  }

  /** Most trains are at their best in the incumbent, or in the obvious path, and never meet HiGHS. */
  private addTrain(train: number, incumbent: Plan | undefined): void {
    const { problem, plan, windows } = this
    const bound = Math.min(windows.leastCost(train), problem.trains.optional[train] ? DROP_COST : Infinity)
    const isBest = (candidate: Plan): boolean => pathCost(problem, candidate, train) <= bound + COST_TOLERANCE
    if (incumbent && isBest(incumbent)) {
      copyPath(problem, train, incumbent, plan)
      this.fromIncumbent.add(train)
    } else guessPath(problem, windows, train, plan)
    const isSolved = isBest(plan)
    if (!isSolved) plan.option.fill(NONE, problem.trains.firstStep[train], problem.trains.firstStep[train + 1])
    const drops = bound === DROP_COST ? 1 : 0
    const group: Group = { trains: [train], pairs: [], bound, drops, cost: bound, state: isSolved ? 'solved' : 'open' }
    this.alone[train] = bound
    this.groupOf.push(group)
    this.groups.add(group)
  }
}
