import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { forEachRow } from '../delimited'
import type { Notes } from '../notes'
import { baseName, within, type SourceFile } from '../source-files'
import { detectText } from '../text'

/** The value in a column of the row at hand: trimmed, and empty where there is none. */
export type Field = (column: string) => string

/** The files of one GTFS feed. */
export class Feed {
  private readonly files: Map<string, SourceFile>

  constructor(
    readonly folder: string,
    files: SourceFile[],
  ) {
    this.files = new Map(files.map(file => [tableName(file), file]))
  }

  has(table: string): boolean {
    return this.files.has(table)
  }

  /** An input error in `onRow` gets the file and the row as its place. A missing table has no rows. */
  forEach(table: string, required: string[], reading: Reading, onRow: (field: Field) => void): void {
    const file = this.files.get(table)
    if (!file) return
    const bytes = file.read()
    within(`${table}.txt`, () => {
      const { text, encoding, guessed } = detectText(bytes, reading.encoding)
      if (guessed) reading.notes.assumed(`Text that is not UTF-8 is read as ${encoding}`, `${table}.txt`)
      let columns: Map<string, number> | undefined
      let row: string[] = []
      const field: Field = column => row[columns?.get(column) ?? -1]?.trim() ?? ''
      forEachRow(text, (cells, number) => {
        if (cells.every(cell => cell.trim() === '')) return
        row = cells
        if (columns) return within(`row ${number}`, () => onRow(field))
        columns = new Map(cells.map((name, index) => [name.trim().toLowerCase(), index]))
        const missing = required.filter(column => !columns?.has(column))
        if (missing.length > 0) throw InputError.at(`row ${number}`, `the column ${missing[0]} is missing`)
      })
    })
  }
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
export function findFeeds(files: readonly SourceFile[]): Feed[] {
  const folders = groupBy(files, file => file.name.slice(0, -baseName(file.name).length))
  const feeds = [...folders].map(([folder, members]) => new Feed(folder, members))
  return feeds.filter(feed => ['stop_times', 'trips', 'routes', 'agency'].filter(table => feed.has(table)).length > 1)
}
