import type { Duration } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'
import { isBlank, type CellTime, type TableClock } from './clock'
import { plain, type Columns } from './columns'
import { columnLetter, isUnit, readableCell, type Sheet, type SheetRow } from './sheet'
import { KILOMETRE, parseDuration, parseLength, parseNumber, parseSpeed } from './units'

const YES = new Set('yes y true t 1 x ja j oui wahr sant vrai'.split(' '))
const NO = new Set('no n false f 0 nej nei nein nee non falsch falskt faux'.split(' '))
/** Words that mean yes or no in one column only: P is a pass, or a passenger train. */
const OWN_WORDS = new Map<string, [yes: RegExp, no: RegExp]>([
  ['stop', [/^(stop|[sdur])$/, /^(pass|passing|p)$/]],
  ['passenger', [/^(passengers?|pass|p)$/, /^(freight|goods|empty|ecs|g)$/]],
])
const TOTAL = /^((grand|sub) ?)?(totals?|totalt|totaal|summ[ae]|gesamt):?$/i
/** These are minutes long, so `2:30` is no hours. */
const BRIEF = new Set(['buffer', 'add', 'besideAdd', 'min'])

export function parseFlag(text: string, field = ''): boolean | undefined {
  const [word, [yes, no] = []] = [plain(text), OWN_WORDS.get(field)]
  if (YES.has(word) || yes?.test(word) || /^[✓✔]$/.test(text)) return true
  return NO.has(word) || no?.test(word) ? false : undefined
}

/** The rows under a header, read field by field. Every error names the row and the column. */
export class Table<Field extends string> {
  readonly header: SheetRow

  constructor(
    readonly sheet: Sheet,
    private readonly headerIndex: number,
    readonly columns: Columns<Field>,
  ) {
    this.header = sheet.rows[headerIndex]
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined
  }

  title(field: Field): string {
    return this.header.cells[this.columns[field] ?? -1] ?? ''
  }

  /** Lists those that hold something, since their writer may think that they count. */
  noteUnusedColumns(notes: Notes): void {
    const used = new Set(Object.values<number | undefined>(this.columns))
    const rows = this.sheet.rows.slice(this.headerIndex + 1)
    this.header.cells.forEach((title, column) => {
      if (used.has(column) || !rows.some(({ cells }) => cells[column])) return
      notes.skipped(
        'Columns that are not used',
        [this.sheet.name, title || columnLetter(column)].filter(Boolean).join(', '),
      )
    })
  }

  /** Without repeats of the header, and without remarks, which are rows of one cell that is not a time or a station. */
  body(notes: Notes): SheetRow[] {
    const title = this.header.cells.join()
    for (const row of this.sheet.rows.slice(0, this.headerIndex))
      notes.skipped('Rows above the header', this.place(row))
    return this.sheet.rows.slice(this.headerIndex + 1).filter(row => {
      if (row.cells[0] === this.header.cells[0] && row.cells.join() === title) return false
      if (row.cells.length > this.header.cells.length) {
        throw this.error(
          row,
          undefined,
          `has ${row.cells.length} cells, but the header has ${this.header.cells.length}`,
        )
      }
      if (this.isTotalOrUnits(row)) {
        notes.skipped('Rows of totals or of units', this.place(row))
        return false
      }
      const isRemark = this.isRemark(row)
      if (isRemark) notes.skipped('Rows that hold only a remark', this.place(row))
      return !isRemark
    })
  }

  private isTotalOrUnits(row: SheetRow): boolean {
    const { cells } = row
    if (TOTAL.test(cells[0])) return cells.slice(1).every(cell => isBlank(cell) || parseNumber(cell) !== undefined)
    // In capitals, M and S may be stations.
    const isOfHeader = (cell: string): boolean => isBlank(cell) || (isUnit(cell) && !/^[A-Z]+$/.test(cell))
    return row === this.sheet.rows[this.headerIndex + 1] && cells.every(isOfHeader)
  }

