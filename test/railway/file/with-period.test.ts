import { expect, it } from 'vitest'
import { readPeriod } from '../../../src-main/railway/calendar/days-entry'
import { readProject } from '../../../src-main/railway/file/read-project'
import { withPeriod } from '../../../src-main/railway/file/with-period'
import { railway, train } from '../../support/cases/tiny-railway'

it('repeats the trains of a day, but not those that an import took from its neighbours', () => {
  const trains = [
    train('1', 'A 23:50, B 24:10'),
    train('1 (2026-03-02)', 'A 00:00, B 00:10'),
    train('2 (2026-03-04)', 'B 29:00, A 29:10'),
  ]
  const file = railway('A-B', { date: '2026-03-03', covers: { from: '00:00', until: '30:00' }, trains })
  const daysFrom = from =>
    readProject(withPeriod(file, readPeriod({ from, until: '2026-03-08' }), file.date)).file.trains.map(
      ({ days }) => days,
    )
  expect(daysFrom('2026-03-03')).toEqual([undefined, ['2026-03-03'], []])
  expect(daysFrom('2026-03-02')).toEqual([undefined, [], []])
})
