// The bound by parts, run by itself: on paper, against brute force, and against the tree's proofs.
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { DROP_COST, emptyPlan, ProblemBuilder } from '../../../src-main/engine'
import { Parts } from '../../../src-main/engine/parts/parts'
import { SingleTrainRelaxation } from '../../../src-main/engine/tree/single-train-relaxation'
import { TreeProver } from '../../../src-main/engine/tree/tree-prover'
import { PARTS } from '../../../src-main/engine/tuning'
import { compile } from '../../../src-main/planning/compile/compile'
import { readProject } from '../../../src-main/railway/file/read-project'
import { withDrivingRules } from '../../support/cases/driving-rules'
import { extraTrain } from '../../support/cases/extra-train'
import { randomProblem } from '../../support/cases/random-problem'
import { randomProject } from '../../support/cases/random-project'
import { randomRailway } from '../../support/cases/random-railway'
import { withTimingRules } from '../../support/cases/timing-rules'
import { bruteForce } from '../../support/oracles/brute-force'
import { JudgedState } from '../judged-state'

const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 60)
const TIME_FOR_MANY_SEEDS = { timeout: 3_600_000 }

/** The parts are told only of a far dearer plan, so that nothing but their own search holds the bound down. */
function inParts(problem, optimum, work = 5e4) {
  const shared = new JudgedState(problem, { ...emptyPlan(problem), cost: optimum + 10_000 }, work)
  new Parts(new SingleTrainRelaxation(problem), shared, PARTS.visitsOnTrust).advance()
  return shared
}

/** Whether the parts prove the optimum. They must never pass it. */
function reaches(problem, optimum, label) {
  const { bound, best } = inParts(problem, optimum)
  expect(bound, label).toBeLessThanOrEqual(optimum + 1e-3)
  expect(best.cost, label).toBeGreaterThanOrEqual(optimum - 0.5)
  return bound > optimum - 0.5
}

/** Undefined if there is no plan, or no proof. */
function optimumByTree(problem) {
  const relaxation = new SingleTrainRelaxation(problem)
  if (relaxation.bound === Infinity) return undefined
  const shared = new JudgedState(problem, undefined, 5e4)
  const tree = new TreeProver(relaxation, shared)
  const isProven = () => shared.best && shared.bound > shared.best.cost - 0.5
  while (!isProven() && !shared.isOver() && tree.advance());
  return isProven() ? shared.best.cost : undefined
}

const problemOf = file => compile(readProject(file).project).problem

/** Pairs of trains that are due together, an hour apart, on two tracks. A blocker takes one for `duration`. */
function pairs(count, window, duration, mostDelay = Infinity) {
  const builder = new ProblemBuilder()
  const tracks = [builder.addResource(), builder.addResource()]
  for (let index = 0; index < 2 * count; index++) {
    const at = 3600 * (index >> 1)
    const options = tracks.map((resource, track) => ({
      minDuration: 300,
      cost: track === index % 2 ? 0 : 50,
      claims: [{ resource, gap: 0 }],
    }))
    builder.addTrain()
    builder.link(
      builder.addStep({ earliest: at, latest: at + mostDelay, options, terms: [{ at, lateRate: 1 }] }),
      builder.addStep(),
    )
  }
  builder.addTrain({ optional: true })
  const options = [{ minDuration: duration, maxDuration: duration, claims: [{ resource: tracks[0], gap: 0 }] }]
  builder.link(builder.addStep({ ...window, options }), builder.addStep())
  return builder.build()
}

