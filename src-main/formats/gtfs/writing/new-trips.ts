// The records of changed and new trips, of replacement buses, and of the turns between trips.
import { daySetOf, daysInBoth, hasNoDays, type DaySet } from '../../../railway/calendar/day-set'
import { groupBy } from '../../../railway/group-by'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { ReplacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { claimId } from '../../claim-id'
import { BUS, BUS_ROUTE_NAME, busRecords } from '../write-buses'
import type { FeedPlaces } from './feed-places'
import type { FeedTrip, StopTime } from './revised-records'
import { compactDate, LINKED_TRIPS, type GtfsRecord } from './tables'

export interface NamedTrip {
  id: string
  days: DaySet
  of: FeedTrip
  facts: GtfsRecord
  stopTimes: StopTime[]
}

/** A changed trip is named after its source and its first date, unless it `inherits` the id. */
export function namedParts(trip: FeedTrip, inherits: boolean, taken: Set<string>): NamedTrip[] {
  const stem = trip.trip ? `${trip.trip.id}_${compactDate(trip.days[0])}` : trip.trains[0].id
  return trip.parts.map((part, index) => {
    const id =
      inherits && index === 0 && trip.trip ? trip.trip.id : claimId(index ? `${stem}_${index + 1}` : stem, taken)
    return { ...part, id, days: daySetOf(trip.days), of: trip }
  })
}

/** Between the trips that end and start at each turn's station. */
export function linkedTrips({ turns }: Timetable, trips: NamedTrip[]): GtfsRecord[] {
  const byTrain = groupBy(
    trips.flatMap(trip => trip.of.trains.map(({ id }) => ({ id, trip }))),
    ({ id }) => id,
  )
  const at = (train: string, station: string, end: number): NamedTrip[] =>
    (byTrain.get(train) ?? []).map(({ trip }) => trip).filter(trip => trip.stopTimes.at(end)?.call?.station === station)
  const links = turns.flatMap(({ station, from, to, daysLater }) =>
    at(from, station, -1).flatMap(arriving =>
      at(to, station, 0)
        .filter(
          leaving =>
            daysLater || leaving.of.shift !== arriving.of.shift || !hasNoDays(daysInBoth(arriving.days, leaving.days)),
        )
        .map(leaving => ({
          from_stop_id: arriving.stopTimes.at(-1)?.record.stop_id,
          to_stop_id: leaving.stopTimes[0].record.stop_id,
          from_trip_id: arriving.id,
          to_trip_id: leaving.id,
          transfer_type: LINKED_TRIPS,
        })),
    ),
  )
  return [...new Map(links.map(link => [`${link.from_trip_id}\0${link.to_trip_id}`, link])).values()]
}

export function busTrips(
  project: Project,
  buses: ReplacementBuses,
  places: FeedPlaces,
  taken: Set<string>,
  serviceOf: (days: DaySet | undefined) => string | undefined,
): Record<'trips' | 'stop_times', GtfsRecord[]> {
  const { trips, stop_times } = busRecords(project, buses, {
    taken,
    serviceOf: ({ days }) => serviceOf(days),
    stopOf: station => places.stopAt(station, undefined),
  })
  return {
    trips: trips.map(trip => ({ ...trip, route_id: places.addRoute(BUS_ROUTE_NAME, BUS) })),
    stop_times: stop_times.filter(({ stop_id }) => stop_id !== undefined),
  }
}
