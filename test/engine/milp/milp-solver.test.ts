import { describe, expect, it } from 'vitest'
import { offerHint } from '../../../src-main/engine/milp/milp-solver'
import { randomProblem } from '../../support/cases/random-problem'
import { bruteForce, validatePlan } from '../../support/oracles/brute-force'
import { JudgedState, milpOn, solved } from '../judged-state'

const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 16)

const cases = Array.from({ length: SEEDS }, (_, seed) => {
  const problem = randomProblem(seed, { openEnded: seed % 4 === 0 })
  return { seed, problem, truth: bruteForce(problem) }
})

/** A valid plan that is seldom the best: the optimum with the options' costs turned round and time for nothing. */
async function poorPlan(problem) {
  const { options, terms } = problem
  const free = terms.at.map(() => 0)
  const perverse = {
    ...problem,
    options: { ...options, cost: options.cost.map(cost => 4 - cost) },
    terms: { ...terms, earlyRate: free, lateRate: free, jump: free },
  }
  const { best } = await solved(perverse)
  return best && { ...best, cost: validatePlan(problem, best).cost }
}

function expectProof(shared, { seed, truth }) {
  expect(shared.retracted, `seed ${seed}`).toEqual([])
  expect(shared.best?.cost, `cost, seed ${seed}`).toBe(truth?.cost)
  expect(shared.bound, `bound, seed ${seed}`).toBe(truth?.cost ?? Infinity)
}

const SETTINGS = [
  '',
  'model=whole',
  'model=basic',
  'model=basic sharpM=on',
  'model=basic vie1=on',
  'model=basic vie2=on',
  'model=basic vie2=updated',
  'model=basic vie3=on',
  'model=basic vie1=on vie2=on vie3=on sharpM=on',
  'vie1=on vie2=on vie3=on',
  'model=whole vie1=on vie2=updated vie3=on',
  'sharpM=off',
  'heuristics=on',
  'freeRuns=off thresholds=off stretches=off symmetry=off',
  'ladder=on',
  'fixing=master',
  'fixing=random ladder=on',
  'fixing=bySeed milpSeed=2',
  'order=track',
  'order=random milpSeed=7',
]
const optionsOf = text => Object.fromEntries(text.match(/\S+/g)?.map(setting => setting.split('=')) ?? [])

describe('the MILP, on tiny random problems', () => {
  it.each(SETTINGS)('proves the optimum that brute force finds, with options "%s"', async text => {
    for (const known of cases) {
      // Every other one starts from a plan, whose cost then narrows the windows.
      const start = known.seed % 2 ? (known.poor ??= await poorPlan(known.problem)) : undefined
      expectProof(await solved(known.problem, optionsOf(text), start), known)
    }
  })

  it('proves an optimum that it is given', async () => {
    for (const known of cases) expectProof(await solved(known.problem, {}, known.truth), known)
  })

  it('takes a hint only if it is valid, and at its true cost', () => {
    for (const { problem, truth } of cases.filter(known => known.truth)) {
      const shared = new JudgedState(problem)
      offerHint(problem, { ...truth, cost: Infinity }, shared)
      expect(shared.offered).toEqual([truth.cost])
      // The shared state fails the test if it is offered an invalid plan.
      for (const step of truth.option.keys()) {
        offerHint(problem, { ...truth, option: truth.option.with(step, -1) }, new JudgedState(problem))
        offerHint(problem, { ...truth, start: truth.start.with(step, truth.start[step] - 1) }, new JudgedState(problem))
      }
    }
  })

  it('reaches the proof in slices of work, with a true bound after each', async () => {
    for (const known of cases) {
      const shared = new JudgedState(known.problem, undefined, 0)
      const milp = await milpOn(known.problem, shared)
      for (let slice = 1; slice < 20 && shared.bound < (shared.best?.cost ?? Infinity); slice++) {
        shared.work = shared.spent + 2000 * 2 ** slice
        milp.advance()
        expect(shared.bound).toBeLessThanOrEqual(known.truth?.cost ?? Infinity)
      }
      expectProof(shared, known)
    }
  })

  it('counts the same work, and finds the same plans, every time', async () => {
    for (const { problem } of cases) {
      const [one, other] = [await solved(problem), await solved(problem)]
      expect([one.spent, one.offered, one.best]).toEqual([other.spent, other.offered, other.best])
    }
  })
})
