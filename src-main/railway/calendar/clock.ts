import { weekdayOf, type Day } from './day'
import { dayAt, dayOffset } from './day-start'
import { dayInWords, WEEKDAY_NAMES } from './days-in-words'
import { formatClock, type Time } from './time'

/** Where times count from. An unrolled project is one. Without an `origin`, the hours simply run on past 24:00. */
export interface TimeBase {
  origin?: Day
  timezone?: string
}

/** The time of day, after its weekday if that is not the origin: `05:10`, `Wed 05:10`. */
export function clockAt({ origin, timezone }: TimeBase, time: Time): string {
  if (origin === undefined) return formatClock(time)
  const day = dayAt(origin, time, timezone)
  const clock = formatClock(time - dayOffset(origin, day, timezone))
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
