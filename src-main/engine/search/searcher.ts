import type { Plan } from '../plan'
import { DROP_COST } from '../problem'
import { costOfPlaced, LEAST_GAIN, type Race } from '../race'
import { Board } from './board'
import { Dive } from './dive'
import { FirstPlan } from './first-plan'
import type { Ideal } from './ideal'
import { takeBetterParts } from './improve/crossover'
import { Improver } from './improve/improver'
import { Keeper } from './keeper'
import { PathSearch } from './paths/path-search'
import { Random } from './random'
import { Threading } from './threading'
import { VISITS_A_UNIT } from './timing/journal'

const env = (name: string, value: number): number => Number(process.env[name] ?? value)
/** A move may cost about this share of what a troubled train loses on average. */
const TEMPERATURE = env('TEMP_', 0.05)
/** A walk has stalled when it has gained less than this share of its cost for a while. */
const HEADWAY = 0.003
const LEAST_PATIENCE = env('PAT', 2e6)
/** Harvesting takes at most about this share of the work. */
const HARVEST_SHARE = 0.05

/**
 * Finds a first plan and then better ones, a little at each call. It walks from the best plan until that stalls, then
 * from a fresh one, and so on by turns. Whatever is better in a part of a walk's plan is kept.
 */
export class Searcher {
  private readonly board: Board
  private readonly random: Random
  private readonly firstPlan: FirstPlan
  private readonly dive: Dive
  private readonly threading: Threading
  readonly improver: Improver
  private readonly keeper: Keeper
  private readonly steps = this.run()
  private nextHarvest = 0
  private readonly isOver = (): boolean => this.race.isOver()

  constructor(
    ideal: Ideal,
    private readonly race: Race,
    seed: number,
    private readonly hint?: Plan,
  ) {
    this.board = new Board(ideal.problem, ideal.board.traits)
    this.random = new Random(seed)
    const paths = new PathSearch(this.board)
    this.firstPlan = new FirstPlan(this.board, ideal, paths, this.random)
    this.dive = new Dive(ideal, this.random)
    this.threading = new Threading(ideal)
    this.improver = new Improver(this.board, ideal, paths, this.random)
    this.keeper = new Keeper(ideal, race)
  }

  step(): void {
    const { work } = this
    this.steps.next()
    this.race.spend((this.work - work) / VISITS_A_UNIT + 1)
  }

  private get work(): number {
    return this.improver.work + this.firstPlan.work + this.dive.work + this.threading.work + this.keeper.work
  }

  private *run(): Generator<undefined, never> {
    const { board, keeper, random } = this
    for (let tries = 0; !keeper.hasPlan; tries++) {
      if (this.firstPlan.build(this.isOver, { hint: tries === 0 ? this.hint : undefined })) keeper.keep(board.paths)
      else if (tries % 8 === 0 && this.diveAfresh(1 + tries / 8)) keeper.keep(board.paths)
      keeper.listen()
      yield
    }
    if (this.insertAfresh(false)) keeper.keep(board.paths)
    yield
    if (this.diveAfresh(1)) keeper.keep(board.paths)
    if (keeper.board.cost > DROP_COST / 2 && (yield* this.threadAfresh())) keeper.keep(board.paths)
    for (;;) {
      board.putAll(keeper.board.paths)
      yield* this.walk(true)
      const { cost } = keeper.board
      for (let count = 0; count < 2 && keeper.board.cost === cost; count++) {
        const isFresh = (count === 0 && (yield* this.threadAfresh())) || (random.chance(0.3) && this.diveAfresh(1 + 3 * random.fraction())) || this.insertAfresh(true)
        if (process.env.DEBUG) console.log('fresh', costOfPlaced(board.cost), this.race.secondsLeft())
        if (isFresh) yield* this.walk(false)
      }
    }
  }

  private insertAfresh(isVaried: boolean): boolean {
    return this.firstPlan.build(this.isOver, { isVaried, settle: train => this.improver.settle(train) })
  }

  /** The trains that the best plan leaves out get the first choice. */
  private *threadAfresh(): Generator<undefined, boolean> {
    const { board, keeper, threading } = this
    const isPlaced = (train: number): number => Number(keeper.board.has(train) && this.random.chance(0.8))
    const keys = this.random.shuffle(threading.trains).map(train => ({ train, rank: isPlaced(train) }))
    const plan = yield* threading.run(keys.sort((one, other) => one.rank - other.rank).map(({ train }) => train))
    if (plan) board.putAll(board.pathsIn(plan))
    return plan !== undefined
  }

  private diveAfresh(noise: number): boolean {
    const paths = this.dive.run(noise, this.isOver)
    if (paths) this.board.putAll(paths)
    return paths !== undefined
  }

  /** Improves the board until that stalls. A walk that is far behind the best plan is given up sooner. */
  private *walk(followsBest: boolean): Generator<undefined, void> {
    const { board, keeper, improver, random } = this
    const start = this.work
    let headway = { cost: Infinity, work: start }
    improver.forget()
    for (;;) {
      yield
      if (keeper.listen() && followsBest) {
        keeper.work += takeBetterParts(board, keeper.board.paths)
        improver.forget()
      }
      const before = board.cost
      improver.step(0.01 - TEMPERATURE * improver.meanExcess * Math.log(1 - random.fraction()))
      if (board.cost < keeper.board.cost - LEAST_GAIN || (board.cost < before && this.work >= this.nextHarvest))
        this.harvest()
      const cost = followsBest ? keeper.board.cost : board.cost
      const isClose = cost - keeper.board.cost < 0.05 * costOfPlaced(cost)
      const enough = Math.max(LEAST_GAIN, isClose ? HEADWAY * costOfPlaced(cost) : 0.1 * Math.min(costOfPlaced(cost), cost - keeper.board.cost))
      if (cost < headway.cost - enough) headway = { cost, work: this.work }
      const patience = (isClose ? 2 : 1) * Math.max(LEAST_PATIENCE, (headway.work - start) / 4)
      if (this.work > headway.work + patience) break
    }
    if (process.env.DEBUG) console.log('end', followsBest, costOfPlaced(board.cost), costOfPlaced(keeper.board.cost), this.race.secondsLeft())
    this.harvest()
  }

  private harvest(): void {
    const { work } = this
    this.keeper.keep(this.board.paths)
    this.nextHarvest = this.work + (this.work - work) / HARVEST_SHARE
  }
}
