import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { engineOptionsSchema } from '../../../src-main/engine/portfolio/engine-options'
import { solveInPlace } from '../../../src-main/engine/portfolio/solve'
import { checkDisplib } from '../../../src-main/formats/displib/check'
import { readDisplibProblem, readDisplibSolution } from '../../../src-main/formats/displib/files'
import { Translation } from '../../../src-main/formats/displib/translation'
import { InputError } from '../../../src-main/railway/input-error'
import { describeWithSharedData, readSharedJson, sharedPath } from '../../support/shared-data'

const options = engineOptionsSchema.parse({})

function solved(json, work = 3e5) {
  const source = readDisplibProblem(json)
  const translation = new Translation(source)
  const limits = { deadline: Infinity, work }
  const { best, bound } = solveInPlace({ problem: translation.problem, options, seed: 0, limits })
  return { bound: translation.boundOf(bound), ...(best && checkDisplib(source, translation.eventsOf(best))) }
}

/** A train that takes these resources one after another, five units of time each. */
const through = (names, { release_time = 0, ...first } = {}) => [
  ...names.map((resource, at) => ({
    ...(at === 0 && first),
    min_duration: 5,
    resources: [{ resource, release_time }],
    successors: [at + 1],
  })),
  { successors: [] },
]
const lateness = (train, operation, more) => ({ type: 'op_delay', train, operation, coeff: 1, ...more })
const eventsOf = (...triples) => triples.map(([time, train, operation]) => ({ time, train, operation }))

describe('the checker', () => {
  const problem = { trains: [through(['a']), through(['a'], { release_time: 2 })], objective: [lateness(1, 1)] }
  const faultsOf = (...triples) => checkDisplib(problem, eventsOf(...triples)).faults

  it('lets a resource be taken at the instant that it is left, but only later in the list', () => {
    expect(checkDisplib(problem, eventsOf([0, 0, 0], [5, 0, 1], [5, 1, 0], [10, 1, 1]))).toEqual({
      faults: [],
      cost: 10,
    })
    expect(faultsOf([0, 0, 0], [5, 1, 0], [5, 0, 1], [10, 1, 1])).toEqual([expect.stringMatching(/train 0 holds/)])
  })

  it.each([
    ['releases at 7', [0, 1, 0], [5, 1, 1], [6, 0, 0], [11, 0, 1]],
    ['cuts operation 0 short', [0, 0, 0], [4, 0, 1], [5, 1, 0], [10, 1, 1]],
    ['train 1 does not reach its exit', [0, 0, 0], [5, 0, 1]],
    ['is not the entry', [0, 0, 0], [5, 0, 1], [10, 1, 1]],
    ['is earlier than the event before', [20, 0, 0], [25, 0, 1], [5, 1, 0], [10, 1, 1]],
    ['no such operation', [0, 0, 9]],
  ])('finds "%s"', (cause, ...triples) => {
    expect(faultsOf(...triples).join()).toContain(cause)
  })
})

describe('the reader', () => {
  it.each([
    [
      { trains: [[{ successors: [0] }]], objective: [] },
      /train 0, operation 0, successors: 0 is not a later operation/,
    ],
    [{ trains: [[{ successors: [] }, { successors: [] }]], objective: [] }, /only the last operation is an exit/],
    [{ trains: [[{ min_duration: -1, successors: [] }]], objective: [] }, /min_duration: must be at least 0/],
    [{ trains: [through(['a'])], objective: [lateness(0, 7)] }, /term 0, operation: train 0 has no operation 7/],
    [{ trains: [] }, /objective: is missing/],
  ])('names the place and the cause (%#)', (json, message) => {
    expect(() => readDisplibProblem(json)).toThrow(message)
  })

  it('refuses anything else as bad input', () => {
    const refuses = json => {
      expect(() => readDisplibProblem({ trains: [[json]], objective: json })).toThrow(InputError)
    }
    fc.assert(fc.property(fc.jsonValue(), refuses), { seed: 1 })
  })
})

