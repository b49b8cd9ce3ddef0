import { expect, it } from 'vitest'
import { scheduleInPlace } from '../../../src-main/planning/solve/schedule-in-place'
import { solveSettings } from '../../../src-main/planning/solve/solve-settings'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { maintenance, railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'

it('does without a start that would leave a train with no path until the evening', () => {
  // From 10:00 the single line has no gap for eight hours.
  const dense = Array.from({ length: 44 }, (_, at) => {
    const [from, to] = at % 2 ? 'BA' : 'AB'
    const leaves = parseTime('10:00') + 660 * at
    return train(`${at}`, `${from} ${formatTime(leaves)}, ${to} ${formatTime(leaves + 600)}`)
  })
  const file = railway('A-B', {
    trains: [train('held', 'A 09:00, B 09:10'), ...dense],
    requests: [maintenance('W', 'A-B', 600, '08:55')],
  })
  const start = timetableOf(file, [revised('held', 'A 10:00, B 10:10')])

  const firstPlanOnly = solveSettings({ workLimit: 1e-6 })
  const { revision } = scheduleInPlace(readProject(file).project, firstPlanOnly, start)
  expect(revision.cost).toBe(2 * 330)
})
