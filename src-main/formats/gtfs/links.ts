// Blocks and transfers.txt: which trip a vehicle goes on as, and which trips wait for each other.
import { daysWithout, hasNoDays, type DaySet } from '../../railway/calendar/day-set'
import { MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { pushTo } from '../collections'
import { linkBetween, type LinkTerms, type StatedLink } from '../driving/stated-links'
import { firstTime, type StatedTrain } from '../importing/stated-timetable'
import { LIMITS, refuseCount } from '../io/limits'
import type { FieldReader, GtfsFeed, Reading } from './feed'
import { readStops } from './stops'

interface Trip {
  train: StatedTrain
  route: string
}

interface Visit extends Trip {
  time: Time
  /** The stop that it comes from, or goes on to. */
  neighbour: string
  isEnd: boolean
}

const TIMED = '1'
const WITH_LEAST_TIME = '2'
const SAME_VEHICLE = ['4', '5']
/** A timed transfer that names no trips is to the next departure within this. */
const LONGEST_CHANGE: Duration = 10 * MINUTE
/** A block lists a trip once for each of its calendars, so the next on some day may be this far down. */
const TRIPS_AHEAD = 400

/** `trains` have their trips' ids. */
export function readLinks(feed: GtfsFeed, trains: readonly StatedTrain[], reading: Reading): StatedLink[] {
  const byId = new Map(trains.map(train => [train.id, train]))
  const trips = new Map<string, Trip>()
  const blocks = new Map<string, StatedTrain[]>()
  feed.forEach('trips', [], reading, field => {
    const train = byId.get(field('trip_id'))
    if (!train || trips.has(train.id)) return
    trips.set(train.id, { train, route: field('route_id') })
    if (field('block_id') && train.calls.length > 1) pushTo(blocks, field('block_id'), train)
  })
  const { links, linked } = readTransfers(feed, trips, reading)
  // The specification has linked trips overrule a block.
  return [...links, ...[...blocks.values()].flatMap(block => linksOfBlock(block, linked))]
}

function linksOfBlock(block: StatedTrain[], linked: ReadonlySet<StatedTrain>): StatedLink[] {
  block.sort((a, b) => firstTime(a) - firstTime(b))
  return block.flatMap((from, index) => {
    if (linked.has(from)) return []
    const next = block.slice(index + 1, index + 1 + TRIPS_AHEAD)
    return withTheFirstOnEachDay(from, next, { kind: 'turn', daysLater: 0 })
  })
}

/** Links a train with whichever of the others is the first to run on each of its days. */
function withTheFirstOnEachDay(from: StatedTrain, others: StatedTrain[], terms: LinkTerms): StatedLink[] {
  const links: StatedLink[] = []
  let days: DaySet | undefined = from.days
  for (const to of others) {
    const link = linkBetween(from, to, { ...terms, days })
    if (link) links.push(link)
    days = days && to.days && daysWithout(days, to.days)
    if (!days || hasNoDays(days)) break
  }
  return links
}

function readTransfers(
  feed: GtfsFeed,
  trips: Map<string, Trip>,
  reading: Reading,
): { links: StatedLink[]; linked: Set<StatedTrain> } {
  const links: StatedLink[] = []
  const linked = new Set<StatedTrain>()
  if (!feed.has('transfers')) return { links, linked }
  const stops = readStops(feed, reading)
  let visits: ReturnType<typeof visitsOf> | undefined
  const seen = new Set<string>()
  feed.forEach('transfers', [], reading, field => {
    const type = field('transfer_type')
    const [fromTrip, toTrip] = [field('from_trip_id'), field('to_trip_id')]
    const [from, to] = [fromTrip, toTrip].map(id => trips.get(id)?.train)
    const [station, other] = [field('from_stop_id'), field('to_stop_id')].map(id => stops.get(id)?.station.id)
    if ((fromTrip && !from) || (toTrip && !to)) return
    if (from && to && SAME_VEHICLE.includes(type)) {
      linked.add(from)
      links.push(...[linkBetween(from, to, { kind: 'turn', station })].filter(link => link !== undefined))
    } else if (type === TIMED || (type === WITH_LEAST_TIME && from && to)) {
      if (station === undefined || station !== other)
        return reading.notes.skipped(
          'Transfers from one station to another',
          `${field('from_stop_id')} to ${field('to_stop_id')}`,
        )
      const terms: LinkTerms = { kind: 'change', station, min: leastTime(field) }
      const routes = [field('from_route_id'), field('to_route_id')]
      const key = JSON.stringify([station, fromTrip, toTrip, routes])
      if (seen.size === seen.add(key).size) return
      const fits = (trip: StatedTrain | undefined, route: string) => (visit: Visit) =>
        (!trip || visit.train === trip) && (!route || visit.route === route)
      if (from && to) links.push(...[linkBetween(from, to, terms)].filter(link => link !== undefined))
      else {
        visits ??= visitsOf(trips.values())
        const arrivals = visits.arrival.get(station)?.filter(fits(from, routes[0])) ?? []
        const departures = visits.departure.get(station)?.filter(fits(to, routes[1])) ?? []
        for (const arrival of arrivals) links.push(...timedTransfers(arrival, departures, terms))
      }
    }
    refuseCount('', links.length, LIMITS.calls, 'transfers')
  })
  return { links, linked }
}

/** Nobody changes to go back, nor between two trains of one route that both run through. */
function timedTransfers(arrival: Visit, departures: Visit[], terms: LinkTerms): StatedLink[] {
  const onward = departures.filter(({ train, route, time, neighbour, isEnd }) => {
    const wait = time - arrival.time
    const isOfUse = neighbour !== arrival.neighbour && (isEnd || arrival.isEnd || route !== arrival.route)
    const goesBack = train.calls.at(-1)?.station === arrival.train.calls[0].station
    return wait >= (terms.min ?? 0) && wait <= LONGEST_CHANGE && train !== arrival.train && isOfUse && !goesBack
  })
  const trains = onward.sort((a, b) => a.time - b.time).map(({ train }) => train)
  return withTheFirstOnEachDay(arrival.train, trains, { ...terms, daysLater: 0, isGuessed: true })
}

function visitsOf(trips: Iterable<Trip>): Record<'arrival' | 'departure', Map<string, Visit[]>> {
  const visits = { arrival: new Map<string, Visit[]>(), departure: new Map<string, Visit[]>() }
  for (const { train, route } of trips) {
    const stops = train.calls.filter(({ stop }) => stop)
    stops.forEach(({ station, arrival, departure }, index) => {
      const [isFirst, isLast] = [index === 0, index === stops.length - 1]
      if (!isFirst && arrival !== undefined)
        pushTo(visits.arrival, station, {
          train,
          route,
          time: arrival,
          neighbour: stops[index - 1].station,
          isEnd: isLast,
        })
      if (!isLast && departure !== undefined)
        pushTo(visits.departure, station, {
          train,
          route,
          time: departure,
          neighbour: stops[index + 1].station,
          isEnd: isFirst,
        })
    })
  }
  return visits
}

function leastTime(field: FieldReader): Duration | undefined {
  const text = field('min_transfer_time')
  if (text === '') return undefined
  if (!/^\d{1,7}(\.0*)?$/.test(text))
    throw InputError.at('min_transfer_time', `"${text}" is not a whole number of seconds`)
  return Number(text)
}
