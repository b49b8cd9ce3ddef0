// A feed of one day, or of a period. Columns that GTFS lacks (line tracks, remarks) are added, which its readers pass over.
import { daySetOf } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { replacementBuses } from '../../railway/revision/buses/replacement-buses'
import { linksOf, sectionLength } from '../../railway/routes/routes'
import { claimId } from '../claim-id'
import type { ExportOptions } from '../exporting/export-options'
import { isGuessed, publicTracks, type PublicTrack } from '../exporting/public-tracks'
import { publicTimes } from '../exporting/public-times'
import {
  leastStand,
  publishedTrains,
  runningParts,
  stationName,
  type PublishedCall,
  type PublishedPart,
} from '../exporting/published'
import { dateOf } from '../exporting/revised-trips'
import { variantsOf } from '../exporting/variants'
import { timeCell } from '../tables/writing/timetable-sheet'
import { busRecords } from './write-buses'
import { servicesOf } from './write-services'
import { importedFeed } from './writing/imported-feed'
import { feedBytes, LINKED_TRIPS, RAIL, type GtfsRecord, type Tables } from './writing/tables'
import { wholeFeed } from './writing/whole-feed'

const KM_PER_DEGREE = 111.195
/** GTFS demands an address for the operator. This domain is reserved for examples. */
const NO_ADDRESS = 'https://example.com/'

const byText = (a: string, b: string): number => Number(a > b) - Number(a < b)

export function writeGtfs(project: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const source = project.source?.format === 'gtfs' ? project.source : undefined
  const date = dateOf(project, options)
  if (options.source !== undefined) {
    if (!source)
      throw InputError.at('source', 'the project holds no ids of a GTFS feed; import the feed again, onto it')
    return wholeFeed(project, plan, source, date, options.source)
  }
  const attributions = (project.credits ?? []).map(credit => ({ organization_name: credit, is_producer: 1 }))
  return feedBytes({
    ...(source ? importedFeed(project, plan, source, date) : ownFeed(project, plan, options)),
    attributions,
  })
}

/** Of a project that came from no feed. */
export function ownFeed(source: Project, plan: Timetable, options: ExportOptions): Tables {
  const { project, timetable } = variantsOf(source, plan)
  const onlyDay = daySetOf([dateOf(project, options)])
  // Streaming readers need trips in the order of their ids, and stations before the stops in them.
  const parts = runningParts(project, publishedTrains(project, timetable))
    .map((part, order) => ({ ...part, order }))
    .sort((a, b) => byText(a.id, b.id))
  const categories = [...new Set(parts.map(({ train }) => train.category))]
  const buses = replacementBuses(source, plan)
  const services = servicesOf([...parts.map(({ train }) => train), ...buses.trips].map(({ days }) => days ?? onlyDay))
  const partsOf = groupBy(parts, ({ train }) => train.id)
  const trackOf = publicTracks(project)
  const { stops, stopId } = stopsOf(
    project,
    trackOf,
    parts,
    buses.trips.flatMap(({ calls }) => calls.map(call => call.station)),
  )
  const tripAt = (train: string, station: string, end: number): string | undefined =>
    partsOf.get(train)?.find(part => part.calls.at(end)?.station === station)?.id

  const tables: Tables = {
    agency: [
      {
        agency_id: 1,
        agency_name: project.name || 'Railway',
        agency_url: NO_ADDRESS,
        agency_timezone: project.timezone ?? 'Etc/UTC',
      },
    ],
    ...services.tables,
    routes: categories.map((category, index) => ({
      route_id: index + 1,
      agency_id: 1,
      route_short_name: category ?? 'Train',
      route_type: RAIL,
      uncategorised: category === undefined ? 1 : undefined,
    })),
    stops: stops.toSorted((a, b) => byText(String(a.parent_station ?? ''), String(b.parent_station ?? ''))),
    trips: parts.map(({ id, number, train, calls, remark, order }) => ({
      route_id: categories.indexOf(train.category) + 1,
      service_id: services.idOf(train.days ?? onlyDay),
      trip_id: id,
      trip_short_name: number,
      trip_headsign: stationName(project, calls[calls.length - 1].station),
      length: train.length || undefined,
      passenger: Number(train.passenger),
      remark,
      trip_sort_order: order,
    })),
    stop_times: parts.flatMap(({ id, train, calls }) =>
      calls.map((call, index) => ({
        trip_id: id,
        ...publicColumns(call),
        stop_id: stopId(call.station, trackOf(call)),
        stop_sequence: index + 1,
        pickup_type: Number(!call.stop || !train.passenger),
        drop_off_type: Number(!call.stop || !train.passenger),
        timepoint: Number(!isGuessed(call.planned, 'arrival') || !isGuessed(call.planned, 'departure')),
        working_stop: call.stop && !train.passenger ? 1 : undefined,
        working_track: trackOf(call) === undefined ? call.track : undefined,
        working_arrival_time: timeCell(call.arrival ?? call.departure),
        working_departure_time: timeCell(call.departure ?? call.arrival),
        min_dwell: leastStand(call),
        line_track: call.line,
        remark: call.remarks.join('; '),
      })),
    ),
    transfers: timetable.turns.flatMap(({ station, from, to }) => {
      const trips = { from_trip_id: tripAt(from, station, -1), to_trip_id: tripAt(to, station, 0) }
      return trips.from_trip_id && trips.to_trip_id ? [{ ...trips, transfer_type: LINKED_TRIPS }] : []
    }),
  }
  const byBus = busRecords(source, buses, {
    taken: new Set(parts.map(({ id }) => id)),
    serviceOf: ({ days = onlyDay }) => services.idOf(days),
    stopOf: stopId,
  })
  if (buses.trips.length > 0) {
    tables.routes.push(...byBus.routes)
    for (const name of ['trips', 'stop_times'] as const)
      tables[name] = [...tables[name], ...byBus[name]].sort((a, b) => byText(String(a.trip_id), String(b.trip_id)))
  }
  return tables
}

