// Dates as people type them, and times that lie on a later day.
import { shortDate } from '../../src-main/railway/calendar/clock'
import { dayOf, formatDay, parseDay, weekdayOf, type Day } from '../../src-main/railway/calendar/day'
import { WEEKDAY_NAMES } from '../../src-main/railway/calendar/days-in-words'
import { DAY, formatClock, parseTime, type Time } from '../../src-main/railway/calendar/time'
import { TIME, type Notation } from '../common/forms/typed-values'

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const NAMED_DATE = /^(?:[a-z]{3,9},? +)?(\d{1,2})\.? *([a-z]{3,9})\.?(?: +(\d{4}))?$/i
const LENGTH = /^(\d{1,3}) *(d|days?|nights?|w|weeks?)$/i

export const yearOf = (day: Day): number => Number(formatDay(day).slice(0, 4))

/** `Mar` */
export const monthOf = (day: Day): string => shortDate(day).slice(-3)

/** `2026-03-03`, or `3 Mar`, whose year is the one that puts it nearest to `near`. */
function readDate(text: string, near: Day): Day | undefined {
  const named = NAMED_DATE.exec(text)
  if (!named) return /^[\d-]+$/.test(text) ? parseDay(text) : undefined
  const month = MONTHS.indexOf(named[2].slice(0, 3).toLowerCase()) + 1
  const years = named[3] ? [Number(named[3])] : [0, 1, -1].map(by => yearOf(near) + by)
  const days = years.flatMap(year => dayOf(year, month, Number(named[1])) ?? [])
  return days.sort((a, b) => Math.abs(a - near) - Math.abs(b - near)).at(0)
}

/** A date as the project file holds it. After a `first` day, it may be given as a length: `8 weeks`. */
export function dateNotation(near: Day, first?: Day): Notation<string> {
  return {
    read(text) {
      const length = LENGTH.exec(text)
      const count = length && Number(length[1]) * (/^w/i.test(length[2]) ? 7 : 1)
      const day = count && first !== undefined ? first + count - 1 : readDate(text, near)
      return day === undefined ? undefined : formatDay(day)
    },
    write: date => date,
    help: `Type a date such as ${formatDay(near)} or 3 Mar${first === undefined ? '' : ', or a length such as 8 weeks'}`,
  }
}

/**
 * The end of something that begins at `start`, counted from the same midnight. `04:00` is the next time that the clock
 * shows it. Where all its days are one `weekday`, it may name a weekday too: `Mon 04:00`.
 */
export function endNotation(start: Time, weekday?: number): Notation<string> {
  return {
    read(text) {
      const [, name = '', clock = ''] = /^(?:([a-z]{2,9}),? +)?(.+)$/i.exec(text) ?? []
      const typed = TIME.read(clock)
      const named = WEEKDAY_NAMES.findIndex(each => each.slice(0, 2).toLowerCase() === name.slice(0, 2).toLowerCase())
      if (typed === undefined || (name !== '' && (named < 0 || weekday === undefined))) return undefined
      const cycle = name === '' ? DAY : 7 * DAY
      const time = parseTime(typed) + (name === '' ? 0 : ((named - (weekday ?? 0) + 7) % 7) * DAY)
      return formatClock(time > start ? time : time + (Math.floor((start - time) / cycle) + 1) * cycle)
    },
    write(text) {
      const time = parseTime(text)
      if (time < DAY || weekday === undefined || time >= 7 * DAY) return formatClock(time)
      return `${WEEKDAY_NAMES[(weekday + Math.floor(time / DAY)) % 7]} ${formatClock(time % DAY)}`
    },
    help:
      weekday === undefined
        ? `${TIME.help}. A weekday can be named if all its days are one.`
        : 'Type a time such as 4:00 or Mon 04:00',
  }
}

/** The weekday of these days, if they all have the same. */
export function commonWeekday(days: readonly Day[]): number | undefined {
  const weekdays = new Set(days.map(weekdayOf))
  return weekdays.size === 1 ? weekdayOf(days[0]) : undefined
}

/** By this machine's clock. */
export function today(): Day {
  const now = new Date()
  return dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()) ?? 0
}
