import type { Plan } from '../plan'
import { DROP_COST } from '../problem'
import { LEAST_GAIN, type Race } from '../race'
import { Board } from './board'
import { FirstPlan } from './first-plan'
import type { Ideal } from './ideal'
import { Improver } from './improve/improver'
import { PathSearch } from './paths/path-search'
import { Random } from './random'

const TEMP = Number(process.env.TEMP_ ?? 0.002)

/** Finds a first plan and then better ones, a little at each call, and trades them with the rest of the race. */
export class Searcher {
  private readonly board: Board
  private readonly random: Random
  private readonly firstPlan: FirstPlan
  readonly improver: Improver
  private hasPlan = false
  private offered = Infinity

  constructor(
    ideal: Ideal,
    private readonly race: Race,
    seed: number,
    private hint?: Plan,
  ) {
    this.board = new Board(ideal.problem, ideal.board.traits)
    this.random = new Random(seed)
    const paths = new PathSearch(this.board)
    this.firstPlan = new FirstPlan(this.board, ideal, paths, this.random)
    this.improver = new Improver(this.board, ideal, paths, this.random)
  }

  step(): void {
    const { board, race, improver } = this
    const { work } = improver
    if (race.best && race.best.cost < this.offered - LEAST_GAIN) {
      board.adopt(race.best)
      improver.forget()
      this.offered = race.best.cost
      this.hasPlan = true
    }
    if (this.hasPlan) {
      improver.step(0.01 - TEMP * (this.offered % DROP_COST) * Math.log(1 - this.random.fraction()))
    } else {
      this.hasPlan = this.firstPlan.build(() => race.isOver(), this.hint)
      this.hint = undefined
    }
    race.spend((improver.work - work) / 40 + 1)
    if (!this.hasPlan || board.cost >= this.offered - LEAST_GAIN) return
    this.offered = board.cost
    race.offerPlan(board.plan)
  }
}
