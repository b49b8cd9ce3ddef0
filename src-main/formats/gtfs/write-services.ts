import { countDays, keyOfDays, type DaySet } from '../../railway/calendar/day-set'
import { weeklyPatternOf } from '../../railway/calendar/weekly-pattern'
import { WEEKDAY_COLUMNS } from './services'
import { compactDate, sortedBy, type GtfsRecord } from './writing/tables'

type Calendar = Record<'calendar' | 'calendar_dates', GtfsRecord[]>

const [ADDED, REMOVED] = [1, 2]

/** A numbered service for each set of days. */
export function servicesOf(sets: DaySet[]): { idOf: (days: DaySet) => string | undefined; tables: Calendar } {
  const distinct = [...new Map(sets.map(days => [keyOfDays(days), days]))]
  const isOneDay = distinct.length === 1 && countDays(distinct[0][1]) === 1
  // Padded, since streaming readers need them in order.
  const idAt = (index: number): string =>
    isOneDay ? 'day' : String(index + 1).padStart(String(distinct.length).length, '0')
  const services = new Map(distinct.map(([key, days], index) => [key, { id: idAt(index), days }]))
  return { idOf: days => services.get(keyOfDays(days))?.id, tables: calendarOf([...services.values()]) }
}

/** Weekdays with their exceptions, or only dates where those are few. */
export function calendarOf(services: { id: string; days: DaySet }[]): Calendar {
  const [calendar, dates]: GtfsRecord[][] = [[], []]
  for (const { id: service_id, days } of services) {
    const pattern = weeklyPatternOf(days)
    if (!pattern) continue
    const { from, until, weekdays, add, except } = pattern
    const isOneDay = from === until && add.length === 0
    if (!isOneDay && weekdays.length > 0) {
      const flags = WEEKDAY_COLUMNS.map((name, weekday) => [name, Number(weekdays.includes(weekday))] as const)
      calendar.push({
        service_id,
        ...Object.fromEntries(flags),
        start_date: compactDate(from),
        end_date: compactDate(until),
      })
    }
    for (const day of isOneDay ? [from] : [...add, ...except].sort((a, b) => a - b)) {
      dates.push({ service_id, date: compactDate(day), exception_type: except.includes(day) ? REMOVED : ADDED })
    }
  }
  return { calendar: sortedBy('service_id', calendar), calendar_dates: sortedBy('service_id', dates) }
}
