// The bank holiday Mondays of England and Wales, on which a schedule marked X does not run.
import { formatDay, weekdayOf, type Day } from '../../railway/calendar/day'

/** These holidays were moved to other days, for a jubilee or an anniversary. */
const MOVED = new Set(['2002-05-27', '2012-05-28', '2020-05-04', '2022-05-30'])
/** By month, the dates on which a Monday is a holiday, or stands in for one that fell on the weekend. */
const MONDAYS = [
  [1, 1, 3],
  [5, 1, 7],
  [5, 25, 31],
  [8, 25, 31],
  [12, 25, 28],
]

export function isBankHolidayMonday(day: Day): boolean {
  if (weekdayOf(day) !== 0 || MOVED.has(formatDay(day))) return false
  const [year, month, date] = formatDay(day).split('-').map(Number)
  const isFixed = MONDAYS.some(([its, from, until]) => its === month && from <= date && date <= until)
  return isFixed || (month - 3) * 31 + date === easterInMarch(year) + 1
}

/** Easter Sunday as a date of March, so that 32 is 1 April: Gauss's rule, in Lichtenberg's form. */
function easterInMarch(year: number): number {
  const [century, golden] = [Math.floor(year / 100), year % 19]
  const leapDays = Math.floor((3 * century + 3) / 4)
  const moon = (19 * golden + 15 + leapDays - Math.floor((8 * century + 13) / 25)) % 30
  const fullMoon = 21 + moon - Math.floor((moon + Math.floor(golden / 11)) / 29)
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - leapDays) % 7)
  return fullMoon + 7 - ((fullMoon - firstSunday) % 7)
}
