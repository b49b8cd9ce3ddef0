// The classic layout: stations down, trains across.
import { InputError } from '../../../railway/input-error'
import { within } from '../../io/source-files'
import { isBlank, TableClock } from '../clock'
import { isNameOf, plain } from '../columns'
import type { TableReading } from './read-rows'
import { columnLetter, type Sheet, type SheetRow } from '../sheet'
import { parseNumber } from '../table'
import { daysReader } from '../days/written-days'
import { stepsBack, type WrittenCall, type WrittenTrain } from './written-trains'

type Side = 'arrival' | 'departure'

/** One header with the rows below it. A sheet often has one for each direction. */
interface Block {
  header: SheetRow
  body: SheetRow[]
}

export const TIME_LIKE = /^\d{1,3}[:.,h]\d|^\d{3,4}\D?$|^\d{4}-\d\d-\d\d/
const PASSES = /^([|¦│↓↑]|pass)$/i
const OTHER_ROUTE = /^[<>≀⌇]$/
const SIDE_SUFFIX = /[\s([](\p{L}+)\.?[)\]]?$/u
const REMARK_LABELS = new Set(['notes', 'note', 'operator', 'from', 'to', 'remarks'])

const isClock = (text: string): boolean => /^\d{1,3}:\d\d(:\d\d)?$/.test(text)

function sideOf(text: string): Side | undefined {
  const word = plain(text)
  if (word === 'a' || isNameOf('arrival', word)) return 'arrival'
  return word === 'd' || isNameOf('departure', word) ? 'departure' : undefined
}

/** The header is the first row that is nearly as full as the table is wide, above rows of a name and times. */
export function findGridHeader({ rows }: Sheet): number | undefined {
  const sample = rows.slice(0, 60)
  const filled = (row: SheetRow): number => row.cells.slice(1).filter(cell => cell && !sideOf(cell)).length
  const widest = Math.max(...sample.map(filled))
  const isFull = (row: SheetRow): boolean => filled(row) >= Math.max(0.6 * widest, 1)
  const firstFull = sample.findIndex(isFull)
  // In a narrow grid, a title with a comma in it is as full as the header.
  const labelled = sample.slice(0, firstFull + 3).findIndex(row => isFull(row) && isNameOf('station', row.cells[0]))
  const index = Math.max(firstFull, labelled)
  if (sample.at(index)?.cells.some(isClock)) return undefined
  const body = sample.slice(index + 1)
  const timed = body.filter(({ cells }) => cells.slice(1).some(cell => TIME_LIKE.test(cell)))
  const stations = new Set(timed.map(({ cells }) => cells[0] + (TIME_LIKE.test(cells[1]) ? '' : cells[1])))
  return index >= 0 && stations.size > 1 && timed.length >= body.length / 3 ? index : undefined
}

export function readGrid(sheet: Sheet, headerIndex: number, reading: TableReading): WrittenTrain[] {
  const place = (row: SheetRow): string => [sheet.name, `row ${row.number}`].filter(Boolean).join(', ')
  for (const row of sheet.rows.slice(0, headerIndex)) reading.notes.skipped('Rows above the header', place(row))
  if (sheet.rows[headerIndex].cells.some(isClock)) {
    throw InputError.at(place(sheet.rows[headerIndex]), 'a grid begins with a row of train numbers, and this has times')
  }
  const label = plain(sheet.rows[headerIndex].cells[0])
  const blocks: Block[] = []
  for (const row of sheet.rows.slice(headerIndex)) {
    const last = blocks.at(-1)
    const own = plain(row.cells[0])
    const startsAnew = own === label && (own !== '' || !row.cells.some(sideOf)) && !isNameOf('km', own)
    const isTrainRow = row.cells.slice(0, 3).some(cell => isNameOf('train', cell) && plain(cell).length > 3)
    if (!last || (startsAnew && row.cells.length > 1 && last.body.length > 1)) blocks.push({ header: row, body: [] })
    else if (isTrainRow && last.body.length < 2) [last.header, last.body] = [row, [last.header, ...last.body]]
    else last.body.push(row)
  }
  return blocks.flatMap(block => readBlock(block, place, reading))
}

