import { expect } from 'vitest'
import { reviseInPlace } from '../../src-main/planning/solve/revise'
import { readProject } from '../../src-main/railway/file/read-project'
import { checkTimetable } from '../../src-main/railway/rules/check'

/** The rules must accept a solve's plan at the cost that the engine claims. `revision.cost` is the rules' own. */
export function expectAgreement(project, revision, label?) {
  const { faults, cost } = checkTimetable(project, revision)
  const claim = revision.statistics.plans.at(-1)
  expect({ faults, cost: cost.total, unplaced: revision.unplaced.length }, label).toEqual({
    faults: [],
    cost: expect.closeTo(claim.cost, 1),
    unplaced: claim.unplaced,
  })
  expect(revision.cost, label).toBe(cost.total)
}

/** Revises a small project file. The plan must be proven the best. */
export function optimumOf(file) {
  const { project } = readProject(file)
  const revision = reviseInPlace(project, { workLimit: 1 })
  expect(revision.status).toBe('optimal')
  expectAgreement(project, revision)
  return { project, revision, cost: revision.cost }
}
