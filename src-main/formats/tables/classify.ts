// What each sheet holds, from the names in its header or from the user's own mapping.
import { InputError } from '../../railway/input-error'
import { leastBy, pairs } from '../collections'
import { LINE_COLUMNS, POINT_COLUMNS, type RegisterTable } from '../register/read-register'
import { SPEED_LIMIT_COLUMNS } from '../register/speed-limits'
import * as known from './columns'
import { plain, recognise, type ColumnNames, type Columns, type TableLayout, type TimetableField } from './columns'
import { withJoinedHeader } from './header-lines'
import { isRecordOfRunning } from './timetable/cancellations'
import { blocksOf, findGridHeader } from './timetable/grid-blocks'
import { TIME_LIKE } from './timetable/grid-cells'
import { turnedUpright } from './timetable/turned-grid'
import { requestTypeOf } from './side/read-requests'
import { columnLetter, isSheetNamed, type Sheet, type SheetRow } from './sheet'
import { Table } from './table'

/** By hand, for the sheet that holds the timetable. */
export interface TableMapping {
  sheet?: string
  layout?: TableLayout
  /** A column's title or its letter. An empty text leaves the field without a column. */
  columns?: ColumnNames<TimetableField>
}

export type TimetableSheet =
  { kind: 'calls' | 'legs'; table: Table<TimetableField> } | { kind: 'grid'; sheet: Sheet; headerIndex: number }

export type Classified =
  | TimetableSheet
  | { kind: 'stations'; table: Table<keyof typeof known.STATION_COLUMNS> }
  | { kind: 'sections'; table: Table<keyof typeof known.SECTION_COLUMNS> }
  | { kind: 'requests'; table: Table<keyof typeof known.REQUEST_COLUMNS> }
  | { kind: 'closures' | 'restrictions'; table: Table<keyof typeof known.CLOSURE_COLUMNS> }
  | { kind: 'connections'; table: Table<keyof typeof known.CONNECTION_COLUMNS> }
  | { kind: 'crossing moves'; table: Table<keyof typeof known.CROSSING_COLUMNS> }
  | { kind: 'speed limits'; table: Table<keyof typeof SPEED_LIMIT_COLUMNS> }
  | RegisterTable
  | { kind: 'unknown'; sheet: Sheet }

const HEADER_WITHIN_ROWS = 30
const SAMPLE_ROWS = 200

export const isTimetable = (found: Classified): found is TimetableSheet =>
  known.TABLE_LAYOUTS.some(kind => kind === found.kind)

/** The table under whichever of the first rows has the most of these names. */
function tableOf<Field extends string>(
  sheet: Sheet,
  names: ColumnNames<Field>,
  byHand: ColumnNames<Field> = {},
): Table<Field> {
  const widest = Math.max(...sheet.rows.slice(0, HEADER_WITHIN_ROWS).map(({ cells }) => cells.length))
  const underRow = (own: Sheet, index: number): { table: Table<Field>; score: number } => {
    const { cells } = own.rows[index]
    const given: Columns<Field> = {}
    let byTitle = 0
    for (const [field, title] of Object.entries(byHand) as [Field, string][]) {
      const titled = title === '' ? -1 : cells.findIndex(cell => plain(cell) === plain(title) && cell !== '')
      const lettered = Array.from({ length: widest }, (_, at) => columnLetter(at)).indexOf(title)
      given[field] = [lettered, titled].find(column => column >= 0)
      if (titled >= 0) byTitle++
    }
    const columns = recognise(cells, names, given)
    const score = Object.keys(columns).length + byTitle + (cells.length >= 0.6 * widest ? 1.5 : 0)
    return { table: new Table(own, index, columns), score }
  }
  const tables = sheet.rows.slice(0, HEADER_WITHIN_ROWS).flatMap((_, index) => {
    const joined = [3, 2].flatMap(lines => withJoinedHeader(sheet, index, lines, names) ?? [])
    return [...joined, sheet].map(own => underRow(own, index))
  })
  const { table } = leastBy(tables, ({ score }) => -score) ?? tables[0]
  const isTitled = Object.keys(recognise(table.header.cells, names)).length > 1
  if (isTitled || !table.header.cells.some(cell => TIME_LIKE.test(cell))) return table
  // A row with times is no header, and must not be lost as one.
  const blank = { number: 0, cells: Array.from({ length: widest }, () => '') }
  const first = sheet.rows.findIndex(({ cells }) => cells.some(cell => TIME_LIKE.test(cell)) && cells.length > 2)
  const rows = sheet.rows.toSpliced(Math.max(first, 0), 0, blank)
  const byLetter = Object.entries(table.columns).filter(([field]) => field in byHand)
  return new Table({ ...sheet, rows }, Math.max(first, 0), Object.fromEntries(byLetter) as Columns<Field>)
}

