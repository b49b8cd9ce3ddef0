import { formatClock, type Time } from '../railway/calendar/time'
import { journeysOf } from '../railway/model/journeys'
import type { Project } from '../railway/model/project'
import type { Timetable } from '../railway/model/revision'
import { brokenConnections, describeBroken } from '../railway/revision/broken-connections'
import { busConnections } from '../railway/revision/buses/bus-words'
import { replacementBuses } from '../railway/revision/buses/replacement-buses'
import { serviceChangesOf } from '../railway/revision/service-changes'
import { shuntWords } from '../railway/revision/shunt-words'
import { clockOn, onDays } from './dated-summary'
import { count } from './output'

export function summariseConnections(project: Project, timetable: Timetable): string[] {
  if (project.connections.length === 0) return []
  return brokenConnections(project, journeysOf(project, timetable)).map(
    broken => `  ${describeBroken(project, broken)}`,
  )
}

/** For a plan of one day, or a dated one as a whole. */
export function summariseBuses(project: Project, plan: Timetable): string[] {
  const { trips, tripCount, needed, missedConnections } = replacementBuses(project, plan)
  if (trips.length === 0) return []
  const missed = missedConnections > 0 ? `, ${missedConnections} too late for the rest of the train` : ''
  return [
    `${count(tripCount, 'bus trip')}${missed}; ${needed} ${needed === 1 ? 'bus' : 'buses'} needed`,
    ...trips.map(trip => {
      const clock = (time: Time): string => clockOn(trip, time)
      const [from, to] = [trip.calls[0], trip.calls[trip.calls.length - 1]].map(
        ({ station, departure }) => `${project.stations.get(station)?.name ?? station} ${clock(departure)}`,
      )
      const connections = busConnections(project, trip, clock)
      return `  Bus for ${trip.train}${onDays(trip)}: ${from} → ${to}${connections && `; ${connections}`}`
    }),
  ]
}

/** The totals of a timetable's cancellations, turns and shunts, then a line for each. Nothing if it has none. */
export function summariseService(project: Project, timetable: Timetable): string[] {
  const { cancellations, turns, shunts } = serviceChangesOf(timetable, journeysOf(project, timetable))
  if (cancellations.length === 0) return []
  const name = (id: string): string => project.stations.get(id)?.name ?? id
  const runs = cancellations.reduce((sum, each) => sum + each.runs, 0)
  const stops = cancellations.reduce((sum, each) => sum + each.unserved.length, 0)
  const totals = [`${count(runs, 'run')} cancelled`, `${count(stops, 'stop')} unserved`]
  return [
    [...totals, count(turns.length, 'turn'), count(shunts.length, 'shunt')].join(', '),
    ...cancellations.map(({ train, from, to, departure, arrival, unserved }) => {
      const missed = unserved.length > 0 ? `, not serving ${unserved.map(name).join(', ')}` : ''
      return `  Cancelled ${train}: ${name(from)} ${formatClock(departure)} → ${name(to)} ${formatClock(arrival)}${missed}`
    }),
    ...turns.map(({ station, from, to, arrival, departure, track }) => {
      const where = `${name(station)}${track === undefined ? '' : `, track ${track}`}`
      return `  Turn at ${where}: ${from} arrives ${formatClock(arrival)}, and leaves ${formatClock(departure)} as ${to}`
    }),
    ...shunts.map(shunt => {
      const { station, train, time, until, forms } = shunt
      const then =
        until === undefined
          ? ''
          : forms === undefined
            ? `; it can be fetched at ${formatClock(until)}, by an empty run that is not planned`
            : `, and leaves ${formatClock(until)} as ${forms}`
      return `  Shunt at ${name(station)}: ${train} ${shuntWords(shunt)}, ${formatClock(time)}${then}`
    }),
  ]
}
