// The columns of one block of a grid: those that tell of the station, and each train's.
import { InputError } from '../../../railway/input-error'
import { within } from '../../io/source-files'
import { isBlank, TableClock } from '../clock'
import { isNameOf, plain } from '../columns'
import { cellName, columnLetter, onOneLine, readableCell, rowPlace, type Sheet, type SheetRow } from '../sheet'
import { isLineOfSides, type Block } from './grid-blocks'
import { isRemark, sideOf, sideRowOf, withoutFootnote, type Side } from './grid-cells'
import type { TableReading } from './read-rows'
import type { WrittenTrain } from './written-trains'

/** A train has one column, or one for its arrivals and one for its departures. */
interface TimeColumn {
  column: number
  train: WrittenTrain
  side?: Side
}

/** Titles of columns whose numbers could pass for times. */
const OF_THE_STATION =
  /^(mileage|mch|chains|plat(forms?)?|tracks?|gleis|spar|spoo?r|voie|code|uic|stanox|zone|altitude|height)$/
const REPEATS = /\b(every|hourly|same minutes|minutes past|alle \d+|stündlich|varje|hver|toutes les)\b/i

export class GridColumns {
  /** The columns that tell of the station. */
  readonly of: { km?: number; name?: number; side?: number }
  readonly columns: TimeColumn[]
  readonly clock: TableClock

  constructor(
    readonly sheet: Sheet,
    readonly block: Block,
    readonly reading: TableReading,
  ) {
    const { heading, body, labels } = block
    const width = [...heading, ...body].reduce((most, row) => Math.max(most, row.cells.length), 0)
    const all = Array.from({ length: width }, (_, index) => index).filter(column => column !== labels)
    const values = (column: number): string[] => body.flatMap(row => row.cells.at(column) || [])
    const titled = (field: 'km' | 'name'): number | undefined =>
      all.find(column => heading.some(({ cells }) => isNameOf(field, cells.at(column) ?? '')))
    const side = all.find(
      column => values(column).some(sideOf) && values(column).every(text => sideOf(text) ?? sideRowOf(text)),
    )
    this.of = { km: titled('km'), name: titled('name'), side }
    const timed = all.filter(column => !Object.values(this.of).includes(column) && values(column).length > 0)
    const times = timed.flatMap(values).flatMap(cell => withoutFootnote(cell).split(/ ?\/ ?/))
    const dates = [...heading, ...body].flatMap(({ cells }) => cells.join(' ').match(/\d\d?\/\d\d?\/\d{4}/g) ?? [])
    this.clock = new TableClock([...times, ...dates], reading.notes, reading.date)
    this.columns = this.timeColumns(timed.filter(column => !this.isOfRemarks(column, values(column))))
  }

  private isOfRemarks(column: number, values: string[]): boolean {
    const title = this.block.trains.cells.at(column) ?? ''
    if (/\d/.test(title) || !(values.every(isRemark) || OF_THE_STATION.test(plain(title)))) return false
    if (title === '' && REPEATS.test(values.join(' '))) {
      const place = [this.sheet.name, `cell ${cellName(this.sheet, this.block.body[0], column)}`]
        .filter(Boolean)
        .join(', ')
      throw InputError.at(
        place,
        `"${values.join(' ').slice(0, 60)}" stands for trains that are not listed; write them out`,
      )
    }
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
        const place = `${rowPlace(this.sheet, numbers)}, ${this.sheet.turned ? `row ${this.sheet.turned.numbers[column]}` : `column ${columnLetter(column)}`}`
        throw InputError.at(place, 'the column has times but no train')
      }
      const before = found.at(-1)
      found.push({ column, side, train: isSecond && before?.train.id === id ? before.train : { id, calls: [] } })
    }
    return found
  }

  cell(row: SheetRow, column: number | undefined): string {
    return readableCell(this.sheet, row, column ?? -1)
  }

  /** Calls `read` for each cell of the row that holds something, and names its train in any error. */
  forEachCell(row: SheetRow, read: (text: string, column: TimeColumn, place: string) => void): void {
    for (const column of this.columns) {
      const [text, place] = [this.cell(row, column.column), `${rowPlace(this.sheet, row)}, train ${column.train.id}`]
      if (!isBlank(text)) within(place, () => read(text, column, place))
    }
  }
}
