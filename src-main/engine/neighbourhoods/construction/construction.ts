import type { PathSearch } from '../../paths/path-search'
import type { Board, Path } from '../../paths/schedule'
import type { Random } from '../../random'
import type { Ideal } from '../../tree/single-train-relaxation'
import type { Moves } from '../moves'
import { Dive } from './dive'
import { Insertion, type Manner } from './insertion'
import { Threading } from './sequential-passages'

/** The work for trying trains that have a window at several times, before one plan is improved. */
const SAMPLING_WORK = 4e6

/** The ways to fill a board with a valid plan. Each returns whether it has, and may spoil the board if not. */
export class FreshPlans {
  private readonly insertion: Insertion
  private readonly dive: Dive
  private readonly threading: Threading
  readonly hasWindows: boolean

  constructor(
    private readonly board: Board,
    private readonly ideal: Ideal,
    paths: PathSearch,
    private readonly moves: Moves,
    private readonly random: Random,
    private readonly isOver: () => boolean,
  ) {
    this.insertion = new Insertion(board, ideal, paths, random)
    this.dive = new Dive(ideal, random)
    this.threading = new Threading(ideal)
    this.hasWindows = ideal.optionalTrains.some(train => ideal.windowOf(train))
  }

  /** Its own and that of the moves, which it uses. */
  get work(): number {
    return this.insertion.work + this.dive.work + this.threading.work + this.moves.work
  }

  isTroubleLocal(): boolean {
    return this.ideal.troubled().length < this.board.paths.length / 4
  }

  /** The quickest and the surest: no train moves for a later one. */
  rigid(manner: Omit<Manner, 'settle'>): boolean {
    // A local one is so short that it is not given up, and may still be handed in as the time runs out.
    return this.insertion.build(manner.isLocal ? () => false : this.isOver, manner)
  }

  /** Each train that is not as the hint has it may push those before it. */
  elastic(manner: Omit<Manner, 'settle'>): boolean {
    const isLocal = this.ideal.isTimetableFixed
    return this.insertion.build(this.isOver, { isLocal, ...manner, settle: train => this.moves.settle(train) })
  }

  /** The best of some varied elastic plans: when a closure starts matters more than all that is done about it. */
  *sampled(): Generator<undefined, boolean> {
    return yield* this.bestOf(() => this.elastic({ isVaried: true }), this.hasWindows ? SAMPLING_WORK : 0)
  }

  /** `best`, with one train anchored at the best of some times in its window. One that does more harm is likelier. */
  *shifted(best: Board): Generator<undefined, boolean> {
    const { board, ideal, moves, random } = this
    const { neighbourhoods } = moves
    const paths = [...best.paths]
    board.putAll(paths)
    neighbourhoods.forget()
    const culprits = ideal.optionalTrains
      .filter(train => board.has(train) && ideal.windowOf(train))
      .map(train => ({ train, victims: neighbourhoods.victimsOf(train) }))
    const harms = culprits.map(({ victims }) => victims.reduce((sum, other) => sum + neighbourhoods.excess(other), 0))
    if (!harms.some(harm => harm > 0)) return false
    const { train, victims } = culprits[random.weighted(harms)]
    const isBuilt = yield* this.bestOf(() => {
      board.putAll(paths)
      return moves.shift(train, ideal.anyStart(train, random) ?? 0, victims)
    }, SAMPLING_WORK)
    moves.anchor(isBuilt ? train : undefined)
    return isBuilt
  }

  private *bestOf(build: () => boolean, work: number): Generator<undefined, boolean> {
    const until = this.work + work
    let best: { cost: number; paths: Path[] } | undefined
    do {
      if (build() && this.board.cost < (best?.cost ?? Infinity))
        best = { cost: this.board.cost, paths: [...this.board.paths] }
      yield
    } while (this.work < until)
    return this.put(best?.paths)
  }

  dived(noise: number): boolean {
    return this.put(this.dive.run(noise, this.isOver))
  }

  /** The trains that `best` leaves out are likeliest to get the first choice. */
  *threaded(best: Board): Generator<undefined, boolean> {
    const { random, threading } = this
    const trains = random.shuffle([...threading.trains])
    const first = trains.filter(train => !best.has(train) || random.chance(0.2))
    const plan = yield* threading.run([...new Set([...first, ...trains])])
    return this.put(plan && this.board.pathsIn(plan))
  }

  kicked(best: Board): boolean {
    return this.put(best.paths) && this.moves.kick()
  }

  private put(paths: readonly Path[] | undefined): boolean {
    if (paths) this.board.putAll(paths)
    return paths !== undefined
  }
}
