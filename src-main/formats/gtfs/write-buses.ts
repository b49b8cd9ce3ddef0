import { nameIn } from '../../railway/model/names'
import type { OnDays, Project } from '../../railway/model/project'
import type { ReplacementBuses } from '../../railway/revision/buses/replacement-buses'
import { busConnections } from '../../railway/revision/buses/bus-words'
import { claimId } from '../claim-id'
import { stationName } from '../exporting/published'
import { timeCell } from '../tables/writing/timetable-sheet'
import type { GtfsRecord } from './writing/tables'

export const BUS = 3
export const BUS_ROUTE_NAME = 'Replacement bus'
const ROUTE = 'bus'

interface Feed {
  /** The ids of the trips so far. */
  taken: Set<string>
  serviceOf: (trip: OnDays) => string | undefined
  stopOf: (station: string) => string | undefined
}

/** Replacement buses, as the trips of one more route. */
export function busRecords(
  project: Project,
  { trips }: ReplacementBuses,
  { taken, serviceOf, stopOf }: Feed,
): Record<'routes' | 'trips' | 'stop_times', GtfsRecord[]> {
  const named = trips.map(trip => ({ ...trip, id: claimId(`bus ${trip.train}`, taken) }))
  const route = { route_id: ROUTE, agency_id: 1, route_short_name: BUS_ROUTE_NAME, route_type: BUS }
  return {
    routes: trips.length > 0 ? [route] : [],
    trips: named.map(trip => ({
      route_id: ROUTE,
      service_id: serviceOf(trip),
      trip_id: trip.id,
      trip_short_name: `Bus ${nameIn(project, trip.train)}`,
      trip_headsign: stationName(project, trip.calls[trip.calls.length - 1].station),
      remark: busConnections(project, trip),
    })),
    stop_times: named.flatMap(({ id, calls }) =>
      calls.map(({ station, arrival, departure }, index) => ({
        trip_id: id,
        arrival_time: timeCell(arrival),
        departure_time: timeCell(departure),
        stop_id: stopOf(station),
        stop_sequence: index + 1,
        pickup_type: 0,
        drop_off_type: 0,
      })),
    ),
  }
}