export function missingFields(table: Table<TimetableField>, layout: 'calls' | 'legs'): TimetableField[] {
  const time = table.has('arrival') ? 'arrival' : table.has('time') ? 'time' : 'departure'
  const needed: TimetableField[] =
    layout === 'legs' ? ['train', 'from', 'to', 'departure', 'arrival'] : ['train', 'station', time]
  return needed.filter(field => !table.has(field))
}

/** A table of calls may name each train's origin and destination too, but there a row's `to` is not the next `from`. */
function readsAsLegs(table: Table<TimetableField>): boolean {
  const rows = table.sheet.rows.filter(row => row.number > table.header.number).slice(0, SAMPLE_ROWS)
  const followers = pairs(rows).filter(([a, b]) => table.written(a, 'train') === table.written(b, 'train'))
  return followers.filter(([a, b]) => table.written(a, 'to') === table.written(b, 'to')).length <= followers.length / 4
}

/** The layout that fits best, even where columns are still missing. */
function classifyTimetable(sheet: Sheet, { layout, columns }: TableMapping): TimetableSheet {
  const unread = isRecordOfRunning(sheet) && { cancelled: undefined }
  const [calls, legs] = (['calls', 'legs'] as const).map(kind =>
    tableOf<TimetableField>(sheet, { ...known.LAYOUT_COLUMNS[kind], ...unread }, columns),
  )
  const [callsLack, legsLack] = [missingFields(calls, 'calls').length, missingFields(legs, 'legs').length]
  if (layout === 'calls' || layout === 'legs') return { kind: layout, table: layout === 'calls' ? calls : legs }
  if (!layout && legsLack === 0 && (callsLack > 0 || readsAsLegs(legs))) return { kind: 'legs', table: legs }
  if (!layout && callsLack === 0) return { kind: 'calls', table: calls }

  const hasNoCalls = callsLack > 1 && !calls.has('station') && !(legs.has('departure') || legs.has('arrival'))
  const upright = hasNoCalls && !columns && turnedUpright(sheet)
  if (upright) return { kind: 'grid', sheet: upright, headerIndex: 0 }
  const headerIndex = findGridHeader(sheet)
  if (layout === 'grid') return { kind: 'grid', sheet, headerIndex: headerIndex ?? 0 }
  const top = { ...sheet, rows: sheet.rows.slice(0, SAMPLE_ROWS) }
  const titles = headerIndex === undefined ? [] : blocksOf(top, headerIndex).blocks[0].trains.cells.slice(1)
  const named = titles.filter(title => title && !known.isNameOf('km', title) && !known.isNameOf('station', title))
  const numbered = named.filter(title => /\d/.test(title)).length > named.length / 3
  const isGrid = headerIndex !== undefined && !columns && (numbered || calls.columns.station === 0)
  const hasTimeColumns = (calls.has('arrival') || calls.has('departure')) && (!numbered || calls.has('train'))
  if (isGrid && !hasTimeColumns) return { kind: 'grid', sheet, headerIndex }
  return legs.has('to') && legsLack <= callsLack + 1 ? { kind: 'legs', table: legs } : { kind: 'calls', table: calls }
}

