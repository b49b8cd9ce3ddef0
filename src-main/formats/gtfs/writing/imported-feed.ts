// The trains of a project that came from GTFS, on its days, in the source's own ids.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf, keyOfDays, type DaySet } from '../../../railway/calendar/day-set'
import { groupBy } from '../../../railway/group-by'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Source } from '../../../railway/model/source'
import { replacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { claimId } from '../../claim-id'
import { variantsOf } from '../../exporting/variants'
import { STATION } from '../source-facts'
import { calendarOf } from '../write-services'
import { FeedPlaces } from './feed-places'
import { busTrips, linkedTrips, namedParts } from './new-trips'
import { feedTrips, type FeedTrip } from './revised-records'
import { sortedBy, type GtfsRecord, type Tables } from './tables'

/** They refer to tables that only the source feed has. */
const LEFT_OUT = [STATION, 'shape_id', 'shape_dist_traveled', 'level_id', 'frequency_of']

const tidied = (record: GtfsRecord): GtfsRecord =>
  Object.fromEntries(Object.entries(record).filter(([column]) => !LEFT_OUT.includes(column)))

/** The columns that every export has. */
const withColumns = (columns: string, record: GtfsRecord): GtfsRecord => ({
  ...Object.fromEntries(columns.split(' ').map(column => [column, undefined])),
  ...tidied(record),
})

export function importedFeed(dated: Project, plan: Timetable, source: Source, date: Day): Tables {
  const { project, timetable } = variantsOf(dated, plan)
  const places = new FeedPlaces(project, source, true)
  const all = feedTrips(project, timetable, source, date, places)
  const taken = new Set(all.flatMap(({ trip }) => trip?.id ?? []))
  const trips = [...groupBy(all, ({ trip }) => trip?.id).values()].flatMap(ways =>
    joinUnchanged(ways.filter(({ parts }) => parts.length > 0)).flatMap((way, at) => namedParts(way, at === 0, taken)),
  )

  const services = new Map<string, { id: string; days: DaySet }>()
  const serviceIds = new Set<string>()
  const serviceOf = (days: DaySet, wanted = 'railslot'): string => {
    const key = `${wanted}\0${keyOfDays(days)}`
    const service = services.get(key) ?? { id: claimId(wanted, serviceIds), days }
    services.set(key, service)
    return service.id
  }
  const records = trips
    .toSorted((a, b) => Number(a.of.isChanged) - Number(b.of.isChanged) || b.of.days.length - a.of.days.length)
    .map(({ id, days, facts, of: { trip, trains } }) => ({
      length: trains.at(0)?.length || undefined,
      passenger: 1,
      ...facts,
      trip_id: id,
      service_id: serviceOf(days, trip?.facts.service_id),
    }))
  const buses = busTrips(dated, replacementBuses(dated, plan), places, taken, days =>
    serviceOf(days ?? daySetOf([date])),
  )
  const stopTimes = trips.flatMap(({ id, stopTimes }) =>
    stopTimes.map(({ record, call }) => ({
      trip_id: id,
      ...record,
      remark: call?.remarks.join('; ') || record.remark,
    })),
  )
  const { agency = [], routes = [], stops = [] } = source.tables ?? {}
  const table = (columns: string, its: GtfsRecord[]): GtfsRecord[] =>
    its.map((record, at) => (at === 0 ? withColumns(columns, record) : tidied(record)))
  return {
    agency: table('agency_id agency_name agency_url agency_timezone', agency),
    ...calendarOf([...services.values()]),
    routes: table('route_id agency_id route_short_name route_type uncategorised', [...routes, ...places.newRoutes]),
    stops: table(
      'stop_id stop_name stop_lat stop_lon km schematic location_type parent_station platform_code',
      sortedBy('parent_station', [...stops, ...places.newStops]),
    ),
    trips: table(
      'route_id service_id trip_id trip_short_name trip_headsign length passenger remark trip_sort_order',
      sortedBy('trip_id', [...records, ...buses.trips]),
    ),
    stop_times: table(
      'trip_id arrival_time departure_time stop_id stop_sequence pickup_type drop_off_type line_track remark',
      sortedBy('trip_id', [...stopTimes, ...buses.stop_times]),
    ),
    transfers: linkedTrips(timetable, trips),
  }
}

/** The ways of one trip that passengers cannot tell from the source's are one, and come first. */
function joinUnchanged(ways: FeedTrip[]): FeedTrip[] {
  const same = ways.filter(({ isChanged }) => !isChanged)
  if (same.length === 0) return ways
  const joined = { ...same[0], days: same.flatMap(way => way.days), trains: same.flatMap(way => way.trains) }
  return [joined, ...ways.filter(({ isChanged }) => isChanged)]
}
