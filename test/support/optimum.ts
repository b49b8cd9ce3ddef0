import { expect } from 'vitest'
import { reviseInPlace } from '../../src-main/planning/solve/revise'
import { readProject } from '../../src-main/railway/file/read-project'
import { checkTimetable } from '../../src-main/railway/rules/check'

/** Revises a small project file. The plan must be proven the best, and pass the rules at the cost that it claims. */
export function optimumOf(file) {
  const { project } = readProject(file)
  const revision = reviseInPlace(project, { workLimit: 1 })
  expect(revision.status).toBe('optimal')
  expect(checkTimetable(project, revision)).toMatchObject({ faults: [], cost: { total: revision.cost } })
  return { project, revision, cost: revision.cost }
}