function readBlock({ header, body }: Block, place: (row: SheetRow) => string, reading: TableReading): WrittenTrain[] {
  const { names, notes } = reading
  const width = body.reduce((most, row) => Math.max(most, row.cells.length), header.cells.length)
  const all = Array.from({ length: width }, (_, index) => index)
  const title = (column: number): string => header.cells.at(column) ?? ''
  const values = (column: number): string[] => body.flatMap(row => row.cells.at(column) || [])
  const km = all.find(column => isNameOf('km', title(column)))
  const station = km === 0 ? 1 : 0
  const rest = all.filter(column => column !== km && column !== station)
  const name = rest.find(column => isNameOf('name', title(column)))
  const side = rest.find(column => values(column).length > 0 && values(column).every(sideOf))
  const columns = rest.filter(column => column !== name && column !== side && values(column).length > 0)
  const clock = new TableClock(
    columns.flatMap(values).flatMap(cell => cell.split(/ ?\/ ?/)),
    notes,
    reading.date,
  )
  const trains = columns.map((column): WrittenTrain => {
    if (title(column) !== '') return { id: title(column), calls: [] }
    throw InputError.at(`${place(header)}, column ${columnLetter(column)}`, 'the column has times but no train')
  })

  const readDays = daysReader({ date: text => clock.date(text), near: reading.near }, notes)
  let here: string | undefined
  for (const row of body) {
    const cell = (column: number | undefined): string => row.cells[column ?? -1] ?? ''
    const label = cell(station)
    const cells = columns.map(cell)
    if (cells.every(text => text === '')) {
      if (row.cells.length === 1) notes.skipped('Rows without a time', place(row))
      if (label) here = undefined
      if (label && cell(side)) here = names.findOrAdd(label).id
    } else if (isNameOf('category', label)) {
      trains.forEach((train, index) => (train.category = cells[index] || undefined))
    } else if (isNameOf('days', label)) {
      trains.forEach((train, index) => {
        if (!isBlank(cells[index]))
          train.runs = within(`${place(row)}, train ${train.id}`, () => readDays(cells[index]))
      })
    } else if (isNameOf('track', label)) {
      trains.forEach(({ calls }, index) => {
        const call = calls.at(-1)
        if (call && call.station === here && !isBlank(cells[index])) call.track = cells[index]
      })
    } else if (
      REMARK_LABELS.has(plain(label)) ||
      (here === undefined && !cells.some(isCallCell) && !trains.some(hasCalls))
    ) {
      notes.skipped('Rows without a time', place(row))
    } else {
      const suffix = SIDE_SUFFIX.exec(label)
      // A lone letter may be part of a name, as in Lund C, so it counts only in brackets.
      const suffixSide = suffix && (suffix[1].length > 1 || /[)\]]$/.test(label)) ? sideOf(suffix[1]) : undefined
      const written = suffixSide ? label.slice(0, suffix?.index).trimEnd().replace(/,$/, '') : label
      if (written) {
        const found = names.findOrAdd(written, cell(name) || undefined)
        found.km ??= parseNumber(cell(km))
        here = found.id
      }
      const at = here
      if (at === undefined) throw InputError.at(place(row), 'the row has times but no station')
      trains.forEach(({ id, calls }, index) => {
        const where = `${place(row)}, train ${id}`
        const call = within(where, () => readCell(cells[index], sideOf(cell(side)) ?? suffixSide, clock))
        if (call) addCall(calls, { ...call, place: where, station: at })
      })
    }
  }
  return trains.map(train => (runsUpwards(train.calls) ? { ...train, calls: train.calls.toReversed() } : train))
}

const hasCalls = (train: WrittenTrain): boolean => train.calls.length > 0
const isCallCell = (text: string): boolean => TIME_LIKE.test(text) || PASSES.test(text)

function readCell(
  text: string,
  side: Side | undefined,
  clock: TableClock,
): Omit<WrittenCall, 'place' | 'station'> | undefined {
  if (isBlank(text) || OTHER_ROUTE.test(text)) return undefined
  if (PASSES.test(text)) return { stop: false }
  const passing = /^\((.+)\)$/.exec(text)?.[1] ?? (/^\d\d\/\d\d$/.test(text) ? text.replace('/', ':') : undefined)
  const both = /^([\d:.]{4,8})\s*[/–\n-]\s*([\d:.]{4,8})$/.exec(text)
  if (both) return { stop: true, arrival: clock.cellTime(both[1]), departure: clock.cellTime(both[2]) }
  const cellTime = clock.cellTime(passing ?? text)
  return { stop: passing === undefined, ...(side ? { [side]: cellTime } : { arrival: cellTime, departure: cellTime }) }
}

/** Two rows for one station hold its arrival and its departure, whichever stands first. */
function addCall(calls: WrittenCall[], call: WrittenCall): void {
  const previous = calls.at(-1)
  if (previous?.station !== call.station) {
    calls.push(call)
    return
  }
  const unmarked = previous.arrival === previous.departure && call.arrival === call.departure
  const swapped = unmarked && stepsBack([previous, call]) > 0
  previous.arrival = swapped ? call.arrival : (previous.arrival ?? call.arrival)
  previous.departure = swapped ? previous.departure : (call.departure ?? previous.departure)
  previous.stop ||= call.stop
}

/** Trains of the other direction are often read from the bottom up. */
function runsUpwards(calls: WrittenCall[]): boolean {
  return stepsBack(calls.toReversed()) < stepsBack(calls)
}
