import { isSwapped } from '../paths/schedule'
import { NONE } from '../problem/problem'
import type { Draft } from './partial-plan'

/** The swaps whose cost a draft already includes. */
export class PaidSwaps {
  private readonly pairs: number[] = []
  private readonly count = new Float64Array(1)

  constructor(private readonly draft: Draft) {}

  has(step: number, other: number): boolean {
    const at = this.pairs.indexOf(this.keyOf(step, other))
    return (at >= 0 && at < this.count[0]) || this.isOnBoard(step, other)
  }

  pay(step: number, other: number): void {
    const { journal, problem } = this.draft
    this.pairs[this.count[0]] = this.keyOf(step, other)
    journal.set(this.count, 0, this.count[0] + 1)
    journal.charge(problem.steps.count + 1 + step, problem.swapCost)
  }

  /** The cost of the board, from which the draft starts, includes the swaps between trains that are not released. */
  private isOnBoard(step: number, other: number): boolean {
    const { board, problem, isReleased, domains, isIn } = this.draft
    const isAsOnBoard = (one: number): boolean => {
      const train = problem.steps.train[one]
      return (
        !isReleased[train] && board.option[one] !== NONE && (!isIn[train] || domains.chosen[one] === board.option[one])
      )
    }
    return (
      isAsOnBoard(step) && isAsOnBoard(other) && isSwapped(problem, step, board.start[step], other, board.start[other])
    )
  }

  private keyOf(step: number, other: number): number {
    return Math.min(step, other) * this.draft.problem.steps.count + Math.max(step, other)
  }
}
