import type { Board } from '../paths/schedule'
import { costOfPlaced } from '../portfolio/shared-state'
import type { Random } from '../random'
import type { Move, Moves } from './moves'
import { Effort } from './replanner'

/** A move may lose about this share of what a troubled train loses on average. */
const TEMPERATURE = 0.05
/** A move that gains nothing still gets this share of the work of the one that gains most. */
const LEAST_SHARE = 0.1
/** The work over which a move's record fades. */
const MEMORY = 5e6
const LEAST_CHARGE = 7500

/** A move at one level of effort, and how well it has paid of late. */
interface Entrant {
  move: Move
  effort: Effort
  /** The entrant with the lowest goes next. */
  turn: number
  gain: number
  work: number
}

const entrant = (move: Move, effort: Effort, turn = 0): Entrant => ({ move, effort, turn, gain: 0, work: 1 })
const yieldOf = ({ gain, work }: Entrant): number => gain / work

/** Large neighbourhood search: shares the work among the moves by what each has gained. */
export class Improver {
  private readonly entrants: Entrant[]

  constructor(
    private readonly board: Board,
    private readonly moves: Moves,
    private readonly random: Random,
  ) {
    const { wholeTrains, sliceOfTime, reroute, reinsert, giveWay, makeRoom } = moves
    const quick = [wholeTrains, sliceOfTime, ...(board.traits.hasRoutes.includes(1) ? [reroute] : [])]
    const lifting = [reinsert, giveWay, ...(board.problem.trains.optional.includes(1) ? [makeRoom] : [])]
    this.entrants = [
      ...quick.map(move => entrant(move, new Effort(20, 150_000))),
      ...lifting.map(move => entrant(move, new Effort(3, 150_000))),
      // Thorough searches wait until the easy gains are made.
      ...[wholeTrains, sliceOfTime].map(move => entrant(move, new Effort(400, 1_200_000), 6e6)),
    ]
  }

  /** Tries one move, and keeps it unless it costs more than a little. */
  step(): void {
    const { board, entrants, moves, random } = this
    const next = entrants.reduce((idlest, one) => (one.turn < idlest.turn ? one : idlest))
    const { work } = moves
    const { cost } = board
    const allowance = 0.01 - TEMPERATURE * moves.neighbourhoods.meanExcess * Math.log(1 - random.fraction())
    if (next.move(cost + allowance, next.effort)) moves.neighbourhoods.forget()

    const spent = moves.work - work + 1
    const fade = Math.exp(-spent / MEMORY)
    for (const one of entrants) {
      one.gain *= fade
      one.work = Math.max(1, one.work * fade)
    }
    // The root keeps one lucky move from starving the others.
    next.gain += Math.sqrt(Math.min(1, Math.max(0, cost - board.cost) / Math.max(1, costOfPlaced(cost))))
    next.work += spent
    const merit = yieldOf(next) / Math.max(...entrants.map(yieldOf)) || 0
    next.turn += Math.max(spent, LEAST_CHARGE) / (LEAST_SHARE + merit)
  }
}
