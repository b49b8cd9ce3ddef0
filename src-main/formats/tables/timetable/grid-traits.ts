// What the lines of a grid say of whole trains: their days, their kind, the half of the day, or that they are cancelled.
import { DAY } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import { isBlank, type CellTime } from '../clock'
import { daysReader, withDates, type WrittenDays } from '../days/written-days'
import { onOneLine, rowPlace, type SheetRow } from '../sheet'
import { parseLength } from '../units'
import { saysCancelled } from './cancellations'
import { labelColumn, traitOf } from './grid-blocks'
import { isCallCell, isClock } from './grid-cells'
import type { GridColumns } from './grid-columns'
import { stepsBack, type WrittenCall, type WrittenTrain } from './written-trains'

const NOON = DAY / 2

/** In a train's title or among its notes: `101 SX`, `103 (Sun)`, `SO`. */
const DAYS_AT_END = /(?:^|\s)((?:T[Hh]|S[Uu]|[MTWFS])+[OX])$|\s\(([^()\d]{3,})\)$/
const HALF_OF_DAY = /^([ap])\.? ?m\.?$/i

export class GridTraits {
  private readonly readDays: (text: string) => WrittenDays | undefined
  private readonly dates = new Map<WrittenTrain, WrittenDays | undefined>()
  private readonly halves = new Map<WrittenTrain, string>()

  constructor(private readonly grid: GridColumns) {
    const { clock, reading } = grid
    this.readDays = daysReader({ date: text => clock.date(text), near: reading.near }, reading.notes)
  }

  /** Once every row is read. */
  trains(): WrittenTrain[] {
    for (const call of [...this.cancelledTrains()].flatMap(({ calls }) => calls)) call.isUnserved = true
    return [...new Set(this.grid.columns.map(({ train }) => train))].map(train => {
      const half = this.halves.get(train)
      const inOrder = runsUpwards(train.calls) ? train.calls.toReversed() : train.calls
      const calls = half ? startingInHalf(half, train.calls) : inOrder
      const runs = train.runs ?? this.daysBeside(train)
      return { ...train, runs: withDates(runs, this.dates.get(train)), calls }
    })
  }

  private daysBeside(train: WrittenTrain): WrittenDays | undefined {
    const { block, columns, reading } = this.grid
    const { column = -1 } = columns.find(each => each.train === train) ?? {}
    const texts = block.heading.flatMap(
      ({ cells }) =>
        DAYS_AT_END.exec(cells[column] ?? '')
          ?.slice(1)
          .find(Boolean) ?? [],
    )
    const text = texts.find(each => this.namesDays(each))
    if (text) reading.notes.assumed('A train has the days that stand beside its number', `${train.id}: ${text}`)
    return text === undefined ? undefined : this.readDays(text)
  }

  readHeading(row: SheetRow): void {
    const label = this.grid.cell(row, labelColumn(row, this.grid.block.labels))
    if (this.readTraits(row, label)) return
    const texts = this.grid.columns.map(({ column }) => row.cells.at(column) ?? '').filter(text => !isBlank(text))
    if (texts.length === 0) return
    if (
      label === '' &&
      texts.some(isCallCell) &&
      row.number > this.grid.block.trains.number &&
      texts.some(text => /[:.]/.test(text))
    ) {
      throw InputError.at(rowPlace(this.grid.sheet, row), 'the row has times but no station')
    }
    if (!texts.every(text => this.namesDays(text))) {
      return this.grid.reading.notes.skipped('Lines of the header that are not used', rowPlace(this.grid.sheet, row))
    }
    this.grid.reading.notes.assumed('A line of the header gives the days of the trains', rowPlace(this.grid.sheet, row))
    this.grid.forEachCell(row, (text, { train }) => (train.runs ??= this.readDays(text)))
  }

  readTraits(row: SheetRow, label: string): boolean {
    const texts = this.grid.columns.flatMap(({ column }) => row.cells.at(column) || [])
    if (texts.length > 0 && texts.every(text => HALF_OF_DAY.test(text))) return this.readHalves(row)
    const trait = traitOf(label)
    // A station's code may be such a word: RU, TOC.
    const isTime = trait === 'operator' ? isCallCell : isClock
    if (!trait || this.grid.columns.some(({ column }) => isTime(row.cells.at(column) ?? ''))) return false
    this.grid.forEachCell(row, (text, { train }) => {
      if (trait === 'days') train.runs = this.readDays(text)
      else if (trait === 'dates') this.dates.set(train, this.readDays(text))
      else if (trait !== 'length') train[trait] = onOneLine(text)
      else if ((train.length = parseLength(text, label, 1)) === undefined)
        throw InputError.at('', `"${text}" is not a length in metres`)
    })
    return true
  }

  /** `AM` or `PM` holds for the trains to its right too. A line below the times tells of their ends. */
  private readHalves(row: SheetRow): true {
    let half = ''
    for (const { column, train } of this.grid.columns) {
      half = row.cells.at(column) || half
      if (train.calls.length === 0) this.halves.set(train, half)
    }
    return true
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

  /** The word stands above or below all the stations. In a station's row it tells of that call alone. */
  private cancelledTrains(): Set<WrittenTrain> {
    const { heading, body } = this.grid.block
    const isTimed = ({ cells }: SheetRow): boolean =>
      this.grid.columns.some(({ column }) => isCallCell(cells[column] ?? ''))
    const aside = [
      ...heading,
      ...body.slice(0, body.findIndex(isTimed)),
      ...body.slice(body.findLastIndex(isTimed) + 1),
    ]
    const marked = this.grid.columns.filter(({ column }) =>
      aside.some(({ cells }) => saysCancelled(cells[column] ?? '')),
    )
    return new Set(marked.map(({ train }) => train))
  }
}

/** Times of the 12-hour clock, under `AM` or `PM`. The train starts in that half, and runs on into the next. */
function startingInHalf(half: string, calls: WrittenCall[]): WrittenCall[] {
  const timesOf = (call: WrittenCall): number[] => [call.arrival, call.departure].flatMap(cell => cell?.time ?? [])
  const times = calls.flatMap(timesOf).map(time => time % NOON)
  const takes = (sign: number): number =>
    times.slice(1).reduce((total, time, at) => total + ((sign * (time - times[at]) + NOON) % NOON), 0)
  let latest = /^p/i.test(half) ? NOON : 0
  const onwards = (cell: CellTime | undefined): CellTime | undefined =>
    cell && { ...cell, time: (latest += (((cell.time - latest) % NOON) + NOON) % NOON) }
  return (takes(-1) < takes(1) ? calls.toReversed() : calls).map(call => {
    return { ...call, arrival: onwards(call.arrival), departure: onwards(call.departure) }
  })
}

/** Trains of the other direction are often read from the bottom up. */
function runsUpwards(calls: WrittenCall[]): boolean {
  return stepsBack(calls.toReversed()) < stepsBack(calls)
}
