import type { Day } from '../../railway/calendar/day'
import { daysIn, hasDay, hasNoDays, listDays, NO_DAYS, type Period } from '../../railway/calendar/day-set'
import { isTimeZone } from '../../railway/calendar/day-start'
import { HOUR, MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Facts } from '../../railway/model/source'
import { leastBy, pushTo, sum } from '../collections'
import { daysAround, type Schedule } from '../importing/schedule'
import {
  markInferred,
  type StatedCall,
  type StatedStation,
  type StatedTimetable,
  type StatedTrain,
} from '../importing/stated-timetable'
import { LIMITS, refuseCount } from '../io/limits'
import type { FieldReader, GtfsFeed, Reading } from './feed'
import { readLinks } from './links'
import { readServices, runsOn, spanOf, type Service } from './services'
import { measureAlongShapes } from './shapes'
import { leavingAt, recordsOf, sourceOfFeed } from './source-facts'
import { readStops } from './stops'

interface GtfsRoute {
  shortName?: string
  longName?: string
  agency?: string
}

interface Trip extends Omit<StatedTrain, 'calls'> {
  shortName: string
  route: GtfsRoute
  service: Service
  order: number
  shape: string
  facts: Facts
}

const MODES = ['tram', 'metro', 'rail', 'bus', 'ferry', 'cable tram', 'aerial lift', 'funicular']
const RAIL = MODES.indexOf('rail')
/** Short names that many trips share, and no more of them than this, are kinds of train rather than numbers. */
const MOST_KINDS = 20

/** Rail is 2, or among the extended types 100–117 (railway) and 300 (suburban railway). */
function modeOf(type: number): string {
  if ((type >= 100 && type < 200) || type === 300) return 'rail'
  if ((type >= 200 && type < 300) || (type >= 700 && type <= 800)) return 'bus'
  return MODES[type] ?? `type ${type}`
}

/** An archive may hold a bus feed beside the rail feed. */
export function readGtfs(feeds: GtfsFeed[], reading: Reading): Schedule {
  const otherModes = new Map<string, string[]>()
  const railFeeds = feeds.flatMap(feed => {
    const missing = ['routes', 'trips', 'stops', 'stop_times'].find(table => !feed.has(table))
    if (missing) throw InputError.at('', `the GTFS feed has no ${missing}.txt`)
    const routes = readRoutes(feed, reading, otherModes)
    return [...routes.values()].some(Boolean) ? [{ feed, routes }] : []
  })
  if (railFeeds.length === 0) {
    const found = [...otherModes].map(([mode, routes]) => `${routes.length} ${mode}`).join(', ')
    throw InputError.at('routes.txt', `there is no rail route${found && `, only other routes (${found})`}`)
  }
  if (railFeeds.length > 1) {
    throw InputError.at(
      '',
      `holds several rail feeds; import one of ${railFeeds.map(({ feed }) => feed.folder).join(', ')}`,
    )
  }
  for (const [mode, routes] of otherModes) {
    for (const route of routes) reading.notes.skipped(`Routes that are not rail but ${mode}`, route)
  }
  return readRailFeed(railFeeds[0].feed, railFeeds[0].routes, reading)
}

/** Routes that are not rail are kept as undefined. */
function readRoutes(
  feed: GtfsFeed,
  reading: Reading,
  otherModes: Map<string, string[]>,
): Map<string, GtfsRoute | undefined> {
  const routes = new Map<string, GtfsRoute | undefined>()
  feed.forEach('routes', ['route_id', 'route_type'], reading, field => {
    const type = optionalNumber(field('route_type'))
    if (type === undefined) throw InputError.at('route_type', `"${field('route_type')}" is not a number`)
    const mode = modeOf(type)
    const agency = field('agency_id')
    const names = { shortName: field('route_short_name') || undefined, longName: field('route_long_name') || undefined }
    routes.set(
      field('route_id'),
      mode !== 'rail' ? undefined : field('uncategorised') === '1' ? { agency } : { ...names, agency },
    )
    if (mode !== 'rail') pushTo(otherModes, mode, field('route_id'))
  })
  return routes
}

