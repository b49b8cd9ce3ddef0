// Iterated local search. It constructs first plans, then walks by large neighbourhood search from the incumbent until
// that stalls, then from fresh plans, and so on by turns. Invariant: the incumbent is valid, and never gets dearer.
import { PathSearch } from '../paths/path-search'
import { Schedule } from '../paths/schedule'
import type { SharedState, Subsolver } from '../portfolio/shared-state'
import type { Leads } from '../portfolio/task'
import { costOfPlaced, droppedIn, LEAST_GAIN } from '../problem/cost'
import { DROP_COST } from '../problem/problem'
import { Random } from '../random'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { LNS, LOCAL_SEARCH, VISITS_A_UNIT } from '../tuning'
import { AdaptiveLns } from './adaptive-lns'
import { Construction } from './construction/construction'
import { takeBetterParts } from './crossover'
import { Incumbent } from './incumbent'
import { Moves } from './moves'
import { Effort } from './replanner'

export class LocalSearch implements Subsolver {
  private readonly schedule: Schedule
  private readonly random: Random
  private readonly moves: Moves
  private readonly lns: AdaptiveLns
  private readonly construction: Construction
  private readonly incumbent: Incumbent
  private readonly steps = this.run()
  private nextCrossover = 0

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
    seed: number,
    private readonly leads: Leads = {},
    /** It leaves all but the very first plan to another thread. */
    private readonly isFollower = false,
  ) {
    const schedule = (this.schedule = new Schedule(relaxation.problem, relaxation.schedule.traits))
    const random = (this.random = new Random(seed))
    const paths = new PathSearch(schedule)
    this.moves = new Moves(schedule, relaxation, paths, random)
    this.lns = new AdaptiveLns(schedule, this.moves, random)
    // One construction can take seconds, during which the last plan should still reach the other threads.
    const keepInTouch = (): boolean => {
      shared.spend(0)
      return shared.isOver()
    }
    this.construction = new Construction(
      schedule,
      relaxation,
      paths,
      this.moves,
      random,
      keepInTouch,
      leads.likelyStarts ?? new Map(),
    )
    this.incumbent = new Incumbent(relaxation, shared)
  }

  advance(): boolean {
    while (!this.shared.isOver()) {
      const { visits } = this
      this.steps.next()
      this.shared.spend((this.visits - visits) / VISITS_A_UNIT + 1)
    }
    return true
  }

  private get visits(): number {
    return this.construction.visits + this.incumbent.visits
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
    const { construction, incumbent } = this
    let { hint } = this.leads
    const keepIf = (method: string, isValid: boolean): undefined => {
      incumbent.listen()
      if (isValid) incumbent.keep(this.schedule, method)
    }
    if (this.isFollower && incumbent.listen()) return
    const isLocal = !hint && construction.isTroubleLocal()
    if (isLocal) yield keepIf('rigid', construction.rigid({ isLocal }))
    for (let tries = 0; !incumbent.hasPlan; tries++) {
      if (!construction.rigid(tries === 0 ? { hint } : {}))
        yield keepIf('dive', tries % 8 === 0 && construction.dived(1 + tries / 8))
      else {
        if (tries === 0 && hint && construction.startsOverFrom(hint)) hint = undefined
        yield keepIf('rigid', true)
      }
    }
    if (this.isFollower) return
    if (this.relaxation.isTimetableFixed) yield* this.exchange()
    const rigidCost = incumbent.schedule.cost
    if (isLocal && construction.extras.length > 0) {
      yield keepIf('extrasLast', construction.extrasLast())
      if (incumbent.schedule.cost < DROP_COST / 2) return
    }
    // Among fixed trains the next is local anyway.
    if (isLocal && !this.relaxation.isTimetableFixed) yield keepIf('elastic', construction.elastic({ isLocal }))
    yield keepIf('elastic', construction.elastic({ hint }))
    // A hint that has needed so little mending is better than a fresh start.
    const mended = rigidCost - incumbent.schedule.cost
    if (hint && mended < LOCAL_SEARCH.close * costOfPlaced(rigidCost) && rigidCost < DROP_COST / 2) return
    yield keepIf('dive', construction.dived(1))
    if (incumbent.schedule.cost > DROP_COST / 2)
      yield keepIf('inSequence', yield* construction.inSequence(incumbent.schedule))
    if (construction.hasWindows) yield keepIf('sampled', yield* construction.sampled())
  }

  /** Where there is no room for all, which ones run matters more than how. */
  private *exchange(): Generator<undefined, void> {
    const { schedule, incumbent, moves } = this
    const effort = new Effort(LNS.afterReinsertion)
    schedule.putAll(incumbent.schedule.paths)
    for (let tries = 0; tries < LOCAL_SEARCH.exchanges * droppedIn(schedule.cost); tries++, yield) {
      moves.neighbourhoods.forget()
      if (moves.makeRoom(schedule.cost - LEAST_GAIN, effort)) incumbent.keep(schedule, 'makeRoom')
    }
  }

  private *startAfresh(maySequence: boolean): Generator<undefined, boolean> {
    const { construction, incumbent, random } = this
    const { shift, kick, dive } = LOCAL_SEARCH.restart
    if (maySequence && (yield* construction.inSequence(incumbent.schedule))) return true
    if (construction.hasWindows && random.chance(shift) && (yield* construction.shifted(incumbent.schedule)))
      return true
    if (random.chance(kick) && construction.kicked(incumbent.schedule)) return true
    return (random.chance(dive) && construction.dived(1 + 3 * random.fraction())) || (yield* construction.sampled())
  }

  /** Improves the schedule until that stalls. A walk that is far behind the best plan is given up sooner. */
  private *walk(followsBest: boolean): Generator<undefined, void> {
    const { schedule, incumbent, moves } = this
    const start = this.visits
    const { share, most } = LOCAL_SEARCH.patience[moves.isPlainShop ? 'plainShop' : 'usual']
    let headway = { cost: Infinity, visits: start }
    moves.neighbourhoods.forget()
    for (let patience = Infinity; this.visits < headway.visits + patience; yield) {
      if (incumbent.listen() && followsBest) {
        incumbent.visits += takeBetterParts(schedule, incumbent.schedule.paths)
        moves.neighbourhoods.forget()
      }
      const before = schedule.cost
      const move = this.lns.step()
      const isDue = schedule.cost < before && this.visits >= this.nextCrossover
      if (isDue || schedule.cost < incumbent.schedule.cost - LEAST_GAIN) this.crossWithIncumbent(move)

      const cost = followsBest ? incumbent.schedule.cost : schedule.cost
      const distance = Math.min(costOfPlaced(cost), cost - incumbent.schedule.cost)
      const isClose = distance < LOCAL_SEARCH.close * costOfPlaced(cost)
      const enough = isClose ? LOCAL_SEARCH.headway.close * costOfPlaced(cost) : LOCAL_SEARCH.headway.far * distance
      if (cost < headway.cost - Math.max(LEAST_GAIN, enough)) headway = { cost, visits: this.visits }
      patience =
        (isClose ? 2 : 1) * Math.max(LOCAL_SEARCH.leastPatience, Math.min(most, share * (headway.visits - start)))
    }
    this.crossWithIncumbent('crossover')
  }

  private crossWithIncumbent(method: string): void {
    const { visits } = this
    this.incumbent.keep(this.schedule, method)
    this.nextCrossover = this.visits + (this.visits - visits) / LOCAL_SEARCH.crossoverShare
  }
}
