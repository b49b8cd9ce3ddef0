import { expect, it } from 'vitest'
import { Subproblems } from '../../../src-main/planning/dated/search/subproblem'
import { Partition } from '../../../src-main/planning/dated/stretches/partition'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatClock, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { datedLine, march } from '../../support/cases/dated-line'
import { maintenance, train } from '../../support/cases/tiny-railway'

it('starts once from the better plan of a day much like its own', () => {
  const trains = [
    train('monday', 'A 10:00, B 10:10, C 10:20', { days: march(2) }),
    train('wednesday', 'A 10:01, B 10:11, C 10:21', { days: march(4) }),
  ]
  const works = { ...maintenance('W', 'A-B', 3600, '09:20', '09:50'), days: march(2, 4) }
  const { project } = readProject(datedLine({ trains, requests: [works] }))
  const [partition, subproblems] = [new Partition(project), new Subproblems(project)]
  const [monday, wednesday] = partition
    .stretchesOf(partition.seeds)
    .map(stretch => subproblems.of([{ stretch, copies: 1 }]))
  const solveAt = (subproblem, clock) => {
    const { project: day, record } = subproblem.open(undefined)
    const start = { earliest: parseTime(clock), latest: parseTime(clock) }
    record(reviseInPlace({ ...day, closures: [{ ...day.closures[0], start }] }, { workLimit: 1 }))
  }
  const nextStart = subproblem => formatClock(subproblem.open(undefined).start.closures[0].start)

  solveAt(wednesday, '09:50')
  solveAt(monday, '09:20')
  expect([wednesday, wednesday, monday].map(nextStart)).toEqual(['09:20', '09:50', '09:20'])
})
