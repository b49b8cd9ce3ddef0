// GTFS Realtime trip updates: one for each changed trip on each of its dates.
import bindings, { type transit_realtime as Realtime } from 'gtfs-realtime-bindings'
import type { Day } from '../../../railway/calendar/day'
import { dayStart } from '../../../railway/calendar/day-start'
import { groupBy } from '../../../railway/group-by'
import { masterTimetable } from '../../../railway/model/events'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Facts, Source } from '../../../railway/model/source'
import type { ExportOptions } from '../../exporting/export-options'
import { asOwnSource, dateOf } from '../../exporting/revised-trips'
import { variantsOf } from '../../exporting/variants'
import { rowOf, STATION } from '../source-facts'
import { ownFeed } from '../write-gtfs'
import { FeedPlaces } from './feed-places'
import { namedParts, type NamedTrip } from './new-trips'
import { feedTrips, timeIn, type FeedTrip, type StopTime } from './revised-records'
import { compactDate, type GtfsRecord } from './tables'

const { FeedMessage, FeedHeader, TripDescriptor, TripUpdate } = bindings.transit_realtime
const { SCHEDULED, CANCELED, NEW, REPLACEMENT } = TripDescriptor.ScheduleRelationship
const { SKIPPED } = TripUpdate.StopTimeUpdate.ScheduleRelationship

type StopUpdate = Realtime.TripUpdate.IStopTimeUpdate

export function writeRealtime(given: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const { dated, source } =
    given.source?.format === 'gtfs' ? { dated: given, source: given.source } : ownSource(given, options)
  const { project, timetable } = variantsOf(dated, plan)
  const places = new FeedPlaces(project, source, false)
  const trips = feedTrips(project, timetable, source, dateOf(project, options), places)
  const taken = new Set(trips.flatMap(({ trip }) => trip?.id ?? []))
  const updates = trips
    .filter(({ isChanged }) => isChanged)
    .flatMap(trip => {
      const parts = namedParts(trip, true, taken)
      return trip.days.flatMap(day => updatesOf(trip, parts, day, dayStart(day, project.timezone)))
    })
  const header = {
    gtfsRealtimeVersion: '2.0',
    incrementality: FeedHeader.Incrementality.FULL_DATASET,
    timestamp: Math.floor(Date.now() / 1000),
  }
  const entity = updates.map((tripUpdate, index) => ({ id: String(index + 1), tripUpdate }))
  return FeedMessage.encode({ header, entity }).finish()
}

function updatesOf({ trip, before }: FeedTrip, parts: NamedTrip[], day: Day, start: number): Realtime.ITripUpdate[] {
  const startDate = compactDate(day)
  const whole = ({ stopTimes }: NamedTrip): StopUpdate[] =>
    stopTimes.map(({ record }) => ({ stopId: record.stop_id, ...timed(record, undefined, start) }))
  const added = parts.slice(trip ? 1 : 0).map(part => {
    const { route_id, trip_headsign, trip_short_name } = asFacts(part.facts)
    return {
      trip: {
        tripId: part.id,
        routeId: route_id,
        startDate,
        startTime: part.stopTimes[0].record.departure_time,
        scheduleRelationship: NEW,
      },
      tripProperties: { tripHeadsign: trip_headsign, tripShortName: trip_short_name },
      stopTimeUpdate: whole(part),
    }
  })
  if (!trip) return added
  const { route_id: routeId, frequency_of: pattern, trip_headsign: headsign } = trip.facts
  const named = { tripId: pattern ?? trip.id, routeId, startDate, startTime: pattern && before[0].departure_time }
  const first = parts.at(0)
  if (!first) return [{ trip: { ...named, scheduleRelationship: CANCELED } }]
  const hasNewStops = first.stopTimes.some(({ row }) => row === undefined)
  const own = {
    trip: { ...named, scheduleRelationship: hasNewStops ? REPLACEMENT : SCHEDULED },
    tripProperties:
      first.facts.trip_headsign === headsign ? undefined : { tripHeadsign: String(first.facts.trip_headsign) },
    stopTimeUpdate: hasNewStops
      ? whole(first)
      : before
          .map((was, row) =>
            stopUpdate(
              was,
              first.stopTimes.find(each => each.row === row),
              start,
            ),
          )
          .filter(update => update !== undefined),
  }
  return [own, ...added]
}

/** Every timed stop is listed, since a reader carries a delay on to those that are not. */
function stopUpdate(was: Facts, now: StopTime | undefined, start: number): StopUpdate | undefined {
  if (!now) return { stopSequence: Number(was.stop_sequence), stopId: was.stop_id, scheduleRelationship: SKIPPED }
  const { stop_id } = now.record
  const update = timed(now.record, was, start)
  if (!update.arrival && !update.departure) return undefined
  return {
    ...update,
    stopId: stop_id,
    stopTimeProperties: stop_id === was.stop_id ? undefined : { assignedStopId: stop_id },
  }
}

function timed(record: Facts, was: Facts | undefined, start: number): StopUpdate {
  const [arrival, departure] = ['arrival_time', 'departure_time'].map(column => {
    const [now, then] = [timeIn(record[column]), timeIn(was?.[column])]
    return now === undefined ? undefined : { time: start + now, delay: then === undefined ? undefined : now - then }
  })
  return { stopSequence: Number(record.stop_sequence), arrival, departure }
}

const asFacts = (record: GtfsRecord): Facts =>
  Object.fromEntries(Object.entries(record).map(([column, cell]) => [column, String(cell ?? '')]))

/** Updates to a project that came from no feed are to the one that its master exports as. */
function ownSource(project: Project, options: ExportOptions): { dated: Project; source: Source } {
  const feed = ownFeed(project, masterTimetable(project), options)
  const columns = ['arrival_time', 'departure_time', 'stop_id', 'stop_sequence', 'pickup_type', 'drop_off_type']
  const rows = groupBy(feed.stop_times.map(asFacts), ({ trip_id }) => trip_id)
  const facts = new Map(feed.trips.map(trip => [trip.trip_id, asFacts(trip)]))
  const { project: dated, trains } = asOwnSource(project, ({ id }) => ({
    id,
    facts: facts.get(id) ?? {},
    rows: rows.get(id)?.map(row => rowOf(row, columns)) ?? [],
  }))
  const stops = feed.stops.map(asFacts).map(stop => ({ ...stop, [STATION]: stop.parent_station || stop.stop_id }))
  return { dated, source: { format: 'gtfs', columns, tables: { stops, routes: feed.routes.map(asFacts) }, trains } }
}
