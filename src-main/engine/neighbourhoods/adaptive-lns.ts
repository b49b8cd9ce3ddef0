import type { Schedule } from '../paths/schedule'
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
interface Operator {
  move: Move
  effort: Effort
  /** The operator with the lowest goes next. */
  turn: number
  gain: number
  work: number
}

const operator = (move: Move, effort: Effort, turn = 0): Operator => ({ move, effort, turn, gain: 0, work: 1 })
const yieldOf = ({ gain, work }: Operator): number => gain / work

/** Large neighbourhood search: shares the work among the moves by what each has gained. */
export class AdaptiveLns {
  private readonly operators: Operator[]

  constructor(
    private readonly schedule: Schedule,
    private readonly moves: Moves,
    private readonly random: Random,
  ) {
    const { wholeTrains, sliceOfTime, reroute, reinsert, giveWay, makeRoom } = moves
    const quick = [wholeTrains, sliceOfTime, ...(schedule.traits.hasRoutes.includes(1) ? [reroute] : [])]
    const lifting = [reinsert, giveWay, ...(schedule.problem.trains.optional.includes(1) ? [makeRoom] : [])]
    this.operators = [
      ...quick.map(move => operator(move, new Effort(20, 150_000))),
      ...lifting.map(move => operator(move, new Effort(3, 150_000))),
      // Thorough searches wait until the easy gains are made.
      ...[wholeTrains, sliceOfTime].map(move => operator(move, new Effort(400, 1_200_000), 6e6)),
    ]
  }

  /** Tries one move, and keeps it unless it costs more than a little. */
  step(): void {
    const { schedule, operators, moves, random } = this
    const next = operators.reduce((idlest, one) => (one.turn < idlest.turn ? one : idlest))
    const { work } = moves
    const { cost } = schedule
    const allowance = 0.01 - TEMPERATURE * moves.neighbourhoods.meanExcess * Math.log(1 - random.fraction())
    if (next.move(cost + allowance, next.effort)) moves.neighbourhoods.forget()

    const spent = moves.work - work + 1
    const fade = Math.exp(-spent / MEMORY)
    for (const one of operators) {
      one.gain *= fade
      one.work = Math.max(1, one.work * fade)
    }
    // The root keeps one lucky move from starving the others.
    next.gain += Math.sqrt(Math.min(1, Math.max(0, cost - schedule.cost) / Math.max(1, costOfPlaced(cost))))
    next.work += spent
    const merit = yieldOf(next) / Math.max(...operators.map(yieldOf)) || 0
    next.turn += Math.max(spent, LEAST_CHARGE) / (LEAST_SHARE + merit)
  }
}
