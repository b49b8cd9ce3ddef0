// Network Rail's Common Interface File: records of 80 characters, each field at a fixed position.
import { dayOf, type Day } from '../../railway/calendar/day'
import { InputError } from '../../railway/input-error'
import { wholeLines } from '../io/delimited'
import { LIMITS, refuseCount } from '../io/limits'

export const looksLikeCif = (start: string): boolean =>
  /^\s*(\/!.*[\r\n]+)*(HD.{20}\d{10}|BS[NRD].{6}\d{6})/.test(start)

export const field = (record: string, from: number, to: number): string => record.slice(from, to).trim()

export const isLocation = (record: string): boolean => /^L[OIT]/.test(record)

export function forEachRecord(pieces: Iterable<string>, onRecord: (record: string, line: number) => void): void {
  let line = 0
  for (const { lines } of wholeLines(pieces)) {
    // An accent that is stored apart from its letter would move every field after it.
    const composed = lines.normalize().replaceAll('\u00a0', ' ')
    for (const record of composed.split('\n').slice(0, -1)) onRecord(record, ++line)
    refuseCount('', line, LIMITS.feedRows, 'lines')
  }
}

/** Ordinary and express passenger trains. */
export const isPublicCategory = (category: string): boolean => /^[OX]/.test(category)

export function dateIn(record: string, from: number, place: string): Day {
  const text = record.slice(from, from + 6)
  const [year, month, date] = text === '999999' ? [59, 12, 31] : [0, 2, 4].map(at => Number(text.slice(at, at + 2)))
  const day = /^\d{6}$/.test(text) ? dayOf(year + (year < 60 ? 2000 : 1900), month, date) : undefined
  if (day === undefined) throw InputError.at(place, `"${text}" is not a date (YYMMDD)`)
  return day
}
