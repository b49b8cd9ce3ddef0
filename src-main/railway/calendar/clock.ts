import { weekdayOf, type Day } from './day'
import { daysIn, listDays, type Period } from './day-set'
import { dayAt, dayOffset, dayStart, offsetFromUtc } from './day-start'
import { dayInWords, WEEKDAY_NAMES } from './days-in-words'
import { DAY, formatClock, type Time } from './time'

/** Where times count from. An unrolled project is one. Without an `origin`, the hours simply run on past 24:00. */
export interface TimeBase {
  origin?: Day
  timezone?: string
}

/** What the clock shows, counted from the origin's midnight as if every day had 24 hours. */
export function shownTime({ origin, timezone }: TimeBase, time: Time): Time {
  if (origin === undefined) return time
  const day = dayAt(origin, time, timezone)
  const isFarFromChange = dayOffset(day - 1, day + 1, timezone) === 2 * DAY
  if (isFarFromChange) return (day - origin) * DAY + time - dayOffset(origin, day, timezone)
  const instant = dayStart(origin, timezone) + time
  return instant + offsetFromUtc(instant, timezone) - origin * DAY
}

/** When the clock shows 00:00 on a day. That of a clock change begins an hour from it. */
export function midnightOf(base: TimeBase & { origin: Day }, day: Day): Time {
  const start = dayOffset(base.origin, day, base.timezone)
  return start - shownTime(base, start) + (day - base.origin) * DAY
}

/** No train and few works run for longer. */
const DAYS_BEFORE_A_CHANGE = 7
const besideChanges = new WeakMap<Period, Day[]>()

/** The days of a period whose times may reach a clock change. */
export function daysBesideClockChanges({ period, timezone }: { period?: Period; timezone?: string }): Day[] {
  if (!period || timezone === undefined) return []
  const isBeside = (day: Day): boolean =>
    dayOffset(day - 1, day + DAYS_BEFORE_A_CHANGE, timezone) !== (DAYS_BEFORE_A_CHANGE + 1) * DAY
  const days = besideChanges.get(period) ?? listDays(daysIn(period, isBeside))
  besideChanges.set(period, days)
  return days
}

/** The time of day, after its weekday if that is not the origin: `05:10`, `Wed 05:10`. */
export function clockAt({ origin, timezone }: TimeBase, time: Time): string {
  if (origin === undefined) return formatClock(time)
  const shown = shownTime({ origin, timezone }, time)
  const day = origin + Math.floor(shown / DAY)
  const clock = formatClock(shown - (day - origin) * DAY)
  return day === origin ? clock : `${WEEKDAY_NAMES[weekdayOf(day)]} ${clock}`
}

/** `Tue 3 Mar`, or `3 Mar` */
export function shortDate(day: Day, withWeekday = true): string {
  const [weekday, date, month] = dayInWords(day).split(' ')
  return `${withWeekday ? `${weekday} ` : ''}${date} ${month.slice(0, 3)}`
}

/** `22:00–Wed 04:00`, `Wed 01:00–04:00` */
export function clockSpan(base: TimeBase, from: Time, until: Time): string {
  const [start, end] = [clockAt(base, from), clockAt(base, until)]
  return `${start}–${/^\D/.test(end) && start.slice(0, 4) === end.slice(0, 4) ? end.slice(4) : end}`
}
