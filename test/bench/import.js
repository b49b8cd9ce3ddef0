// The files of real railways, through the built command, one process for each figure, start-up included.
// 1. Time and peak memory of each import, its trains against the expected count, and a revision with no requests.
//    "Among buses" is the Romanian feed as a folder, with five million generated stop times of buses added.
// 2. Whether each export comes back with every time and track that the source stated. The Dutch network is left out, for time.
// 3. An extra train and an hour's closure of one track in the evening peak, on three of the railways.
// 4. Time and peak memory of each feed's whole period. The target for Romania's year is 15 s and 1 GB.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { unzipSync } from 'fflate'
import { measure } from '../support/measure-command.js'
import { printTable } from './support/runs.js'

/** `trains` leaves out buses. `asks` are the extra train's ends, the train that it runs like, and the ends of the closed section. */
const FILES = [
  {
    name: 'Caltrain',
    file: 'gtfs-caltrain/caltrain.zip',
    date: '2025-09-25',
    trains: 112,
    asks: ['sj_diridon', 'san_francisco', '123', 'belmont', 'hillsdale'],
  },
  {
    name: 'Metro-North',
    file: 'gtfs-metro-north/gtfsmnr.zip',
    date: '2026-10-27',
    trains: 655,
    asks: ['Grand Central', 'Stamford', '1270', 'Darien', 'Rowayton'],
  },
  {
    name: 'Sweden',
    file: 'csv-sweden/karlskrona-malmo-2025-10-07.csv',
    trains: 579,
    asks: ['Hm', 'Mc', '1005', 'Tö', 'Hö'],
  },
  { name: 'SEPTA', file: 'gtfs-septa/google_rail.zip', date: '2018-10-03', trains: 763 },
  { name: 'Zürich', file: 'railml/opentrack-zurich-2.2.railml', trains: 50 },
  { name: 'Northern Ireland', file: 'cif/PIRISHA.CIF', date: '2021-09-15', trains: 359 },
  { name: 'Romania', file: 'gtfs-romania/ro-rail.zip', date: '2026-09-16', trains: 1730 },
  { name: 'Netherlands', file: 'csv-netherlands/timetable.csv', trains: 6268 },
]
const EXPORTS = { csv: 'csv', xlsx: 'xlsx', gtfs: 'zip', railml: 'railml' }
const ROUND_TRIP_TRAINS = 2000
const YEAR_TARGET = { seconds: 15, megabytes: 1024 }
const BUSES = { trips: 200_000, calls: 25 }

const usage = ({ seconds, maxRSS }) => `${seconds.toFixed(1)} s, ${Math.round(maxRSS / 1024)} MB`
const read = (folder, name) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'))

function callsOf({ trains }) {
  const seconds = time => time?.padEnd(time.indexOf(':') + 6, ':00')
  const fields = call => [call.station, seconds(call.arrival), seconds(call.departure), call.track, call.line]
  return JSON.stringify(trains.map(({ id, calls }) => [id, calls.map(fields)]))
}

/** Exports leave guesses out or mark them, so a second import may guess otherwise. */
function keepsStated(project, again) {
  const returned = new Map(again.trains.map(({ id, calls }) => [id, calls]))
  return project.trains.every(({ id, calls }) =>
    calls.every(call => {
      const stated = ['arrival', 'departure', 'track', 'line'].filter(
        field => call[field] && !call.inferred?.includes(field),
      )
      const isSame = other => other.station === call.station && stated.every(field => other[field] === call[field])
      return stated.length === 0 || returned.get(id)?.some(isSame)
    }),
  )
}

function importRow(folder, { name, date, trains }, source) {
  const used = measure(folder, ['import', source, ...(date ? ['--date', date] : []), '-o', 'project.railslot'])
  measure(folder, ['revise', 'project.railslot', '-o', 'revision.json', '--time-limit', '600'])
  const [project, revision] = [read(folder, 'project.railslot'), read(folder, 'revision.json')]
  const late = project.trains.filter(({ id }) => / \(\d\d-\d\d\)$/.test(id)).length
  const outcome = `${callsOf(revision) === callsOf(project) ? 'unchanged' : 'CHANGED'}, cost ${revision.cost}`
  return [name, `${project.trains.length - late} + ${late}`, trains, project.stations.length, usage(used), outcome]
}

