// Ruin and recreate on the precedence graph of a plain shop, with acceptance as in simulated annealing. A try lifts a
// stretch of a few trains and puts each back elastically, for a small part of what a tree search takes to set up.
// Invariant: between tries, the sequences are a valid plan.
import type { Schedule } from '../../paths/schedule'
import { LEAST_GAIN } from '../../problem/cost'
import { copyPlan, type Plan } from '../../problem/plan'
import type { Random } from '../../random'
import { RESEQUENCING } from '../../tuning'
import { ElasticPath } from './elastic-path'
import { Sequences } from './sequences'
import { Stretches } from './stretches'

/** Two visits here take about as long as one of the tree's, and a try takes this many besides. */
const VISITS = { aTreeVisit: 2, aTry: 100 }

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
    const { sequences, schedule, random } = this
    sequences.load()
    const until = sequences.visits + Math.min(RESEQUENCING.run.most, RESEQUENCING.run.aStep * sequences.time.length)
    let best: Plan | undefined
    for (let hasWork = this.stretches.survey(); hasWork && sequences.visits < until;) {
      this.tryUnder(sequences.cost + 0.01 - temperature * Math.log(1 - random.fraction()))
      if (sequences.cost >= (best ?? schedule).cost - LEAST_GAIN) continue
      best = copyPlan(sequences.plan)
      sequences.visits += sequences.time.length >> 3
    }
    sequences.visits += 8 * sequences.time.length
    schedule.putAll(schedule.pathsIn(best ?? sequences.plan))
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
