import { expect, test } from 'vitest'
import { isBankHolidayMonday } from '../../../src-main/formats/cif/bank-holidays'
import { formatDay, parseDay } from '../../../src-main/railway/calendar/day'
import { daysIn, listDays } from '../../../src-main/railway/calendar/day-set'
import { cifSchedule, imported, lines } from '../../support/imports'

test.each([
  [2022, '01-03 04-18 05-02 08-29 12-26'],
  [2024, '01-01 04-01 05-06 05-27 08-26'],
  [2026, '04-06 05-04 05-25 08-31 12-28'],
  [2027, '03-29 05-03 05-31 08-30 12-27'],
])('the bank holiday Mondays of %i', (year, dates) => {
  const days = daysIn({ from: parseDay(`${year}-01-01`), until: parseDay(`${year}-12-31`) }, isBankHolidayMonday)
  expect(listDays(days).map(day => formatDay(day).slice(5))).toEqual(dates.split(' '))
})

test('a schedule marked X rests on them, and one marked G is listed', async () => {
  const marked = (mark, index) => [
    cifSchedule(`A0000${index}`, `2A0${index}`, 'P', { to: '260430' }).replace('1111100 ', `1111100${mark}`),
    `LOASHBY   0${index}00 0${index}001         TB`,
    `LTELM     0${index}12 0${index}123     TF`,
  ]
  const file = lines(...[' ', 'X', 'G'].flatMap(marked))
  const easter = await imported(file, { date: '2026-04-06' })
  expect(Object.keys(easter.trains)).toEqual(['2A00', '2A02'])
  expect(easter.told).toMatch(/bank holiday of 2026-04-06 \(A00001\)[^]*Glasgow.*A00002/)
  expect(Object.keys((await imported(file, { date: '2026-04-13' })).trains)).toHaveLength(3)
})
