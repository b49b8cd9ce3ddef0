import { PathSearch } from '../paths/path-search'
import { Schedule } from '../paths/schedule'
import { costOfPlaced, LEAST_GAIN, type SharedState } from '../portfolio/shared-state'
import type { Plan } from '../problem/plan'
import { DROP_COST } from '../problem/problem'
import { Random } from '../random'
import { VISITS_A_UNIT } from '../timing/trail'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { AdaptiveLns } from './adaptive-lns'
import { Construction } from './construction/construction'
import { takeBetterParts } from './crossover'
import { Incumbent } from './incumbent'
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
export class LocalSearch {
  private readonly schedule: Schedule
  private readonly random: Random
  private readonly moves: Moves
  private readonly lns: AdaptiveLns
  private readonly construction: Construction
  private readonly incumbent: Incumbent
  private readonly steps = this.run()
  private nextHarvest = 0

  constructor(
    relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
    seed: number,
    private readonly hint?: Plan,
  ) {
    const schedule = (this.schedule = new Schedule(relaxation.problem, relaxation.schedule.traits))
    const random = (this.random = new Random(seed))
    const paths = new PathSearch(schedule)
    this.moves = new Moves(schedule, relaxation, paths, random)
    this.lns = new AdaptiveLns(schedule, this.moves, random)
    this.construction = new Construction(schedule, relaxation, paths, this.moves, random, () => shared.isOver())
    this.incumbent = new Incumbent(relaxation, shared)
  }

  step(): void {
    const { work } = this
    this.steps.next()
    this.shared.spend((this.work - work) / VISITS_A_UNIT + 1)
  }

  private get work(): number {
    return this.construction.work + this.incumbent.work
  }

  private *run(): Generator<undefined, never> {
    const { schedule, incumbent } = this
    yield* this.findFirstPlans()
    for (;;) {
      schedule.putAll(incumbent.schedule.paths)
      yield* this.walk(true)
      const { cost } = incumbent.schedule
      for (let count = 0; count < 2 && incumbent.schedule.cost === cost; count++) {
        if (yield* this.startAfresh(count === 0)) yield* this.walk(false)
        this.moves.anchor(undefined)
      }
    }
  }

  private *findFirstPlans(): Generator<undefined, void> {
    const { construction, incumbent, hint } = this
    const keepIf = (isValid: boolean): undefined => {
      incumbent.listen()
      if (isValid) incumbent.keep(this.schedule)
    }
    const isLocal = !hint && construction.isTroubleLocal()
    if (isLocal) yield keepIf(construction.rigid({ isLocal }))
    for (let tries = 0; !incumbent.hasPlan; tries++) {
      yield keepIf(
        construction.rigid(tries === 0 ? { hint } : {}) || (tries % 8 === 0 && construction.dived(1 + tries / 8)),
      )
    }
    const rigidCost = incumbent.schedule.cost
    if (isLocal) yield keepIf(construction.elastic({ isLocal }))
    yield keepIf(construction.elastic({ hint }))
    // A hint that has needed so little mending is better than a fresh start.
    if (hint && rigidCost - incumbent.schedule.cost < CLOSE * costOfPlaced(rigidCost) && rigidCost < DROP_COST / 2)
      return
    yield keepIf(construction.dived(1))
    if (incumbent.schedule.cost > DROP_COST / 2) yield keepIf(yield* construction.inSequence(incumbent.schedule))
    if (construction.hasWindows) yield keepIf(yield* construction.sampled())
  }

  private *startAfresh(maySequence: boolean): Generator<undefined, boolean> {
    const { construction, incumbent, random } = this
    if (maySequence && (yield* construction.inSequence(incumbent.schedule))) return true
    if (construction.hasWindows && random.chance(0.6) && (yield* construction.shifted(incumbent.schedule))) return true
    if (random.chance(0.4) && construction.kicked(incumbent.schedule)) return true
    return (random.chance(0.2) && construction.dived(1 + 3 * random.fraction())) || (yield* construction.sampled())
  }

  /** Improves the schedule until that stalls. A walk that is far behind the best plan is given up sooner. */
  private *walk(followsBest: boolean): Generator<undefined, void> {
    const { schedule, incumbent, moves } = this
    const start = this.work
    let headway = { cost: Infinity, work: start }
    moves.neighbourhoods.forget()
    for (let patience = Infinity; this.work < headway.work + patience; yield) {
      if (incumbent.listen() && followsBest) {
        incumbent.work += takeBetterParts(schedule, incumbent.schedule.paths)
        moves.neighbourhoods.forget()
      }
      const before = schedule.cost
      this.lns.step()
      const isDue = schedule.cost < before && this.work >= this.nextHarvest
      if (isDue || schedule.cost < incumbent.schedule.cost - LEAST_GAIN) this.harvest()

      const cost = followsBest ? incumbent.schedule.cost : schedule.cost
      const distance = Math.min(costOfPlaced(cost), cost - incumbent.schedule.cost)
      const isClose = distance < CLOSE * costOfPlaced(cost)
      const enough = isClose ? HEADWAY.close * costOfPlaced(cost) : HEADWAY.far * distance
      if (cost < headway.cost - Math.max(LEAST_GAIN, enough)) headway = { cost, work: this.work }
      patience = (isClose ? 2 : 1) * Math.max(LEAST_PATIENCE, (headway.work - start) / 8)
    }
    this.harvest()
  }

  private harvest(): void {
    const { work } = this
    this.incumbent.keep(this.schedule)
    this.nextHarvest = this.work + (this.work - work) / HARVEST_SHARE
  }
}
