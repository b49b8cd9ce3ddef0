// CSV files and worksheets alike, as rows of text.
import { InputError } from '../../railway/input-error'
import { forEachRow } from '../io/delimited'
import { LIMITS, refuseCount } from '../io/limits'
import { withPlainDigits } from '../io/text'
import { plain } from './columns'

export interface SheetRow {
  /** As a spreadsheet numbers it. */
  number: number
  cells: string[]
}

/** Empty rows are left out. */
export interface Sheet {
  /** Empty for the only sheet, which errors need not name. */
  name: string
  rows: SheetRow[]
  /** Its rows are the file's columns. `numbers` are the file's rows, and `above` those before the header. */
  turned?: { numbers: number[]; above: SheetRow[] }
}

export const rowPlace = ({ name, turned }: Sheet, { number }: SheetRow): string =>
  [name, turned ? `column ${columnLetter(number - 1)}` : `row ${number}`].filter(Boolean).join(', ')

export const cellName = ({ turned }: Sheet, { number }: SheetRow, column: number): string =>
  turned ? `${columnLetter(number - 1)}${turned.numbers[column]}` : `${columnLetter(column)}${number || ''}`

const UNUSUAL = /[^\x21-\x7e]/
/** A spreadsheet's errors in any language, such as #REF! and #NV, and the signs that fill a cell too narrow for its value. */
const ERROR_VALUE = /^#([\p{Lu}¡¿][\p{Lu}/0 .]+[!?]|N\/[ABD]|NV|I\/T|#{2,})$/u

/** Stands in a cell whose formula has never been calculated. */
export const NO_STORED_VALUE = '#NO STORED VALUE!'

export const isUnreadable = (text: string): boolean => text.startsWith('#') && ERROR_VALUE.test(text)

/** A cell that cannot be read is not an empty one. It stops the import where its value is needed. */
export function readableCell(sheet: Sheet, row: SheetRow, column: number): string {
  const text = row.cells[column] ?? ''
  if (!isUnreadable(text)) return text
  throw InputError.at(
    [sheet.name, `cell ${cellName(sheet, row, column)}`].filter(Boolean).join(', '),
    text === NO_STORED_VALUE
      ? 'has a formula with no stored value; open the workbook in a spreadsheet program and save it'
      : `shows the error ${text}; correct it, or empty the cell`,
  )
}

export function cleanCell(cell: string): string {
  if (!UNUSUAL.test(cell)) return cell
  const visible = cell.replace(/[\u200b\u200e\u200f\ufeff]/g, '').replace(/[\u00a0\u202f]/g, ' ')
  return withPlainDigits(visible).trim().normalize()
}

/** In a line of the header, under a title. */
export const isUnit = (text: string): boolean => /^([([].*[)\]]|h+[:.]?mm([:.]?ss)?|km|km\/h|m|min|s)$/i.test(text)

/** A name that was broken to fit its cell. */
export const onOneLine = (text: string): string => text.replace(/\s*[\r\n]\s*/g, ' ')

/** Excel's way to keep leading zeros is ="0705", and an apostrophe keeps a cell from running as a formula. */
function csvCell(cell: string): string {
  const text = cleanCell(cell.startsWith('="') ? cell.replace(/^="(.*)"$/, '$1') : cell)
  // Data tools write the whole numbers of a column with gaps as 12.0, which is no name for a train or a track.
  if (/^\d+\.0$/.test(text)) return text.slice(0, -2)
  // A column in scientific format has train 101 as 1.01E+02. A longer number has lost its last digits.
  if (/^\d(\.\d+)?E\+0[0-8]$/.test(text)) return String(Number(text))
  return text.startsWith("'") && /^'+[=+\-@]/.test(text) ? text.slice(1) : text
}

export function addRow(rows: SheetRow[], cells: string[], number: number): number {
  const length = cells.findLastIndex(cell => cell !== '') + 1
  if (length > 0) rows.push({ number, cells: length < cells.length ? cells.slice(0, length) : cells })
  return length
}

export function readCsvSheet(name: string, text: string): Sheet {
  const rows: SheetRow[] = []
  let count = 0
  forEachRow([text], (cells, number) => {
    refuseCount('', (count += addRow(rows, cells.map(csvCell), number)), LIMITS.cells, 'cells')
    refuseCount('', number, LIMITS.rows, 'rows')
    refuseCount(`row ${number}`, cells.length, LIMITS.columns, 'columns')
  })
  return { name, rows }
}

/** `A`, `B`, … `AA`, as a spreadsheet names its columns. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
}

/** By its own name, or with its file's before it. */
export const isSheetNamed = ({ name }: Sheet, wanted: string): boolean =>
  [name, name.replace(/^.*sheet /, '')].map(plain).includes(plain(wanted))
