import { Schedule } from '../paths/schedule'
import { LEAST_GAIN, type SharedState } from '../portfolio/shared-state'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { takeBetterParts } from './crossover'

/** Keeps the best of all plans, part by part, and trades it with the rest of the shared state. */
export class Incumbent {
  readonly schedule: Schedule
  hasPlan = false
  work = 0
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
    this.work += this.schedule.problem.steps.count >> 2
    if (!this.hasPlan) this.schedule.copy(this.relaxation.schedule)
    const paths = this.schedule.pathsIn(best)
    if (this.hasPlan) this.work += takeBetterParts(this.schedule, paths)
    else this.schedule.putAll(paths)
    this.share()
    return true
  }

  /** Takes what is better in a valid plan. */
  keep(other: Schedule): void {
    if (this.hasPlan) this.work += takeBetterParts(this.schedule, other.paths)
    else this.schedule.copy(other)
    this.share()
  }

  private share(): void {
    const { schedule, shared } = this
    this.hasPlan = true
    if (schedule.cost >= this.sharedCost - LEAST_GAIN) return
    this.sharedCost = schedule.cost
    this.work += schedule.problem.steps.count >> 4
    shared.offerPlan(schedule.plan)
  }
}
