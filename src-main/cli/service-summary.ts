import { formatClock } from '../railway/calendar/time'
import { journeysOf } from '../railway/model/journeys'
import type { Project } from '../railway/model/project'
import type { Timetable } from '../railway/model/revision'
import { brokenConnections, describeBroken } from '../railway/revision/broken-connections'
import { serviceChangesOf } from '../railway/revision/service-changes'
import { count } from './output'

export function summariseConnections(project: Project, timetable: Timetable): string[] {
  if (project.connections.length === 0) return []
  return brokenConnections(project, journeysOf(project, timetable)).map(
    broken => `  ${describeBroken(project, broken)}`,
  )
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
    ...shunts.map(
      ({ station, train, move, time }) =>
        `  Shunt at ${name(station)}: ${train} ${move === 'toYard' ? 'to' : 'from'} the yard, ${formatClock(time)}`,
    ),
  ]
}