/** A passing time is rounded down as a departure is, which keeps a trip's times in order. */
function publicColumns(call: PublishedCall): GtfsRecord {
  const { arrival, departure } = publicTimes(call)
  return { arrival_time: timeCell(arrival ?? departure), departure_time: timeCell(departure ?? arrival) }
}

/** Each station is a parent, with a stop for each track and one for calls that have none. */
function stopsOf(
  project: Project,
  trackOf: PublicTrack,
  parts: PublishedPart[],
  busStops: string[],
): { stops: GtfsRecord[]; stopId: (station: string, track?: string) => string | undefined } {
  const taken = new Set(project.stations.keys())
  const ids = new Map<string, Map<string | undefined, string>>()
  const untracked = new Set(parts.flatMap(({ calls }) => calls.flatMap(call => (trackOf(call) ? [] : call.station))))
  for (const station of busStops) untracked.add(station)
  const sketch = sketchPositions(project)
  const stops = [...project.stations.values()].flatMap(station => {
    const { id, name, km, lat, lon } = station
    const isPlaced = lat !== undefined && lon !== undefined
    const [stop_lat, stop_lon] = (isPlaced ? [lat, lon] : (sketch.get(id) ?? [0, 0])).map(angle =>
      Number(angle.toFixed(7)),
    )
    const shared = { stop_name: name, stop_lat, stop_lon, km, schematic: isPlaced ? undefined : 1 }
    const platforms = station.tracks.flatMap(({ id: track }) => trackOf({ station: id, track }) ?? [])
    const tracks = [...platforms, ...(untracked.has(id) ? [undefined] : [])]
    const own = new Map(tracks.map(track => [track, claimId(`${id}:${track ?? 'any'}`, taken)]))
    ids.set(id, own)
    return [
      { stop_id: id, ...shared, location_type: 1, parent_station: undefined, platform_code: undefined },
      ...[...own].map(([track, stop_id]) => ({
        stop_id,
        ...shared,
        location_type: 0,
        parent_station: id,
        platform_code: track,
      })),
    ]
  })
  return { stops, stopId: (station, track) => ids.get(station)?.get(track) ?? ids.get(station)?.get(undefined) }
}

/** GTFS demands coordinates. Where there are none, lines run east from 0°, 0° at their true length, one above another. */
function sketchPositions(project: Project): Map<string, [number, number]> {
  const positions = new Map<string, [number, number]>()
  let row = 0
  for (const root of project.stations.keys()) {
    const stack: [string, number][] = [[root, 0]]
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [station, km] = top
      if (positions.has(station)) continue
      positions.set(station, [(row % 8000) / 100, (km / KM_PER_DEGREE) % 180])
      const onward = [...(linksOf(project).get(station) ?? [])].filter(([next]) => !positions.has(next))
      if (onward.length === 0) row++
      for (const [next, { section }] of onward) stack.push([next, km + (sectionLength(project, section) ?? 5)])
    }
  }
  return positions
}
