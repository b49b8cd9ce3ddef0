import { DROP_COST } from '../../problem'
import { LEAST_GAIN } from '../../race'
import { leftOut, stepsOf, type Board, type Path } from '../board'
import type { Ideal } from '../ideal'
import type { PathSearch } from '../paths/path-search'
import type { Random } from '../random'
import { Freedom, type Release } from '../tree/draft'
import { TreeSearch } from '../tree/tree-search'
import { Neighbourhoods } from './neighbourhoods'

const env = (name: string, value: number): number => Number(process.env[name] ?? value)
const TREE_WORK = env('TW', 60_000)
const BREADTH = env('LB', 4)
const SHARES = [env('S0', 1), env('S1', 1), env('S2', 0.3)]
const KEEP = env('KEEP', 0.5)
const NOISE = env('NOISE', 2)

/** A way to change the board, and how well it has paid. */
interface Move {
  run: (move: Move, cutoff: number) => Path[] | undefined
  /** How many trains it takes. It grows while the search copes, and shrinks when it does not. */
  size: number
  share: number
  work: number
  wins: number
}

/** Large neighbourhood search: plans a few trains anew, around all the others. */
export class Improver {
  private readonly tree: TreeSearch
  private readonly neighbourhoods: Neighbourhoods
  readonly moves: Move[]
  private treeWork = 0

  constructor(
    private readonly board: Board,
    ideal: Ideal,
    private readonly paths: PathSearch,
    private readonly random: Random,
  ) {
    this.tree = new TreeSearch(board)
    this.neighbourhoods = new Neighbourhoods(board, ideal, random)
    this.moves = [this.replanTrains, this.replanSlice, this.reinsert].map((run, index) => ({
      run: run.bind(this),
      size: 3,
      share: SHARES[index],
      work: 0,
      wins: 0,
    }))
  }

  get work(): number {
    return this.treeWork + this.paths.work + this.neighbourhoods.contacts.work
  }

  /** Call when someone else has changed the board. */
  forget(): void {
    this.neighbourhoods.forget()
  }

  /** Tries one move, and keeps it unless it costs `allowance` more than before. Returns the paths that it replaced. */
  step(allowance: number): Path[] {
    const { board } = this
    const move = this.moves.reduce((idlest, one) => (one.work / one.share < idlest.work / idlest.share ? one : idlest))
    const { work } = this
    const before = board.cost
    const replaced = move.run(move, before + allowance) ?? []
    this.treeWork += 100
    move.work += this.work - work
    if (board.cost < before - LEAST_GAIN) move.wins++
    if (replaced.length > 0) this.forget()
    return replaced
  }

  private sizeOf(move: Move): number {
    return Math.max(1, Math.round(move.size * (0.6 + 0.8 * this.random.fraction())))
  }

  private replanTrains(move: Move, cutoff: number): Path[] | undefined {
    const { neighbourhoods, random } = this
    const trains = neighbourhoods.gather(neighbourhoods.seed(), this.sizeOf(move))
    const releases = neighbourhoods.release(trains)
    for (const release of releases.slice(0, trains.length)) {
      if (!this.board.traits.hasRoutes[release.train] || !random.chance(1 / trains.length)) continue
      release.route = this.otherRoute(release.train, trains) ?? release.route
      release.freedomOf = () => Freedom.free
    }
    return this.search(releases, cutoff, move)
  }

  private replanSlice(move: Move, cutoff: number): Path[] | undefined {
    const { neighbourhoods, random, board } = this
    const seed = neighbourhoods.seed()
    const contacts = neighbourhoods.contacts.of(seed)
    if (contacts.length === 0) return undefined
    const width = board.traits.usualJourney * 0.1 * 10 ** random.fraction()
    const from = random.pick(contacts).time - width * random.fraction()
    const trains = neighbourhoods.gather(seed, this.sizeOf(move), from, from + width)
    return this.search(neighbourhoods.release(trains, from, from + width), cutoff, move)
  }

  /** A route that is good if some of the train's neighbours make way. */
  private otherRoute(train: number, neighbours: number[]): number[] | undefined {
    const { board, random } = this
    const yielding = neighbours.filter(other => other === train || random.chance(0.5))
    const path = this.paths.findAny({
      train,
      ignores: step => yielding.includes(board.problem.steps.train[step]),
      bias: () => random.fraction() * 0.01,
    })
    return path && stepsOf(board.problem, path)
  }

  /** Lifts a few trains, puts them back in another order, and lets everything close up. */
  private reinsert(_move: Move, cutoff: number): Path[] | undefined {
    const { board, neighbourhoods, random } = this
    const trains = random.shuffle(neighbourhoods.gather(neighbourhoods.seed(), 1 + random.below(4)))
    const followers = neighbourhoods.followersOf(trains)
    const old = trains.map(train => board.put(leftOut(train)))
    const isPlaced = trains.every(train => {
      const path = this.paths.findAny({ train, bias: () => random.fraction() * 0.01 })
      if (path) board.put(path)
      return path !== undefined || board.problem.trains.optional[train] === 1
    })
    const releases = neighbourhoods.unpin([...trains.filter(train => board.has(train)), ...followers])
    const closedUp = isPlaced ? this.search(releases, cutoff) : undefined
    if (closedUp) return [...old, ...closedUp.filter(path => !trains.includes(path.train))]
    board.putAll(old)
    return undefined
  }

  private search(releases: Release[], cutoff: number, move?: Move): Path[] | undefined {
    const { board, random } = this
    const placesMore = releases.some(({ train, route }) => route.length > 0 && !board.has(train))
    const budget = TREE_WORK * (placesMore ? 8 : 1)
    const outcome = this.tree.run({
      releases,
      others: Freedom.settled,
      keepsOrderUpTo: move && random.chance(KEEP) ? Freedom.unpinned : Freedom.settled,
      cutoff: Math.min(cutoff, board.cost + DROP_COST / 2),
      gain: LEAST_GAIN,
      breadth: BREADTH,
      noise: { random, factor: NOISE },
      shouldStop: work => work > budget,
    })
    this.treeWork += outcome.work
    if (move) move.size = Math.min(40, Math.max(1.5, move.size * (outcome.isComplete ? 1.03 : 0.97)))
    if (!outcome.paths) return undefined
    const replaced = board.putAll(outcome.paths)
    if (board.cost < cutoff) return replaced
    board.putAll(replaced)
    return undefined
  }
}
