// When two costs are the same, and when a bound proves one.
import { DROP_COST } from './problem'

/** The noise of floating point: costs closer than this are equal. */
export const COST_TOLERANCE = 1e-4

/** A plan counts as better only if it saves this much. Whole costs are thus told apart, and rounding noise is not. */
export const LEAST_GAIN = 0.49

/** A bound is wrong only if it exceeds a plan's cost by more than this, and is a proof only with this to spare. */
const ROUNDING = 0.5

/** How many trains a plan of this cost leaves out. */
export const droppedIn = (cost: number): number => Math.round(cost / DROP_COST)

/** A plan's cost, less what it pays for the trains that it leaves out. */
export const costOfPlaced = (cost: number): number => cost - droppedIn(cost) * DROP_COST

/** A plan is called optimal if its cost exceeds a bound by less than this: 0.03 %, or 1. */
export const optimalityGap = (cost: number): number => Math.max(1, 0.0003 * costOfPlaced(cost))

/** Whether a search can stop, since the plan will be called optimal however the bound is rounded. */
export const isProven = (cost: number, bound: number): boolean => cost - bound <= optimalityGap(cost) - ROUNDING

export const contradicts = (bound: number, cost: number): boolean => bound > cost + ROUNDING
