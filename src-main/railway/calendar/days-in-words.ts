import { weekdayOf, type Day } from './day'
import { listDays, type DaySet } from './day-set'
import { DAY } from './time'
import { isDaily, weeklyPatternOf, type WeeklyPattern } from './weekly-pattern'

export const WEEKDAY_NAMES = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'] as const
const MONTHS = 'January February March April May June July August September October November December'.split(' ')

function partsOf(day: Day): { date: number; month: string; year: number } {
  const midnight = new Date(day * DAY * 1000)
  return { date: midnight.getUTCDate(), month: MONTHS[midnight.getUTCMonth()], year: midnight.getUTCFullYear() }
}

/** `Tue 3 March`, or `Tue 3 March 2026`. */
export function dayInWords(day: Day, { year = false } = {}): string {
  return `${WEEKDAY_NAMES[weekdayOf(day)]} ${datesInWords([[day, day]], year)}`
}

/** `Mon–Thu 3–27 March, not 17 March`, or the dates where that is shorter. Years show if asked for, or if they differ. */
export function daysInWords(set: DaySet, { year = false } = {}): string {
  const pattern = weeklyPatternOf(set)
  if (!pattern) return 'no days'
  const days = listDays(set)
  if (days.length === 1) return dayInWords(days[0], { year })
  const withYear = year || partsOf(days[0]).year !== partsOf(days[days.length - 1]).year
  const listed = datesInWords(rangesOf(days), withYear)
  if (pattern.weekdays.length === 0 || days.length <= 3) return listed
  const ruled = patternInWords(pattern, withYear)
  const isRegular = pattern.add.length + pattern.except.length <= days.length / 4
  return isRegular || ruled.length < listed.length ? ruled : listed
}

function patternInWords(pattern: WeeklyPattern, withYear: boolean): string {
  const { from, until, weekdays, add, except } = pattern
  const range = datesInWords([[from, until]], withYear)
  return [
    isDaily(pattern) ? range : `${weekdaysInWords(weekdays)} ${range}`,
    ...(except.length > 0 ? [`not ${datesInWords(rangesOf(except), withYear)}`] : []),
    ...(add.length > 0 ? [`also ${datesInWords(rangesOf(add), withYear)}`] : []),
  ].join(', ')
}

/** `Mon–Thu`, `Sun–Thu` or `Tue and Thu`. Monday is 0. */
export function weekdaysInWords(weekdays: readonly number[]): string {
  const ranges = rangesOf(weekdays)
  const [first, last] = [ranges[0], ranges[ranges.length - 1]]
  const wraps = ranges.length === 2 && first[0] === 0 && last[1] === 6 && weekdays.length > 2
  const runs = wraps ? [[last[0], first[1]]] : ranges
  return listed(runs.map(([from, until]) => WEEKDAY_NAMES[from] + (from === until ? '' : `–${WEEKDAY_NAMES[until]}`)))
}

type Range = [from: number, until: number]

/** Three or more in a row make a range. */
function rangesOf(sorted: readonly number[]): Range[] {
  const ranges: Range[] = []
  for (const value of sorted) {
    const last = ranges.at(-1)
    if (last?.[1] === value - 1) last[1] = value
    else ranges.push([value, value])
  }
  const single = (value: number): Range => [value, value]
  return ranges.flatMap(range => (range[1] - range[0] === 1 ? range.map(single) : [range]))
}

/** A month or a year is named once, after the last date that lies in it. */
function datesInWords(ranges: Range[], withYear: boolean): string {
  const before = (day: Day, next: Day | undefined): string => {
    const { date, month, year } = partsOf(day)
    const after = next === undefined ? undefined : partsOf(next)
    if (after?.year !== year) return withYear ? `${date} ${month} ${year}` : `${date} ${month}`
    return after.month === month ? String(date) : `${date} ${month}`
  }
  return listed(
    ranges.map(([from, until], index) => {
      const end = before(until, ranges.at(index + 1)?.[0])
      return from === until ? end : `${before(from, until)}–${end}`
    }),
  )
}

function listed(words: string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words[words.length - 1]}`
}
