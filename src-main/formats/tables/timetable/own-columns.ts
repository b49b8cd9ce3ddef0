// The columns of a timetable that Railslot has no use for. Those that tell of a whole train go back out with it.
import type { Facts } from '../../../railway/model/source'
import { LAYOUT_COLUMNS, plain, recognise, type TimetableField } from '../columns'
import { isUnreadable, type SheetRow } from '../sheet'
import type { Table } from '../table'
import { SPEAKS_OF_CANCELLING } from './cancellations'
import { weekdayColumns } from './row-days'

/** Our export makes these anew. */
const DERIVED = /^((master|public)_(arrival|departure)|remark)$/

/** `trains` are the rows of each. A column that changes along a train tells of its calls, which a revision outdates. */
export function factsReader(
  table: Table<TimetableField>,
  trains: SheetRow[][],
): (rows: SheetRow[]) => Facts | undefined {
  const used = new Set([...Object.values(table.columns), ...weekdayColumns(table)])
  const valuesIn = (rows: SheetRow[], column: number): string[] => rows.flatMap(({ cells }) => cells[column] || [])
  const isKnown = (title: string): boolean => Object.keys(recognise([title], LAYOUT_COLUMNS.calls)).length > 0
  const kept = [...table.header.cells.entries()].filter(([column, title]) => {
    if (
      title === '' ||
      used.has(column) ||
      DERIVED.test(title) ||
      SPEAKS_OF_CANCELLING.test(plain(title)) ||
      isKnown(title)
    )
      return false
    const isAlike = (values: string[]): boolean => values.every(value => value === values[0] && !isUnreadable(value))
    return trains.every(rows => isAlike(valuesIn(rows, column)))
  })
  return rows => {
    const facts = kept.flatMap(([column, title]) =>
      valuesIn(rows, column)
        .slice(0, 1)
        .map(value => [title, value]),
    )
    return facts.length > 0 ? (Object.fromEntries(facts) as Facts) : undefined
  }
}
