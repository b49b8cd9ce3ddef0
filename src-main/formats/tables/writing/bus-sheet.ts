import { nameIn } from '../../../railway/model/names'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { busConnections } from '../../../railway/revision/buses/bus-words'
import { replacementBuses, type ReplacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { stationName } from '../../exporting/published'
import { daysCell } from '../../exporting/variants'
import { timeCell, type OutputCell } from './timetable-sheet'
import { csvBytes } from './write-csv'

/** A row for each call. Its titles are none of a timetable's, so that an import of the workbook passes it over. */
export function busSheet(project: Project, { trips }: ReplacementBuses): OutputCell[][] {
  const dated = <Cell>(cell: Cell): Cell[] => (project.period ? [cell] : [])
  return [
    ['Bus trip', 'In place of', ...dated('Bus runs on'), 'Bus stop', 'Bus in', 'Bus out', 'Connections'],
    ...trips.flatMap((trip, index) =>
      trip.calls.map(({ station, arrival, departure }, at) => [
        index + 1,
        nameIn(project, trip.train),
        ...dated(daysCell(trip)),
        stationName(project, station),
        at > 0 ? timeCell(arrival) : undefined,
        at < trip.calls.length - 1 ? timeCell(departure) : undefined,
        at === 0 ? busConnections(project, trip) : undefined,
      ]),
    ),
  ]
}

/** Whoever asks for the buses gets them, whatever the policy says. */
export function writeBuses(project: Project, plan: Timetable): Uint8Array {
  const withBuses = { ...project, policy: { ...project.policy, buses: true } }
  return csvBytes(busSheet(project, replacementBuses(withBuses, plan)))
}
