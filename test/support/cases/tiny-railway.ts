// Small projects written in a line or two, for tests of the rules and of what builds on them.
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable } from '../../../src-main/railway/rules/check'

export const tracks = count => Array.from({ length: count }, (_, index) => ({ id: String(index + 1) }))

/** `'A-B B-C'`: stations of two tracks, joined by single-track sections of 10 km. */
export function railway(sections, fields = {}) {
  const ids = sections.split(' ')
  return {
    format: 'railslot',
    version: 1,
    name: 'Test',
    stations: [...new Set(ids.flatMap(id => id.split('-')))].map(id => ({ id, tracks: tracks(2) })),
    sections: ids.map(id => ({ id, from: id.split('-')[0], to: id.split('-')[1], km: 10, tracks: tracks(1) })),
    trains: [],
    ...fields,
  }
}

/** `'A 10:00, B 10:10 10:12, C 10:20'`: a call with two times is a stop, and so are the ends. */
export function train(id, calls, { track = '1', ...fields } = {}) {
  const all = calls.split(', ').map(call => call.split(' '))
  return {
    id,
    ...fields,
    calls: all.map(([station, arrival, departure], index) => ({
      station,
      ...(index > 0 && { arrival }),
      ...(index < all.length - 1 && { departure: departure ?? arrival, line: '1' }),
      stop: departure !== undefined || index === 0 || index === all.length - 1,
      track,
    })),
  }
}

/** A train as a timetable holds it, written as for `train`. */
export function revised(id, calls, fields) {
  const time = text => text && parseTime(text)
  return {
    id,
    calls: train(id, calls, fields).calls.map(({ station, arrival, departure, track, line }) => ({
      station,
      arrival: time(arrival),
      departure: time(departure),
      track,
      line,
    })),
  }
}

export const closure = (id, start, end) => ({ id, start: parseTime(start), end: parseTime(end) })

export const maintenance = (id, section, duration, earliest, latest = earliest) => ({
  type: 'maintenance',
  id,
  closes: [{ section }],
  duration,
  start: { earliest, latest },
})

/** The master of a project file, with some trains replaced or added. */
export function timetableOf(file, trains = [], fields = {}) {
  const master = masterTimetable(readProject(file).project)
  const kept = master.trains.filter(({ id }) => !trains.some(other => other.id === id))
  return { ...master, trains: [...kept, ...trains], ...fields }
}

export const judge = (file, trains, fields) =>
  checkTimetable(readProject(file).project, timetableOf(file, trains, fields))
export const brokenRules = (...args) => [...new Set(judge(...args).faults.map(fault => fault.rule))]
