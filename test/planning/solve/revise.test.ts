import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { smallCases } from '../../support/small-cases'

describe('the small cases', () => {
  it.each(smallCases)('$name is solved to its proven optimum', async ({ project: json, optimal }) => {
    const { project } = readProject(json)
    const revision = await revise(project, { timeLimit: 60 })
    expect(revision.status).toBe('optimal')
    expect(checkTimetable(project, revision).faults).toEqual([])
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