function periodRow(folder, { name }, source) {
  const used = measure(folder, ['import', source, '--period', 'all', '-o', 'period.railslot'])
  const { period, trains, calendars = [] } = read(folder, 'period.railslot')
  const isMet = used.seconds < YEAR_TARGET.seconds && used.maxRSS / 1024 < YEAR_TARGET.megabytes
  const verdict = name === 'Romania' ? (isMet ? 'met' : 'MISSED') : ''
  return [name, `${period.from} to ${period.until}`, trains.length, calendars.length, usage(used), verdict]
}

function roundTripRow(folder, { name }) {
  const project = read(folder, 'project.railslot')
  const cells = Object.entries(EXPORTS).map(([format, extension]) => {
    const used = measure(folder, ['export', 'project.railslot', '--format', format, '-o', `out.${extension}`])
    const back = measure(folder, ['import', `out.${extension}`, '-o', 'again.railslot'])
    const verdict = keepsStated(project, read(folder, 'again.railslot')) ? 'same' : 'DIFFERENT'
    return `${verdict}; out ${usage(used)}; in ${usage(back)}`
  })
  return [name, ...cells]
}

function solveRow(folder, { name, asks: [from, to, like, ...closed] }) {
  const rows = [
    'type,from,to,like,earliest,wish,latest,track,duration',
    `train,${from},${to},${like},16:40,17:10,17:40,,`,
    `maintenance,${closed.join()},,17:00,,18:00,1,60`,
  ]
  fs.writeFileSync(path.join(folder, 'requests.csv'), rows.join('\n'))
  measure(folder, ['import', 'requests.csv', '--into', 'project.railslot', '-o', 'asked.railslot'])
  const used = measure(folder, ['revise', 'asked.railslot', '-o', 'revision.json', '--time-limit', '15'])
  measure(folder, ['check', 'asked.railslot', 'revision.json'])
  const { status, cost, bound } = read(folder, 'revision.json')
  return [name, status, cost, bound, usage(used)]
}

function amongBuses(archive, feed) {
  fs.mkdirSync(feed)
  for (const [name, bytes] of Object.entries(unzipSync(fs.readFileSync(archive)))) {
    fs.writeFileSync(path.join(feed, name), bytes)
  }
  const append = (table, count, valuesOf) => {
    const file = path.join(feed, `${table}.txt`)
    const columns = fs.readFileSync(file, 'utf8').split(/\r?\n/, 1)[0].split(',')
    for (let start = 0; start < count; start += 100_000) {
      const values = Array.from({ length: Math.min(100_000, count - start) }, (_, row) => valuesOf(start + row))
      fs.appendFileSync(file, values.map(row => `\n${columns.map(column => row[column] ?? '').join()}`).join(''))
    }
  }
  append('routes', 1, () => ({ route_id: 'bus', route_type: 3 }))
  append('trips', BUSES.trips, trip => ({ route_id: 'bus', service_id: 'bus', trip_id: `bus${trip}` }))
  append('stop_times', BUSES.trips * BUSES.calls, row => {
    const [trip, call] = [Math.floor(row / BUSES.calls), row % BUSES.calls]
    const time = `12:${call + 10}:00`
    return { trip_id: `bus${trip}`, stop_id: row % 9973, stop_sequence: call, arrival_time: time, departure_time: time }
  })
  return feed
}

export async function run({ data, quick }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  const [imports, roundTrips, solves, periods] = [[], [], [], []]
  try {
    for (const entry of quick ? FILES.slice(0, 1) : FILES) {
      const source = path.resolve(data, 'imports', entry.file)
      imports.push(importRow(folder, entry, source))
      if (entry.trains <= ROUND_TRIP_TRAINS) roundTrips.push(roundTripRow(folder, entry))
      if (entry.asks) solves.push(solveRow(folder, entry))
      if (entry.date) periods.push(periodRow(folder, entry, source))
      if (entry.name !== 'Romania') continue
      const feed = amongBuses(source, path.join(folder, 'feed'))
      imports.push(importRow(folder, { ...entry, name: 'Romania among buses' }, feed))
    }
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
  printTable(['Import', 'Trains + of the day before', 'Expected', 'Stations', 'Time, memory', 'Revised'], imports)
  printTable(['Exported and imported again', ...Object.keys(EXPORTS)], roundTrips)
  printTable(['An extra train and a closure', 'Status', 'Cost', 'Bound', 'Time, memory'], solves)
  printTable(['Whole period', 'Days', 'Trains', 'Calendars', 'Time, memory', 'Target'], periods)
}
