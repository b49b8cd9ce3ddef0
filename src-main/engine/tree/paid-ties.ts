import { isBroken } from '../problem/ties'
import type { PartialPlan } from './partial-plan'

/** The broken ties whose price a partial plan already includes. */
export class PaidTies {
  private readonly isPaid: Float64Array

  constructor(private readonly partial: PartialPlan) {
    this.isPaid = new Float64Array(partial.problem.ties.count)
  }

  /** Whether a tie is broken as the times stand, and not paid for. */
  isOwed(tie: number): boolean {
    const { partial } = this
    const { first, second, gap } = partial.problem.ties
    const [from, to] = [partial.startOf(first[tie]), partial.startOf(second[tie])]
    if (from === undefined || to === undefined || to >= from + gap[tie]) return false
    return !this.isPaid[tie] && !this.isScheduled(tie)
  }

  /** Fails for a tie that must hold. */
  pay(tie: number): boolean {
    const { trail, problem } = this.partial
    if (problem.ties.price[tie] === Infinity) return false
    trail.set(this.isPaid, tie, 1)
    trail.charge(problem.steps.count + 1 + problem.ties.second[tie], problem.ties.price[tie])
    return true
  }

  /** The cost of the schedule, from which the partial plan starts, includes the ties between trains that are not released. */
  private isScheduled(tie: number): boolean {
    const { schedule, problem, isReleased } = this.partial
    const { first, second, price } = problem.ties
    const { train } = problem.steps
    if (price[tie] === Infinity || isReleased[train[first[tie]]] || isReleased[train[second[tie]]]) return false
    return isBroken(problem, schedule, tie)
  }
}
