import { isTimeZone } from '../../railway/calendar/day-start'
import type { ProjectFile, RequestEntry } from '../../railway/file/project-file'
import { InputError } from '../../railway/input-error'
import { Notes } from '../importing/notes'
import type { Schedule } from '../importing/schedule'
import type { StatedTimetable } from '../importing/stated-timetable'
import { edgeKey } from '../inference/station-graph'
import { isTimetable, missingFields, type Classified, type TableMapping, type TimetableSheet } from './classify'
import { LAYOUT_COLUMNS, type Columns, type TableLayout, type TimetableField } from './columns'
import { readClosures } from './side/read-closures'
import { readGrid } from './timetable/read-grid'
import { readSections, readStations } from './side/read-infrastructure'
import { readRequests } from './side/read-requests'
import { readRows, type TableReading } from './timetable/read-rows'
import { settleDayColumn, weekdayColumns } from './timetable/row-days'
import { columnLetter, type Sheet } from './sheet'
import { StationNames } from './station-names'
import { scheduleOfTable } from './days/table-schedule'
import { daysAbove, daysOfSheet } from './days/titled-days'
import type { WrittenDays } from './days/written-days'
import { trainsOfTable, type WrittenTrain } from './timetable/written-trains'

/** How the timetable's sheet is read, for the user to check and to correct. */
export interface TablePreview {
  sheets: string[]
  sheet: string
  layout: TableLayout
  /** The fields that this layout can have, and those that it needs and lacks. */
  fields: TimetableField[]
  missing: TimetableField[]
  columns: Columns<TimetableField>
  header: { letter: string; title: string }[]
  rows: string[][]
}

const PREVIEW = { rows: 14, columns: 60 }

export function requestsIn(classified: Classified[], project: ProjectFile, notes: Notes): RequestEntry[] {
  const requests = [...(project.requests ?? [])]
  for (const found of classified) {
    if (found.kind === 'requests') requests.push(...readRequests(found.table, { ...project, requests }, notes))
  }
  return requests
}

export function closuresIn(
  classified: Classified[],
  stated: StatedTimetable,
  notes: Notes,
): StatedTimetable['closures'] {
  const closures = classified.flatMap(found =>
    found.kind === 'closures' ? readClosures(found.table, stated, notes) : [],
  )
  return closures.length > 0 ? closures : undefined
}

export function readTables(
  classified: Classified[],
  mapping: TableMapping,
  {
    date,
    near,
    timezone: knownZone,
    daily,
  }: Pick<TableReading, 'date' | 'near'> & { timezone?: string; daily?: boolean },
  notes: Notes,
): Schedule {
  if (!classified.some(isTimetable)) {
    const kinds = [...new Set(classified.map(({ kind }) => kind))].join(' and ')
    const remedy = kinds.includes('requests')
      ? 'name the project to add them to'
      : 'import it together with a timetable'
    throw InputError.at('', `holds no timetable, only ${kinds}; ${remedy}`)
  }
  const reading = { names: new StationNames(), notes, date, near }
  const infrastructure = readSideTables(classified, reading)
  const sheets = classified.filter(isTimetable).map(found => (found.kind === 'grid' ? found : found.table).sheet)
  const written = classified.filter(isTimetable).flatMap((found, at) => {
    const days = sheets.length > 1 ? daysOfSheet(sheets[at], notes) : undefined
    return withDays(readTimetable(found, mapping, reading), days)
  })
  for (const { name } of sheets.length > 1 ? sheets : []) notes.assumed('Several tables make one timetable', name)
  const { trains, timezone } = trainsOfTable(written, knownZone ?? zoneNamedIn(classified), notes)
  const isOwnExport = classified.some(
    found => found.kind === 'calls' && found.table.has('lineTrack') && found.table.has('cancelledRun'),
  )
  return scheduleOfTable(
    trains,
    { lists: 'stops', timezone, resolution: resolutionIn(classified), ...infrastructure, isOwnExport, date, daily },
    notes,
  )
}

const withDays = (trains: WrittenTrain[], days: WrittenDays | undefined): WrittenTrain[] =>
  days ? trains.map(train => ({ ...train, runs: train.runs ?? days })) : trains

function zoneNamedIn(classified: Classified[]): string | undefined {
  for (const found of classified) {
    if (found.kind !== 'calls' && found.kind !== 'legs') continue
    for (const name of found.table.cells('timezone')) if (name !== '' && isTimeZone(name)) return name
  }
  return undefined
}