describe('the bound by parts', TIME_FOR_MANY_SEEDS, () => {
  it('adds up forty queues that one blocker causes, with little work, and makes the plan', () => {
    const { bound, best, spent } = inParts(pairs(40, { earliest: 0, latest: 0 }, 40 * 3600), 40 * 350)
    expect([Math.ceil(bound), best.cost]).toEqual([40 * 350, 40 * 350])
    expect(spent).toBeLessThan(20_000)
  })

  it('holds all parts to one start, though each alone could escape the blocker', () => {
    // Wherever it starts, it covers two of the five pairs.
    const { bound, best } = inParts(pairs(5, { earliest: 0, latest: 7200 }, 9000), 700)
    expect([Math.ceil(bound), best.cost]).toEqual([700, 700])
  })

  it('keeps what it has shown of each start when it begins anew', () => {
    const { restart } = PARTS
    onTestFinished(() => void (PARTS.restart = restart))
    PARTS.restart = { visits: 50, growth: 1.3, headway: Infinity, leastGap: 0 }
    expect(reaches(pairs(5, { earliest: 0, latest: 7200 }, 9000), 700)).toBe(true)
    for (let seed = 0; seed < SEEDS / 3; seed++) {
      const problem = randomProblem(seed, { trains: 3, blockers: 1 })
      const optimum = optimumByTree(problem)
      if (optimum !== undefined) reaches(problem, optimum, `seed ${seed}`)
    }
  })

  it('finds a plan that places every train, where none is known', () => {
    const { bound, best } = inParts(pairs(2, { earliest: 0, latest: 0 }, 7200), DROP_COST)
    expect([Math.ceil(bound), best.cost]).toEqual([700, 700])
  })

  it('offers no bound where a train must be left out', () => {
    const problem = pairs(2, { earliest: 0, latest: 0 }, 7200, 100)
    expect(inParts(problem, DROP_COST).bound).toBe(-Infinity)
  })

  it('never exceeds the optimum of brute force or of the tree, and mostly reaches it', () => {
    let reached = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const isTiny = seed % 3 === 0
      const problem = randomProblem(seed, { trains: isTiny ? 2 : 3 + (seed % 2), blockers: isTiny ? 1 : seed % 3 })
      const optimum = isTiny ? bruteForce(problem)?.cost : optimumByTree(problem)
      if (optimum !== undefined && reaches(problem, optimum, `seed ${seed}`)) reached++
    }
    expect(reached).toBeGreaterThan(SEEDS / 4)
  })

  it('never exceeds the proven optimum of a project, with the rules of timing and of driving', () => {
    let reached = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const timed = seed % 2 ? withTimingRules(randomProject(seed), seed) : randomProject(seed)
      const problem = problemOf(seed % 3 ? withDrivingRules(timed, seed) : timed)
      const optimum = optimumByTree(problem)
      if (optimum !== undefined && reaches(problem, optimum, `seed ${seed}`)) reached++
    }
    expect(reached).toBeGreaterThan(SEEDS / 4)
  })

  it('never exceeds the proven optimum of single-line working with a free start', () => {
    const works = fc.record({
      section: fc.constantFrom('A-B', 'B-C', 'C-D'),
      duration: fc.integer({ min: 300, max: 1800 }),
      wish: fc.constantFrom(undefined, '10:12'),
    })
    const choices = fc.record({
      file: randomRailway,
      works: fc.array(works, { minLength: 1, maxLength: 2 }),
      hasExtraTrain: fc.boolean(),
      reorder: fc.constantFrom(0, 100),
      resolution: fc.constantFrom(1, 1, 60),
      driving: fc.option(fc.nat(1000)),
    })
    let reached = 0
    const holds = ({ file, works, hasExtraTrain, reorder, resolution, driving }) => {
      const requests = works.map(({ section, duration, wish }, index) => ({
        type: 'maintenance',
        id: `W${index}`,
        closes: [{ section, track: '1' }],
        duration,
        start: { earliest: '10:00', latest: '10:20', wish },
      }))
      if (hasExtraTrain) requests.push(extraTrain('X', 'A B C', { departure: { earliest: '10:00', latest: '10:30' } }))
      const plain = { ...file, requests, weights: { reorder }, policy: { resolution } }
      const problem = problemOf(driving ? withDrivingRules(plain, driving, { unit: 60, origin: 36_000 }) : plain)
      const optimum = optimumByTree(problem)
      if (optimum !== undefined && reaches(problem, optimum)) reached++
    }
    fc.assert(fc.property(choices, holds), { seed: 1, numRuns: SEEDS / 6 })
    expect(reached).toBeGreaterThan(SEEDS / 24)
  })
})
