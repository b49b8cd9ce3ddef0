import { isRunnable } from '../../paths/lone-paths'
import type { PathSearch } from '../../paths/path-search'
import { pathIn, type Schedule, type Path } from '../../paths/schedule'
import { LEAST_GAIN } from '../../problem/cost'
import type { Plan, Starts } from '../../problem/plan'
import { DROP_COST } from '../../problem/problem'
import type { Random } from '../../random'
import type { SingleTrainRelaxation } from '../../tree/single-train-relaxation'
import { CONSTRUCTION } from '../../tuning'
import type { Moves } from '../moves'
import { Dive } from './dive'
import { Insertion, type InsertionOptions } from './insertion'
import { SequentialPassages } from './sequential-passages'

/** The ways to fill a schedule with a valid plan. Each returns whether it has, and may spoil the schedule if not. */
export class Construction {
  private readonly insertion: Insertion
  private readonly dive: Dive
  private readonly sequential: SequentialPassages
  readonly hasWindows: boolean
  /** The optional trains that go somewhere, where they share a flexible timetable with other requests. */
  readonly extras: readonly number[]

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
    private readonly paths: PathSearch,
    private readonly moves: Moves,
    private readonly random: Random,
    private readonly shouldStop: () => boolean,
    likelyStarts: Starts,
  ) {
    this.insertion = new Insertion(schedule, relaxation, paths, random, likelyStarts)
    this.dive = new Dive(relaxation, random)
    this.sequential = new SequentialPassages(relaxation)
    this.hasWindows = relaxation.optionalTrains.some(train => relaxation.windowOf(train))
    const isMixed = !relaxation.isTimetableFixed && relaxation.optionalTrains.length > 1
    this.extras = relaxation.optionalTrains.filter(train => isMixed && relaxation.routeOf(train).length > 2)
  }

  /** Its own and that of the moves, which it uses. */
  get visits(): number {
    return this.insertion.visits + this.dive.visits + this.sequential.visits + this.moves.visits
  }

  isTroubleLocal(): boolean {
    return this.relaxation.troubled().length < this.schedule.paths.length / 4
  }

  /** The quickest and the surest: no train moves for a later one. */
  rigid(options: Omit<InsertionOptions, 'settle'>): boolean {
    // A local one is so short that it is not given up, and may still be handed in as the time runs out.
    return this.insertion.build(options.isLocal ? () => false : this.shouldStop, options)
  }

  /**
   * A hint that no longer fits can be far worse than none: on a busy line, a train that has lost its path may find no
   * other that day. Replaces the rigid plan on such a hint by one without it, and returns whether it has.
   */
  startsOverFrom(hint: Plan): boolean {
    const { schedule } = this
    if (!this.hasOutgrown(hint)) return false
    const [cost, paths] = [schedule.cost, [...schedule.paths]]
    if (this.rigid({}) && CONSTRUCTION.poorHint.overFresh * schedule.cost < cost) return true
    schedule.putAll(paths)
    return false
  }

  private hasOutgrown(hint: Plan): boolean {
    const { schedule, relaxation } = this
    const { problem } = schedule
    let [promised, lost] = [0, 0]
    for (const { train } of schedule.paths) {
      if (problem.trains.optional[train]) continue
      const hinted = pathIn(problem, hint, train)
      if (isRunnable(problem, hinted)) promised += schedule.costOf(hinted) - relaxation.leastCost[train]
      lost += schedule.pathCost[train] - relaxation.leastCost[train]
    }
    return promised > LEAST_GAIN && lost > CONSTRUCTION.poorHint.overPromise * promised
  }

  /** Each train that is not as the hint has it may push those before it. */
  elastic(options: Omit<InsertionOptions, 'settle'>): boolean {
    const isLocal = this.relaxation.isTimetableFixed
    return this.insertion.build(this.shouldStop, { isLocal, ...options, settle: train => this.moves.settle(train) })
  }

  /** An extra train waits far more cheaply than those that it would hold up, so it is fitted in after all the others. */
  extrasLast(isVaried = false): boolean {
    const { extras, moves, random } = this
    const settle = (train: number): void => moves.settle(train)
    if (!this.insertion.build(this.shouldStop, { isLocal: true, isVaried, settle, without: extras })) return false
    for (const train of isVaried ? random.shuffle([...extras]) : extras) this.fitIn(train)
    return true
  }

  /** Puts a train in at the best of some times. Others are lifted for it only while it has found no place. */
  private fitIn(train: number): void {
    const { schedule, relaxation, moves, random } = this
    const before = [...schedule.paths]
    const least = schedule.cost - DROP_COST + relaxation.leastCost[train]
    const cheapest = this.paths.findAny({ train })
    let best = { cost: schedule.cost, paths: before }
    for (
      let tries = 0;
      tries < CONSTRUCTION.extras.tries && best.cost > least + LEAST_GAIN && !this.shouldStop();
      tries++
    ) {
      const from = tries === 0 ? undefined : relaxation.anyStart(train, random)
      const path =
        from === undefined || (cheapest?.starts[0] ?? Infinity) >= from ? cheapest : this.paths.findAny({ train, from })
      const isIn = path ? schedule.tryPut(path) : moves.shift(train, from ?? -Infinity, [])
      moves.anchor(undefined)
      if (isIn) moves.settle(train)
      if (isIn && schedule.cost < best.cost) best = { cost: schedule.cost, paths: [...schedule.paths] }
      schedule.putAll(before)
    }
    schedule.putAll(best.paths)
  }

  /** The best of some varied elastic plans: when a closure starts matters more than all that is done about it. */
  *sampled(): Generator<undefined, boolean> {
    const build = (): boolean =>
      this.extras.length > 0 && this.random.chance(CONSTRUCTION.extras.share)
        ? this.extrasLast(true)
        : this.elastic({ isVaried: true })
    return yield* this.bestOf(build, this.hasWindows ? CONSTRUCTION.samplingVisits : 0)
  }

  /** `best`, with one train anchored at the best of some times in its window. One that does more harm is likelier. */
  *shifted(best: Schedule): Generator<undefined, boolean> {
    const { schedule, relaxation, moves, random } = this
    const { neighbourhoods } = moves
    const paths = [...best.paths]
    schedule.putAll(paths)
    neighbourhoods.forget()
    const culprit = neighbourhoods.culprit()
    if (!culprit) return false
    const { train, victims } = culprit
    const isBuilt = yield* this.bestOf(() => {
      schedule.putAll(paths)
      return moves.shift(train, relaxation.anyStart(train, random) ?? 0, victims)
    }, CONSTRUCTION.samplingVisits)
    moves.anchor(isBuilt ? train : undefined)
    return isBuilt
  }

  private *bestOf(build: () => boolean, visits: number): Generator<undefined, boolean> {
    const until = this.visits + visits
    let best: { cost: number; paths: Path[] } | undefined
    do {
      if (build() && this.schedule.cost < (best?.cost ?? Infinity))
        best = { cost: this.schedule.cost, paths: [...this.schedule.paths] }
      yield
    } while (this.visits < until)
    return this.put(best?.paths)
  }

  dived(noise: number): boolean {
    return this.put(this.dive.run(noise, this.shouldStop))
  }

  /** The trains that `best` leaves out are likeliest to get the first choice. */
  *inSequence(best: Schedule): Generator<undefined, boolean> {
    const { random, sequential } = this
    const trains = random.shuffle([...sequential.trains])
    const first = trains.filter(train => !best.has(train) || random.chance(0.2))
    const plan = yield* sequential.run([...new Set([...first, ...trains])])
    return this.put(plan && this.schedule.pathsIn(plan))
  }

  kicked(best: Schedule): boolean {
    return this.put(best.paths) && this.moves.kick()
  }

  private put(paths: readonly Path[] | undefined): boolean {
    if (paths) this.schedule.putAll(paths)
    return paths !== undefined
  }
}
