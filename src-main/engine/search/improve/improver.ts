import { DROP_COST } from '../../problem'
import { costOfPlaced, LEAST_GAIN } from '../../race'
import { leftOut, stepsOf, type Board, type Path } from '../board'
import type { Ideal } from '../ideal'
import type { PathSearch } from '../paths/path-search'
import type { Random } from '../random'
import { Freedom, type Release } from '../tree/draft'
import { TreeSearch } from '../tree/tree-search'
import { Neighbourhoods } from './neighbourhoods'

const env = (name: string, value: number): number => Number(process.env[name] ?? value)
const BREADTH = env('LB', 4)
const KEEP = env('KEEP', 0.5)
const NOISE = env('NOISE', 2)
const STRAYS = env('STRAYS', Infinity)
const DE = env('DE', 20)
const TW = env('TW', 150_000)
const FLOOR = env('FLOOR', 0.1)

/** A way to change the board, and how well it has paid. */
interface Move {
  run: (move: Move, cutoff: number) => Path[] | undefined
  /** How many trains it takes. It grows while the search copes, and shrinks when it does not. */
  size: number
  deadEnds: number
  budget: number
  turn: number
  recentGain: number
  recentWork: number
  work: number
  gain: number
  wins: number
  tries: number
}

/** Large neighbourhood search: plans a few trains anew, around all the others. */
export class Improver {
  private readonly tree: TreeSearch
  private readonly neighbourhoods: Neighbourhoods
  readonly moves: Move[]
  private treeWork = 0

  constructor(
    private readonly board: Board,
    private readonly ideal: Ideal,
    private readonly paths: PathSearch,
    private readonly random: Random,
  ) {
    this.tree = new TreeSearch(board)
    this.neighbourhoods = new Neighbourhoods(board, ideal, random)
    const kinds: [Move['run'], number][] = [
      [this.replanTrains, DE],
      [this.replanTrains, DE * 20],
      [this.replanSlice, DE],
      [this.replanSlice, DE * 20],
      [this.reinsert, 3],
      [this.giveWay, 3],
    ]
    if (ideal.problem.trains.optional.includes(1)) kinds.push([this.makeRoom, 3])
    this.moves = kinds.map(([run, deadEnds]) => ({
      run: run.bind(this),
      size: 3,
      deadEnds,
      budget: deadEnds > DE ? TW * 8 : TW,
      turn: deadEnds > DE ? TW * 40 : 0, recentGain: 0, recentWork: 1, gain: 0,
      work: 0,
      wins: 0,
      tries: 0,
    }))
  }

  get work(): number {
    return this.treeWork + this.paths.work + this.neighbourhoods.contacts.work
  }

  get meanExcess(): number {
    return this.neighbourhoods.meanExcess
  }

  /** Call when someone else has changed the board. */
  forget(): void {
    this.neighbourhoods.forget()
  }

  /** Tries one move, and keeps it unless it costs `allowance` more than before. Returns the paths that it replaced. */
  step(allowance: number): Path[] {
    const { board, moves } = this
    const move = moves.reduce((idlest, one) => (one.turn < idlest.turn ? one : idlest))
    const { work } = this
    const before = board.cost
    const replaced = move.run(move, before + allowance) ?? []
    this.treeWork += 100 + (board.paths.length >> 2)
    move.tries++
    const spent = this.work - work
    const gain = Math.min(1, Math.max(0, before - board.cost) / Math.max(1, costOfPlaced(before)))
    const fade = Math.exp(-spent / 5e6)
    for (const one of moves) { one.recentGain *= fade; one.recentWork *= fade }
    move.recentGain += Math.sqrt(gain)
    move.recentWork += spent
    const rateOf = (one: Move): number => one.recentGain / one.recentWork
    move.turn += Math.max(spent, TW / 20) / (FLOOR + (rateOf(move) / Math.max(...moves.map(rateOf)) || 0))
    move.work += spent
    move.gain += gain
    if (board.cost < before - LEAST_GAIN) move.wins++
    if (replaced.length > 0) this.forget()
    return replaced
  }

