import { zipSync } from 'fflate'
import Papa from 'papaparse'
import { formatDay, type Day } from '../../../railway/calendar/day'
import { encodeText } from '../../io/text'
import type { OutputCell } from '../../tables/writing/timetable-sheet'

export type GtfsRecord = Record<string, OutputCell>
export type Tables = Record<string, GtfsRecord[]>

export const RAIL = 2
/** Same vehicle, but passengers must get off. */
export const LINKED_TRIPS = 5

export const compactDate = (day: Day): string => formatDay(day).replaceAll('-', '')

/** Streaming readers need records in the order of their ids. */
export function sortedBy(column: string, records: GtfsRecord[]): GtfsRecord[] {
  const text = (record: GtfsRecord): string => String(record[column] ?? '')
  return records.toSorted((a, b) => Number(text(a) > text(b)) - Number(text(a) < text(b)))
}

function tableBytes(records: GtfsRecord[]): Uint8Array {
  const columns = new Set<string>()
  for (const record of records) for (const column in record) columns.add(column)
  return encodeText(`${Papa.unparse(records, { columns: [...columns] })}\r\n`)
}

/** A fixed time stamp makes the same timetable give the same bytes. */
export function feedBytes(tables: Tables, untouched: [string, Uint8Array][] = []): Uint8Array {
  const written = Object.entries(tables).filter(([, records]) => records.length > 0)
  const files = [...untouched, ...written.map(([name, records]) => [`${name}.txt`, tableBytes(records)] as const)]
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) })
}
