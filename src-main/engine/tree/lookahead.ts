// Strong branching, and an additive lower bound by cost partitioning.
//
// Probing a branch takes it, notes what it adds to the cost and on which items (a step's time, or its option), and
// undoes it. Every plan below the node lies in one branch of each flaw, so it pays at least each flaw's cheapest branch.
// Those amounts do not simply add, since one wait may mend two conflicts. So each item has a share of 1 to give out.
// Flaw f takes w(f, i) of item i, and is worth the least that any of its branches yields on its own shares.
// Invariant: no item gives out more than 1. Then the node's cost plus the flaws' worths is a bound:
//
// - Where times are only pushed later, more constraints never lower an item's cost. A plan in branch b of flaw f has
//   therefore raised item i by at least a(b, i), the amount that the probe charged to it. The plan's rise in cost is the
//   sum of its items' rises. That is at least the sum over f and i of w(f, i) times the item's rise, so at least the sum
//   over f and i of w(f, i) a(b, i), and the inner sum is at least the worth of f.
// - Where times are a minimum-cost flow, an item's cost may fall again, and the argument is on the dual. A probe is a
//   change to the node's optimal flow that gains `added`, and its items are the capacities that it uses. The dual is
//   concave, so a fraction of that change gains at least that fraction of `added`. Fractions of several changes can be
//   made together while those on each capacity come to at most 1. So a branch yields `added` times the least share
//   that is left of any of its items, and by weak duality the sum is a bound.
//
// Only one branch of a flaw comes true, so a flaw takes the most that any of its branches needs of an item, and not the
// sum. What is left of the shares bounds each single branch in the same way.
import type { Branching } from './branching'
import { branchCount, type Flaw } from './flaw'
import type { PartialPlan } from './partial-plan'

/** A branch that was tried and undone: what it added to the cost, and on which of the trail's items. */
export interface ProbedBranch {
  branch: number
  added: number
  /** What it adds, and a guess at what the slack that it uses is worth. */
  harm: number
  firstItem: number
  endItem: number
  /** No plan in this branch costs less. */
  bound: number
}

export interface Probe {
  flaw: Flaw
  /** The branches that can still beat the cutoff, cheapest first. */
  branches: ProbedBranch[]
}

export class Lookahead {
  /** What is left of each item's share, from 1 down to 0. */
  private readonly share: Float64Array
  private readonly drawn: number[] = []
  private readonly draws: number[] = []

  constructor(
    private readonly partial: PartialPlan,
    private readonly branching: Branching,
  ) {
    this.share = new Float64Array(2 * partial.problem.steps.count + 1).fill(1)
  }

  /** Forgets the items of earlier branches. */
  clear(): void {
    this.partial.trail.items.length = this.partial.trail.amounts.length = 0
  }

  probe(flaw: Flaw): Probe {
    const { trail, timing } = this.partial
    const base = trail.cost
    const branches: ProbedBranch[] = []
    trail.isProbing = true
    for (let branch = 0; branch < branchCount(flaw); branch++) {
      const mark = trail.mark()
      const firstItem = trail.items.length
      const { strain } = trail
      if (this.branching.take(flaw, branch)) {
        const probed = {
          branch,
          added: trail.cost - base,
          harm: trail.cost - base + (trail.strain - strain) * this.partial.schedule.traits.slackWorth,
          firstItem,
          endItem: trail.items.length,
          bound: trail.cost,
        }
        let at = branches.length
        for (; at > 0 && branches[at - 1].added > probed.added; at--) branches[at] = branches[at - 1]
        branches[at] = probed
      }
      trail.undo(mark)
      timing.dropUndoneArcs()
    }
    trail.isProbing = false
    return { flaw, branches }
  }

  /** Gives the additive bound, dearest flaw first. Raises each branch's own to match, and drops those that reach the cutoff. */
  addUp(probes: Probe[]): number {
    const { trail, timing } = this.partial
    let bound = trail.cost
    const costly = probes
      .filter(({ branches }) => branches[0].added > 0)
      .sort((a, b) => b.branches[0].added - a.branches[0].added)
    for (const { branches } of costly) {
      let value = Infinity
      for (const probed of branches) value = Math.min(value, (probed.bound = this.uncounted(probed)))
      if (value <= 0) continue
      bound += value
      this.count(branches, value)
    }
    for (const probe of probes) {
      for (const probed of probe.branches)
        probed.bound = Math.max(trail.cost + probed.added, bound + this.uncounted(probed))
      if (probe.branches.some(probed => probed.bound >= timing.cutoff)) {
        probe.branches = probe.branches.filter(probed => probed.bound < timing.cutoff)
      }
    }
    for (const item of this.drawn) this.share[item] = 1
    this.drawn.length = 0
    return bound
  }

  /** What a branch yields on the shares that are left. */
  private uncounted({ added, firstItem, endItem }: ProbedBranch): number {
    if (added <= 0) return 0
    const { items, amounts } = this.partial.trail
    this.partial.trail.visits += (endItem - firstItem) >> 3
    if (this.partial.timing.chargesApart) {
      let sum = 0
      for (let index = firstItem; index < endItem; index++) sum += amounts[index] * this.share[items[index]]
      return sum
    }
    let least = 1
    for (let index = firstItem; index < endItem; index++) least = Math.min(least, this.share[items[index]])
    return added * least
  }

  /** Uses up enough of each item that every one of the branches yields `value`. */
  private count(branches: ProbedBranch[], value: number): void {
    const { items } = this.partial.trail
    const { share, drawn, draws } = this
    const first = drawn.length
    draws.length = 0
    for (const probed of branches) {
      for (let index = probed.firstItem; index < probed.endItem; index++) {
        const left = share[items[index]]
        drawn.push(items[index])
        draws.push(this.partial.timing.chargesApart ? left * (1 - value / probed.bound) : left - value / probed.added)
      }
    }
    draws.forEach(
      (left, index) => (share[drawn[first + index]] = Math.max(0, Math.min(share[drawn[first + index]], left))),
    )
  }
}
