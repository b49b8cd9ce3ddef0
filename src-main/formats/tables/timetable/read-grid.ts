// The classic layout: stations down, trains across.
import { InputError } from '../../../railway/input-error'
import { within } from '../../io/source-files'
import { isBlank, TableClock } from '../clock'
import { isNameOf, plain } from '../columns'
import { daysReader, type WrittenDays } from '../days/written-days'
import { columnLetter, onOneLine, readableCell, type Sheet, type SheetRow } from '../sheet'
import { KILOMETRE, parseLength } from '../units'
import { saysCancelled } from './cancellations'
import { blocksOf, isLineOfSides, isRemarkLabel, traitOf, type Block } from './grid-blocks'
import { isCallCell, isClock, isRemark, readCell, sideOf, withoutFootnote, type Side } from './grid-cells'
import type { TableReading } from './read-rows'
import { stepsBack, type WrittenCall, type WrittenTrain } from './written-trains'

/** A train has one column, or one for its arrivals and one for its departures. */
interface TimeColumn {
  column: number
  train: WrittenTrain
  side?: Side
}

/** Titles of columns whose numbers could pass for times. */
const OF_THE_STATION =
  /^(mileage|mch|chains|plat(forms?)?|tracks?|gleis|spar|spoo?r|voie|code|uic|stanox|zone|altitude|height)$/
