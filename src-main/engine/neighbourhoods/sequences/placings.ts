// The ways to place the unplaced step of a lifted stretch. It only reads the sequences.
import { NONE } from '../../problem/problem'
import type { Random } from '../../random'
import { RESEQUENCING } from '../../tuning'
import type { Sequences } from './sequences'

export interface Placing {
  option: number
  successor: number
  /** For each of the option's claims, the entry of its list that it goes behind. */
  behind: number[]
  start: number
  /** A guess at the time that it costs this train and the next. */
  harm: number
}

export class Placings {
  /** For each resource, where its list was last looked at. The next look is mostly near. */
  private readonly cursor: Int32Array

  constructor(
    private readonly sequences: Sequences,
    private readonly random: Random,
    /** A step does not wait for a train that comes more than this after it could have gone. */
    private readonly foresight: number,
  ) {
    this.cursor = Int32Array.from({ length: sequences.problem.resources.count }, (_, at) => sequences.endOf(at))
  }

  /** On each option, the step goes as soon as it is ready, or lets a few trains go first. About the least harmful first. */
  of(step: number): Placing[] {
    const { sequences } = this
    const { time, remainder, after, stepOf } = sequences
    const { steps, options, claims } = sequences.problem
    const rejoin = sequences.next[step]
    const placings: Placing[] = []
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      const first = options.firstClaim[option]
      let behind: number[] = []
      for (let claim = first; claim < options.firstClaim[option + 1]; claim++) behind.push(this.lastPast(step, claim))
      for (let yields = 0; ; yields++) {
        let start = time[step]
        for (const ahead of behind) start = Math.max(start, sequences.startBehind(ahead, steps.train[step]))
        const end = start + options.minDuration[option]
        const at = this.nextRival(step, behind)
        const overlap = at === NONE ? -Infinity : end + claims.gap[first + at] - time[stepOf[after[behind[at]]]]
        for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
          const successor = steps.successors[link]
          const onward = successor < rejoin ? remainder[successor] : successor === rejoin ? 0 : Infinity
          if (onward === Infinity) continue
          const lost = end + onward - time[step] - remainder[step] + Math.max(0, overlap)
          const harm = lost * (1 + RESEQUENCING.noise * this.random.fraction())
          let position = placings.length
          for (; position > 0 && placings[position - 1].harm > harm; position--)
            placings[position] = placings[position - 1]
          placings[position] = { option, successor, behind, start, harm }
        }
        if (yields === RESEQUENCING.mostYields || overlap < -this.foresight) break
        behind = behind.slice()
        behind[at] = this.endOfStay(after[behind[at]])
      }
    }
    sequences.visits += 6 * placings.length
    return placings
  }

  /** The last entry in a claim's list that is out of the way when its step is ready. */
  private lastPast(step: number, claim: number): number {
    const { sequences, cursor } = this
    const { before, after, trainOf } = sequences
    const resource = sequences.problem.claims.resource[claim]
    let at = before[cursor[resource]] === NONE ? sequences.endOf(resource) : cursor[resource]
    while (trainOf[at] !== NONE && !this.isPast(at, step)) at = before[at]
    while (trainOf[after[at]] !== NONE && this.isPast(after[at], step)) at = after[at]
    return (cursor[resource] = at)
  }

  private isPast(claim: number, step: number): boolean {
    const { sequences } = this
    const isOwn = sequences.trainOf[claim] === sequences.problem.steps.train[step]
    return isOwn ? sequences.stepOf[claim] < step : sequences.clearAt(claim) <= sequences.time[step]
  }

  /** Which of the places is just before the soonest claim of another train. */
  private nextRival(step: number, behind: readonly number[]): number {
    const { after, trainOf, stepOf, time, problem } = this.sequences
    let found = NONE
    let soonest = Infinity
    for (let at = 0; at < behind.length; at++) {
      const other = after[behind[at]]
      if (trainOf[other] === NONE || trainOf[other] === problem.steps.train[step]) continue
      if (time[stepOf[other]] >= soonest) continue
      found = at
      soonest = time[stepOf[other]]
    }
    return found
  }

  /** The last claim by which a train stays on a resource for several steps. */
  private endOfStay(claim: number): number {
    const { after, trainOf, stepOf, next } = this.sequences
    let last = claim
    while (trainOf[after[last]] === trainOf[last] && stepOf[after[last]] === next[stepOf[last]]) last = after[last]
    return last
  }
}
