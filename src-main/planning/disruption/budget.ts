import { now } from '../../engine'
import type { SolveSettings } from '../solve/solve-settings'

/** Deals out one solve's time and work among its phases. */
export class Budget {
  private work: number

  constructor(private readonly settings: SolveSettings) {
    this.work = settings.limits.work
  }

  /** Under a limit on work, no phase may end by the clock or on another's word, or the plan would vary. */
  get isOfWork(): boolean {
    return this.settings.limits.work < Infinity
  }

  get isSpent(): boolean {
    return this.work <= 0 || now() >= this.settings.limits.deadline
  }

  /** Settings for a phase that may use all that is left. */
  rest(): SolveSettings {
    return { ...this.settings, limits: { ...this.settings.limits, work: this.work } }
  }

  /** Settings for a phase that may use a share of what is left. Its work counts as spent; time that it saves does not. */
  take(share: number): SolveSettings {
    const work = this.work * share
    this.spend(work)
    return { ...this.settings, limits: { deadline: now() + (this.settings.limits.deadline - now()) * share, work } }
  }

  /** Settings for a search. One that may use all that is left is charged only for the work that it tells of. */
  forSearch(share: number): { settings: SolveSettings; charge: (work: number) => void } {
    if (share < 1) return { settings: this.take(share), charge: () => {} }
    return { settings: this.rest(), charge: work => this.spend(work) }
  }

  spend(work: number): void {
    if (this.isOfWork) this.work -= work
  }
}
