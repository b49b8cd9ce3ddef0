import type { Plan } from '../problem/plan'
import type { Meter } from './work-meter'

/**
 * What the subsolvers of one problem share, as one of them sees it. News from other threads comes in when it offers or
 * spends. `isOver` says that its turn or the whole solve has ended, and changes nothing.
 */
export interface SharedState extends Meter {
  /** The best plan that anyone has found. Never alter it. */
  readonly best: Plan | undefined
  /** No plan costs less. Infinity proves that there is no plan. */
  readonly bound: number
  /** Hands over a valid plan, which is copied if it is the best so far. `method` is for the statistics. */
  offerPlan(plan: Plan, method?: string): void
  /**
   * Hands over a bound on the whole problem, never one that rests on a restriction. It is not to be cut down to the
   * best plan's cost: a bound above that is a failure, which must come to light. `onRest` is from `boundsOnRest`.
   */
  offerBound(bound: number, onRest?: number[]): void
  /** Owns up to a failure. No bound from this subsolver counts any longer. */
  retract(cause: string): void
}

/** One method of finding plans or bounds. It keeps its place from one turn to the next. */
export interface Subsolver {
  /** Awaited before each turn. */
  load?(): Promise<void>
  /** Works until its shared state is over, or sooner. Returns false if it has nothing more to do for now. */
  advance(): boolean
}
