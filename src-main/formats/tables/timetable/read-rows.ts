// The two layouts with a row for each call, or for each leg between two stops.
import type { Day } from '../../../railway/calendar/day'
import type { Period } from '../../../railway/calendar/day-set'
import { groupBy } from '../../../railway/group-by'
import { pairs } from '../../collections'
import type { Notes } from '../../importing/notes'
import { isBlank, TableClock } from '../clock'
import type { TimetableField } from '../columns'
import { onOneLine, type SheetRow } from '../sheet'
import type { StationNames } from '../station-names'
import type { Table } from '../table'
import { cancellationReader } from './cancellations'
import { factsReader } from './own-columns'
import { addDaysOfRun, RowDays } from './row-days'
import { inOrder, type RowCalls } from './row-order'
import { stepsBack, type WrittenCall, type WrittenTrain } from './written-trains'

type TimetableTable = Table<TimetableField>

export interface TableReading {
  names: StationNames
  notes: Notes
  date?: Day
  /** The days asked for, which give a date its year. */
  near?: Period
}

const DITTO = /^(-?["″〃„”]-?|''|-do-|ditt?o)$/i
const NO_TRACK = /^([x?\-–—]|n\/?a|null|none)$/i
/** With fewer trains than this, one mistyped time could pass for a table that is sorted by station. */
const ENOUGH_TRAINS = 3

export function readRows(table: TimetableTable, layout: 'calls' | 'legs', reading: TableReading): WrittenTrain[] {
  const { names, notes } = reading
  const clock = new TableClock(
    table.cells('arrival', 'departure', 'time', 'date', 'firstDay', 'lastDay'),
    notes,
    reading.date,
  )
  const spellings = new Map<string, string>()
  let id: string | undefined
  const trainOf = ({ row }: RowCalls): string => {
    if (id !== undefined && table.text(row, 'train') === undefined) {
      notes.assumed('A row without a train belongs to the train above it', table.place(row))
      return id
    }
    const written = nameIn(table, row, 'train')
    // Our own export, known by its line tracks, may hold ids that differ only in case.
    const key = table.has('lineTrack') ? written : written.toLowerCase()
    spellings.set(key, (id = spellings.get(key) ?? written))
    return id
  }
  const rows = withoutRepeats(table, withDatesFilled(table, withoutDittos(table, table.body(notes)), notes), notes)
  const stops = !marksOnlyStops(table, rows)
  const isMarked = cancellationReader(table, notes)
  let isWholeTrain = false
  const entries = rows.map(row => {
    const calls = layout === 'calls' ? [readCall(table, row, clock, names, stops)] : readLeg(table, row, clock, names)
    // Where only its first row names a train, a mark there is the train's too.
    const isNamed = table.written(row, 'train') !== ''
    const isCancelled = isMarked(row) || (!isNamed && isWholeTrain)
    if (isNamed) isWholeTrain = isCancelled
    if (isCancelled) for (const call of calls) call.isUnserved = true
    if (isCancelled && layout === 'legs') calls[0].cancelled = true
    return { row, calls }
  })
  const days = new RowDays(table, clock, reading)
  const trains = [...groupBy(entries, trainOf)].flatMap(([id, its]) =>
    days.apart(id, its, notes).map((group): [string, RowCalls[]] => [id, group]),
  )
  for (const [, its] of table.has('dayOfRun') ? trains : []) addDaysOfRun(table, its)
  if (table.has('km')) readKilometres(table, entries, reading)

  const factsOf = factsReader(
    table,
    trains.map(([, its]) => its.map(({ row }) => row)),
  )
  const isJumbled = ([, its]: [string, RowCalls[]]): boolean => stepsBack(its.map(({ calls }) => calls[0])) > 0
  const sortedOtherwise = trains.filter(isJumbled).length >= Math.max(ENOUGH_TRAINS, trains.length / 3)
  return trains.flatMap(([id, its]) => {
    const ordered = inOrder(table, its, sortedOtherwise)
    if (ordered !== its && !table.has('sequence')) notes.assumed('Rows out of order are sorted by time', id)
    const first = <Value>(value: (row: SheetRow) => Value | undefined): Value | undefined =>
      its.map(({ row }) => value(row)).find(found => found !== undefined)
    const traits = {
      number: first(row => table.text(row, 'number')),
      runs: first(row => days.of(row)),
      category: first(row => table.text(row, 'category')),
      operator: first(row => wordIn(table, row, 'operator')),
      facts: factsOf(its.map(({ row }) => row)),
      length: first(row => table.metres(row, 'length')),
      buffer: first(row => table.duration(row, 'buffer', 1)),
      passenger: first(row => table.flag(row, 'passenger')),
    }
    const runs = layout === 'calls' ? splitAtRestarts(ordered) : [joinLegs(id, ordered, notes)]
    return runs.map(calls => ({ id, ...traits, calls }))
  })
}

/** A train that ends at one station and then starts from one that it has already been to is a second train. */
function splitAtRestarts(entries: RowCalls[]): WrittenCall[][] {
  const runs: WrittenCall[][] = [[]]
  for (const [call] of entries.map(({ calls }) => calls)) {
    const run = runs[runs.length - 1]
    const before = run.at(-1)
    const jumps = before?.arrival && !before.departure && !before.cancelled && before.station !== call.station
    if (jumps && call.departure && !call.arrival && run.some(({ station }) => station === call.station))
      runs.push([call])
    else run.push(call)
  }
  return runs
}

/** Only a column that gives each station one value holds kilometre posts. Others count along each train. */
function readKilometres(table: TimetableTable, entries: RowCalls[], { names, notes }: TableReading): void {
  const posts = new Map<string, number>()
  for (const { row, calls } of entries) {
    const km = table.kilometres(row, 'km')
    if (km === undefined) continue
    if ((posts.get(calls[0].station) ?? km) !== km) {
      return notes.skipped('Distances, since one station has several', table.place(row))
    }
    posts.set(calls[0].station, km)
  }
  names.addPosts(posts)
}

/** A date that was merged over several rows is saved in the first of them. */
function withDatesFilled(table: TimetableTable, rows: SheetRow[], notes: Notes): SheetRow[] {
  const column = table.columns.date
  const isDated = (row: SheetRow): boolean => table.written(row, 'date') !== ''
  const repeatsDates = pairs(rows).some(([a, b]) => isDated(a) && table.written(a, 'date') === table.written(b, 'date'))
  if (column === undefined || repeatsDates || table.has('days')) return rows
  let date = ''
  return rows.map(row => {
    if (isDated(row)) date = table.written(row, 'date')
    if (isDated(row) || date === '') return row
    notes.assumed('A row without a date has that of the row above it', table.place(row))
    const cells = Array.from({ length: Math.max(row.cells.length, column + 1) }, (_, at) => row.cells.at(at) ?? '')
    return { ...row, cells: cells.with(column, date) }
  })
}

function withoutDittos(table: TimetableTable, rows: SheetRow[]): SheetRow[] {
  if (table.has('lineTrack')) return rows
  let above: string[] = []
  return rows.map(row => {
    const hasDitto = row.cells.some(cell => DITTO.test(cell))
    above = hasDitto ? row.cells.map((cell, at) => (DITTO.test(cell) ? (above.at(at) ?? cell) : cell)) : row.cells
    return hasDitto ? { ...row, cells: above } : row
  })
}

function withoutRepeats(table: TimetableTable, rows: SheetRow[], notes: Notes): SheetRow[] {
  const seen = new Set<string>()
  return rows.filter(row => {
    const isTimed = table.text(row, 'arrival') ?? table.text(row, 'departure') ?? table.text(row, 'time')
    // Our own export has none, and a train there may come by twice within one second.
    if (!isTimed || !table.text(row, 'train') || table.has('lineTrack')) return true
    const isNew = seen.size < seen.add(row.cells.join('\0')).size
    if (!isNew) notes.skipped('Rows that repeat an earlier one', table.place(row))
    return isNew
  })
}

/** Our own export has its ids as they are. */
function nameIn(table: TimetableTable, row: SheetRow, field: TimetableField): string {
  const text = table.required(row, field)
  return table.has('lineTrack') ? text : onOneLine(text)
}

function wordIn(table: TimetableTable, row: SheetRow, field: TimetableField): string | undefined {
  const text = table.text(row, field) ?? ''
  return isBlank(text) ? undefined : text
}

function trackIn(table: TimetableTable, row: SheetRow): string | undefined {
  const track = table.text(row, 'track')
  return track === undefined || (NO_TRACK.test(track) && !table.has('lineTrack')) ? undefined : track
}

function readCall(
  table: TimetableTable,
  row: SheetRow,
  clock: TableClock,
  names: StationNames,
  stopsUnmarked: boolean,
): WrittenCall {
  const station = names.findOrAdd(nameIn(table, row, 'station'), table.text(row, 'name'))
  const [arrival, departure] = [table.cellTime(row, 'arrival', clock), table.cellTime(row, 'departure', clock)]
  const time = table.cellTime(row, 'time', clock)
  const passes = table.has('arrival') && table.has('departure') && time !== undefined && !arrival && !departure
  return {
    place: table.place(row),
    station: station.id,
    arrival: arrival ?? (departure ? undefined : time),
    departure: departure ?? (arrival ? undefined : time),
    stop: table.flag(row, 'stop') ?? (!passes && stopsUnmarked),
    track: trackIn(table, row),
    line: table.text(row, 'lineTrack'),
    minDwell: table.duration(row, 'minDwell', 1),
    minRun: table.duration(row, 'minRun', 1),
    day: table.parsed(row, 'date', 'a date', text => clock.date(text)),
    cancelled: table.flag(row, 'cancelledRun'),
    forms: wordIn(table, row, 'forms'),
  }
}

/** In a column that marks only the stops, an empty cell is a pass. */
function marksOnlyStops(table: TimetableTable, rows: SheetRow[]): boolean {
  const marks = new Set(rows.map(row => table.flag(row, 'stop')))
  return marks.has(true) && !marks.has(false)
}

function readLeg(table: TimetableTable, row: SheetRow, clock: TableClock, names: StationNames): WrittenCall[] {
  const [from, to] = (['from', 'to'] as const).map(end => names.findOrAdd(nameIn(table, row, end)).id)
  const [place, day] = [table.place(row), table.parsed(row, 'date', 'a date', text => clock.date(text))]
  const [departure, arrival] = [table.cellTime(row, 'departure', clock), table.cellTime(row, 'arrival', clock)]
  const [track, line, minRun] = [trackIn(table, row), table.text(row, 'lineTrack'), table.duration(row, 'minRun', 1)]
  return [
    { place, day, stop: true, station: from, departure, track, line, minRun },
    { place, day, stop: true, station: to, arrival, forms: wordIn(table, row, 'forms') },
  ]
}

/** The two halves of a stop stay two calls here, and are joined with those of every other format. */
function joinLegs(id: string, legs: RowCalls[], notes: Notes): WrittenCall[] {
  for (const [{ calls: before }, { calls: after }] of pairs(legs)) {
    if (before[1].station === after[0].station || before[1].day !== after[0].day) continue
    const gap = `${id} from ${before[1].station} to ${after[0].station}`
    notes.assumed('Where a leg is missing, the train runs on to the next one', gap)
  }
  return legs.flatMap(({ calls }) => calls)
}
