import { keyOfDays, type DaySet } from '../../src-main/railway/calendar/day-set'
import { daysInWords } from '../../src-main/railway/calendar/days-in-words'
import { formatDuration, type Duration } from '../../src-main/railway/calendar/time'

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