const SIDE_SUFFIX = /[\s([](\p{L}+)\.?[)\]]?$/u
/** In place of a station, these mean the one above. In capitals they may be a station's code. */
const SAME_STATION = /^(["〃„”]|[Aa]rr(ive|ival)?\.?|[Dd]ep(art|arture)?\.?|an|ab)$/

const placeOf = (sheet: Sheet, row: SheetRow): string => [sheet.name, `row ${row.number}`].filter(Boolean).join(', ')

export function readGrid(sheet: Sheet, headerIndex: number, reading: TableReading): WrittenTrain[] {
  if (sheet.rows[headerIndex].cells.some(isClock)) {
    const place = placeOf(sheet, sheet.rows[headerIndex])
    throw InputError.at(place, 'a grid begins with a row of train numbers, and this has times')
  }
  const { above, blocks } = blocksOf(sheet, headerIndex)
  for (const row of above) reading.notes.skipped('Rows above the header', placeOf(sheet, row))
  return blocks.flatMap(block => new BlockReader(sheet, block, reading).read())
}

class BlockReader {
  /** The columns that tell of the station. */
  private readonly of: { km?: number; name?: number; side?: number }
  private readonly columns: TimeColumn[]
  private readonly clock: TableClock
  private readonly readDays: (text: string) => WrittenDays | undefined
  private readonly posts = new Map<string, number>()
  /** The last row that named a station. Rows with no name belong to it. */
  private named?: { row: SheetRow; label: string }

  constructor(
    private readonly sheet: Sheet,
    private readonly block: Block,
    private readonly reading: TableReading,
  ) {
    const { heading, body, labels } = block
    const width = [...heading, ...body].reduce((most, row) => Math.max(most, row.cells.length), 0)
    const all = Array.from({ length: width }, (_, index) => index).filter(column => column !== labels)
    const values = (column: number): string[] => body.flatMap(row => row.cells.at(column) || [])
    const titled = (field: 'km' | 'name'): number | undefined =>
      all.find(column => heading.some(({ cells }) => isNameOf(field, cells.at(column) ?? '')))
    const side = all.find(column => values(column).length > 0 && values(column).every(sideOf))
    this.of = { km: titled('km'), name: titled('name'), side }
    const timed = all.filter(column => !Object.values(this.of).includes(column) && values(column).length > 0)
    const times = timed.flatMap(values).flatMap(cell => withoutFootnote(cell).split(/ ?\/ ?/))
    this.clock = new TableClock(times, reading.notes, reading.date)
    this.readDays = daysReader({ date: text => this.clock.date(text), near: reading.near }, reading.notes)
    this.columns = this.timeColumns(timed.filter(column => !this.isOfRemarks(column, values(column))))
  }

  read(): WrittenTrain[] {
    const { heading, trains: numbers, body, labels } = this.block
    const cancelled = this.cancelledTrains()
    for (const row of heading) if (row !== numbers && !isLineOfSides(row, labels)) this.readHeading(row)
    const ofNumbers = this.rowsOfNumbers()
    for (const row of body) this.readRow(row, ofNumbers.has(row))
    this.reading.names.addPosts(this.posts)
    const trains = [...new Set(this.columns.map(({ train }) => train))]
    for (const call of [...cancelled].flatMap(({ calls }) => calls)) call.isUnserved = true
    return trains.map(train => (runsUpwards(train.calls) ? { ...train, calls: train.calls.toReversed() } : train))
  }

  /** The word stands above or below all the stations. In a station's row it tells of that call alone. */
  private cancelledTrains(): Set<WrittenTrain> {
    const { heading, body } = this.block
    const isTimed = ({ cells }: SheetRow): boolean => this.columns.some(({ column }) => isCallCell(cells[column] ?? ''))
    const aside = [
      ...heading,
      ...body.slice(0, body.findIndex(isTimed)),
      ...body.slice(body.findLastIndex(isTimed) + 1),
    ]
    const marked = this.columns.filter(({ column }) => aside.some(({ cells }) => saysCancelled(cells[column] ?? '')))
    return new Set(marked.map(({ train }) => train))
  }

  private isOfRemarks(column: number, values: string[]): boolean {
    const title = this.block.trains.cells.at(column) ?? ''
    if (/\d/.test(title) || !(values.every(isRemark) || OF_THE_STATION.test(plain(title)))) return false
    this.reading.notes.skipped('Columns that are not used', title || columnLetter(column))
    return true
  }

  private timeColumns(columns: number[]): TimeColumn[] {
    const { heading, trains: numbers, labels } = this.block
    const sides = heading.find(row => isLineOfSides(row, labels))
    const found: TimeColumn[] = []
    for (const column of columns) {
      const [title, side] = [this.cell(numbers, column), sideOf(sides?.cells.at(column) ?? '')]
      const isSecond = side !== undefined && sideOf(sides?.cells.at(column - 1) ?? '') === 'arrival'
      const id = onOneLine(title || (isSecond ? this.cell(numbers, column - 1) : ''))
      if (id === '') {
        const place = `${placeOf(this.sheet, numbers)}, column ${columnLetter(column)}`
        throw InputError.at(place, 'the column has times but no train')
      }
      const before = found.at(-1)
      found.push({ column, side, train: isSecond && before?.train.id === id ? before.train : { id, calls: [] } })
    }
    return found
  }

  private cell(row: SheetRow, column: number | undefined): string {
    return readableCell(this.sheet, row, column ?? -1)
  }

  /** Calls `read` for each cell of the row that holds something, and names its train in any error. */
  private forEachCell(row: SheetRow, read: (text: string, column: TimeColumn, place: string) => void): void {
    for (const column of this.columns) {
      const [text, place] = [this.cell(row, column.column), `${placeOf(this.sheet, row)}, train ${column.train.id}`]
      if (!isBlank(text)) within(place, () => read(text, column, place))
    }
  }

  private readHeading(row: SheetRow): void {
    const label = this.cell(row, this.block.labels)
    if (this.readTraits(row, label)) return
    const texts = this.columns.map(({ column }) => row.cells.at(column) ?? '').filter(text => !isBlank(text))
    if (texts.length === 0) return
    if (
      label === '' &&
      texts.some(isCallCell) &&
      row.number > this.block.trains.number &&
      texts.some(text => /[:.]/.test(text))
    ) {
      throw InputError.at(placeOf(this.sheet, row), 'the row has times but no station')
    }
    if (!texts.every(text => this.namesDays(text))) {
      return this.reading.notes.skipped('Lines of the header that are not used', placeOf(this.sheet, row))
    }
    this.reading.notes.assumed('A line of the header gives the days of the trains', placeOf(this.sheet, row))
    this.forEachCell(row, (text, { train }) => (train.runs ??= this.readDays(text)))
  }

  /** Digits alone, or one letter, could be anything. */
  private namesDays(text: string): boolean {
    try {
      return /\p{L}{2}/u.test(text) && this.readDays(text) !== undefined
    } catch (error) {
      if (error instanceof InputError) return false
      throw error
    }
  }

  private readTraits(row: SheetRow, label: string): boolean {
    const trait = traitOf(label)
    // A station's code may be such a word: RU, TOC.
    const isTime = trait === 'operator' ? isCallCell : isClock
    if (!trait || this.columns.some(({ column }) => isTime(row.cells.at(column) ?? ''))) return false
    this.forEachCell(row, (text, { train }) => {
      if (trait === 'days') train.runs = this.readDays(text)
      else if (trait !== 'length') train[trait] = onOneLine(text)
      else if ((train.length = parseLength(text, label, 1)) === undefined)
        throw InputError.at('', `"${text}" is not a length in metres`)
    })
    return true
  }

  /** Above or below times that all have a colon, a row of bare numbers is no station, whatever it is called. */
  private rowsOfNumbers(): Set<SheetRow> {
    const { body } = this.block
    const textsOf = (row: SheetRow): string[] => this.columns.flatMap(({ column }) => row.cells.at(column) || [])
    const hasClock = (row: SheetRow): boolean => textsOf(row).some(text => /\d:\d/.test(text))
    const isBare = (row: SheetRow): boolean => textsOf(row).some(text => /^[1-9]\d*$/.test(text))
    const [first, last] = [body.findIndex(hasClock), body.findLastIndex(hasClock)]
    if (first === last || body.slice(first, last + 1).some(row => hasClock(row) && isBare(row))) return new Set()
    return new Set(body.filter((row, index) => (index < first || index > last) && isBare(row)))
  }

  private readRow(row: SheetRow, isOfNumbers: boolean): void {
    const { notes } = this.reading
    const label = onOneLine(this.cell(row, this.block.labels))
    if (this.readTraits(row, label)) return
    if (isNameOf('track', label)) return this.readTracks(row)
    const hasCalls = this.columns.some(({ train }) => train.calls.length > 0)
    const texts = this.columns.map(({ column }) => this.cell(row, column)).filter(Boolean)
    const isStillHeading =
      !hasCalls && texts.length > 0 && !texts.some(text => /\d[:.]\d|\d{3}/.test(text) || isCallCell(text))
    const isAside = isOfNumbers || isRemarkLabel(label, texts)
    if (isAside || row.cells.length <= this.block.labels + 1) {
      notes.skipped('Rows without a time', placeOf(this.sheet, row))
      if (!isAside) this.named = undefined
      return
    }
    const suffix = SIDE_SUFFIX.exec(label)
    // A lone letter may be part of a name, as in Lund C, so it counts only in brackets.
    const suffixSide = suffix && (suffix[1].length > 1 || /[)\]]$/.test(label)) ? sideOf(suffix[1]) : undefined
    const written = suffixSide ? label.slice(0, suffix?.index).trimEnd().replace(/,$/, '') : label
    const isSame = written === '' || (this.named !== undefined && SAME_STATION.test(label))
    if (!isSame) this.named = { row, label: written }
    if (isStillHeading && !texts.every(isRemark)) return notes.skipped('Rows without a time', placeOf(this.sheet, row))
    const rowSide = sideOf(this.cell(row, this.of.side)) ?? suffixSide ?? (isSame ? sideOf(label) : undefined)

    let station: string | undefined
    if (texts.some(text => !isRemark(text))) station = this.station(row)
    this.forEachCell(row, (text, { train, side, column }, place) => {
      const example = `${columnLetter(column)}${row.number} "${onOneLine(text).slice(0, 40)}"`
      const listed = [this.sheet.name, example].filter(Boolean).join(', ')
      if (station === undefined || isRemark(text)) return notes.skipped('Remarks among the times', listed)
      const time = withoutFootnote(text)
      if (time !== text) notes.skipped('Footnote signs beside times', listed)
      const call = readCell(time, side ?? rowSide, this.clock)
      if (call) addCall(train.calls, { ...call, place, station })
    })
  }

  private station(row: SheetRow): string {
    if (!this.named || isClock(this.named.label))
      throw InputError.at(placeOf(this.sheet, row), 'the row has times but no station')
    const { row: own, label } = this.named
    const { id } = this.reading.names.findOrAdd(label, onOneLine(this.cell(own, this.of.name)) || undefined)
    const title = this.block.heading.map(({ cells }) => cells[this.of.km ?? -1] ?? '').join(' ')
    const km = parseLength(this.cell(own, this.of.km), title, KILOMETRE)
    if (km !== undefined && !this.posts.has(id)) this.posts.set(id, km)
    return id
  }

  private readTracks(row: SheetRow): void {
    const here = this.named && this.reading.names.find(this.named.label)?.id
    this.forEachCell(row, (text, { train }) => {
      const call = train.calls.at(-1)
      if (call && call.station === here) call.track = text
    })
  }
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
