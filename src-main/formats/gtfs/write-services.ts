import { formatDay, type Day } from '../../railway/calendar/day'
import { keyOfDays, type DaySet } from '../../railway/calendar/day-set'
import { weeklyPatternOf } from '../../railway/calendar/weekly-pattern'
import type { OutputCell } from '../tables/writing/timetable-sheet'
import { WEEKDAY_COLUMNS } from './services'

type GtfsRecord = Record<string, OutputCell>

const [ADDED, REMOVED] = [1, 2]
const dateCell = (day: Day): string => formatDay(day).replaceAll('-', '')

/** A service for each set of days: weekdays with their exceptions, or only dates where those are few. */
export function servicesOf(sets: DaySet[]): {
  idOf: (days: DaySet) => string | undefined
  tables: { calendar: GtfsRecord[]; calendar_dates: GtfsRecord[] }
} {
  const distinct = [...new Map(sets.map(days => [keyOfDays(days), days]))]
  const ids = new Map<string, string>()
  const [calendar, dates]: GtfsRecord[][] = [[], []]
  for (const [index, [key, days]] of distinct.entries()) {
    const pattern = weeklyPatternOf(days)
    if (!pattern) continue
    const { from, until, weekdays, add, except } = pattern
    const isOneDay = from === until && add.length === 0
    // Padded, since streaming readers need them in order.
    const service_id =
      isOneDay && distinct.length === 1 ? 'day' : String(index + 1).padStart(String(distinct.length).length, '0')
    ids.set(key, service_id)
    if (!isOneDay && weekdays.length > 0) {
      const flags = WEEKDAY_COLUMNS.map((name, weekday) => [name, Number(weekdays.includes(weekday))] as const)
      calendar.push({ service_id, ...Object.fromEntries(flags), start_date: dateCell(from), end_date: dateCell(until) })
    }
    for (const day of isOneDay ? [from] : [...add, ...except].sort((a, b) => a - b)) {
      dates.push({ service_id, date: dateCell(day), exception_type: except.includes(day) ? REMOVED : ADDED })
    }
  }
  return { idOf: days => ids.get(keyOfDays(days)), tables: { calendar, calendar_dates: dates } }
}
