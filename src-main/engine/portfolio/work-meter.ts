import { WORK_A_SECOND } from '../tuning'

export interface Limits {
  /** In milliseconds, on the clock of `now`. */
  deadline: number
  /** In units of `Meter.spend`. */
  work: number
  /** The cost of a plan that is known elsewhere. A solve ends once it has proven that it cannot beat that. */
  rival?: number
}

const { timeOrigin } = performance

/** Milliseconds on a clock that all threads share. */
export const now = (): number => timeOrigin + performance.now()

export const secondsSince = (start: number): number => Math.round(now() - start) / 1000

const LONGEST_TIMER = 2 ** 31 - 1

/** The delay of a timer that is to go off at a time on that clock. */
export const delayUntil = (time: number): number => Math.min(LONGEST_TIMER, time - now())

/** What any long computation reports its work to, and asks whether to stop. */
export interface Meter {
  /** Counts work done, in units of about a microsecond's worth, for limits that do not depend on the clock. */
  spend(work: number): void
  isOver(): boolean
  /** Infinity under a work limit alone. */
  secondsLeft(): number
}

/** Is over when the time or the work has run out. */
export class WorkMeter implements Meter {
  spent = 0

  constructor(protected readonly limits: Limits) {}

  spend(work: number): void {
    this.spent += work
  }

  isOver(): boolean {
    return this.spent >= this.limits.work || this.secondsLeft() <= 0
  }

  secondsLeft(): number {
    return (this.limits.deadline - now()) / 1000
  }

  /** By the nearer of the two limits. */
  workLeft(): number {
    return Math.min(this.limits.work - this.spent, this.secondsLeft() * WORK_A_SECOND)
  }
}
