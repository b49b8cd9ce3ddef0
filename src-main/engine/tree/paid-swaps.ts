import { isSwapped } from '../paths/schedule'
import { NONE } from '../problem/problem'
import type { PartialPlan } from './partial-plan'

/** The swaps whose cost a partial plan already includes. */
export class PaidSwaps {
  private readonly pairs: number[] = []
  private readonly count = new Float64Array(1)

  constructor(private readonly partial: PartialPlan) {}

  has(step: number, other: number): boolean {
    const at = this.pairs.indexOf(this.keyOf(step, other))
    return (at >= 0 && at < this.count[0]) || this.isScheduled(step, other)
  }

  pay(step: number, other: number): void {
    const { trail, problem } = this.partial
    this.pairs[this.count[0]] = this.keyOf(step, other)
    trail.set(this.count, 0, this.count[0] + 1)
    trail.charge(problem.steps.count + 1 + step, problem.swapCost)
  }

  /** The cost of the schedule, from which the partial plan starts, includes the swaps between trains that are not released. */
  private isScheduled(step: number, other: number): boolean {
    const { schedule, problem, isReleased, domains, isIn } = this.partial
    const isAsScheduled = (one: number): boolean => {
      const train = problem.steps.train[one]
      return (
        !isReleased[train] &&
        schedule.option[one] !== NONE &&
        (!isIn[train] || domains.chosen[one] === schedule.option[one])
      )
    }
    return (
      isAsScheduled(step) &&
      isAsScheduled(other) &&
      isSwapped(problem, step, schedule.start[step], other, schedule.start[other])
    )
  }

  private keyOf(step: number, other: number): number {
    return Math.min(step, other) * this.partial.problem.steps.count + Math.max(step, other)
  }
}