function resolutionIn(classified: Classified[]): StatedTimetable['resolution'] {
  for (const found of classified) {
    if ((found.kind !== 'calls' && found.kind !== 'legs') || !found.table.has('resolution')) continue
    const { table } = found
    const row = table.body(new Notes()).find(each => table.text(each, 'resolution'))
    const seconds = row && table.duration(row, 'resolution', 1)
    if (seconds === 1 || seconds === 6 || seconds === 30 || seconds === 60) return seconds
    if (row && seconds !== undefined) throw table.error(row, 'resolution', 'must be 1, 6, 30 or 60 seconds')
  }
  return undefined
}

/** A misspelt title of a table beside the timetable would otherwise leave its values to be guessed. */
export function noteUnusedColumns(classified: Classified[], notes: Notes): void {
  const kinds = ['stations', 'sections', 'requests', 'restrictions', 'connections', 'crossing moves', 'speed limits']
  for (const found of classified)
    if ('table' in found && kinds.includes(found.kind)) found.table.noteUnusedColumns(notes)
}

/** A timetable of another format, with what the tables beside it say of its stations and sections. */
export function withTables(stated: StatedTimetable, classified: Classified[], notes: Notes): StatedTimetable {
  if (classified.some(isTimetable)) throw InputError.at('', 'holds several timetables; import one of them at a time')
  const names = new StationNames(stated.stations.values())
  for (const { calls } of classified.length > 0 ? stated.trains : []) {
    for (const { station } of calls) if (!names.stations.has(station)) names.add({ id: station })
  }
  const { stations, sections } = readSideTables(classified, { names, notes })
  const restated = new Set(sections.map(({ from, to }) => edgeKey(from, to)))
  const kept = stated.sections.filter(({ from, to }) => !restated.has(edgeKey(from, to)))
  return { ...stated, stations, sections: [...kept, ...sections] }
}

function readSideTables(
  classified: Classified[],
  reading: TableReading,
): Pick<StatedTimetable, 'stations' | 'sections'> {
  const { names, notes } = reading
  for (const found of classified) {
    if (found.kind === 'stations') readStations(found.table, reading)
    if (found.kind === 'unknown') notes.skipped('Sheets that are not a table to import', found.sheet.name)
  }
  const sections = classified.flatMap(found => (found.kind === 'sections' ? readSections(found.table, reading) : []))
  return { stations: names.stations, sections }
}

function readTimetable(found: TimetableSheet, mapping: TableMapping, reading: TableReading): WrittenTrain[] {
  if (found.kind === 'grid') return readGrid(found.sheet, found.headerIndex, reading)
  const { table, kind } = found
  const { cells } = table.header
  const shown = cells.slice(0, 20).map(title => `"${title.slice(0, 40)}"`)
  const titles = cells.some(Boolean) ? `the columns are ${shown.join(', ')}` : 'there is no header row'
  for (const [field, title] of Object.entries(mapping.columns ?? {}) as [TimetableField, string][]) {
    if (title && !table.has(field) && field in table.columns) {
      throw table.error(table.header, undefined, `there is no column "${title}" for ${field}; ${titles}`)
    }
  }
  const missing = missingFields(table, kind)
  if (missing.length > 0) {
    const cause = `no column is known to hold the ${missing.join(' or the ')}; ${titles}. Rename them, or map them by hand`
    throw table.error(table.header, undefined, cause)
  }
  settleDayColumn(table)
  const used = new Set([...Object.values(table.columns), ...weekdayColumns(table)])
  cells.forEach((title, column) => {
    if (!used.has(column)) reading.notes.skipped('Columns that are not used', title || columnLetter(column))
  })
  const titleRows = table.has('date') ? [] : table.sheet.rows.slice(0, table.sheet.rows.indexOf(table.header))
  return withDays(readRows(table, kind, reading), daysAbove(titleRows, reading.notes))
}

export function previewTable(sheets: Sheet[], classified: Classified[]): TablePreview | undefined {
  const found = classified.find(isTimetable)
  if (!found) return undefined
  const isGrid = found.kind === 'grid'
  const sheet = isGrid ? found.sheet : found.table.sheet
  const start = isGrid ? found.headerIndex : sheet.rows.indexOf(found.table.header)
  const [header, ...rows] = sheet.rows
    .slice(start, start + PREVIEW.rows + 1)
    .map(row => row.cells.slice(0, PREVIEW.columns))
  return {
    sheets: sheets.map(({ name }) => name),
    sheet: sheet.name,
    layout: found.kind,
    fields: isGrid ? [] : (Object.keys(LAYOUT_COLUMNS[found.kind]) as TimetableField[]),
    missing: isGrid ? [] : missingFields(found.table, found.kind),
    columns: isGrid ? {} : found.table.columns,
    header: header.map((title, index) => ({ letter: columnLetter(index), title })),
    rows,
  }
}
