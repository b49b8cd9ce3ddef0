// Days as a file holds them: a list of dates, a rule, or the id of a calendar.
import { formatDay, parseDay, weekdayOf, type Day } from './day'
import {
  countDays,
  daySetOf,
  daysIn,
  daysInEither,
  daysWithout,
  listDays,
  NO_DAYS,
  type DaySet,
  type Period,
} from './day-set'
import { isDaily, weeklyPatternOf } from './weekly-pattern'

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const
export type Weekday = (typeof WEEKDAYS)[number]

/** Left out, `from` and `until` are the period's, and `weekdays` all seven. `except` overrides `add`. */
export type DaysRule = { from?: string; until?: string; weekdays?: Weekday[]; add?: string[]; except?: string[] }
export type DaysEntry = string[] | DaysRule | string

/** For a date that a schema has checked. */
export const dayOfDate = (date: string): Day => parseDay(date) ?? NaN

export const readDates = (dates: readonly string[] = []): DaySet => daySetOf(dates.map(dayOfDate))
export const writeDates = (set: DaySet): string[] => listDays(set).map(formatDay)

export function readPeriod({ from, until }: { from: string; until: string }): Period {
  return { from: dayOfDate(from), until: dayOfDate(until) }
}

export function writePeriod({ from, until }: Period): { from: string; until: string } {
  return { from: formatDay(from), until: formatDay(until) }
}

/** The days of the period that an entry names. No entry is every day, and an unknown calendar none. */
export function readDays(
  entry: DaysEntry | undefined,
  period: Period,
  calendars: readonly (DaysRule & { id: string })[] = [],
): DaySet {
  if (typeof entry === 'string') {
    const calendar = calendars.find(({ id }) => id === entry)
    return calendar ? readDays(calendar, period) : NO_DAYS
  }
  const within = (dates: string[] = []): DaySet =>
    daySetOf(dates.map(dayOfDate).filter(day => day >= period.from && day <= period.until))
  if (Array.isArray(entry)) return within(entry)
  const { from, until, weekdays, add, except } = entry ?? {}
  const range = {
    from: Math.max(period.from, from === undefined ? -Infinity : dayOfDate(from)),
    until: Math.min(period.until, until === undefined ? Infinity : dayOfDate(until)),
  }
  const regular = daysIn(range, day => weekdays?.includes(WEEKDAYS[weekdayOf(day)]) ?? true)
  return daysWithout(daysInEither(regular, within(add)), within(except))
}

/** The shorter of a list and a rule. */
export function writeDays(set: DaySet): string[] | DaysRule {
  const rule = writeDaysRule(set)
  const dates = 2 + (rule.add?.length ?? 0) + (rule.except?.length ?? 0)
  return countDays(set) <= dates + 1 ? writeDates(set) : rule
}

/** The form that a calendar takes. It states its range, so that it means the same in a longer period. */
export function writeDaysRule(set: DaySet): DaysRule {
  const pattern = weeklyPatternOf(set)
  if (!pattern) return { weekdays: [] }
  const { weekdays, add, except } = pattern
  if (weekdays.length === 0) return { weekdays: [], add: writeDates(set) }
  return {
    ...writePeriod(pattern),
    ...(!isDaily(pattern) && { weekdays: weekdays.map(weekday => WEEKDAYS[weekday]) }),
    ...(add.length > 0 && { add: add.map(formatDay) }),
    ...(except.length > 0 && { except: except.map(formatDay) }),
  }
}
