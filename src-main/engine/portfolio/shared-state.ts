import type { Plan } from '../problem/plan'
import { DROP_COST } from '../problem/problem'

/** What every solver of one problem shares: the best plan, the best bound, and when to stop. */
export interface SharedState {
  /** The best plan that anyone has found. It may change whenever `isOver` is called. Never alter it. */
  readonly best: Plan | undefined
  /** No plan costs less. Infinity proves that there is no plan. */
  readonly bound: number
  /** Hands over a valid plan, which is copied if it is the best so far. */
  offerPlan(plan: Plan): void
  /** Hands over a bound on the whole problem, never one that rests on a restriction. */
  offerBound(bound: number): void
  /** Counts work done, in units of about a microsecond's worth, for limits that do not depend on the clock. */
  spend(work: number): void
  /** Whether the optimum is proven, the time or the work has run out, or the user has cancelled. */
  isOver(): boolean
  /** Infinity under a work limit alone. */
  secondsLeft(): number
}

/** A plan counts as better only if it saves this much. Whole costs are thus told apart, and rounding noise is not. */
export const LEAST_GAIN = 0.49

/** A plan's cost, less what it pays for the trains that it leaves out. */
export const costOfPlaced = (cost: number): number => cost - Math.round(cost / DROP_COST) * DROP_COST

/** Whether a bound leaves no room for a plan that is worth having over this one. */
export function isProven(cost: number, bound: number): boolean {
  return cost - bound <= Math.max(0.5, 0.00025 * costOfPlaced(cost))
}
