import type { Problem } from '../problem/problem'

/** For each step, about what a unit of delay costs from there to the end, if none is made up. */
export function ratesAhead({ steps, terms }: Problem): Float64Array {
  const rates = new Float64Array(steps.count)
  for (let step = steps.count - 1; step >= 0; step--) {
    const link = steps.firstSuccessor[step]
    rates[step] = link < steps.firstSuccessor[step + 1] ? rates[steps.successors[link]] : 0
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++)
      rates[step] += Math.max(0, terms.lateRate[term])
  }
  return rates
}
