// The classic layout: stations down, trains across.
import { InputError } from '../../../railway/input-error'
import { isNameOf } from '../columns'
import { daysAbove } from '../days/titled-days'
import { cellName, onOneLine, rowPlace, type Sheet, type SheetRow } from '../sheet'
import { KILOMETRE, parseLength } from '../units'
import { blocksOf, isLineOfSides, isRemarkLabel, labelColumn } from './grid-blocks'
import { isCallCell, isClock, isRemark, readCell, sideOf, sideRowOf, withoutFootnote } from './grid-cells'
import { GridColumns } from './grid-columns'
import { GridTraits } from './grid-traits'
import type { TableReading } from './read-rows'
import { stepsBack, type WrittenCall, type WrittenTrain } from './written-trains'

const SIDE_SUFFIX = /[\s([](\p{L}+)\.?[)\]]?$/u
/** In place of a station, these mean the one above. In capitals they may be a station's code. */
const SAME_STATION = /^(["〃„”]|[Aa]rr(ive|ival)?\.?|[Dd]ep(art|arture)?\.?|an|ab)$/

export function readGrid(sheet: Sheet, headerIndex: number, reading: TableReading): WrittenTrain[] {
  if (sheet.rows[headerIndex].cells.some(isClock)) {
    const place = rowPlace(sheet, sheet.rows[headerIndex])
    throw InputError.at(place, 'a grid begins with a row of train numbers, and this has times')
  }
  const { above, blocks } = blocksOf(sheet, headerIndex)
  const titles = sheet.turned?.above ?? above
  for (const row of titles)
    reading.notes.skipped('Rows above the header', rowPlace({ ...sheet, turned: undefined }, row))
  let days = daysAbove(titles, reading.notes)
  return blocks.flatMap((block, at) => {
    const last = blocks[at - 1]?.body.slice(-1).filter(({ cells }) => new Set(cells.filter(Boolean)).size === 1)
    days = daysAbove(last ?? [], reading.notes) ?? days
    return new BlockReader(new GridColumns(sheet, block, reading))
      .read()
      .map(train => ({ ...train, runs: train.runs ?? days }))
  })
}

class BlockReader {
  private readonly traits: GridTraits
  private readonly posts = new Map<string, number>()
  /** A platform may stand above its call or below it. `next` is the place of the train's next call. */
  private readonly tracks: { train: WrittenTrain; next: number; station: string; track: string }[] = []
  /** The last row that named a station. Rows with no name belong to it. */
  private named?: { row: SheetRow; label: string }

  constructor(private readonly grid: GridColumns) {
    this.traits = new GridTraits(grid)
  }

  read(): WrittenTrain[] {
    const { heading, trains: numbers, body, labels } = this.grid.block
    for (const row of heading) if (row !== numbers && !isLineOfSides(row, labels)) this.traits.readHeading(row)
    const ofNumbers = this.rowsOfNumbers()
    for (const row of body) this.readRow(row, ofNumbers.has(row))
    this.grid.reading.names.addPosts(this.posts)
    for (const { train, next, station, track } of this.tracks) {
      const here = this.grid.reading.names.find(station)?.id
      const call = train.calls.slice(Math.max(next - 1, 0), next + 1).find(each => each.station === here)
      if (call) call.track = track
    }
    return this.traits.trains()
  }

  /** Above or below times that all have a colon, a row of bare numbers is no station, whatever it is called. */
  private rowsOfNumbers(): Set<SheetRow> {
    const { body } = this.grid.block
    const textsOf = (row: SheetRow): string[] => this.grid.columns.flatMap(({ column }) => row.cells.at(column) || [])
    const hasClock = (row: SheetRow): boolean => textsOf(row).some(text => /\d:\d/.test(text))
    const isBare = (row: SheetRow): boolean => textsOf(row).some(text => /^[1-9]\d*$/.test(text))
    const [first, last] = [body.findIndex(hasClock), body.findLastIndex(hasClock)]
    if (first === last || body.slice(first, last + 1).some(row => hasClock(row) && isBare(row))) return new Set()
    return new Set(body.filter((row, index) => (index < first || index > last) && isBare(row)))
  }

  private readRow(row: SheetRow, isOfNumbers: boolean): void {
    const { notes } = this.grid.reading
    const label = onOneLine(this.grid.cell(row, labelColumn(row, this.grid.block.labels)))
    if (this.traits.readTraits(row, label)) return
    if (isNameOf('track', label)) return this.readTracks(row)
    const sideRow = sideRowOf(this.grid.cell(row, this.grid.of.side))
    if (sideRow && label !== '') this.named = { row, label }
    if (sideRow === 'track') return this.readTracks(row)
    if (sideRow === 'other') return notes.skipped('Rows without a time', rowPlace(this.grid.sheet, row))
    const hasCalls = this.grid.columns.some(({ train }) => train.calls.length > 0)
    const texts = this.grid.columns.map(({ column }) => this.grid.cell(row, column)).filter(Boolean)
    const isStillHeading =
      !hasCalls && texts.length > 0 && !texts.some(text => /\d[:.]\d|\d{3}/.test(text) || isCallCell(text))
    const isAside = isOfNumbers || isRemarkLabel(label, texts)
    if (isAside || (texts.length === 0 && row.cells.length <= this.grid.block.labels + 1)) {
      notes.skipped('Rows without a time', rowPlace(this.grid.sheet, row))
      if (!isAside) this.named = undefined
      return
    }
    const suffix = SIDE_SUFFIX.exec(label)
    // A lone letter may be part of a name, as in Lund C, so it counts only in brackets.
    const suffixSide = suffix && (suffix[1].length > 1 || /[)\]]$/.test(label)) ? sideOf(suffix[1]) : undefined
    const written = suffixSide ? label.slice(0, suffix?.index).trimEnd().replace(/,$/, '') : label
    const isSame = written === '' || (this.named !== undefined && SAME_STATION.test(label))
    if (!isSame) this.named = { row, label: written }
    if (isStillHeading && !texts.every(isRemark))
      return notes.skipped('Rows without a time', rowPlace(this.grid.sheet, row))
    const rowSide = sideOf(this.grid.cell(row, this.grid.of.side)) ?? suffixSide ?? (isSame ? sideOf(label) : undefined)

    let station: string | undefined
    if (texts.some(text => !isRemark(text))) station = this.station(row)
    this.grid.forEachCell(row, (text, { train, side, column }, place) => {
      const example = `${cellName(this.grid.sheet, row, column)} "${onOneLine(text).slice(0, 40)}"`
      const listed = [this.grid.sheet.name, example].filter(Boolean).join(', ')
      if (station === undefined || isRemark(text)) return notes.skipped('Remarks among the times', listed)
      const time = withoutFootnote(text)
      if (time !== text) notes.skipped('Footnote signs beside times', listed)
      const call = readCell(time, side ?? rowSide, this.grid.clock)
      if (call) addCall(train.calls, { ...call, stop: call.stop && sideRow !== 'pass', place, station })
    })
  }

  private station(row: SheetRow): string {
    if (!this.named || isClock(this.named.label))
      throw InputError.at(rowPlace(this.grid.sheet, row), 'the row has times but no station')
    const { row: own, label } = this.named
    const { id } = this.grid.reading.names.findOrAdd(
      label,
      onOneLine(this.grid.cell(own, this.grid.of.name)) || undefined,
    )
    const title = this.grid.block.heading.map(({ cells }) => cells[this.grid.of.km ?? -1] ?? '').join(' ')
    const km = parseLength(this.grid.cell(own, this.grid.of.km), title, KILOMETRE)
    if (km !== undefined && !this.posts.has(id)) this.posts.set(id, km)
    return id
  }

  private readTracks(row: SheetRow): void {
    const station = this.named?.label ?? ''
    this.grid.forEachCell(row, (track, { train }) =>
      this.tracks.push({ train, next: train.calls.length, station, track }),
    )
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
