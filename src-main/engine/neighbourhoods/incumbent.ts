import { Schedule } from '../paths/schedule'
import type { SharedState } from '../portfolio/shared-state'
import { LEAST_GAIN } from '../problem/cost'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { takeBetterParts } from './crossover'

/** Keeps the best of all plans, part by part, and exchanges it with the other subsolvers. */
export class Incumbent {
  readonly schedule: Schedule
  hasPlan = false
  visits = 0
  /** The cost of the shared best plan when this last saw it. */
  private sharedCost = Infinity

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
  ) {
    this.schedule = new Schedule(relaxation.problem, relaxation.schedule.traits)
  }

  /** Takes in the shared best plan if someone else has bettered it. Returns whether they have. */
  listen(): boolean {
    const { best } = this.shared
    if (!best || best.cost >= this.sharedCost) return false
    this.sharedCost = best.cost
    this.visits += this.schedule.problem.steps.count >> 2
    if (!this.hasPlan) this.schedule.copy(this.relaxation.schedule)
    const paths = this.schedule.pathsIn(best)
    if (this.hasPlan) this.visits += takeBetterParts(this.schedule, paths)
    else this.schedule.putAll(paths)
    this.share('crossover')
    return true
  }

  /** Takes what is better in a valid plan, which `method` has made. */
  keep(other: Schedule, method: string): void {
    if (this.hasPlan) this.visits += takeBetterParts(this.schedule, other.paths)
    else this.schedule.copy(other)
    this.share(method)
  }

  private share(method: string): void {
    const { schedule, shared } = this
    this.hasPlan = true
    if (schedule.cost >= this.sharedCost - LEAST_GAIN) return
    this.sharedCost = schedule.cost
    this.visits += schedule.problem.steps.count >> 4
    shared.offerPlan(schedule.plan, method)
  }
}
