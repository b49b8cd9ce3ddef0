// Chooses what to lift: a few trains around a wait on the critical path to a cost. It only reads the sequences.
import { NONE } from '../../problem/problem'
import type { Random } from '../../random'
import { RESEQUENCING } from '../../tuning'
import type { Sequences } from './sequences'

/** A train's steps from `first` to just before `rejoin`. */
export interface Stretch {
  first: number
  rejoin: number
}

/** A costly step is chosen among this many, which are drawn at random. */
const DRAWS = 8
/** A further train is looked for within this many steps of a chosen one, and this often. */
const NEAR = { steps: 6, tries: 12 }

export class Stretches {
  /** The steps that may cost anything. */
  private readonly priced: number[]
  private costly: number[] = []

  constructor(
    private readonly sequences: Sequences,
    private readonly random: Random,
    private readonly usualJourney: number,
  ) {
    const { steps } = sequences.problem
    this.priced = [...steps.train.keys()].filter(step => steps.firstTerm[step] < steps.firstTerm[step + 1])
  }

  /** Looks for the steps that cost more than they must, of one train or of all. Returns whether there are any. */
  survey(only = NONE): boolean {
    const { train } = this.sequences.problem.steps
    this.sequences.visits += this.priced.length
    this.costly = this.priced.filter(step => (only === NONE || train[step] === only) && this.excessOf(step) > 0)
    return this.costly.length > 0
  }

  /** Each of another train, in the order in which to put them back. */
  choose(): Stretch[] {
    const { sequences, random } = this
    const { train } = sequences.problem.steps
    const { mostTrains, width } = RESEQUENCING
    const drawn = Array.from({ length: DRAWS }, () => random.pick(this.costly))
    const seed = drawn[random.weighted(drawn.map(step => Math.sqrt(this.excessOf(step))))] ?? drawn[0]
    if (sequences.option[seed] === NONE) return []
    const wait = this.waitBefore(seed)
    const middle = sequences.time[wait[0]]
    const count = Math.floor((mostTrains + 1) ** random.fraction())
    const chosen = random.shuffle(wait).slice(0, count)
    for (let tries = 0; chosen.length < count && tries < NEAR.tries; tries++) {
      const near = this.neighbourOf(random.pick(chosen))
      if (near !== NONE && chosen.every(step => train[step] !== train[near])) chosen.push(near)
    }
    const span = this.usualJourney * width.least * (width.most / width.least) ** (random.fraction() ** width.skew)
    const from = middle - span * random.fraction()
    const stretches = chosen.map(step => this.around(step, from, from + span))
    return random.shuffle(stretches.filter(({ first, rejoin }) => first !== rejoin))
  }

  private excessOf(step: number): number {
    const { sequences } = this
    const { problem, option, time } = sequences
    if (option[step] === NONE) return 0
    return Math.max(0, sequences.costAt(step, time[step]) - sequences.costAt(step, problem.steps.earliest[step]))
  }

  /** A step that waits on the way to this one, and the step that it waits for. A longer wait is likelier. */
  private waitBefore(costly: number): number[] {
    const { sequences, random } = this
    const { time, option, next, previous, before, stepOf } = sequences
    const { steps, options } = sequences.problem
    let wait = [costly]
    let total = 0
    for (let step = costly; step !== NONE && time[step] > steps.earliest[step]; sequences.visits++) {
      const last = previous[step]
      const lost = time[step] - (last === NONE ? steps.earliest[step] : time[last] + options.minDuration[option[last]])
      const end = lost > 0 ? options.firstClaim[option[step] + 1] : 0
      let cause = last
      for (let claim = options.firstClaim[option[step]]; claim < end; claim++) {
        if (sequences.startBehind(before[claim], steps.train[step]) !== time[step]) continue
        total += Math.sqrt(lost)
        if (random.chance(Math.sqrt(lost) / total)) wait = [step, stepOf[before[claim]]]
        if (random.chance(RESEQUENCING.followsCause)) cause = next[stepOf[before[claim]]]
      }
      step = cause
    }
    return wait
  }

  /** A step of another train that is next in a list to this step, or to one near it. */
  private neighbourOf(step: number): number {
    const { sequences, random } = this
    const { option, time, before, after, trainOf, stepOf } = sequences
    const { firstClaim } = sequences.problem.options
    const along = random.chance(0.5) ? sequences.next : sequences.previous
    let near = step
    for (let count = random.below(NEAR.steps); count > 0 && along[near] !== NONE; count--) near = along[near]
    const claims = firstClaim[option[near] + 1] - firstClaim[option[near]]
    if (claims === 0) return NONE
    const claim = firstClaim[option[near]] + random.below(claims)
    const distanceTo = (other: number): number =>
      trainOf[other] === NONE ? Infinity : Math.abs(time[stepOf[other]] - time[near]) * (1 + random.fraction())
    const other = distanceTo(before[claim]) < distanceTo(after[claim]) ? before[claim] : after[claim]
    return trainOf[other] === NONE ? NONE : stepOf[other]
  }

  /** At least the step and the one before it, and else all between two times. */
  private around(step: number, from: number, until: number): Stretch {
    const { time, next, previous } = this.sequences
    let first = step
    while (previous[first] !== NONE && (time[first] > from || first === step)) first = previous[first]
    let rejoin = step
    while (next[rejoin] !== NONE && (time[rejoin] < until || rejoin === step)) rejoin = next[rejoin]
    return { first, rejoin }
  }
}
