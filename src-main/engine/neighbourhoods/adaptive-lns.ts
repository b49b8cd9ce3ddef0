// Adaptive large neighbourhood search, with acceptance as in simulated annealing at one temperature. The moves share
// the work by what each has gained of late. Invariant: between moves, the schedule is a valid plan.
import type { Schedule } from '../paths/schedule'
import { costOfPlaced } from '../problem/cost'
import type { Random } from '../random'
import { LNS } from '../tuning'
import type { MoveName, Moves } from './moves'
import { Effort } from './replanner'

/** A move at one level of effort, and how well it has paid of late. */
interface Operator {
  move: MoveName
  effort: Effort
  /** The operator with the lowest goes next. */
  turn: number
  gain: number
  visits: number
}

const operatorsOf = (moves: MoveName[], limits: Effort['limits'], turn = 0): Operator[] =>
  moves.map(move => ({ move, effort: new Effort(limits), turn, gain: 0, visits: 1 }))
const yieldOf = ({ gain, visits }: Operator): number => gain / visits

export class AdaptiveLns {
  private readonly operators: Operator[]

  constructor(
    private readonly schedule: Schedule,
    private readonly moves: Moves,
    private readonly random: Random,
  ) {
    const reroute: MoveName[] = schedule.traits.hasRoutes.includes(1) ? ['reroute'] : []
    const makeRoom: MoveName[] = schedule.problem.trains.optional.includes(1) ? ['makeRoom'] : []
    const resequence: MoveName[] = moves.isPlainShop ? ['resequence', 'favour'] : []
    const slide: MoveName[] = moves.canSlide ? ['slide'] : []
    this.operators = [
      ...operatorsOf([...resequence, 'wholeTrains', 'sliceOfTime', ...reroute], LNS.quick),
      ...operatorsOf(['reinsert', 'giveWay', ...makeRoom, ...slide], LNS.afterReinsertion),
      ...operatorsOf(['wholeTrains', 'sliceOfTime'], LNS.thorough, LNS.thoroughAfter),
    ]
  }

  /** Tries one move, and keeps it unless it costs more than a little. Returns which it was. */
  step(): MoveName {
    const { schedule, operators, moves, random } = this
    const next = operators.reduce((idlest, one) => (one.turn < idlest.turn ? one : idlest))
    const { visits } = moves
    const { cost } = schedule
    const allowance = 0.01 - LNS.temperature * moves.neighbourhoods.meanExcess * Math.log(1 - random.fraction())
    if (moves[next.move](cost + allowance, next.effort)) moves.neighbourhoods.forget()

    const spent = moves.visits - visits + 1
    const fade = Math.exp(-spent / LNS.memory)
    for (const one of operators) {
      one.gain *= fade
      one.visits = Math.max(1, one.visits * fade)
    }
    // The root keeps one lucky move from starving the others.
    next.gain += Math.sqrt(Math.min(1, Math.max(0, cost - schedule.cost) / Math.max(1, costOfPlaced(cost))))
    next.visits += spent
    const merit = yieldOf(next) / Math.max(...operators.map(yieldOf)) || 0
    const weight = next.move === 'slide' ? LNS.slideWeight : 1
    next.turn += Math.max(spent, LNS.leastCharge) / (weight * (LNS.leastShare + merit))
    return next.move
  }
}
