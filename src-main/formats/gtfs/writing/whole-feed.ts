// The source feed with the revision applied. Files that it does not touch are copied byte for byte.
import type { Day } from '../../../railway/calendar/day'
import {
  daySetOf,
  daysIn,
  daysWithout,
  hasNoDays,
  keyOfDays,
  listDays,
  type DaySet,
} from '../../../railway/calendar/day-set'
import { groupBy } from '../../../railway/group-by'
import { InputError } from '../../../railway/input-error'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Facts, Source } from '../../../railway/model/source'
import { replacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { claimId } from '../../claim-id'
import { variantsOf } from '../../exporting/variants'
import { Notes } from '../../importing/notes'
import { baseName, filesAt, unpack } from '../../io/source-files'
import { findFeeds, type GtfsFeed } from '../feed'
import { readServices, runsOn, spanOf } from '../services'
import { recordsOf, rowOf } from '../source-facts'
import { calendarOf } from '../write-services'
import { FeedPlaces } from './feed-places'
import { repeatsWithout, startOfRun, startsIn } from './frequency-runs'
import { busTrips, linkedTrips, namedParts, type NamedTrip } from './new-trips'
import { feedTrips, type FeedTrip } from './revised-records'
import { compactDate, feedBytes, type GtfsRecord, type Tables } from './tables'
import { carriedOver, type TransferSource, type TripVersion } from './transfers'

const READING = { notes: new Notes() }

export function wholeFeed(dated: Project, plan: Timetable, source: Source, date: Day, path: string): Uint8Array {
  const files = unpack(filesAt(path))
  const known = new Set(source.tables?.routes?.map(route => route.route_id))
  const feed = findFeeds(files).find(one => recordsOf(one, 'routes', READING).some(route => known.has(route.route_id)))
  if (!feed) throw notTheSource('it has none of its routes', path)
  const tables = revisedTables(dated, plan, source, date, feed, path)
  const untouched = files
    .filter(file => feed.holds(file))
    .map(file => ({ file, name: baseName(file.name) }))
    .filter(({ name }) => !Object.hasOwn(tables, name.toLowerCase().replace(/\.(txt|csv)$/, '')))
  return feedBytes(
    tables,
    untouched.map(({ file, name }) => [name, file.read()]),
  )
}

const notTheSource = (why: string, path: string): InputError =>
  InputError.at('', `is not the feed that the project was imported from: ${why}`).inFile(path)

function revisedTables(
  dated: Project,
  plan: Timetable,
  source: Source,
  date: Day,
  feed: GtfsFeed,
  path: string,
): Tables {
  const { project, timetable } = variantsOf(dated, plan)
  const places = new FeedPlaces(project, source, true)
  const changed = feedTrips(project, timetable, source, date, places).filter(({ isChanged }) => isChanged)
  const replacements = replacementBuses(dated, plan)
  if (changed.length + replacements.trips.length === 0) return {}
  const read = (table: string): Facts[] => recordsOf(feed, table, READING)
  const [trips, stopTimes, services] = [read('trips'), read('stop_times'), readServices(feed, READING)]
  const waysOf = groupBy(changed, ({ trip }) => trip?.facts.frequency_of ?? trip?.id)
  const [frequencies, callsOf] = [read('frequencies'), groupBy(stopTimes, ({ trip_id }) => trip_id)]
  const repeatsOf = groupBy(frequencies, ({ trip_id }) => trip_id)
  checkSource(changed, callsOf, repeatsOf, source, path)

  const [taken, serviceIds] = [new Set(trips.map(trip => trip.trip_id)), new Set(services.keys())]
  const newServices = new Map<string, { id: string; days: DaySet }>()
  const serviceOf = (days: DaySet): string => {
    const service = newServices.get(keyOfDays(days)) ?? {
      id: claimId(`railslot-${newServices.size + 1}`, serviceIds),
      days,
    }
    newServices.set(keyOfDays(days), service)
    return service.id
  }
  const named: NamedTrip[] = []
  const replaced = new Set<string>()
  const daysLeft = new Map<string, DaySet>()
  const thinned: { id: string; of: string; rows: Facts[] }[] = []
  const recordOf = ({ id, facts, days }: Pick<NamedTrip, 'id' | 'facts' | 'days'>): GtfsRecord => ({
    ...Object.fromEntries(Object.entries(facts).filter(([column]) => column !== 'frequency_of')),
    trip_id: id,
    service_id: serviceOf(days),
  })
  const revisedTrips = trips.flatMap((trip): GtfsRecord[] => {
    const [ways, service] = [waysOf.get(trip.trip_id), services.get(trip.service_id)]
    if (!ways || !service) return [trip]
    const own = daysIn(spanOf([service]), day => runsOn(service, day))
    const left = daysWithout(own, daySetOf(ways.flatMap(({ days }) => days)))
    daysLeft.set(trip.trip_id, left)
    const running = ways.filter(({ parts }) => parts.length > 0)
    const repeats = repeatsOf.get(trip.trip_id)
    const parts = running.flatMap((way, at) => namedParts(way, at === 0 && hasNoDays(left) && !repeats, taken))
    named.push(...parts)
    const rest = (repeats ? repeatsWithout(repeats, ways) : [])
      .filter(({ rows }) => rows.length > 0)
      .map(({ days, rows }, at) => {
        const inherits = at === 0 && hasNoDays(left)
        const id = inherits ? trip.trip_id : claimId(`${trip.trip_id}_${compactDate(listDays(days)[0])}`, taken)
        thinned.push({ id, of: trip.trip_id, rows })
        return recordOf({ id, facts: trip, days })
      })
    if (!hasNoDays(left)) return [{ ...trip, service_id: serviceOf(left) }, ...rest, ...parts.map(recordOf)]
    replaced.add(trip.trip_id)
    if (repeats) return [...rest, ...parts.map(recordOf)]
    return parts.map(part =>
      keyOfDays(part.days) === keyOfDays(own) ? { ...part.facts, trip_id: part.id } : recordOf(part),
    )
  })
  const fresh = (waysOf.get(undefined) ?? []).flatMap(way => namedParts(way, false, taken))
  const buses = busTrips(dated, replacements, places, taken, days => serviceOf(days ?? daySetOf([date])))
  const tables: Tables = {
    trips: [...revisedTrips, ...fresh.map(recordOf), ...buses.trips],
    stop_times: [
      ...stopTimes.filter(({ trip_id }) => !replaced.has(trip_id)),
      ...thinned.flatMap(({ id, of }) => ofTrip(id, callsOf.get(of) ?? [])),
      ...[...named, ...fresh].flatMap(({ id, stopTimes }) =>
        stopTimes.map(({ record }) => ({ ...record, trip_id: id })),
      ),
      ...buses.stop_times,
    ],
  }
  if (changed.some(({ trip }) => trip?.facts.frequency_of)) {
    const kept = frequencies.filter(({ trip_id }) => !replaced.has(trip_id))
    tables.frequencies = [...kept, ...thinned.flatMap(({ id, rows }) => ofTrip(id, rows))]
  }
  const additions = { ...calendarOf([...newServices.values()]), routes: places.newRoutes, stops: places.newStops }
  for (const [name, records] of Object.entries(additions))
    if (records.length > 0) tables[name] = [...read(name), ...records]
  const transfers = read('transfers')
  const links = linkedTrips(timetable, named.filter(isCut))
  const parents = new Map(read('stops').map(stop => [stop.stop_id, stop.parent_station]))
  for (const stop of places.newStops) parents.set(String(stop.stop_id), String(stop.parent_station ?? ''))
  const carrying = transferSource(callsOf, named, daysLeft, parents)
  const carried = transfers.flatMap((transfer): GtfsRecord[] =>
    daysLeft.has(transfer.from_trip_id) || daysLeft.has(transfer.to_trip_id)
      ? carriedOver(transfer, carrying)
      : [transfer],
  )
  // A turn of the plan takes the place of whatever else the source had between those two trips.
  const pairOf = (record: GtfsRecord): string => JSON.stringify([record.from_trip_id, record.to_trip_id])
  const linked = new Set(links.map(pairOf))
  const revised = [...carried.filter(transfer => !linked.has(pairOf(transfer))), ...links]
  if (revised.length !== transfers.length || revised.some((each, at) => each !== transfers[at]))
    tables.transfers = revised
  return tables
}

const ofTrip = (trip_id: string, records: Facts[]): Facts[] => records.map(record => ({ ...record, trip_id }))

const isCut = ({ stopTimes, of }: NamedTrip): boolean => stopTimes.length !== of.before.length

function transferSource(
  callsOf: Map<string, Facts[]>,
  named: NamedTrip[],
  daysLeft: Map<string, DaySet>,
  parents: Map<string, string>,
): TransferSource {
  const namedAfter = groupBy(named, ({ of }) => of.trip?.id)
  const original = (id: string): TripVersion => ({
    id,
    calls: (callsOf.get(id) ?? []).toSorted((a, b) => Number(a.stop_sequence) - Number(b.stop_sequence)),
    days: daysLeft.get(id),
  })
  const versions = (id: string): TripVersion[] =>
    [
      original(id),
      ...(namedAfter.get(id) ?? []).map(trip => ({ ...trip, calls: trip.stopTimes.map(({ record }) => record) })),
    ].filter(({ days }) => !days || !hasNoDays(days))
  return { original, versions, stationOf: stop => parents.get(stop) || stop }
}

function checkSource(
  changed: FeedTrip[],
  callsOf: Map<string, Facts[]>,
  repeatsOf: Map<string, Facts[]>,
  { columns = [] }: Source,
  path: string,
): void {
  for (const way of changed) {
    const { trip } = way
    if (!trip) continue
    if (trip.facts.frequency_of) {
      if (repeatsOf.get(trip.facts.frequency_of)?.flatMap(startsIn).includes(startOfRun(way))) continue
      throw notTheSource(`frequencies.txt lacks trip ${trip.id}`, path)
    }
    const rows = new Set(callsOf.get(trip.id)?.map(record => rowOf(record, columns)))
    if (rows.size !== new Set(trip.rows).size || trip.rows.some(row => !rows.has(row)))
      throw notTheSource(`trip ${trip.id} ${rows.size === 0 ? 'is missing' : 'has other stop times'}`, path)
  }
}
