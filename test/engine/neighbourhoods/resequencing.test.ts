import fc from 'fast-check'
import { expect, it } from 'vitest'
import { isPlainShop } from '../../../src-main/engine/neighbourhoods/sequences/plain-shop'
import { Resequencing } from '../../../src-main/engine/neighbourhoods/sequences/resequencing'
import { Schedule } from '../../../src-main/engine/paths/schedule'
import { ProblemBuilder } from '../../../src-main/engine/problem/problem-builder'
import { traitsOf } from '../../../src-main/engine/problem/traits'
import { Random } from '../../../src-main/engine/random'
import { validatePlan } from '../../support/oracles/validate-plan'

/** A train is a list of stages, and a stage a list of ways: each a chain of steps, each with its options. */
function shopOf(trains, amend = {}) {
  const builder = new ProblemBuilder()
  for (let resource = 0; resource < 8; resource++) builder.addResource()
  for (const { stages, term } of trains) {
    builder.addTrain()
    const add = (after, spec) => {
      const step = builder.addStep(spec)
      for (const before of after) builder.link(before, step)
      return [step]
    }
    const ends = stages.reduce((after, ways) => ways.flatMap(way => way.reduce(add, after)), add([], {}))
    add(ends, { terms: [term] })
  }
  return builder.build(amend)
}

/** One train after another, each on its first way. */
function inTurn(problem) {
  const { trains, steps, options } = problem
  const schedule = new Schedule(problem, traitsOf(problem))
  let time = 0
  for (let train = 0; train < trains.count; train++, time += 50) {
    const path = { train, options: [], starts: [] }
    for (let step = trains.firstStep[train]; ; step = steps.successors[steps.firstSuccessor[step]]) {
      time = Math.max(time, steps.earliest[step])
      path.options.push(steps.firstOption[step])
      path.starts.push(time)
      time += options.minDuration[steps.firstOption[step]]
      if (steps.firstSuccessor[step] === steps.firstSuccessor[step + 1]) break
    }
    schedule.put(path)
  }
  return schedule
}

const on = (minDuration, ...resources) => ({
  options: resources.map(resource => ({ minDuration, claims: [{ resource, gap: 1 }] })),
})

it('lets two trains meet at the loop of a single line', () => {
  const across = (from, to, lateRate) => ({
    stages: [[[on(10, from), on(0, 1, 2), on(10, to)]]],
    term: { at: 20, lateRate },
  })
  const schedule = inTurn(shopOf([across(0, 3, 1), across(3, 0, 5)]))
  new Resequencing(schedule, new Random(1)).run(0)
  // Each waits one unit for the other's section to clear.
  expect(schedule.paths.map(({ starts }) => starts.at(-1))).toEqual([21, 21])
  expect(schedule.cost).toBe(6)
})

it('takes another route where that lets a train past', () => {
  const slow = { stages: [[[on(100, 0)]]], term: { at: 100, lateRate: 9 } }
  const fast = { stages: [[[on(10, 0)], [on(8, 1), on(8, 2)]]], term: { at: 10, lateRate: 9 } }
  const schedule = inTurn(shopOf([slow, fast]))
  new Resequencing(schedule, new Random(1)).run(0)
  expect(schedule.cost).toBe(9 * 6)
})

it('is not for a problem with a grid or a greatest duration', () => {
  const plain = problem => isPlainShop(problem, traitsOf(problem))
  const train = step => [{ stages: [[[step]]], term: { at: 0, lateRate: 1 } }]
  expect(plain(shopOf(train(on(5, 0))))).toBe(true)
  expect(plain(shopOf(train(on(5, 0)), { resolution: 5 }))).toBe(false)
  expect(plain(shopOf(train({ options: [{ maxDuration: 9 }] })))).toBe(false)
})

it('keeps a plan valid at its true cost, with several claims a step, routes, and resources that are used again', () => {
  const some = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength })
  const claim = fc.record({ resource: fc.nat(7), gap: fc.constantFrom(1, 1, 4, 30) })
  const option = fc.record({ minDuration: fc.constantFrom(0, 3, 10), cost: fc.nat(3), claims: some(claim, 0, 3) })
  const step = fc.record({ earliest: fc.constantFrom(0, 0, 20, 60), options: some(option, 1, 2) })
  const term = fc.record({ at: fc.nat(80), lateRate: fc.nat(3), jump: fc.constantFrom(0, 25) })
  const train = fc.record({ stages: some(some(some(step, 1, 2), 1, 2), 1, 4), term })
  const holds = trains => {
    const problem = shopOf(trains)
    const schedule = inTurn(problem)
    const resequencing = new Resequencing(schedule, new Random(1))
    for (const temperature of [0, 50, 50, 0]) {
      const before = schedule.cost
      resequencing.run(temperature)
      expect(validatePlan(problem, schedule.plan).faults).toEqual([])
      if (temperature === 0) expect(schedule.cost).toBeLessThanOrEqual(before)
    }
    for (const train of trains.keys()) {
      const cutoff = schedule.cost + 10
      const paths = [...schedule.paths]
      if (!resequencing.favour(train, 5, cutoff)) expect(schedule.paths).toEqual(paths)
      expect(validatePlan(problem, schedule.plan).faults).toEqual([])
      expect(schedule.cost).toBeLessThan(cutoff)
    }
  }
  fc.assert(fc.property(some(train, 2, 6), holds), { seed: 1, numRuns: Number(process.env.RAILSLOT_RUNS ?? 40) })
})
