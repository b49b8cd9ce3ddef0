import { describe, expect, it } from 'vitest'
import { dayOfDate, readDays, readPeriod, writeDates } from '../../src-main/railway/calendar/days-entry'
import { asRule, withDayToggled, withEnd, withWeekdayToggled } from '../../src-renderer/days/day-edits'
import { dateNotation, endNotation } from '../../src-renderer/days/typed-dates'
import { runOnPastMidnight } from '../../src-renderer/requests/past-midnight'

const period = readPeriod({ from: '2026-03-02', until: '2026-03-29' })

describe('typed dates', () => {
  const notation = dateNotation(dayOfDate('2026-12-20'), dayOfDate('2026-12-21'))

  it.each([
    ['2027-01-04', '2027-01-04'],
    ['4 jan', '2027-01-04'],
    ['Mon 21 December', '2026-12-21'],
    ['4 Jan 2026', '2026-01-04'],
    ['2 weeks', '2027-01-03'],
    ['1 night', '2026-12-21'],
    ['30 Feb', undefined],
    ['3 Foo', undefined],
    ['03/04/2026', undefined],
    ['0 days', undefined],
  ])('reads %s as %s', (text, date) => expect(notation.read(text)).toBe(date))

  it('reads an end as the next time that the clock, or the weekday, shows it', () => {
    const friday = endNotation(22 * 3600, 4)
    expect(['23:00', '4:00', 'mon 04:00', 'Fri 21:00', '76:00', 'Foo 4:00'].map(friday.read)).toEqual([
      '23:00',
      '28:00',
      '76:00',
      '189:00',
      '76:00',
      undefined,
    ])
    expect(friday.write('76:00')).toBe('Mon 04:00')
    expect(endNotation(0).read('Mon 04:00')).toBeUndefined()
  })

  it('runs a window on past midnight, but not one that is only mistyped', () => {
    const latestOf = latest => {
      const request = { type: 'maintenance', start: { earliest: '22:00', latest } }
      runOnPastMidnight(request)
      return request.start.latest
    }
    expect(['03:00', '21:00', '25:00'].map(latestOf)).toEqual(['27:00', '21:00', '25:00'])
  })
})

describe('the picker for days', () => {
  it('keeps the days of a list when it makes it a rule', () => {
    for (const dates of [[3], [3, 4, 20], [2, 9, 16, 17], []]) {
      const list = dates.map(date => `2026-03-${String(date).padStart(2, '0')}`)
      expect(writeDates(readDays(asRule(list, readDays(list, period)), period))).toEqual(list)
    }
  })

  it('leaves no trace of a date or a weekday that is switched twice', () => {
    const rule = { from: '2026-03-09', until: '2026-03-15' }
    for (const day of ['2026-03-03', '2026-03-10'].map(dayOfDate)) {
      expect(withDayToggled(rule, day, period)).not.toEqual(rule)
      expect(withDayToggled(withDayToggled(rule, day, period), day, period)).toEqual(rule)
    }
    expect(withWeekdayToggled(withWeekdayToggled(rule, 2), 2)).toEqual(rule)
  })

  it('moves a single day whole', () => {
    expect(withEnd({ from: '2026-03-09', until: '2026-03-09' }, 'from', '2026-03-04').until).toBe('2026-03-04')
  })
})
