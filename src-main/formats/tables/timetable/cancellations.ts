// Rows and trains that a table marks as cancelled.
import type { Notes } from '../../importing/notes'
import { isNameOf, plain, type TimetableField } from '../columns'
import { columnLetter, type Sheet, type SheetRow } from '../sheet'
import { parseFlag, type Table } from '../table'

export const SPEAKS_OF_CANCELLING = /cancel|ausfall|install[dt]|innstilt|aflyst|opgeheven|supprime/
const ACTUAL_TIME = /^(actual|real|ist|faktisk|werkelijke?)_?(arr|dep|time|an|ab|avg|afg|tid|zeit|aankomst|vertrek)/
const HEADER_WITHIN_ROWS = 30

/** The word alone, and so neither `not cancelled` nor `cancelled on 3 March`. */
export const saysCancelled = (text: string): boolean => text.length < 20 && isNameOf('cancelled', text)

/** A record of how a day ran. Its planned times are the master, and what was cancelled had been planned too. */
export const isRecordOfRunning = ({ rows }: Sheet): boolean =>
  rows.slice(0, HEADER_WITHIN_ROWS).some(({ cells }) => cells.some(cell => ACTUAL_TIME.test(plain(cell))))

/** A row is marked in the column for that, or by the word in one of status or remarks. Doubtful ones are listed. */
export function cancellationReader(table: Table<TimetableField>, notes: Notes): (row: SheetRow) => boolean {
  // Our own export has the word among its remarks.
  if (table.has('cancelledRun')) return () => false
  const used = new Set(Object.values(table.columns))
  const isRecord = isRecordOfRunning(table.sheet)
  const doubt = isRecord
    ? 'A table with actual times is read as it was planned; map its column to leave out what was cancelled'
    : 'Rows that speak of cancelling in other words are read as running; delete those that should not'
  const others = [...table.header.cells.entries()]
    .filter(([column]) => !used.has(column))
    .map(([column, title]) => ({ column, isFlag: SPEAKS_OF_CANCELLING.test(plain(title)), title }))
  const meanings = new Map<string, 'says' | 'hints' | 'none'>()
  const meaningOf = (text: string): string => {
    const meaning =
      meanings.get(text) ?? (saysCancelled(text) ? 'says' : SPEAKS_OF_CANCELLING.test(plain(text)) ? 'hints' : 'none')
    meanings.set(text, meaning)
    return meaning
  }
  return row => {
    if (table.parsed(row, 'cancelled', 'yes or no', text => saysCancelled(text) || parseFlag(text))) return true
    for (const { column, isFlag, title } of others) {
      const text = row.cells.at(column) ?? ''
      const meaning = /^\d{4}/.test(text) ? 'none' : meaningOf(text)
      if (meaning === 'says' && !isRecord) return true
      if (meaning !== 'none' || (isFlag && parseFlag(text)))
        notes.assumed(doubt, `${table.place(row)}, column ${title || columnLetter(column)}`)
    }
    return false
  }
}
