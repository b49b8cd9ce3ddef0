import { requireDay, weekdayOf, type Day } from '../../railway/calendar/day'
import type { Period } from '../../railway/calendar/day-set'
import { InputError } from '../../railway/input-error'
import type { GtfsFeed, Reading } from './feed'

export interface Service {
  weekly?: { first: Day; last: Day; weekdays: boolean[] }
  /** Days added (true) and removed (false). */
  exceptions: Map<Day, boolean>
}

export const WEEKDAY_COLUMNS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday']

export function readServices(feed: GtfsFeed, reading: Reading): Map<string, Service> {
  if (!feed.has('calendar') && !feed.has('calendar_dates')) {
    throw InputError.at('', 'the GTFS feed has neither calendar.txt nor calendar_dates.txt')
  }
  const services = new Map<string, Service>()
  const serviceFor = (id: string): Service => {
    const service = services.get(id) ?? { exceptions: new Map() }
    services.set(id, service)
    return service
  }
  feed.forEach('calendar', ['service_id', 'start_date', 'end_date', ...WEEKDAY_COLUMNS], reading, field => {
    serviceFor(field('service_id')).weekly = {
      first: requireDay(field('start_date'), 'start_date'),
      last: requireDay(field('end_date'), 'end_date'),
      weekdays: WEEKDAY_COLUMNS.map(weekday => {
        if (!/^[01]?$/.test(field(weekday))) throw InputError.at(weekday, `"${field(weekday)}" is neither 0 nor 1`)
        return field(weekday) === '1'
      }),
    }
  })
  feed.forEach('calendar_dates', ['service_id', 'date', 'exception_type'], reading, field => {
    const type = field('exception_type')
    if (type !== '1' && type !== '2') throw InputError.at('exception_type', `"${type}" is neither 1 nor 2`)
    serviceFor(field('service_id')).exceptions.set(requireDay(field('date'), 'date'), type === '1')
  })
  return services
}

export function runsOn({ weekly, exceptions }: Service, day: Day): boolean {
  const inWeek = weekly !== undefined && weekly.first <= day && day <= weekly.last && weekly.weekdays[weekdayOf(day)]
  return exceptions.get(day) ?? inWeek
}

export function spanOf(services: Iterable<Service>): Period {
  const span = { from: Infinity, until: -Infinity }
  for (const { weekly, exceptions } of services) {
    const added = [...exceptions].filter(([, runs]) => runs).map(([day]) => day)
    for (const day of weekly ? [weekly.first, weekly.last, ...added] : added) {
      span.from = Math.min(span.from, day)
      span.until = Math.max(span.until, day)
    }
  }
  return span
}
