import type { PathSearch } from '../../paths/path-search'
import type { Schedule, Path } from '../../paths/schedule'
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

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
    paths: PathSearch,
    private readonly moves: Moves,
    private readonly random: Random,
    private readonly shouldStop: () => boolean,
  ) {
    this.insertion = new Insertion(schedule, relaxation, paths, random)
    this.dive = new Dive(relaxation, random)
    this.sequential = new SequentialPassages(relaxation)
    this.hasWindows = relaxation.optionalTrains.some(train => relaxation.windowOf(train))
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

  /** Each train that is not as the hint has it may push those before it. */
  elastic(options: Omit<InsertionOptions, 'settle'>): boolean {
    const isLocal = this.relaxation.isTimetableFixed
    return this.insertion.build(this.shouldStop, { isLocal, ...options, settle: train => this.moves.settle(train) })
  }

  /** The best of some varied elastic plans: when a closure starts matters more than all that is done about it. */
  *sampled(): Generator<undefined, boolean> {
    return yield* this.bestOf(() => this.elastic({ isVaried: true }), this.hasWindows ? CONSTRUCTION.samplingVisits : 0)
  }

  /** `best`, with one train anchored at the best of some times in its window. One that does more harm is likelier. */
  *shifted(best: Schedule): Generator<undefined, boolean> {
    const { schedule, relaxation, moves, random } = this
    const { neighbourhoods } = moves
    const paths = [...best.paths]
    schedule.putAll(paths)
    neighbourhoods.forget()
    const culprits = relaxation.optionalTrains
      .filter(train => schedule.has(train) && relaxation.windowOf(train))
      .map(train => ({ train, victims: neighbourhoods.victimsOf(train) }))
    const harms = culprits.map(({ victims }) => victims.reduce((sum, other) => sum + neighbourhoods.excess(other), 0))
    if (!harms.some(harm => harm > 0)) return false
    const { train, victims } = culprits[random.weighted(harms)]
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