export function classify(sheet: Sheet): Classified {
  const timetable = classifyTimetable(sheet, {})
  const isComplete = timetable.kind !== 'grid' && missingFields(timetable.table, timetable.kind).length === 0
  const closures = tableOf(sheet, known.CLOSURE_COLUMNS)
  if (!isComplete && closures.has('closure') && closures.has('start')) {
    const title = closures.header.cells[closures.columns.closure ?? 0]
    return { kind: plain(title).startsWith('restriction') ? 'restrictions' : 'closures', table: closures }
  }
  const connections = tableOf(sheet, known.CONNECTION_COLUMNS)
  if (connections.has('from') && connections.has('to')) return { kind: 'connections', table: connections }
  const crossings = tableOf(sheet, known.CROSSING_COLUMNS)
  if (crossings.has('otherFrom') || crossings.has('otherTo') || crossings.has('otherTrack'))
    return { kind: 'crossing moves', table: crossings }
  const requests = tableOf(sheet, known.REQUEST_COLUMNS)
  const has = (...fields: (keyof typeof known.REQUEST_COLUMNS)[]): boolean => fields.some(field => requests.has(field))
  const asks = has('like', 'speed', 'traction', 'earliest') || (!isComplete && has('duration', 'until', 'delay'))
  if (has('type') && asks && (!isComplete || [...requests.cells('type')].some(requestTypeOf))) {
    return { kind: 'requests', table: requests }
  }
  if (isComplete) return timetable

  const times = ['arrival', 'departure', 'time'] as const
  if (timetable.kind !== 'grid' && times.some(field => timetable.table.has(field))) return { kind: 'unknown', sheet }
  const limits = tableOf(sheet, SPEED_LIMIT_COLUMNS)
  const sections = tableOf(sheet, known.SECTION_COLUMNS)
  const isOfSections = (['km', 'tracks', 'headway'] as const).some(field => sections.has(field))
  const isInMph = limits.has('from') && limits.has('to') && limits.has('mph') && !isOfSections
  if (isInMph || limits.has('fromOffset') || limits.has('toOffset')) return { kind: 'speed limits', table: limits }
  const lines = tableOf(sheet, LINE_COLUMNS)
  if (lines.has('from') && lines.has('to')) return { kind: 'register sections', table: lines }
  if (sections.has('from') && sections.has('to')) return { kind: 'sections', table: sections }
  const stations = tableOf(sheet, known.STATION_COLUMNS)
  const points = tableOf(sheet, POINT_COLUMNS)
  const isOfEurope = points.has('country') && points.has('id') && points.has('lat') && !stations.has('tracks')
  // A row of totals or a remark has no country.
  const hasCountryCode = (row: SheetRow): boolean =>
    row.number <= points.header.number ||
    !points.written(row, 'country') ||
    /^([A-Z]{2}.|$)/.test(points.written(row, 'id'))
  if (isOfEurope && points.sheet.rows.every(hasCountryCode)) {
    return { kind: 'register points', table: points }
  }
  if (timetable.kind === 'grid' && !stations.has('tracks') && !stations.has('lat')) return timetable
  const describes = (['tracks', 'km', 'metres', 'name', 'lat'] as const).some(field => stations.has(field))
  return stations.has('station') && describes ? { kind: 'stations', table: stations } : { kind: 'unknown', sheet }
}

function isLaidOutLike(one: TimetableSheet, other: TimetableSheet): boolean {
  if (one.kind === 'grid' || other.kind === 'grid')
    return one.kind === other.kind && findGridHeader(sheetOf(one)) !== undefined
  const [titles, otherTitles] = [one, other].map(({ table }) => table.header.cells.map(plain).sort().join())
  return one.kind === other.kind && titles === otherTitles
}

const sheetOf = (found: TimetableSheet): Sheet => (found.kind === 'grid' ? found : found.table).sheet

/** Every sheet as what it is. The mapping goes to the sheet that it names, or else the likeliest and those like it. */
export function classifySheets(sheets: Sheet[], mapping: TableMapping): Classified[] {
  const classified = sheets.map(classify)
  const isNamed = (sheet: Sheet): boolean => isSheetNamed(sheet, mapping.sheet ?? '')
  const likeliest = [classified.findIndex(isTimetable), classified.findIndex(({ kind }) => kind === 'unknown')]
  const isMapped = mapping.layout !== undefined || mapping.columns !== undefined
  const onlyRequests = !isMapped && classified.some(({ kind }) => kind === 'requests') && likeliest[0] < 0
  const guess = onlyRequests ? -1 : (likeliest.find(at => at >= 0) ?? (isMapped ? 0 : -1))
  const index = mapping.sheet ? sheets.findIndex(isNamed) : guess
  if (mapping.sheet && index < 0) {
    throw InputError.at('', `has no sheet "${mapping.sheet}", only ${sheets.map(({ name }) => name).join(', ')}`)
  }
  const mapped = index < 0 ? undefined : classifyTimetable(sheets[index], mapping)
  return classified.map((found, at) => {
    if (mapped && at === index) return mapped
    // One file for each direction.
    if (mapped && isMapped && !mapping.sheet && (found.kind === 'unknown' || isTimetable(found))) {
      const other = classifyTimetable(sheets[at], mapping)
      if (isLaidOutLike(other, mapped)) return other
    }
    return mapping.sheet && isTimetable(found) ? { kind: 'unknown', sheet: sheets[at] } : found
  })
}
