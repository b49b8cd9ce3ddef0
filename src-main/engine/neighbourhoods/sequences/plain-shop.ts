import type { Problem } from '../../problem/problem'
import type { Traits } from '../../problem/traits'

/**
 * Whether a problem is a job shop with blocking and nothing more, as in dispatching block by block. Every train must run
 * and may wait anywhere, sooner is never dearer, and claims are kept apart by clearance alone. The cheapest times for
 * given orders are then the longest paths in a graph without cycles.
 */
export function isPlainShop(problem: Problem, { isRegular }: Traits): boolean {
  const { trains, steps, options, claims, resources, easings, ties, swapCost, resolution } = problem
  const isZero = (value: number): boolean => value === 0
  return (
    isRegular &&
    resolution === 1 &&
    [swapCost, ties.count, easings.gap.length, claims.buffer.length].every(isZero) &&
    options.maxDuration.every(most => most === Infinity) &&
    claims.gap.every(gap => gap > 0) &&
    steps.owner.every((owner, step) => owner === steps.train[step]) &&
    [trains.optional, steps.keepsLane, claims.stream, resources.startsOnly].every(flags => !flags.some(Boolean)) &&
    [options.lossBefore, options.lossAfter].every(losses => losses.every(isZero))
  )
}
