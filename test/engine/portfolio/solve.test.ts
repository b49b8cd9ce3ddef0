import { describe, expect, it } from 'vitest'
import { engineOptionsSchema } from '../../../src-main/engine/portfolio/engine-options'
import { solveInPlace } from '../../../src-main/engine/portfolio/solve'
import { randomProblem } from '../../support/cases/random-problem'
import { bruteForce, validatePlan } from '../../support/oracles/brute-force'

const options = engineOptionsSchema.parse({})
const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 150)

describe('the portfolio without HiGHS, on tiny random problems', () => {
  it('proves the optimum that brute force finds, or that there is no plan', () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed, { openEnded: seed % 4 === 0 })
      const truth = bruteForce(problem)
      const { best, bound } = solveInPlace({ problem, options, seed, limits: { deadline: Infinity, work: 1e6 } })
      expect(best?.cost, `seed ${seed}`).toBe(truth?.cost)
      expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual((truth?.cost ?? Infinity) - 0.5)
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(truth?.cost ?? Infinity)
      if (best) expect(validatePlan(problem, best).faults, `seed ${seed}`).toEqual([])
    }
  })
})
