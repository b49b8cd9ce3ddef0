import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Facts } from '../../railway/model/source'
import type { Notes } from '../importing/notes'
import { forEachRow } from '../io/delimited'
import { LIMITS, refuseCount } from '../io/limits'
import { baseName, isLarge, placed, within, type SourceFile } from '../io/source-files'
import { decodePieces, detectText, withPlainDigits } from '../io/text'

/** The value in a column of the row at hand: trimmed, and empty where there is none. */
export type FieldReader = (column: string) => string

/** `facts` gives the whole row, by the names of its columns. */
type RowReader = (field: FieldReader, facts: () => Facts) => void

const TABLES = [
  'stop_times',
  'trips',
  'routes',
  'agency',
  'stops',
  'calendar',
  'calendar_dates',
  'frequencies',
  'transfers',
]

/** Data tools write these as 1.0 where their column has gaps. */
const WHOLE_NUMBERS = /_type$|day$|^(timepoint|exact_times|trip_short_name)$/

/** Ids and names go back to their owners as they came, unless they are mere numbers. */
function cellOf(cell = ''): string {
  if (cell === '') return cell
  const plain = withPlainDigits(cell)
  return (plain === cell || /\p{L}/u.test(cell) ? cell : plain).trim()
}

/** The files of one GTFS feed. */
export class GtfsFeed {
  private readonly files: Map<string, SourceFile>

  constructor(
    readonly folder: string,
    files: SourceFile[],
  ) {
    this.files = new Map(files.map(file => [tableName(file), file]))
  }

  /** Among files that were chosen one by one, a table of another name is no part of the feed. */
  holds(file: SourceFile): boolean {
    const isOwn = this.folder !== '' || /\.txt$/i.test(file.name) || TABLES.includes(tableName(file))
    return isOwn && file.name === this.folder + baseName(file.name)
  }

  has(table: string): boolean {
    return this.files.has(table)
  }

  /** An input error in `onRow` gets the file and the row as its place. A missing table has no rows. */
  forEach(table: string, required: string[], reading: Reading, onRow: RowReader): void {
    const file = this.files.get(table)
    if (!file) return
    const pieces = textOf(file, reading)
    let columns: Map<string, number> | undefined
    let row: string[] = []
    const field: FieldReader = column => {
      const index = columns?.get(column)
      if (index === undefined) return ''
      const cell = cellOf(row[index])
      return cell.endsWith('.0') && WHOLE_NUMBERS.test(column) ? cell.slice(0, -2) : cell
    }
    const facts = (): Facts => {
      const all: Facts = {}
      for (const [column, index] of columns ?? []) if (column) all[column] = cellOf(row[index])
      return all
    }
    const readRow = (cells: string[], number: number): void => {
      refuseCount('', number, LIMITS.feedRows, 'rows')
      if (cells.every(cell => cell.trim() === '')) return
      row = cells
      try {
        if (columns) return onRow(field, facts)
      } catch (error) {
        throw placed(`row ${number}`, error)
      }
      columns = new Map(cells.map((name, index) => [name.trim().toLowerCase(), index]))
      const missing = required.find(column => !columns?.has(column))
      if (missing) throw InputError.at(`row ${number}`, `the column ${missing} is missing`)
    }
    within(`${table}.txt`, () => forEachRow(pieces, readRow))
  }
}

function textOf(file: SourceFile, { encoding: chosen, notes }: Reading): Iterable<string> {
  if (isLarge(file)) return decodePieces(file.pieces(), chosen)
  const { text, encoding, guessed } = detectText(file.read(), chosen)
  if (guessed) notes.assumed(`Text that is not UTF-8 is read as ${encoding}`, baseName(file.name))
  return [text]
}

export interface Reading {
  notes: Notes
  encoding?: string
}

const tableName = (file: SourceFile): string =>
  baseName(file.name)
    .toLowerCase()
    .replace(/\.(txt|csv)$/, '')

/** Each folder that holds the heart of a feed. */
export function findFeeds(files: readonly SourceFile[]): GtfsFeed[] {
  const folders = groupBy(files, file => file.name.slice(0, -baseName(file.name).length))
  const feeds = [...folders].map(([folder, members]) => new GtfsFeed(folder, members))
  return feeds.filter(feed => TABLES.filter(table => feed.has(table)).length > 2)
}
