// Ruin and recreate on the precedence graph of a plain shop, with acceptance as in simulated annealing. A try lifts a
// stretch of a few trains and puts each back elastically, for a small part of what a tree search takes to set up.
// Invariant: between tries, the sequences are a valid plan.
import type { Schedule } from '../../paths/schedule'
import { LEAST_GAIN } from '../../problem/cost'
import { copyPlan, type Plan } from '../../problem/plan'
import { NONE } from '../../problem/problem'
import type { Random } from '../../random'
import { RESEQUENCING } from '../../tuning'
import { ElasticPath } from './elastic-path'
import { Sequences } from './sequences'
import { Stretches } from './stretches'

/** Two visits here take about as long as one of the tree's, and a try takes this many besides. */
const VISITS = { aTreeVisit: 2, aTry: 100 }
const TRIES_A_SURVEY = 16

export class Resequencing {
  private readonly sequences: Sequences
  private readonly stretches: Stretches
  private readonly path: ElasticPath

  constructor(
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {
    this.sequences = new Sequences(schedule)
    this.stretches = new Stretches(this.sequences, random, schedule.traits.usualJourney)
    this.path = new ElasticPath(this.sequences, schedule.traits, random)
  }

  get visits(): number {
    return this.sequences.visits / VISITS.aTreeVisit
  }

  /** Makes a run of tries. It leaves the schedule at the best plan that they found, or else where they ended. */
  run(temperature: number): void {
    this.sequences.load()
    this.put(this.anneal(temperature, 1, this.schedule.cost))
  }

  /**
   * Lets one train count for more at first, and then lets the others recover. A train that has lost its slot waits a
   * little for many others, and no single try can give it back. Returns whether that has led to a plan under the cutoff.
   */
  favour(train: number, temperature: number, cutoff: number): boolean {
    const { sequences } = this
    const { gaining, adapting, recovering } = RESEQUENCING.favour
    sequences.load()
    sequences.favour(train)
    this.anneal(temperature, gaining, -Infinity, train)
    this.anneal(temperature, adapting, -Infinity)
    sequences.favour(NONE)
    const plan = this.anneal(temperature, recovering, sequences.cost + 1)
    if (plan.cost < cutoff) this.put(plan)
    return plan.cost < cutoff
  }

  /** For a share of a run, and around one train's costs or all. Gives the best plan under the record, or else the last. */
  private anneal(temperature: number, share: number, record: number, train = NONE): Plan {
    const { sequences, random } = this
    const size = sequences.time.length
    const until = sequences.visits + share * Math.min(RESEQUENCING.run.most, RESEQUENCING.run.aStep * size)
    let best: Plan | undefined
    for (let tries = 0; sequences.visits < until; tries++) {
      if (tries % TRIES_A_SURVEY === 0 && !this.stretches.survey(train)) break
      this.tryUnder(sequences.cost + 0.01 - temperature * Math.log(1 - random.fraction()))
      if (sequences.cost >= (best?.cost ?? record) - LEAST_GAIN) continue
      best = copyPlan(sequences.plan)
      sequences.visits += size >> 3
    }
    return best ?? sequences.plan
  }

  private put(plan: Plan): void {
    this.sequences.visits += 8 * plan.start.length
    this.schedule.putAll(this.schedule.pathsIn(plan))
  }

  private tryUnder(cutoff: number): void {
    const { sequences } = this
    const { cost, strain, log } = sequences
    const stretches = this.stretches.choose()
    sequences.visits += VISITS.aTry
    for (const { first, rejoin } of stretches) sequences.lift(first, rejoin)
    sequences.closeUp()
    if (stretches.every(({ first }) => this.path.insert(first, cutoff))) return log.clear()
    log.undo(0, 0)
    sequences.cost = cost
    sequences.strain = strain
  }
}
