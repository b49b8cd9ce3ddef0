// A grid on its side, with a row for each train and a column for each station.
import { isNameOf } from '../columns'
import { addRow, type Sheet, type SheetRow } from '../sheet'
import { TIME_LIKE } from './grid-cells'

const HEADER_WITHIN_ROWS = 30

const hasMostlyDigits = (cells: string[]): boolean => cells.filter(cell => /\d/.test(cell)).length > cells.length / 2

/** The same sheet with its stations down. Undefined where it is no such grid. */
export function turnedUpright(sheet: Sheet): Sheet | undefined {
  const start = sheet.rows.slice(0, HEADER_WITHIN_ROWS).findIndex(({ cells }) => isNameOf('train', cells[0]))
  if (start < 0) return undefined
  const header = sheet.rows[start]
  const lines = sheet.rows.slice(start).filter(row => row === header || row.cells.join() !== header.cells.join())
  const body = lines.slice(1)
  const timed = header.cells.filter((_, at) => at > 0 && body.some(({ cells }) => TIME_LIKE.test(cells[at] ?? '')))
  if (timed.length < 2 || hasMostlyDigits(timed) || !hasMostlyDigits(body.map(({ cells }) => cells[0])))
    return undefined
  const rows: SheetRow[] = []
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  for (let column = 0; column < width; column++)
    addRow(
      rows,
      lines.map(({ cells }) => cells.at(column) ?? ''),
      column + 1,
    )
  return { ...sheet, rows, turned: { numbers: lines.map(({ number }) => number), above: sheet.rows.slice(0, start) } }
}
