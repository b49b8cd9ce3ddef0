// Plans made without a solver, for the tests of exports.
import bindings from 'gtfs-realtime-bindings'
import { exportAs } from '../../../src-main/formats/export'
import { readDates } from '../../../src-main/railway/calendar/days-entry'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'

export const text = bytes => new TextDecoder().decode(bytes)
export const projectOf = file => readProject(JSON.parse(JSON.stringify(file))).project
export const master = (format, file, options?) =>
  exportAs(format, projectOf(file), masterTimetable(projectOf(file)), options)
export const updatesIn = bytes =>
  bindings.transit_realtime.FeedMessage.decode(bytes).entity.map(each => each.tripUpdate.toJSON())

export const later = seconds => calls =>
  calls.map(call => ({
    ...call,
    arrival: call.arrival && call.arrival + seconds,
    departure: call.departure && call.departure + seconds,
  }))
export const cancelled = calls => calls.map(({ station }, at) => ({ station, cancelled: at < calls.length - 1 }))
export const cutShort = ([first, second, last]) => [
  first,
  { ...second, departure: undefined, line: undefined, cancelled: true },
  { station: last.station },
]

/** A plan that changes one train, on some dates or on the project's one day. */
export function planWith(project, id, change, dates?) {
  const plan = masterTimetable(project)
  const changed = { id, calls: change(plan.trains.find(train => train.id === id).calls) }
  const trains = dates
    ? [{ ...changed, days: readDates(dates) }]
    : plan.trains.map(each => (each.id === id ? changed : each))
  return { ...plan, trains }
}