  private isRemark({ cells }: SheetRow): boolean {
    if (this.header.cells.length <= 2) return false
    if (cells.length === 1) return /^#|^```|\S\s|:$/.test(cells[0])
    // Further right, it may be merged across several columns. In the stations' column it is a call with no times.
    const [first, text] = [cells.findIndex(Boolean), cells[cells.length - 1]]
    const isStation = first === cells.length - 1 && first === (this.columns as Columns<string>).station
    return first > 0 && !isStation && cells.slice(first).every(cell => cell === text) && /\p{L}\s+\p{L}/u.test(text)
  }

  /** Every cell of these fields. */
  *cells(...fields: Field[]): Generator<string> {
    for (const field of fields.filter(field => this.has(field))) {
      for (const row of this.sheet.rows.slice(this.headerIndex + 1)) yield this.written(row, field)
    }
  }

  place(row: SheetRow, field?: Field): string {
    const index = field && this.columns[field]
    const column = index === undefined ? field : `column ${this.header.cells[index] || columnLetter(index)}`
    return [this.sheet.name, row.number > 0 && `row ${row.number}`, column].filter(Boolean).join(', ')
  }

  error(row: SheetRow, field: Field | undefined, cause: string): InputError {
    return InputError.at(this.place(row, field), cause)
  }

  text(row: SheetRow, field: Field): string | undefined {
    return readableCell(this.sheet, row, this.columns[field] ?? -1) || undefined
  }

  /** For a first look at a column, which an unreadable cell need not stop. */
  written(row: SheetRow, field: Field): string {
    return row.cells[this.columns[field] ?? -1] ?? ''
  }

  required(row: SheetRow, field: Field): string {
    const text = this.text(row, field)
    if (text === undefined) throw this.error(row, field, this.has(field) ? 'is empty' : 'this column is missing')
    return text
  }

  /** Several values in one cell. Spaces part them only where nothing else does, and `spaced` allows it. */
  list(row: SheetRow, field: Field, spaced = true): string[] {
    const text = this.text(row, field) ?? ''
    if (isBlank(text)) return []
    const separator = text.includes(';') ? ';' : text.includes(',') || !spaced ? ',' : ' '
    return text.split(separator).flatMap(item => item.trim() || [])
  }

  number(row: SheetRow, field: Field): number | undefined {
    return this.parsed(row, field, 'a number', parseNumber)
  }

  metres(row: SheetRow, field: Field): number | undefined {
    return this.parsed(row, field, 'a length in metres', text => parseLength(text, this.title(field), 1))
  }

  kilometres(row: SheetRow, field: Field): number | undefined {
    return this.parsed(row, field, 'a number', text => parseLength(text, this.title(field), KILOMETRE))
  }

  /** In km/h. */
  speed(row: SheetRow, field: Field): number | undefined {
    return this.parsed(row, field, 'a speed', text => parseSpeed(text, this.title(field)))
  }

  flag(row: SheetRow, field: Field): boolean | undefined {
    return this.parsed(row, field, 'yes or no', text => parseFlag(text, field))
  }

  /** A bare number is in the unit that the header names, else in `unit`. */
  duration(row: SheetRow, field: Field, unit: Duration): Duration | undefined {
    return this.parsed(row, field, 'a duration such as 90 min, 45 s or 1:30:00', text => {
      const isLong = unit > 1 && (!BRIEF.has(field) || /^0+:/.test(text))
      return parseDuration(text, this.title(field), unit, isLong)
    })
  }

  cellTime(row: SheetRow, field: Field, clock: TableClock): CellTime | undefined {
    return this.parsed(row, field, 'a time', text => clock.cellTime(text))
  }

  parsed<Value>(
    row: SheetRow,
    field: Field,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(row, field)
    if (text === undefined || isBlank(text)) return undefined
    let value: Value | undefined
    try {
      value = parse(text)
    } catch (error) {
      throw error instanceof InputError ? this.error(row, field, error.faults[0].cause) : error
    }
    if (value === undefined) throw this.error(row, field, `"${text}" is not ${expected}`)
    return value
  }
}
