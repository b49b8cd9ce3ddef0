import { describe, expect, it } from 'vitest'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { describeWithSharedData, readSharedJson } from '../../support/shared-data'
import { smallCases } from '../../support/small-cases'

describe('the proven optima of the small cases', () => {
  it.each(smallCases.filter(({ optimal }) => optimal))(
    '$name breaks no rule and has its stated cost',
    ({ project, optimal }) => {
      const { faults, cost } = checkTimetable(readProject(project).project, readRevision(optimal))
      expect(faults).toEqual([])
      expect(cost.total).toBe(optimal.cost)
    },
  )
})

describeWithSharedData('real timetables', () => {
  it.each([
    ['karlskrona-malmo', 0],
    ['norway-a', 129],
    ['norway-b', 34],
    ['netherlands', 3354],
  ])('%s has %i conflicts of its own, and passes unchanged at no cost', (name, count) => {
    const { project } = readProject(readSharedJson('corridors', `${name}.json`))
    expect(masterConflicts(project)).toHaveLength(count)
    const { faults, cost } = checkTimetable(project, masterTimetable(project))
    expect(faults).toEqual([])
    expect(cost.total).toBe(0)
  })
})
