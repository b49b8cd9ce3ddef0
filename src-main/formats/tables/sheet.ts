// CSV files and worksheets alike, as rows of text.
import { DAY, formatTime } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { forEachRow } from '../io/delimited'
import { LIMITS, refuseCount, refuseSize } from '../io/limits'
import { decodeText } from '../io/text'
import { unzipEntry, zipEntries } from '../io/zip'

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
}

const UNUSUAL = /[^\x21-\x7e]/
const WORKBOOK_EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)]

function cleanCell(cell: string): string {
  if (!UNUSUAL.test(cell)) return cell
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim()
    .normalize()
}

/** Excel's way to keep leading zeros is ="0705", and an apostrophe keeps a cell from running as a formula. */
function csvCell(cell: string): string {
  const text = cleanCell(cell.startsWith('="') ? cell.replace(/^="(.*)"$/, '$1') : cell)
  // Data tools write the whole numbers of a column with gaps as 12.0, which is no name for a train or a track.
  if (/^\d+\.0$/.test(text)) return text.slice(0, -2)
  return text.startsWith("'") && /^'+[=+\-@]/.test(text) ? text.slice(1) : text
}

function addRow(rows: SheetRow[], cells: string[], number: number): number {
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

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  refuseHugeWorkbook(bytes)
  const { default: readXlsxFile } = await import('read-excel-file/universal')
  const sheets = await readXlsxFile(new Uint8Array(bytes).buffer).catch(() => {
    throw InputError.at('', 'the workbook is damaged, or is not in the .xlsx format')
  })
  return sheets.map(({ sheet, data }) => {
    const rows: SheetRow[] = []
    data.forEach((cells, index) => addRow(rows, cells.map(cellText), index + 1))
    return { name: `sheet ${sheet}`, rows }
  })
}

/** The reader fills the whole rectangle up to the farthest cell, so that counts as well as the unpacked size. */
function refuseHugeWorkbook(bytes: Uint8Array): void {
  const parts = zipEntries(bytes).filter(({ name }) => /\.(xml|rels)$/i.test(name))
  const size = parts.reduce((total, part) => total + part.originalSize, 0)
  refuseSize('', size, LIMITS.workbookBytes, 'unpacks to')
  let cells = 0
  for (const part of parts) {
    const xml = decodeText(unzipEntry(bytes, part))
    if (xml.includes('<!ENTITY')) throw InputError.at(part.name, 'declares XML entities, which are not read')
    let [rows, columns] = [0, 1]
    for (const [, letters, row] of xml.matchAll(/\br=["']([A-Z]*)(\d+)["']/g)) {
      rows = Math.max(rows, Number(row))
      columns = Math.max(
        columns,
        [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0),
      )
    }
    refuseCount(part.name, rows, LIMITS.rows, 'rows')
    refuseCount(part.name, (cells += rows * columns), LIMITS.cells, 'cells')
  }
}

function cellText(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(15)))
  if (typeof value === 'boolean') return String(value)
  if (typeof value === 'string') return cleanCell(value)
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return ''
  // A time with no date is a moment soon after the day from which the workbook counts.
  const moment = Math.round(value.getTime() / 1000) * 1000
  const epoch = WORKBOOK_EPOCHS.find(start => moment >= start && moment < start + LIMITS.days * DAY * 1000)
  return epoch === undefined ? new Date(moment).toISOString().slice(0, 19) : formatTime((moment - epoch) / 1000)
}

/** `A`, `B`, … `AA`, as a spreadsheet names its columns. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
}
