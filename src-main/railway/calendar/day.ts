import { InputError } from '../input-error'
import { DAY } from './time'

/** Days since 1 January 1970. */
export type Day = number

const MILLISECONDS = DAY * 1000

/** Undefined for a date that does not exist. */
export function dayOf(year: number, month: number, date: number): Day | undefined {
  const midnight = new Date(Date.UTC(year, month - 1, date))
  const exists = midnight.getUTCFullYear() === year && midnight.getUTCMonth() === month - 1
  return exists && midnight.getUTCDate() === date ? midnight.getTime() / MILLISECONDS : undefined
}

/** Reads `2025-10-07` and `20251007`. */
export function parseDay(text: string): Day | undefined {
  const match = /^(\d{4})-?(\d\d)-?(\d\d)(?!\d)/.exec(text)
  return match ? dayOf(Number(match[1]), Number(match[2]), Number(match[3])) : undefined
}

export function requireDay(text: string, place: string): Day {
  const day = parseDay(text)
  if (day === undefined) throw InputError.at(place, `"${text}" is not a date such as 2025-10-07`)
  return day
}

export function formatDay(day: Day): string {
  return new Date(day * MILLISECONDS).toISOString().slice(0, 10)
}

/** Monday is 0. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7
}
