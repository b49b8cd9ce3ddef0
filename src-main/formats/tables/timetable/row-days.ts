// The days of a train in a table of rows: in words, in a column for each weekday, and between two dates.
import type { Period } from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { pairs } from '../../collections'
import { Notes } from '../../importing/notes'
import type { TableClock } from '../clock'
import { plain, type TimetableField } from '../columns'
import { languages } from '../days/day-names'
import { daysReader, weekdaysWritten, withDates, type WrittenDays } from '../days/written-days'
import { readableCell, type SheetRow } from '../sheet'
import { parseFlag, type Table } from '../table'
import type { RowCalls } from './row-order'

type TimetableTable = Table<TimetableField>

const WEEK = [0, 1, 2, 3, 4, 5, 6]

/** Seven columns in a row that are titled with the days of the week, from Monday. */
export function weekdayColumns({ header: { cells } }: TimetableTable): number[] {
  const titles = cells.map(plain)
  const isWeek = (first: number): boolean =>
    WEEK.every(day => /^\p{L}{2,10}$/u.test(titles[first + day] ?? '')) &&
    languages().some(({ weekday }) => WEEK.every(day => weekday(titles[first + day]) === day))
  const first = titles.findIndex((title, at) => /^(mo|ma|lu)/.test(title) && isWeek(at))
  return first < 0 ? [] : WEEK.map(day => first + day)
}

/** A column called `day` counts the days of a run where every train starts on the same one. It may hold days or dates. */
export function settleDayColumn(table: TimetableTable): void {
  if (!table.has('dayOfRun')) return
  const rows = table.body(new Notes()).filter(row => table.written(row, 'dayOfRun') !== '')
  const dayOf = (row: SheetRow): string => table.written(row, 'dayOfRun')
  const cells = [...new Set(rows.map(dayOf))]
  const starts = [...groupBy(rows, row => table.written(row, 'train')).entries()].flatMap(([train, [first]]) =>
    train === '' ? [] : dayOf(first),
  )
  if (cells.every(cell => /^\d$/.test(cell)) && starts.every(cell => cell === starts[0] && Number(cell) <= 1)) return
  const areDates = cells.every(cell => /^\d+[-/.]\d+[-/.]\d+$/.test(cell))
  const areDays = cells.every(cell => /\p{L}{2}/u.test(cell) && weekdaysWritten(cell))
  if ((areDates || areDays) && !table.has('date') && !table.has('days'))
    table.columns[areDates ? 'date' : 'days'] = table.columns.dayOfRun
  delete table.columns.dayOfRun
}

/** A long run may count its days, from 0 or from 1. A stay over midnight is known by its clock. */
export function addDaysOfRun(table: TimetableTable, entries: RowCalls[]): void {
  const counts = entries.map(({ row }) => table.number(row, 'dayOfRun'))
  const first = counts.find(count => count !== undefined) ?? 0
  entries.forEach(({ calls: [call] }, at) => {
    if ((call.departure?.time ?? Infinity) < (call.arrival?.time ?? 0)) return
    const by = ((counts[at] ?? first) - first) * DAY
    for (const side of ['arrival', 'departure'] as const) {
      const cell = call[side]
      if (cell && cell.day === undefined && cell.time < DAY) call[side] = { ...cell, time: cell.time + by }
    }
  })
}

export class RowDays {
  private readonly weekdays: number[]
  private readonly columns: number[]
  private readonly read: (text: string) => WrittenDays
  private readonly known = new Map<string, WrittenDays | undefined>()

  constructor(
    private readonly table: TimetableTable,
    private readonly clock: TableClock,
    { near, notes }: { near?: Period; notes: Notes },
  ) {
    const { days, firstDay, lastDay } = table.columns
    this.weekdays = weekdayColumns(table)
    this.columns = [days, firstDay, lastDay, ...this.weekdays].filter(column => column !== undefined)
    this.read = daysReader({ date: text => clock.date(text), near }, notes)
  }

  /** Rows that say the same share their days. */
  of(row: SheetRow): WrittenDays | undefined {
    const key = this.written(row)
    if (key !== undefined && !this.known.has(key)) this.known.set(key, this.parsed(row))
    return key === undefined ? undefined : this.known.get(key)
  }

  /** One number may have other times on other days. A row with no days has those of the row before it. */
  apart(id: string, entries: RowCalls[], notes: Notes): RowCalls[][] {
    if (this.columns.length === 0) return [entries]
    let days = entries.map(({ row }) => this.written(row)).find(Boolean)
    const groups = [...groupBy(entries, ({ row }) => (days = this.written(row) ?? days)).values()]
    const runsOn = ([before, after]: RowCalls[][]): boolean => {
      const [[left], [reached]] = [before[before.length - 1].calls, after[0].calls]
      const isNew = before.every(({ calls }) => calls[0].station !== reached.station)
      return this.table.has('arrival') && isNew && left.departure !== undefined && reached.arrival !== undefined
    }
    if (groups.length === 1 || !pairs(groups).every(runsOn)) return groups
    notes.assumed('A train whose days change on its way runs on those of its first row', id)
    return [entries]
  }

  private written(row: SheetRow): string | undefined {
    const cells = this.columns.map(column => readableCell(this.table.sheet, row, column))
    return cells.some(Boolean) ? cells.join('\0') : undefined
  }

  private parsed(row: SheetRow): WrittenDays | undefined {
    const { table } = this
    const [from, until] = (['firstDay', 'lastDay'] as const).map(field =>
      table.parsed(row, field, 'a date', text => this.clock.date(text)),
    )
    if ((until ?? Infinity) < (from ?? -Infinity)) throw table.error(row, 'lastDay', 'is before the first day')
    const ranges = (from ?? until) === undefined ? [] : [{ from: from ?? -Infinity, until: until ?? Infinity }]
    const marks = this.weekdays.map(column => readableCell(table.sheet, row, column))
    const isMarked = (mark: string): boolean => {
      const flag = /^[-–.]?$/.test(mark) ? false : parseFlag(mark)
      if (flag === undefined) throw table.error(row, undefined, `"${mark}" under a day of the week is not yes or no`)
      return flag
    }
    const weekdays = marks.some(Boolean) ? WEEK.filter(day => isMarked(marks[day])) : undefined
    const inColumns = weekdays || ranges.length > 0 ? { main: { weekdays, ranges }, also: [], not: [] } : undefined
    return withDates(table.parsed(row, 'days', 'days', this.read), inColumns)
  }
}
