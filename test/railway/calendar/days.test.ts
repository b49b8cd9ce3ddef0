import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseDay } from '../../../src-main/railway/calendar/day'
import {
  countDays,
  daySetOf,
  daysInBoth,
  daysInEither,
  daysWithout,
  hasDay,
  listDays,
  spanOfDays,
} from '../../../src-main/railway/calendar/day-set'
import { dayAt, dayOffset } from '../../../src-main/railway/calendar/day-start'
import { readDays, readPeriod, writeDays, writeDaysRule } from '../../../src-main/railway/calendar/days-entry'
import { daysInWords } from '../../../src-main/railway/calendar/days-in-words'
import { march } from '../../support/cases/dated-line'

const PERIOD = readPeriod({ from: '2025-12-01', until: '2026-06-30' })
const someDays = fc.uniqueArray(fc.integer({ min: PERIOD.from, max: PERIOD.from + 80 }), { maxLength: 70, size: 'max' })
const sorted = days => [...new Set(days)].sort((a, b) => a - b)
const holds = property => fc.assert(property, { seed: 1, numRuns: 200 })

describe('a set of days', () => {
  it('agrees with a list of them', () =>
    holds(
      fc.property(someDays, someDays, (one, other) => {
        const [a, b] = [one, other].map(daySetOf)
        expect(listDays(a)).toEqual(sorted(one))
        expect(countDays(a)).toBe(one.length)
        expect(spanOfDays(a)).toEqual(one.length ? { from: Math.min(...one), until: Math.max(...one) } : undefined)
        expect(daysInEither(a, b)).toEqual(daySetOf([...one, ...other]))
        expect(daysInBoth(a, b)).toEqual(daySetOf(one.filter(day => hasDay(b, day))))
        expect(daysWithout(a, b)).toEqual(daySetOf(one.filter(day => !other.includes(day))))
      }),
    ))

  it('comes back from a file as it went in', () =>
    holds(
      fc.property(someDays.map(daySetOf), set => {
        for (const write of [writeDays, writeDaysRule]) expect(readDays(write(set), PERIOD)).toEqual(set)
      }),
    ))

  it('is written as a rule where that is shorter', () => {
    const rule = { from: '2026-03-02', until: '2026-03-26', weekdays: ['mon', 'thu'], except: march(16) }
    expect(writeDays(readDays(rule, PERIOD))).toEqual(rule)
    expect(writeDays(readDays(march(3, 9), PERIOD))).toEqual(march(3, 9))
  })

  it.each([
    [march(3), 'Tue 3 March'],
    [march(3, 4, 5), '3–5 March'],
    [march(3, 10), '3 and 10 March'],
    [
      { from: '2026-03-03', until: '2026-03-26', weekdays: ['mon', 'tue', 'wed', 'thu'], except: march(17) },
      'Mon–Thu 3–26 March, not 17 March',
    ],
    [
      { from: '2026-03-01', until: '2026-04-30', weekdays: ['tue', 'thu'], add: march(7) },
      'Tue and Thu 3 March–30 April, also 7 March',
    ],
    [{ from: '2026-03-01', until: '2026-03-19', weekdays: ['sun', 'mon', 'tue', 'wed', 'thu'] }, 'Sun–Thu 1–19 March'],
    [{ from: '2025-12-29', until: '2026-01-04' }, '29 December 2025–4 January 2026'],
    [[], 'no days'],
  ])('is told in words: %j', (entry, words) => expect(daysInWords(readDays(entry, PERIOD))).toBe(words))
})

it.each([
  ['Europe/Stockholm', '2026-03-28', 23],
  ['Europe/Stockholm', '2026-03-29', 24],
  ['Europe/Stockholm', '2026-10-24', 25],
  ['America/New_York', '2026-10-31', 25],
  ['Australia/Lord_Howe', '2026-10-03', 23.5],
  [undefined, '2026-03-28', 24],
])('in %s the day after %s starts %s hours later', (zone, date, hours) => {
  const day = parseDay(date)
  expect(dayOffset(day, day + 1, zone)).toBe(hours * 3600)
  expect([-1, 0].map(by => dayAt(day, hours * 3600 + by, zone))).toEqual([day, day + 1])
})
