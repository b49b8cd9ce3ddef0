import { copyPlan, type Plan } from '../problem/plan'
import { isProven, type SharedState } from './shared-state'

export interface Limits {
  /** In milliseconds, on the clock of `now`. */
  deadline: number
  /** In units of `SharedState.spend`. */
  work: number
}

/** What the threads of one solve tell each other. */
export interface News {
  plan?: Plan
  bound: number
  /** From a thread that has just joined, and has missed all that was said before. */
  isNewcomer?: boolean
}

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now()

export const secondsSince = (start: number): number => Math.round(now() - start) / 1000

/** A shared state within one thread. */
export class LocalState implements SharedState {
  best: Plan | undefined
  bound = -Infinity
  spent = 0

  constructor(private readonly limits: Limits) {}

  offerPlan(plan: Plan): void {
    if (plan.cost < (this.best?.cost ?? Infinity)) this.best = copyPlan(plan)
  }

  offerBound(bound: number): void {
    this.bound = Math.max(this.bound, bound)
  }

  /** Takes in what another thread has found. A bound above a known plan is wrong, whichever of the two came first. */
  hear({ plan, bound }: News): void {
    if (plan && plan.cost < (this.best?.cost ?? Infinity)) this.best = plan
    const ceiling = (this.best?.cost ?? Infinity) + 1
    this.bound = Math.max(...[this.bound, bound].filter(known => known <= ceiling))
  }

  spend(work: number): void {
    this.spent += work
  }

  get isSettled(): boolean {
    return this.best ? isProven(this.best.cost, this.bound) : this.bound === Infinity
  }

  isOver(): boolean {
    return this.isSettled || this.spent >= this.limits.work || this.secondsLeft() <= 0
  }

  secondsLeft(): number {
    return (this.limits.deadline - now()) / 1000
  }
}