function readRailFeed(feed: GtfsFeed, routes: Map<string, GtfsRoute | undefined>, reading: Reading): Schedule {
  const { notes } = reading
  const services = readServices(feed, reading)
  const agencies = recordsOf(feed, 'agency', reading)
  const trips: Trip[] = []
  const tripIds = new Set<string>()
  feed.forEach('trips', ['route_id', 'service_id', 'trip_id'], reading, (field, facts) => {
    const [id, route, service] = [field('trip_id'), routes.get(field('route_id')), services.get(field('service_id'))]
    if (tripIds.has(id) || id === '') return notes.skipped('Trips whose id is blank or repeated in trips.txt', id)
    tripIds.add(id)
    if (!routes.has(field('route_id'))) return notes.skipped('Trips whose route is not in routes.txt', id)
    if (!route) return
    const mode = modeOf(optionalNumber(field('trip_route_type')) ?? RAIL)
    if (mode !== 'rail') return notes.skipped(`Trips on rail routes that go by ${mode}`, field('trip_short_name') || id)
    if (!service) return notes.skipped('Trips whose service is in no calendar', id)
    const traits = { length: optionalNumber(field('length')), passenger: field('passenger') !== '0' }
    const order = optionalNumber(field('trip_sort_order')) ?? 0
    const stated = Object.fromEntries(Object.entries(facts()).filter(([column, cell]) => cell && column !== 'trip_id'))
    const operator = (agencies.find(({ agency_id }) => agency_id === route.agency) ?? agencies.at(0))?.agency_name
    trips.push({
      id,
      operator: operator || undefined,
      facts: stated,
      shortName: field('trip_short_name'),
      route,
      service,
      order,
      shape: field('shape_id'),
      ...traits,
    })
  })

  const byService = [...groupBy(trips, trip => trip.service)]
  const countOn = (day: Day): number => sum(byService.map(([service, its]) => (runsOn(service, day) ? its.length : 0)))
  const read = (kept: Period): StatedTimetable => {
    const daysOf = new Map(
      byService.map(([service]) => [service, daysIn(daysAround(kept), day => runsOn(service, day))]),
    )
    const dated = trips.map(trip => ({ ...trip, days: daysOf.get(trip.service) ?? NO_DAYS }))
    const wanted = dated.filter(({ days }) => !hasNoDays(days)).sort((a, b) => a.order - b.order)
    const busiest = leastBy(listDays(daysIn(kept)), day => -countOn(day)) ?? kept.from
    const areKinds = shortNamesAreKinds(wanted.filter(({ days }) => hasDay(days, busiest)))
    const { calls, stations, rows, columns } = readCalls(feed, new Set(wanted.map(trip => trip.id)), tripIds, reading)
    const shaped = wanted.map(({ id, shape }) => ({ shape, calls: calls.get(id) ?? [] }))
    measureAlongShapes(feed, shaped, stations, reading)
    const starts = readFrequencies(feed, calls, reading)
    const trains = wanted.flatMap(trip => {
      const { id, days, facts } = trip
      const train = trainOf(trip, calls.get(id) ?? [], areKinds)
      const listed = { id, days, facts, rows: rows.get(id) ?? [] }
      return starts.get(id)?.map(time => leavingAt(time, train, listed, columns)) ?? { ...train, trips: [listed] }
    })
    return {
      ...readAgency(feed, reading),
      lists: 'stops',
      trains,
      stations,
      sections: [],
      source: sourceOfFeed(
        feed,
        { columns, routes: new Set(wanted.map(({ facts }) => facts.route_id)), stations },
        reading,
      ),
      links: readLinks(feed, trains, reading),
    }
  }
  return { span: spanOf(byService.map(([service]) => service)), countOn, read }
}

function shortNamesAreKinds(tripsOfOneDay: Trip[]): boolean {
  const { size } = new Set(tripsOfOneDay.map(trip => trip.shortName))
  return size <= MOST_KINDS && size < tripsOfOneDay.length / 2
}

function trainOf(trip: Trip, calls: StatedCall[], areKinds: boolean): StatedTrain {
  const { id, shortName, route, days, operator, length, passenger } = trip
  const number = areKinds ? undefined : shortName || undefined
  const category = route.shortName ?? (areKinds && shortName ? shortName : route.longName)
  return { id, number, days, category, operator, length, passenger, calls }
}

function readAgency(feed: GtfsFeed, reading: Reading): Pick<StatedTimetable, 'name' | 'timezone'> {
  let agency: { name?: string; timezone?: string } | undefined
  feed.forEach('agency', [], reading, field => {
    const timezone = field('agency_timezone')
    if (timezone && !isTimeZone(timezone)) reading.notes.skipped('A time zone that is not known', timezone)
    const name = agency ? undefined : field('agency_name') || undefined
    agency = { name, timezone: isTimeZone(timezone) ? timezone : undefined }
  })
  return agency ?? {}
}

function optionalNumber(text: string): number | undefined {
  return text === '' || !Number.isFinite(Number(text)) ? undefined : Number(text)
}

