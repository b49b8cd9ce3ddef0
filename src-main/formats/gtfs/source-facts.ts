// What is kept of a feed, and how its rows of stop_times.txt are held: the cells of one row, parted by tabs.
import { formatClock, formatTime, parseTime, type Time } from '../../railway/calendar/time'
import type { Facts } from '../../railway/model/source'
import {
  shiftedTrain,
  type StatedSource,
  type StatedStation,
  type StatedTrain,
  type StatedTrip,
} from '../importing/stated-timetable'
import type { GtfsFeed, Reading } from './feed'
import { readStops } from './stops'

/** Beside a stop's own fields: the id of its station in the project. */
export const STATION = 'railslot:station'

export const rowOf = (facts: Facts, columns: readonly string[]): string =>
  columns.map(column => (facts[column] ?? '').replaceAll('\t', ' ')).join('\t')

export function factsOfRow(row: string, columns: readonly string[]): Facts {
  const cells = row.split('\t')
  return Object.fromEntries(columns.map((column, index) => [column, cells[index] ?? '']))
}

export function recordsOf(feed: GtfsFeed, table: string, reading: Reading): Facts[] {
  const records: Facts[] = []
  feed.forEach(table, [], reading, (_, facts) => void records.push(facts()))
  return records
}

export function sourceOfFeed(
  feed: GtfsFeed,
  used: { columns: string[]; routes: ReadonlySet<string>; stations: ReadonlyMap<string, StatedStation> },
  reading: Reading,
): StatedSource {
  const platforms = readStops(feed, reading)
  const stops = recordsOf(feed, 'stops', reading).flatMap(stop => {
    const station = platforms.get(stop.stop_id)?.station.id ?? ''
    return used.stations.has(station) ? { ...stop, [STATION]: station } : []
  })
  const routes = recordsOf(feed, 'routes', reading).filter(route => used.routes.has(route.route_id))
  return {
    format: 'gtfs',
    columns: used.columns,
    tables: { agency: recordsOf(feed, 'agency', reading), routes, stops },
  }
}

/** One run of a trip that frequencies.txt repeats, as a trip of its own. */
export function leavingAt(time: Time, train: StatedTrain, trip: StatedTrip, columns: string[]): StatedTrain {
  const [by, id] = [time - (train.calls[0].departure ?? 0), `${train.id} ${formatClock(time)}`]
  const rows = trip.rows.map(row => {
    const facts = factsOfRow(row, columns)
    for (const column of ['arrival_time', 'departure_time']) facts[column] &&= formatTime(parseTime(facts[column]) + by)
    return rowOf(facts, columns)
  })
  return {
    ...shiftedTrain(train, by, id),
    number: train.number && `${train.number} ${formatClock(time)}`,
    trips: [{ ...trip, id, rows, facts: { ...trip.facts, frequency_of: trip.id } }],
  }
}
