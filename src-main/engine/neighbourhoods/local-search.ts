import { PathSearch } from '../paths/path-search'
import { Board } from '../paths/schedule'
import { costOfPlaced, LEAST_GAIN, type Race } from '../portfolio/shared-state'
import type { Plan } from '../problem/plan'
import { DROP_COST } from '../problem/problem'
import { Random } from '../random'
import { VISITS_A_UNIT } from '../timing/trail'
import type { Ideal } from '../tree/single-train-relaxation'
import { Improver } from './adaptive-lns'
import { FreshPlans } from './construction/construction'
import { takeBetterParts } from './crossover'
import { Keeper } from './incumbent'
import { Moves } from './moves'

/** A walk within this share of the best cost is close to it. */
const CLOSE = 0.05
/** A walk goes on while it gains this share of its cost, or if it is not close, of its distance from the best. */
const HEADWAY = { close: 0.003, far: 0.1 }
const LEAST_PATIENCE = 2e6
/** Harvesting takes at most about this share of the work. */
const HARVEST_SHARE = 0.05

/**
 * Finds a first plan and then better ones, a little at each call. It walks from the best plan until that stalls, then
 * from fresh ones, and so on by turns. Whatever is better in a part of a walk's plan is kept.
 */
export class Searcher {
  private readonly board: Board
  private readonly random: Random
  private readonly moves: Moves
  private readonly improver: Improver
  private readonly fresh: FreshPlans
  private readonly keeper: Keeper
  private readonly steps = this.run()
  private nextHarvest = 0

  constructor(
    ideal: Ideal,
    private readonly race: Race,
    seed: number,
    private readonly hint?: Plan,
  ) {
    const board = (this.board = new Board(ideal.problem, ideal.board.traits))
    const random = (this.random = new Random(seed))
    const paths = new PathSearch(board)
    this.moves = new Moves(board, ideal, paths, random)
    this.improver = new Improver(board, this.moves, random)
    this.fresh = new FreshPlans(board, ideal, paths, this.moves, random, () => race.isOver())
    this.keeper = new Keeper(ideal, race)
  }

  step(): void {
    const { work } = this
    this.steps.next()
    this.race.spend((this.work - work) / VISITS_A_UNIT + 1)
  }

  private get work(): number {
    return this.fresh.work + this.keeper.work
  }

  private *run(): Generator<undefined, never> {
    const { board, keeper } = this
    yield* this.findFirstPlans()
    for (;;) {
      board.putAll(keeper.board.paths)
      yield* this.walk(true)
      const { cost } = keeper.board
      for (let count = 0; count < 2 && keeper.board.cost === cost; count++) {
        if (yield* this.startAfresh(count === 0)) yield* this.walk(false)
        this.moves.anchor(undefined)
      }
    }
  }

  private *findFirstPlans(): Generator<undefined, void> {
    const { fresh, keeper, hint } = this
    const keepIf = (isValid: boolean): undefined => {
      keeper.listen()
      if (isValid) keeper.keep(this.board)
    }
    const isLocal = !hint && fresh.isTroubleLocal()
    if (isLocal) yield keepIf(fresh.rigid({ isLocal }))
    for (let tries = 0; !keeper.hasPlan; tries++) {
      yield keepIf(fresh.rigid(tries === 0 ? { hint } : {}) || (tries % 8 === 0 && fresh.dived(1 + tries / 8)))
    }
    const rigidCost = keeper.board.cost
    if (isLocal) yield keepIf(fresh.elastic({ isLocal }))
    yield keepIf(fresh.elastic({ hint }))
    // A hint that has needed so little mending is better than a fresh start.
    if (hint && rigidCost - keeper.board.cost < CLOSE * costOfPlaced(rigidCost) && rigidCost < DROP_COST / 2) return
    yield keepIf(fresh.dived(1))
    if (keeper.board.cost > DROP_COST / 2) yield keepIf(yield* fresh.threaded(keeper.board))
    if (fresh.hasWindows) yield keepIf(yield* fresh.sampled())
  }

  private *startAfresh(mayThread: boolean): Generator<undefined, boolean> {
    const { fresh, keeper, random } = this
    if (mayThread && (yield* fresh.threaded(keeper.board))) return true
    if (fresh.hasWindows && random.chance(0.6) && (yield* fresh.shifted(keeper.board))) return true
    if (random.chance(0.4) && fresh.kicked(keeper.board)) return true
    return (random.chance(0.2) && fresh.dived(1 + 3 * random.fraction())) || (yield* fresh.sampled())
  }

  /** Improves the board until that stalls. A walk that is far behind the best plan is given up sooner. */
  private *walk(followsBest: boolean): Generator<undefined, void> {
    const { board, keeper, moves } = this
    const start = this.work
    let headway = { cost: Infinity, work: start }
    moves.neighbourhoods.forget()
    for (let patience = Infinity; this.work < headway.work + patience; yield) {
      if (keeper.listen() && followsBest) {
        keeper.work += takeBetterParts(board, keeper.board.paths)
        moves.neighbourhoods.forget()
      }
      const before = board.cost
      this.improver.step()
      const isDue = board.cost < before && this.work >= this.nextHarvest
      if (isDue || board.cost < keeper.board.cost - LEAST_GAIN) this.harvest()

      const cost = followsBest ? keeper.board.cost : board.cost
      const distance = Math.min(costOfPlaced(cost), cost - keeper.board.cost)
      const isClose = distance < CLOSE * costOfPlaced(cost)
      const enough = isClose ? HEADWAY.close * costOfPlaced(cost) : HEADWAY.far * distance
      if (cost < headway.cost - Math.max(LEAST_GAIN, enough)) headway = { cost, work: this.work }
      patience = (isClose ? 2 : 1) * Math.max(LEAST_PATIENCE, (headway.work - start) / 8)
    }
    this.harvest()
  }

  private harvest(): void {
    const { work } = this
    this.keeper.keep(this.board)
    this.nextHarvest = this.work + (this.work - work) / HARVEST_SHARE
  }
}
