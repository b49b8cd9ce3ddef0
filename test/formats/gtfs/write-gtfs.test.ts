// The feed is read by gtfs-utils, which shares nothing with our own reader.
import { Readable } from 'node:stream'
import { unzipSync } from 'fflate'
import computeStopovers from 'gtfs-utils/compute-stopovers.js'
import readCsv from 'gtfs-utils/read-csv.js'
import { expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { eventfulDay } from '../../support/cases/eventful-day'

const { project, revision } = eventfulDay()
const feed = unzipSync(await exportAs('gtfs', { ...project, timezone: 'Europe/Stockholm' }, revision))
const MIDNIGHT = Date.parse('2026-03-02T00:00+01:00') / 1000

async function readTable(name) {
  if (!feed[`${name}.txt`]) throw Object.assign(new Error(`no ${name}`), { code: 'ENOENT', notFound: true })
  return readCsv(Readable.from([Buffer.from(feed[`${name}.txt`])]))
}
const rowsOf = async name => (await readTable(name)).toArray()

test('an independent reader finds every call that runs, at its time and on its track', async () => {
  const stops = new Map((await rowsOf('stops')).map(stop => [stop.stop_id, stop]))
  const found = []
  for await (const { trip_id, stop_id, arrival, departure } of computeStopovers(readTable, 'Europe/Stockholm')) {
    const { parent_station, platform_code } = stops.get(stop_id)
    found.push(
      [trip_id.replace('/2', ''), parent_station, platform_code, arrival - MIDNIGHT, departure - MIDNIGHT].join(),
    )
  }
  const calls = revision.trains.flatMap(({ id, calls }) =>
    calls.map(({ station, track, arrival, departure }) =>
      [id, station, track, arrival ?? departure, departure ?? arrival].join(),
    ),
  )
  expect(found.sort()).toEqual(calls.sort())
})

test('the fields that GTFS requires are filled, and every reference leads somewhere', async () => {
  const required = {
    agency: 'agency_name agency_url agency_timezone',
    routes: 'route_id route_short_name route_type',
    stops: 'stop_id stop_name stop_lat stop_lon',
    trips: 'route_id service_id trip_id',
    stop_times: 'trip_id stop_id stop_sequence arrival_time departure_time',
    calendar_dates: 'service_id date exception_type',
    transfers: 'from_trip_id to_trip_id transfer_type',
  }
  for (const [table, fields] of Object.entries(required)) {
    for (const row of await rowsOf(table)) expect(fields.split(' ').filter(field => !row[field])).toEqual([])
  }
  const column = async (table, field) => (await rowsOf(table)).map(row => row[field])
  for (const [table, field, target, key = field] of [
    ['trips', 'route_id', 'routes'],
    ['trips', 'service_id', 'calendar_dates'],
    ['stop_times', 'trip_id', 'trips'],
    ['stop_times', 'stop_id', 'stops'],
    ['transfers', 'to_trip_id', 'trips', 'trip_id'],
  ]) {
    expect(await column(target, key)).toEqual(expect.arrayContaining(await column(table, field)))
  }
})
