import { clockSpan } from '../../src-main/railway/calendar/clock'
import { keyOfDays, listDays, NO_DAYS, type DaySet } from '../../src-main/railway/calendar/day-set'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import { DAY, formatClock, formatDuration, type Duration, type Time } from '../../src-main/railway/calendar/time'
import { commonWeekday } from '../days/typed-dates'

/** Rounded, with narrow spaces between the thousands, which read the same in every country. */
export const formatNumber = (value: number): string => Math.round(value).toLocaleString('en').replaceAll(',', '\u202f')

/** `1 train`, `12 trains` */
export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : plural}`

/** `+3 min`, `−30 s` */
export const formatShift = (shift: Duration): string => `${shift > 0 ? '+' : ''}${formatDuration(shift)}`

const wordsByDays = new Map<string, string>()

/** `daysInWords`, remembered: a list of thousands of trains has few different days. Nothing for a one-day project. */
export function daysWords(days: DaySet | undefined): string {
  if (!days) return ''
  const key = keyOfDays(days)
  const words = wordsByDays.get(key) ?? daysInWords(days)
  wordsByDays.set(key, words)
  return words
}

/** `23:30–05:00`, or `22:00–Mon 04:00` where its days are all one weekday. Without days, the hours run on past 24:00. */
export function hoursWords(days: DaySet | undefined, from: Time, until: Time): string {
  const listed = listDays(days ?? NO_DAYS)
  if (listed.length > 0 && commonWeekday(listed) !== undefined) return clockSpan({ origin: listed[0] }, from, until)
  const isNight = days !== undefined && from < DAY && until - from < DAY
  return `${formatClock(from)}–${formatClock(isNight ? until % DAY : until)}`
}
