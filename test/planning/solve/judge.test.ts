// An engine whose model is not quite the rules', which each test makes by spoiling the compiled problem.
import { describe, expect, it } from 'vitest'
import { solveInPlace } from '../../../src-main/engine'
import { compile } from '../../../src-main/planning/compile/compile'
import { Judge } from '../../../src-main/planning/solve/judge'
import { solveSettings } from '../../../src-main/planning/solve/solve-settings'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { smallCases } from '../../support/small-cases'
import { takeSolverWarnings } from '../../support/solver-log'

const { project: file, optimal } = smallCases.find(({ name }) => name === 'case-07')
const { project } = readProject(file)

function judged(spoil = _problem => {}, amend = result => result) {
  const compiled = compile(project)
  spoil(compiled.problem)
  const result = amend(solveInPlace({ ...solveSettings({ workLimit: 10 }), problem: compiled.problem }))
  const judge = new Judge(compiled)
  judge.consider(result.best)
  return judge.conclude(result)
}

function expectWarning({ revision, statistics }, message) {
  expect(revision).toMatchObject({
    bound: 0,
    warnings: [{ kind: 'solver', message: expect.stringContaining(message) }],
  })
  expect(statistics.bounds).toEqual([])
  expect(takeSolverWarnings()).toEqual([revision.warnings[0].message])
}

describe('the judge', () => {
  it('lets a proof stand where the engine and the rules agree', () => {
    expect(judged().revision).toMatchObject({ status: 'optimal', cost: optimal.cost, warnings: undefined })
  })

  it.each([
    ['overprices', 7],
    ['underprices', -7],
  ])('keeps the plan and withdraws the proof of an engine that %s it', (_, error) => {
    const result = judged(({ steps, options }) => {
      for (let option = 0; option < steps.firstOption[1]; option++) options.cost[option] += error
    })
    expectWarning(result, `priced a plan at ${optimal.cost + error}, and the rules at ${optimal.cost}`)
    expect(result.revision).toMatchObject({ status: 'feasible', cost: optimal.cost })
    expect(checkTimetable(project, result.revision).faults).toEqual([])
  })

  it('sets aside the plan of an engine that has forgotten a rule', () => {
    const result = judged(({ options }) => options.firstClaim.fill(0))
    expectWarning(result, 'A plan was set aside')
    expect(result.revision).toMatchObject({ status: 'unknown', trains: [] })
  })

  it.each([optimal.cost + 1, Infinity])('does not cut a bound of %d down to the cost', bound => {
    const result = judged(undefined, result => ({ ...result, bound }))
    expectWarning(result, 'a bound had ruled out')
    expect(result.revision.status).toBe('feasible')
  })
})