function timeIn(field: FieldReader, column: string): Time | undefined {
  const text = field(column)
  if (text === '') return undefined
  const match = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$/.exec(text)
  if (!match) throw InputError.at(column, `"${text}" is not a time such as 07:05:00`)
  return Number(match[1]) * HOUR + Number(match[2]) * MINUTE + Number(match[3] ?? 0)
}

const withoutTabs = (cell: string): string => (cell.includes('\t') ? cell.replaceAll('\t', ' ') : cell)

function readCalls(
  feed: GtfsFeed,
  wanted: Set<string>,
  known: Set<string>,
  reading: Reading,
): {
  calls: Map<string, StatedCall[]>
  stations: Map<string, StatedStation>
  rows: Map<string, string[]>
  columns: string[]
} {
  const stops = readStops(feed, reading)
  const stations = new Map<string, StatedStation>()
  const listed = new Map<string, { sequence: number; call: StatedCall; row: string }[]>()
  let columns: string[] | undefined
  let count = 0
  feed.forEach('stop_times', ['trip_id', 'stop_id', 'stop_sequence'], reading, (field, facts) => {
    const trip = field('trip_id')
    if (!known.has(trip)) reading.notes.skipped('Stop times whose trip is not in trips.txt', trip)
    if (!wanted.has(trip)) return
    refuseCount('', ++count, LIMITS.calls, 'calls')
    const stop = stops.get(field('stop_id'))
    if (!stop?.station.id) throw InputError.at('stop_id', `"${field('stop_id')}" is not in stops.txt`)
    const sequence = optionalNumber(field('stop_sequence'))
    if (sequence === undefined) throw InputError.at('stop_sequence', `"${field('stop_sequence')}" is not a number`)
    stations.set(stop.station.id, stop.station)
    // Our own export has the public times in the usual columns, and the working times beside them.
    const arrival = timeIn(field, 'working_arrival_time') ?? timeIn(field, 'arrival_time')
    const departure = timeIn(field, 'working_departure_time') ?? timeIn(field, 'departure_time')
    const isPublic = field('pickup_type') !== '1' || field('drop_off_type') !== '1' || field('working_stop') === '1'
    const stands = (departure ?? NaN) - (arrival ?? NaN)
    const call = {
      station: stop.station.id,
      arrival,
      departure,
      stop: isPublic,
      minDwell: optionalNumber(field('min_dwell')) ?? (!isPublic && stands > 0 ? stands : undefined),
      track: field('track') || stop.track || field('working_track') || undefined,
      line: field('line_track') || undefined,
      // The publisher's own estimate is no better evidence than ours.
      inferred: field('timepoint') === '0' ? ['arrival', 'departure'] : undefined,
    }
    if (field('working_track')) markInferred(call, 'track')
    columns ??= Object.keys(facts()).filter(column => column !== 'trip_id')
    pushTo(listed, trip, { sequence, call, row: columns.map(column => withoutTabs(field(column))).join('\t') })
  })
  const calls = new Map<string, StatedCall[]>()
  const rows = new Map<string, string[]>()
  for (const [trip, its] of listed) {
    its.sort((a, b) => a.sequence - b.sequence)
    calls.set(
      trip,
      its.map(({ call }, source) => Object.assign(call, { source })),
    )
    rows.set(
      trip,
      its.map(({ row }) => row),
    )
  }
  return { calls, stations, rows, columns: columns ?? [] }
}

/** The departure times of each trip that repeats. */
function readFrequencies(feed: GtfsFeed, calls: Map<string, StatedCall[]>, reading: Reading): Map<string, Time[]> {
  const starts = new Map<string, Time[]>()
  let count = 0
  feed.forEach('frequencies', ['trip_id', 'start_time', 'end_time', 'headway_secs'], reading, field => {
    const trip = field('trip_id')
    const length = calls.get(trip)?.length
    if (!length) return
    const [start = 0, end = 0] = [timeIn(field, 'start_time'), timeIn(field, 'end_time')]
    const headway = Number(field('headway_secs'))
    if (!Number.isInteger(headway) || headway < 1) {
      throw InputError.at('headway_secs', `"${field('headway_secs')}" is not a whole number of seconds`)
    }
    refuseCount('', (count += (length * Math.max(end - start, 0)) / headway), LIMITS.calls, 'calls')
    for (let time = start; time < end; time += headway) pushTo(starts, trip, time)
    if (field('exact_times') !== '1') reading.notes.assumed('Trips given by frequency leave at exact intervals', trip)
  })
  return starts
}
