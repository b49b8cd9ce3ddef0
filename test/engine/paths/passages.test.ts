import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Passages } from '../../../src-main/engine/paths/passages/passages'
import { routeOf } from '../../../src-main/engine/problem/plan'
import { DROP_COST } from '../../../src-main/engine/problem/problem'
import { compile } from '../../../src-main/planning/compile/compile'
import { readProject } from '../../../src-main/railway/file/read-project'
import { extraTrain, wishProject } from '../../support/cases/extra-train'
import { FEATURES, randomProblem } from '../../support/cases/random-problem'
import { randomRailway } from '../../support/cases/random-railway'
import { bruteForce } from '../../support/oracles/brute-force'
import { JudgedState, solved } from '../judged-state'

const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 60)

/** A random problem whose first trains are fixed to their times in the best plan of these trains alone. */
function withFixedTrains(seed, fixed, movers) {
  const features = FEATURES.filter((feature, index) => feature !== 'routes' && (seed * 2654435761) & (1 << index))
  const problem = randomProblem(seed, { trains: fixed + movers, features })
  const { trains, steps } = problem
  trains.optional.fill(0, 0, fixed)
  const master = bruteForce({ ...problem, trains: { ...trains, count: fixed } })
  for (let train = 0; master && train < fixed; train++) {
    for (const step of routeOf(problem, master, train)) steps.earliest[step] = steps.latest[step] = master.start[step]
  }
  return master && problem
}

function passed(problem) {
  const shared = new JudgedState(problem)
  new Passages(problem, shared).advance()
  return shared
}

const problemOf = file => compile(readProject(file).project).problem

/** Fixed trains, some stations without switches, and extra trains that lose time by halting. */
const insertions = routes =>
  fc
    .record({
      file: randomRailway,
      switches: fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
      maxPathing: fc.constantFrom(undefined, 0, 60),
      loss: fc.constantFrom(0, 30),
      trackChange: fc.constantFrom(20, 300),
    })
    .map(({ file, switches, maxPathing, loss, trackChange }) => {
      const departure = { earliest: '10:05', latest: '10:20', wish: '10:10' }
      for (const { calls } of file.trains) {
        for (const [index, call] of calls.entries()) {
          if (switches['ABCD'.indexOf(call.station)]) continue
          call.track = calls[index - 1]?.line ?? call.track
          if (call.line) call.line = call.track
        }
      }
      return problemOf({
        ...file,
        stations: file.stations.map((station, index) => ({ ...station, switches: switches[index] })),
        requests: routes.map(route => ({
          ...extraTrain(route, route, { departure }),
          brakeLoss: loss,
          startLoss: loss,
        })),
        policy: { existing: 'fixed', maxPathing },
        weights: { trackChange },
      })
    })

describe('passages through fixed traffic', () => {
  it.each([
    [2, 1],
    [1, 2],
  ])('never give a bound above the optimum of brute force, with %i fixed and %i free', (fixed, movers) => {
    let reached = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = withFixedTrains(seed, fixed, movers)
      if (!problem) continue
      const optimum = bruteForce(problem)?.cost ?? Infinity
      const { bound } = passed(problem)
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum)
      if (bound === optimum) reached++
    }
    expect(reached).toBeGreaterThan(SEEDS / 8)
  })

  it.each(['A B C D', 'A B C B A'])('find and prove the optimum that HiGHS proves, for a train over %s', route =>
    fc.assert(
      fc.asyncProperty(insertions([route]), async problem => {
        const { best, bound } = passed(problem)
        const proof = await solved(problem, { passages: 'off' }, best)
        expect([best.cost, bound]).toEqual([proof.best.cost, proof.bound])
      }),
      { seed: 1, numRuns: SEEDS / 3 },
    ),
  )

  it('charge a change of track once, though it serves two trains', () =>
    fc.assert(
      fc.asyncProperty(insertions(['A B C D', 'D C B']), async problem => {
        expect(passed(problem).bound).toBeLessThanOrEqual((await solved(problem, { passages: 'off' })).best.cost)
      }),
      { seed: 2, numRuns: SEEDS / 4 },
    ))

  it('use a gap that is exactly long enough, and prove that one a second shorter holds no train', () => {
    const until = latest =>
      wishProject({ requests: [extraTrain('X', 'A B', { departure: { earliest: '10:00', latest } })] })
    expect(passed(problemOf(until('10:06:00')))).toMatchObject({
      bound: expect.closeTo(600),
      best: { cost: expect.closeTo(600) },
    })
    expect(passed(problemOf(until('10:05:59')))).toMatchObject({ bound: DROP_COST, best: { cost: DROP_COST } })
  })
})