describe('the engine', () => {
  it('proves that two trains cannot swap places', () => {
    const trains = [through(['a', 'b'], { start_ub: 0 }), through(['b', 'a'], { start_ub: 0 })]
    expect(solved({ trains, objective: [] })).toEqual({ bound: Infinity })
  })

  it('lets a train that stays at its exit in last', () => {
    const parked = [{ successors: [1] }, { resources: [{ resource: 'a' }], successors: [] }]
    const problem = { trains: [parked, through(['a'], { start_lb: 20 })], objective: [lateness(0, 1)] }
    expect(solved(problem)).toEqual({ faults: [], cost: 25, bound: 25 })
  })

  it('solves a problem with no trains', () => {
    expect(solved({ trains: [], objective: [] })).toEqual({ faults: [], cost: 0, bound: 0 })
  })

  const operation = fc.record({
    start_lb: fc.constantFrom(0, 0, 0, 4, 9),
    start_ub: fc.constantFrom(undefined, undefined, undefined, undefined, 0, 12),
    min_duration: fc.constantFrom(0, 2, 5),
    resources: fc.array(
      fc.record({ resource: fc.constantFrom('a', 'b', 'c'), release_time: fc.constantFrom(0, 0, 3) }),
      {
        maxLength: 2,
      },
    ),
  })
  const shape = fc.constantFrom([[1], [2]], [[1, 2], [3], [3]], [[1, 2], [2]])
  const train = fc
    .tuple(shape, fc.array(operation, { minLength: 3, maxLength: 3 }))
    .map(([links, all]) => [...links.map((successors, at) => ({ ...all[at], successors })), { successors: [] }])
  const price = fc.record({ threshold: fc.nat(12), coeff: fc.nat(2), increment: fc.constantFrom(0, 7) })
  const tinyProblem = fc.array(fc.tuple(train, price), { minLength: 2, maxLength: 3 }).map(pairs => ({
    trains: pairs.map(([operations]) => operations),
    objective: pairs.map(([operations, more], at) => lateness(at, operations.length - 1, more)),
  }))

  /** Tries every order of events, each at the first time that the checker allows. */
  function leastCost(problem, events = []) {
    const { faults, cost } = checkDisplib(problem, events)
    let least = faults.length === 0 ? cost : Infinity
    problem.trains.forEach((operations, train) => {
      const last = events.findLast(event => event.train === train)
      for (const next of last ? operations[last.operation].successors : [0]) {
        const from = events.at(-1)?.time ?? 0
        for (let time = from; time <= from + 9; time++) {
          const longer = [...events, { time, train, operation: next }]
          if (checkDisplib(problem, longer).faults.some(fault => fault.startsWith('event'))) continue
          least = Math.min(least, leastCost(problem, longer))
          break
        }
      }
    })
    return least
  }

  it('proves what brute force finds on tiny random problems', () => {
    const agrees = problem => {
      const least = leastCost(problem)
      expect(solved(problem)).toEqual(least === Infinity ? { bound: least } : { faults: [], cost: least, bound: least })
    }
    fc.assert(fc.property(tinyProblem, agrees), { seed: 2, numRuns: Number(process.env.RAILSLOT_RUNS ?? 60) })
  })
})

describeWithSharedData('the published files', () => {
  const namesIn = folder => fs.readdirSync(sharedPath('displib', folder))

  it('every published solution is accepted at its published cost', () => {
    expect(namesIn('solutions')).toHaveLength(5)
    for (const name of namesIn('solutions')) {
      const { events, objective_value } = readDisplibSolution(readSharedJson('displib', 'solutions', name))
      const problem = readDisplibProblem(readSharedJson('displib', 'problems', name))
      expect(checkDisplib(problem, events), name).toEqual({ faults: [], cost: objective_value })
    }
  })

  it('every problem gets a valid solution', () => {
    for (const name of namesIn('problems'))
      expect(solved(readSharedJson('displib', 'problems', name), 1e5).faults, name).toEqual([])
  })

  it('the tiny problems are solved, or proven infeasible', () => {
    for (const name of namesIn('tiny')) {
      const { cost = Infinity, bound } = solved(readSharedJson('displib', 'tiny', name))
      expect([cost === Infinity, bound], name).toEqual([name.includes('infeasible'), cost])
    }
  })
})
