import { LEAST_GAIN, type Race } from '../race'
import { Board, type Path } from './board'
import type { Ideal } from './ideal'
import { takeBetterParts } from './improve/crossover'

/** Keeps the best of all plans, part by part, and trades it with the rest of the race. */
export class Keeper {
  readonly board: Board
  hasPlan = false
  work = 0
  /** The cost of the race's best plan when this last saw it. */
  private shared = Infinity

  constructor(
    ideal: Ideal,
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
    this.keep(this.board.pathsIn(best))
    return true
  }

  /** Takes what is better in a valid plan. */
  keep(paths: readonly Path[]): void {
    const { board, race } = this
    if (this.hasPlan) this.work += takeBetterParts(board, paths)
    else board.putAll(paths)
    this.hasPlan = true
    if (board.cost >= this.shared - LEAST_GAIN) return
    this.shared = board.cost
    this.work += board.problem.steps.count >> 4
    race.offerPlan(board.plan)
  }
}
