// The additive bound at the root of the tree, on paper and against brute force.
import { describe, expect, it } from 'vitest'
import { ProblemBuilder } from '../../../src-main/engine'
import { Branching } from '../../../src-main/engine/tree/branching'
import { FlawFinder } from '../../../src-main/engine/tree/flaw-finder'
import { Lookahead } from '../../../src-main/engine/tree/lookahead'
import { PaidSwaps } from '../../../src-main/engine/tree/paid-swaps'
import { PaidTies } from '../../../src-main/engine/tree/paid-ties'
import { Freedom, PartialPlan, releaseWhole } from '../../../src-main/engine/tree/partial-plan'
import { SingleTrainRelaxation } from '../../../src-main/engine/tree/single-train-relaxation'
import { FEATURES, randomProblem } from '../../support/cases/random-problem'
import { bruteForce } from '../../support/oracles/brute-force'

const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 100)

/** The bound from all the flaws together, from the best single one, and from the best branch of each. */
function rootBounds(problem) {
  const relaxation = new SingleTrainRelaxation(problem)
  if (relaxation.bound === Infinity) return undefined
  const partial = new PartialPlan(relaxation.schedule)
  const [paidSwaps, paidTies] = [new PaidSwaps(partial), new PaidTies(partial)]
  const lookahead = new Lookahead(partial, new Branching(partial, paidSwaps, paidTies))
  const trains = [...problem.trains.optional.keys()]
  partial.begin(
    trains.map(train => releaseWhole(train, relaxation.routeOf(train))),
    Freedom.free,
  )
  const probes = new FlawFinder(partial, paidSwaps, paidTies).update([]).map(flaw => lookahead.probe(flaw))
  if (probes.some(({ branches }) => branches.length === 0)) return undefined
  const single = partial.trail.cost + Math.max(0, ...probes.map(({ branches }) => branches[0].added))
  const added = lookahead.addUp(probes)
  const ofBranches = probes.map(({ branches }) => Math.min(...branches.map(({ bound }) => bound)))
  return { added, single, ofBranches, isRegular: relaxation.schedule.traits.isRegular }
}

/** Each train wants its tracks from 100 to 110, and pays its rate for being late or, if it may be, early. */
function queues(trains, { mayBeEarly = false } = {}) {
  const builder = new ProblemBuilder()
  const resources = [builder.addResource(), builder.addResource()]
  for (const [tracks, rate] of trains) {
    builder.addTrain()
    const options = [{ minDuration: 10, claims: tracks.map(track => ({ resource: resources[track], gap: 0 })) }]
    const terms = [{ at: 100, lateRate: rate, earlyRate: mayBeEarly ? rate : 0 }]
    builder.link(builder.addStep({ earliest: mayBeEarly ? 0 : 100, options, terms }), builder.addStep())
  }
  return builder.build()
}

describe.each([
  ['where times are only pushed later', false],
  ['where times are a minimum-cost flow', true],
])('the additive bound, %s', (_, mayBeEarly) => {
  it('adds up conflicts that share no train', () => {
    // prettier-ignore
    const problem = queues([[[0], 1], [[0], 5], [[1], 2], [[1], 5]], { mayBeEarly })
    expect(rootBounds(problem)).toMatchObject({ single: 20, added: 10 + 20, isRegular: !mayBeEarly })
  })

  it('counts one wait once, though it mends two conflicts', () => {
    // prettier-ignore
    const problem = queues([[[0, 1], 1], [[0], 5], [[1], 5]], { mayBeEarly })
    expect(rootBounds(problem)).toMatchObject({ added: 10, ofBranches: [10, 10] })
  })

  it('never exceeds the optimum of a random problem, and often beats every single conflict', () => {
    const never = ['routes', 'optional', ...(mayBeEarly ? [] : ['earlyRates', 'negativeRates'])]
    let stronger = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const isOn = (feature, index) => feature === 'earlyRates' || (seed * 2654435761) & (1 << index)
      const features = FEATURES.filter(isOn).filter(feature => !never.includes(feature))
      const problem = randomProblem(seed, { trains: 3, features })
      const bounds = rootBounds(problem)
      const optimum = bounds && bruteForce(problem)?.cost
      if (optimum === undefined) continue
      expect(Math.max(bounds.added, ...bounds.ofBranches), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6)
      if (bounds.added > bounds.single + 1e-6) stronger++
    }
    expect(stronger).toBeGreaterThan(SEEDS / 50)
  })
})
