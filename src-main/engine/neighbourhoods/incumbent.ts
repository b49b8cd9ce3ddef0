import { Board } from '../paths/schedule'
import { LEAST_GAIN, type Race } from '../portfolio/shared-state'
import type { Ideal } from '../tree/single-train-relaxation'
import { takeBetterParts } from './crossover'

/** Keeps the best of all plans, part by part, and trades it with the rest of the race. */
export class Keeper {
  readonly board: Board
  hasPlan = false
  work = 0
  /** The cost of the race's best plan when this last saw it. */
  private shared = Infinity

  constructor(
    private readonly ideal: Ideal,
    private readonly race: Race,
  ) {
    this.board = new Board(ideal.problem, ideal.board.traits)
  }

  /** Takes in the race's best plan if someone else has bettered it. Returns whether they have. */
  listen(): boolean {
    const { best } = this.race
    if (!best || best.cost >= this.shared) return false
    this.shared = best.cost
    this.work += this.board.problem.steps.count >> 2
    if (!this.hasPlan) this.board.copy(this.ideal.board)
    const paths = this.board.pathsIn(best)
    if (this.hasPlan) this.work += takeBetterParts(this.board, paths)
    else this.board.putAll(paths)
    this.share()
    return true
  }

  /** Takes what is better in a valid plan. */
  keep(other: Board): void {
    if (this.hasPlan) this.work += takeBetterParts(this.board, other.paths)
    else this.board.copy(other)
    this.share()
  }

  private share(): void {
    const { board, race } = this
    this.hasPlan = true
    if (board.cost >= this.shared - LEAST_GAIN) return
    this.shared = board.cost
    this.work += board.problem.steps.count >> 4
    race.offerPlan(board.plan)
  }
}