  /** Plans a train that has just been put on the board anew, if it would gain by others making way. */
  settle(train: number): void {
    const { neighbourhoods, board } = this
    if (neighbourhoods.excess(train) <= 0.01) return
    this.forget()
    this.search(neighbourhoods.release([train]), board.cost, { ...this.moves[0] })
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
    const contact = neighbourhoods.contactOf(seed)
    if (!contact) return undefined
    const width = board.traits.usualJourney * 0.1 * 10 ** random.fraction()
    const from = contact.time - (width + contact.delay) * random.fraction()
    const until = Math.max(from + width, contact.time)
    const trains = neighbourhoods.gather(seed, this.sizeOf(move), from, until)
    return this.search(neighbourhoods.release(trains, from, until), cutoff, move)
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

  /** Lifts a few trains, and puts them back in another order. */
  private reinsert(move: Move, cutoff: number): Path[] | undefined {
    const { neighbourhoods, random } = this
    const trains = random.shuffle(neighbourhoods.gather(neighbourhoods.seed(), Math.floor(8 ** random.fraction())))
    return this.putBack(trains, cutoff, move)
  }

  /** Lifts some of the optional trains, and puts them back at other times, with one that is left out among them. */
  private makeRoom(move: Move, cutoff: number): Path[] | undefined {
    const { board, random } = this
    const optional = random.shuffle([...board.paths.keys()].filter(train => board.problem.trains.optional[train]))
    const missing = optional.find(train => !board.has(train))
    if (missing === undefined) return undefined
    const placed = optional.filter(train => board.has(train)).slice(0, 1 + random.below(4))
    return this.putBack(random.shuffle([missing, ...placed]), cutoff, move)
  }

  /** Lets the trains that one train holds up all go before it. */
  private giveWay(move: Move, cutoff: number): Path[] | undefined {
    const { neighbourhoods, random } = this
    const culprit = neighbourhoods.contactOf(neighbourhoods.seed(), ({ kind }) => kind !== 'waits')?.other
    if (culprit === undefined) return undefined
    const victims = neighbourhoods.victimsOf(culprit).slice(0, Math.floor(2 * 32 ** random.fraction()))
    const setOff = (train: number): number => this.ideal.board.paths[train].starts[1]
    return this.putBack([...victims.sort((one, other) => setOff(one) - setOff(other)), culprit], cutoff, move)
  }

  /** Lifts trains, puts them back in this order, and lets everything close up. */
  private putBack(trains: number[], cutoff: number, move: Move): Path[] | undefined {
    const { board, neighbourhoods, random } = this
    const followers = neighbourhoods.followersOf(trains)
    const old = trains.map(train => board.put(leftOut(train)))
    const isPlaced = trains.every(train => {
      const task = { train, bias: () => random.fraction() * 0.01 }
      const from = random.chance(0.5) ? this.ideal.anyStart(train, random) : undefined
      const path = (from === undefined ? undefined : this.paths.findAny({ ...task, from })) ?? this.paths.findAny(task)
      if (path) board.put(path)
      return path !== undefined || board.problem.trains.optional[train] === 1
    })
    const releases = neighbourhoods.unpin([...trains.filter(train => board.has(train)), ...followers])
    const closedUp = isPlaced ? this.search(releases, cutoff, move, Freedom.unpinned) : undefined
    if (closedUp) return [...old, ...closedUp.filter(path => !trains.includes(path.train))]
    board.putAll(old)
    return undefined
  }

  private search(releases: Release[], cutoff: number, move: Move, keep?: Freedom): Path[] | undefined {
    const { board, random } = this
    const outcome = this.tree.run({
      releases,
      others: Freedom.settled,
      keepsOrderUpTo: keep ?? (random.chance(KEEP) ? Freedom.unpinned : Freedom.settled),
      cutoff: Math.min(cutoff, board.cost + DROP_COST / 2),
      gain: LEAST_GAIN,
      breadth: BREADTH,
      strays: STRAYS,
      noise: { random, factor: NOISE },
      shouldStop: (work, deadEnds) => deadEnds > move.deadEnds || work > move.budget,
    })
    this.treeWork += outcome.work
    move.size = Math.min(40, Math.max(1.5, move.size * (outcome.isComplete ? 1.03 : 0.97)))
    if (!outcome.paths) return undefined
    const replaced = board.putAll(outcome.paths)
    if (board.cost < cutoff) return replaced
    board.putAll(replaced)
    return undefined
  }
}
