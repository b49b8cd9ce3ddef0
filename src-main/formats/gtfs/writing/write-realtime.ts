// GTFS Realtime trip updates: one for each changed trip on each of its dates.
import bindings, { type transit_realtime as Realtime } from 'gtfs-realtime-bindings'
import type { Day } from '../../../railway/calendar/day'
import { listDays } from '../../../railway/calendar/day-set'
import { dayStart } from '../../../railway/calendar/day-start'
import { formatTime, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { masterTimetable } from '../../../railway/model/events'
import { nameOf } from '../../../railway/model/names'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Facts, Source } from '../../../railway/model/source'
import { replacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { claimId } from '../../claim-id'
import type { ExportOptions } from '../../exporting/export-options'
import { stationName } from '../../exporting/published'
import { asOwnSource, dateOf } from '../../exporting/revised-trips'
import { variantsOf } from '../../exporting/variants'
import { rowOf, STATION } from '../source-facts'
import { BUS_ROUTE_NAME } from '../write-buses'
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
  const unsaid = trips.filter(trip =>
    trip.parts.some(({ stopTimes }) => stopTimes.some(each => isAtOtherPlatform(each, places))),
  )
  if (unsaid.length > 0) {
    const names = [...new Set(unsaid.map(({ trains }) => nameOf(trains[0])))]
    options.onWarning?.(`The feed has no stop for the new platform of ${names.join(', ')}, so no update can give it.`)
  }
  updates.push(...busUpdates(dated, plan, dateOf(project, options), places, taken))
  const header = {
    gtfsRealtimeVersion: '2.0',
    incrementality: FeedHeader.Incrementality.FULL_DATASET,
    timestamp: Math.floor(Date.now() / 1000),
  }
  const entity = updates.map((tripUpdate, index) => ({ id: String(index + 1), tripUpdate }))
  return FeedMessage.encode({ header, entity }).finish()
}

/** The plan has moved it, and the update still names the old platform. */
function isAtOtherPlatform({ record, call, hasNewTrack }: StopTime, places: FeedPlaces): boolean {
  const named = places.platformOf(record.stop_id)
  return hasNewTrack === true && (named === undefined ? Boolean(record.track) : named !== call?.track)
}

/** An update cannot add a route, so a bus is a trip of the route whose train it replaces. */
function busUpdates(
  project: Project,
  plan: Timetable,
  date: Day,
  places: FeedPlaces,
  taken: Set<string>,
): Realtime.ITripUpdate[] {
  const trains = new Map(project.trains.map(train => [train.id, train]))
  return replacementBuses(project, plan).trips.flatMap(({ train: id, calls, days }) => {
    const train = trains.get(id)
    if (!train) return []
    const tripId = claimId(`bus ${id}`, taken)
    const end = stationName(project, calls[calls.length - 1].station)
    const stops = calls.flatMap(call => {
      const stopId = places.stopAt(call.station, undefined)
      return stopId === undefined ? [] : { ...call, stopId }
    })
    return (days ? listDays(days) : [date]).map(day => {
      const event = (time: Time): Realtime.TripUpdate.IStopTimeEvent => ({
        time: dayStart(day, project.timezone) + time,
      })
      return {
        trip: {
          tripId,
          routeId: places.routeOf(train),
          startDate: compactDate(day),
          startTime: formatTime(calls[0].departure),
          scheduleRelationship: NEW,
        },
        vehicle: { label: BUS_ROUTE_NAME },
        tripProperties: {
          tripHeadsign: `${end} (${BUS_ROUTE_NAME.toLowerCase()})`,
          tripShortName: `Bus ${nameOf(train)}`,
        },
        stopTimeUpdate: stops.map(({ stopId, arrival, departure }, at) => ({
          stopId,
          stopSequence: at + 1,
          arrival: event(arrival),
          departure: event(departure),
        })),
      }
    })
  })
}

function updatesOf(
  { trip, before, shift }: FeedTrip,
  parts: NamedTrip[],
  day: Day,
  start: number,
): Realtime.ITripUpdate[] {
  const startDate = compactDate(day)
  const whole = ({ stopTimes }: NamedTrip): StopUpdate[] =>
    stopTimes.map(({ record, call }) => {
      // Every stop of such a trip needs its times, also one that has none in the source.
      const estimate = call?.departure ?? call?.arrival
      const time = estimate === undefined ? '' : formatTime(estimate - shift)
      const times = { arrival_time: record.arrival_time || time, departure_time: record.departure_time || time }
      return {
        stopId: record.stop_id,
        ...timed({ ...record, ...times }, undefined, start),
        stopTimeProperties: propertiesOf(record, { stop_id: record.stop_id }),
      }
    })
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
    stopTimeProperties: propertiesOf(now.record, was),
  }
}

/** Another platform, and other rules for boarding. */
function propertiesOf(now: Facts, was: Facts): StopUpdate['stopTimeProperties'] {
  const [pickupType, dropOffType] = ['pickup_type', 'drop_off_type'].map(column =>
    Number(now[column] ?? 0) === Number(was[column] ?? 0) ? undefined : Number(now[column]),
  )
  const assignedStopId = now.stop_id === was.stop_id ? undefined : now.stop_id
  return (assignedStopId ?? pickupType ?? dropOffType) === undefined
    ? undefined
    : { assignedStopId, pickupType, dropOffType }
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
  const { project: dated, trains } = asOwnSource(project, ({ id }) => [
    {
      id,
      facts: facts.get(id) ?? {},
      rows: rows.get(id)?.map(row => rowOf(row, columns)) ?? [],
    },
  ])
  const stops = feed.stops.map(asFacts).map(stop => ({ ...stop, [STATION]: stop.parent_station || stop.stop_id }))
  return { dated, source: { format: 'gtfs', columns, tables: { stops, routes: feed.routes.map(asFacts) }, trains } }
}
