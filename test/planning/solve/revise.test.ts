import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { delay, meeting } from '../../support/live-run'
import { expectAgreement } from '../../support/optimum'
import { smallCases } from '../../support/small-cases'

describe('the small cases', () => {
  it.each(smallCases)('$name is solved to its proven optimum', async ({ project: json, optimal }) => {
    const { project } = readProject(json)
    const revision = await revise(project, { timeLimit: 60 })
    expect(revision.status).toBe('optimal')
    expectAgreement(project, revision)
    expect(revision.unplaced).toHaveLength(optimal ? 0 : 1)
    if (optimal) expect(revision).toMatchObject({ cost: optimal.cost, bound: optimal.cost })
  })
})

it('gives a number as the bound when the time runs out before any solver has spoken', async () => {
  const { project } = readProject(smallCases[0].project)
  expect(await revise(project, { timeLimit: 1e-9, engine: { solver: 'milp' } })).toMatchObject({
    status: 'unknown',
    bound: 0,
  })
})

it('says who found each plan and bound, and when', async () => {
  const { project } = readProject(smallCases.find(({ name }) => name === 'case-07').project)
  const { statistics, cost, seconds } = await revise(project, { threads: 1, workLimit: 10 })
  const { subsolvers, plans, bounds } = statistics
  expect(subsolvers.map(({ name }) => name)).toEqual(['relaxation', 'search', 'tree', 'parts', 'passages'])
  expect(plans[0]).toMatchObject({ subsolver: 'search', method: 'rigid', thread: 0 })
  expect([bounds[0].subsolver, bounds.at(-1).subsolver]).toEqual(['relaxation', 'tree'])
  expect(plans.at(-1).cost).toBe(cost)
  for (const [found, sign] of [
    [plans, -1],
    [bounds, 1],
  ]) {
    const scores = found.map(({ cost, unplaced }) => sign * (cost + unplaced * 1e9))
    const times = [0, ...found.map(({ seconds }) => seconds), seconds]
    for (const list of [scores, times]) expect(list).toEqual(list.toSorted((a, b) => a - b))
  }
})

it('solves the example of docs/engine.md as it is told there', async () => {
  const { project } = readProject(meeting({ requests: [delay('1', 'A', 900)] }))
  const { plans, bounds } = (await revise(project, { threads: 1, workLimit: 1 })).statistics
  expect(plans.map(({ method, cost }) => `${method} ${cost}`)).toEqual(['rigid 5640', 'elastic 5100'])
  expect(bounds.map(({ cost }) => cost)).toEqual([3600, 5099.99])
})
