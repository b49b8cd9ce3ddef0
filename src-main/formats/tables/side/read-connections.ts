// Connections, splits and joins, one a row.
import {
  countDays,
  daysIn,
  daysInBoth,
  daysInEither,
  hasNoDays,
  shiftedDays,
  type DaySet,
} from '../../../railway/calendar/day-set'
import { parseDay } from '../../../railway/calendar/day'
import { readDays, readPeriod, writeDays } from '../../../railway/calendar/days-entry'
import { MINUTE } from '../../../railway/calendar/time'
import type { ConnectionEntry, ProjectFile } from '../../../railway/file/project-file'
import { DEFAULT_WEIGHTS } from '../../../railway/model/project'
import type { Notes } from '../../importing/notes'
import { TableClock } from '../clock'
import { plain, type CONNECTION_COLUMNS } from '../columns'
import { daysReader, holdsOn } from '../days/written-days'
import type { SheetRow } from '../sheet'
import { StationNames } from '../station-names'
import type { Table } from '../table'
import { parseWhole } from '../units'

type ConnectionTable = Table<keyof typeof CONNECTION_COLUMNS>

/** Whether each kind may be broken. */
const KINDS = new Map([
  ['change', true],
  ['connection', true],
  ['transfer', true],
  ['split', false],
  ['join', false],
  ['musthold', false],
])
const USUAL = { change: 5 * MINUTE, portion: 4 * MINUTE }

const keyOf = ({ station, from, to }: ConnectionEntry): string => JSON.stringify([station, from, to])

/** The project's connections with those of the table, which replace any between the same trains at the same station. */
export function withConnections(table: ConnectionTable, file: ProjectFile, notes: Notes): ConnectionEntry[] {
  const names = new StationNames(file.stations)
  const period = file.period && readPeriod(file.period)
  const day = parseDay(file.date ?? '')
  const held = period ?? (day === undefined ? undefined : { from: day, until: day })
  const clock = new TableClock(table.cells('days'), notes, day)
  const readWritten = daysReader({ date: text => clock.date(text), near: held }, notes)
  const daysOf = (id: string): DaySet | undefined =>
    period && readDays(file.trains.find(train => train.id === id)?.days, period, file.calendars)

  const read = table.body(notes).flatMap((row): ConnectionEntry[] => {
    const terms = termsOf(table, row, notes)
    const station = names.find(table.required(row, 'station'))?.id ?? ''
    const [feeders, onward] = (['from', 'to'] as const).map(end =>
      trainsAt(file, station, table.required(row, end), end),
    )
    const written = table.parsed(row, 'days', 'days', readWritten)
    const days = written && held && daysIn(held, one => holdsOn(written, one))
    const pairs = feeders.flatMap(from =>
      onward.flatMap(to => (from !== to && mayMeet(daysOf(from), daysOf(to)) ? { from, to } : [])),
    )
    if (days && hasNoDays(days)) notes.skipped('Connections on other days', table.place(row))
    else if (pairs.length === 0)
      notes.skipped('Connections whose trains do not arrive and leave at that station', table.place(row))
    else
      return pairs.map(pair => ({
        station,
        ...pair,
        ...terms,
        days: period && days && countDays(days) <= period.until - period.from ? writeDays(days) : undefined,
      }))
    return []
  })
  const stated = new Set(read.map(keyOf))
  return [...(file.connections ?? []).filter(entry => !stated.has(keyOf(entry))), ...read]
}

/** The second may be the next day's. */
function mayMeet(first: DaySet | undefined, second: DaySet | undefined): boolean {
  return !first || !second || !hasNoDays(daysInBoth(first, daysInEither(second, shiftedDays(second, -1))))
}

function termsOf(
  table: ConnectionTable,
  row: SheetRow,
  notes: Notes,
): Pick<ConnectionEntry, 'min' | 'cost' | 'inferred'> {
  const mayBreak = table.parsed(row, 'kind', 'change, split or join', text => KINDS.get(plain(text)))
  const min = table.duration(row, 'min', MINUTE)
  // No price is 6.000, so that is a mark between the thousands.
  const price = table.parsed(row, 'cost', 'a number', parseWhole)
  if (mayBreak === false && price !== undefined)
    throw table.error(row, 'cost', 'a split or a join must hold, so it has no cost')
  const cost = price ?? (mayBreak ? DEFAULT_WEIGHTS.missedStop : undefined)
  if (cost !== price)
    notes.assumed('A connection for passengers may be broken, at the cost of a missed stop', table.place(row))
  if (min === undefined) notes.assumed('A change takes 5 minutes, and a split or a join 4', table.place(row))
  const inferred = [...(min === undefined ? ['min'] : []), ...(cost === price ? [] : ['cost'])]
  return {
    min: min ?? (cost === undefined ? USUAL.portion : USUAL.change),
    cost,
    inferred: inferred.length > 0 ? inferred : undefined,
  }
}

/** An extra train by its id, or master trains by id or number. Over a period, a number stands for all its variants. */
function trainsAt(
  { trains, requests, period }: ProjectFile,
  station: string,
  name: string,
  end: 'from' | 'to',
): string[] {
  if (station && requests?.some(({ type, id }) => type === 'train' && id === name)) return [name]
  const calling = trains.filter(
    ({ id, number, calls }) =>
      (id === name || number === name) &&
      (end === 'from' ? calls.slice(1) : calls.slice(0, -1)).some(call => call.station === station),
  )
  const ids = calling.map(({ id }) => id)
  return period ? ids : ids.includes(name) ? [name] : ids.slice(0, 1)
}
