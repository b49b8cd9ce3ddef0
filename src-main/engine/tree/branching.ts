// Disjunctive branching. Of two claims that clash, either goes first, or either gives up the resource; an order is
// carried along the stretch where the two trains cannot pass. Invariant: every valid plan lies in a branch of each flaw.
import { startBy, startFrom } from '../problem/grid'
import { NONE, Spacing, type Problem } from '../problem/problem'
import { Separation } from '../problem/separation'
import { FlawKind, type Flaw } from './flaw'
import { Likeness } from './option-domains'
import type { PaidSwaps } from './paid-swaps'
import type { PaidTies } from './paid-ties'
import type { PartialPlan } from './partial-plan'

/** The branches of a conflict or a swap. The first two keep both claims on the resource. */
export const Branch = { oneFirst: 0, otherFirst: 1, oneMoves: 2, otherMoves: 3 } as const

export class Branching {
  private readonly problem: Problem
  private readonly separation: Separation
  private readonly claimStep: Int32Array
  /** The two claims that `share` found last. */
  private sharedFirst = NONE
  private sharedSecond = NONE

  constructor(
    private readonly partial: PartialPlan,
    private readonly paidSwaps: PaidSwaps,
    private readonly paidTies: PaidTies,
  ) {
    this.problem = partial.problem
    this.separation = new Separation(partial.problem)
    this.claimStep = partial.schedule.traits.claimStep
  }

  /** Fails if the branch leaves no plan under the cutoff, and must then be undone. */
  take(flaw: Flaw, branch: number): boolean {
    this.partial.trail.visits += 3
    return this.apply(flaw, branch) && this.partial.trail.cost < this.partial.timing.cutoff
  }

  /** Puts one claim before another, whatever their steps' options turn out to be. */
  order(first: number, second: number): boolean {
    const { timing, next } = this.partial
    const { spacing, gap, endGap } = this.separation.of(first, second)
    const firstStep = this.claimStep[first]
    const secondStep = this.claimStep[second]
    if (spacing === Spacing.clearance) return timing.require(next[firstStep], secondStep, gap)
    if (!timing.require(firstStep, secondStep, gap)) return false
    return spacing === Spacing.starts || timing.require(next[firstStep], next[secondStep], endGap)
  }

  private apply({ kind, one, other, oneStep, otherStep, time }: Flaw, branch: number): boolean {
    const { domains, timing } = this.partial
    if (kind === FlawKind.misfit) return domains.narrow(oneStep, Likeness.durations, one, branch === 1)
    if (kind === FlawKind.jump)
      return branch === 0
        ? timing.require(otherStep, timing.anchor, 1 - this.problem.terms.at[one])
        : this.payJump(one, otherStep)
    if (kind === FlawKind.tie) return branch === 0 ? this.keepTie(one) : this.breakTie(one)
    if (kind === FlawKind.offGrid)
      return branch === 0
        ? timing.require(timing.anchor, otherStep, startFrom(this.problem, otherStep, time))
        : timing.require(otherStep, timing.anchor, -startBy(this.problem, otherStep, time))
    if (branch === Branch.oneMoves) return domains.narrow(oneStep, Likeness.claim, one, false)
    if (!domains.narrow(oneStep, Likeness.claim, one, true)) return false
    if (!domains.narrow(otherStep, Likeness.claim, other, branch !== Branch.otherMoves)) return false
    if (branch === Branch.otherMoves) return true
    if (kind === FlawKind.conflict)
      return branch === Branch.oneFirst ? this.orderAlong(one, other) : this.orderAlong(other, one)
    if (branch === Branch.otherFirst) return timing.require(otherStep, oneStep, 0)
    this.paidSwaps.pay(oneStep, otherStep)
    this.recheck(oneStep)
    return timing.require(oneStep, otherStep, 1)
  }

  private payJump(term: number, step: number): boolean {
    const { trail, timing, paid } = this.partial
    const { terms, steps } = this.problem
    trail.set(paid, term, 1)
    trail.charge(steps.count + 1 + step, terms.jump[term])
    this.recheck(step)
    return timing.require(timing.anchor, step, terms.at[term])
  }

  private keepTie(tie: number): boolean {
    const { first, second, gap } = this.problem.ties
    return gap[tie] < Infinity && this.partial.timing.require(first[tie], second[tie], gap[tie])
  }

  private breakTie(tie: number): boolean {
    this.recheck(this.problem.ties.second[tie])
    return this.paidTies.pay(tie)
  }

  private recheck(step: number): void {
    if (!this.partial.trail.isProbing) this.partial.timing.moved.push(step)
  }

  /** Orders two claims, and all along the stretch on which their trains have no way past each other. */
  private orderAlong(first: number, second: number): boolean {
    const { spacing, gap, endGap } = this.separation.of(first, second)
    if (spacing === Spacing.starts || gap <= 0 || endGap <= 0) return this.order(first, second)
    if (spacing === Spacing.clearance && !this.orderMeeting(first, second)) return false
    return (
      this.order(first, second) &&
      this.orderFollowing(first, second, this.partial.previous) &&
      this.orderFollowing(first, second, this.partial.next)
    )
  }

  /** Trains that run toward each other: the second waits until the first has left the far end of the stretch. */
  private orderMeeting(first: number, second: number): boolean {
    const { next, previous } = this.partial
    let farFirst = first
    let farSecond = second
    for (;;) {
      const ahead = this.claimStep[farFirst]
      const behind = this.claimStep[farSecond]
      const goesOn =
        this.share(next[ahead], previous[behind], true) ||
        this.share(next[ahead], behind, true) ||
        this.share(ahead, previous[behind], true)
      if (!goesOn) return farFirst === first && farSecond === second ? true : this.order(farFirst, farSecond)
      farFirst = this.sharedFirst
      farSecond = this.sharedSecond
    }
  }

  private orderFollowing(first: number, second: number, along: Int32Array): boolean {
    let ahead = along[this.claimStep[first]]
    let behind = along[this.claimStep[second]]
    for (; this.share(ahead, behind, false); ahead = along[ahead], behind = along[behind]) {
      if (!this.order(this.sharedFirst, this.sharedSecond)) return false
    }
    return true
  }

  /** Whether two steps are sure to claim one resource, with gaps that leave no room to change places. */
  private share(firstStep: number, secondStep: number, needsClearance: boolean): boolean {
    if (firstStep === NONE || secondStep === NONE) return false
    const { steps, options, claims } = this.problem
    const { domains, trail } = this.partial
    const firstOption = domains.chosen[firstStep] | 0
    const secondOption = domains.chosen[secondStep] | 0
    trail.visits++
    for (let first = options.firstClaim[firstOption]; first < options.firstClaim[firstOption + 1]; first++) {
      for (let second = options.firstClaim[secondOption]; second < options.firstClaim[secondOption + 1]; second++) {
        if (claims.resource[first] !== claims.resource[second] || steps.owner[firstStep] === steps.owner[secondStep])
          continue
        if (!this.isFirm(first, second, needsClearance) || !this.isFirm(second, first, needsClearance)) continue
        if (!domains.isCertain(firstStep, first) || !domains.isCertain(secondStep, second)) continue
        this.sharedFirst = first
        this.sharedSecond = second
        return true
      }
    }
    return false
  }

  private isFirm(first: number, second: number, needsClearance: boolean): boolean {
    const { spacing, gap, endGap } = this.separation.of(first, second)
    return gap > 0 && (spacing === Spacing.clearance || (!needsClearance && spacing === Spacing.headway && endGap > 0))
  }
}
