import fs from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { importTimetable } from '../../../src-main/formats/import'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { imported, lines, trackCounts } from '../../support/imports'
import { asGeoJson, positionOf, scoreAgainst, station, straight, track } from '../../support/formats/maps.js'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const timetable = (...trains) =>
  lines(
    'train,station,departure',
    ...trains.flatMap((calls, id) => calls.split(', ').map(call => `${id + 1},${call.replace(/ (?=\d)/, ',')}`)),
  )
const THERE_AND_BACK = timetable('Ashby 07:00, Burton 07:05, Colby 07:10', 'Colby 08:00, Burton 08:05, Ashby 08:10')
const STATIONS = [station([200, -10], 'Ashby'), station([5000, -10], 'Burton'), station([9800, -10], 'Colby')]
const MAIN = straight(0, 10_000, 0)
const SECOND = straight(0, 10_000, 4)
const loop = (from, to, tags = { service: 'siding' }) =>
  track(
    [
      [from, 0],
      [from + 50, -5],
      [to - 50, -5],
      [to, 0],
    ],
    tags,
  )

const onMap = (things, times = THERE_AND_BACK, more = {}) =>
  imported({ 'times.csv': times, 'map.geojson': asGeoJson(things), ...more })
const stationOf = ({ file }, id) => file.stations.find(station => station.id === id)

describe('the line', () => {
  test('is measured along the track, with its speeds', async () => {
    const bend = track(
      [
        [5000, 0],
        [5400, 0],
        [7400, 1500],
        [9400, 0],
        [10_000, 0],
      ],
      { maxspeed: '50 mph' },
    )
    const fast = [straight(0, 3000, 0, { maxspeed: '120' }), straight(3000, 5000, 0, { maxspeed: '90' })]
    const { file } = await onMap([...STATIONS, ...fast, bend])
    const [first, second] = ['Ashby', 'Colby'].map(end => file.sections.find(({ id }) => id.includes(end)))
    expect([first.km, second.km].map(km => km.toFixed(1))).toEqual(['4.8', '5.8'])
    expect([first.speed, first.speeds.length, first.speeds[0].speed, second.speed]).toEqual(
      first.from === 'Ashby' ? [120, 1, 90, 80] : [90, 1, 120, 80],
    )
    expect(first.inferred).toBeUndefined()
  })

  test.each([
    ['two tracks', [MAIN, SECOND], [2, 2]],
    [
      'a short single stretch',
      [
        MAIN,
        straight(0, 7000, 4),
        track([
          [7000, 4],
          [7100, 0],
        ]),
        track([
          [7300, 0],
          [7400, 4],
        ]),
        straight(7400, 10_000, 4),
      ],
      [2, 1],
    ],
    [
      'a track in its own tunnel',
      [
        MAIN,
        straight(0, 1000, 4),
        track([
          [1000, 4],
          [1500, 70],
          [3000, 70],
          [3500, 4],
        ]),
        straight(3500, 10_000, 4),
      ],
      [2, 2],
    ],
    ['a siding beside it', [MAIN, straight(0, 10_000, 4, { service: 'siding' })], [1, 1]],
    ['one way that stands for two tracks', [straight(0, 10_000, 0, { tracks: '2' })], [2, 2]],
    [
      'two ways that each say so',
      [straight(0, 10_000, 0, { tracks: '2' }), straight(0, 10_000, 4, { tracks: '2' })],
      [2, 2],
    ],
    ['the same track in two files', [MAIN, MAIN], [1, 1]],
  ])('with %s', async (_, tracks, [first, second]) => {
    expect(trackCounts((await onMap([...STATIONS, ...tracks])).file)).toEqual({
      'Ashby-Burton': first,
      'Burton-Colby': second,
    })
  })

  test('gets a junction where two routes part, so that their shared track counts once', async () => {
    const branch = [
      track([
        [2500, 0],
        [2700, 30],
        [5000, 1500],
        [5200, 1620],
      ]),
      station([5000, 1510], 'Dale'),
    ]
    const result = await onMap(
      [...STATIONS, MAIN, ...branch],
      timetable('Ashby 07:00, Burton 07:05', 'Ashby 08:00, Dale 08:06'),
    )
    expect(Object.keys(trackCounts(result.file)).sort()).toEqual([
      'Ashby junction-Burton',
      'Ashby junction-Dale',
      'Ashby-Ashby junction',
    ])
  })

  test('takes in the stations and loops that trains only pass', async () => {
    const { trains, file } = await onMap([...STATIONS, MAIN, loop(7000, 7800)], timetable('Ashby 07:00, Colby 07:10'))
    expect(trains[1]).toBe(
      'Ashby 07:00, (Burton 07:05), (Burton loop 07:07:30), Colby 07:10'.replace(
        'Burton loop',
        file.stations.find(({ id }) => id.endsWith('loop')).id,
      ),
    )
    expect(file.stations.find(({ id }) => id.endsWith('loop')).tracks.map(({ length }) => length)).toEqual([710, 720])
  })

  test('puts a point that the map lacks at the end of the single track near it', async () => {
    const tracks = [
      MAIN,
      straight(0, 7000, 4),
      track([
        [7000, 4],
        [7100, 0],
      ]),
    ]
    const { file } = await onMap(
      [...STATIONS, ...tracks],
      timetable('Ashby 07:00, Burton 07:05, Box 07:08, Colby 07:11'),
    )
    expect(trackCounts(file)).toEqual({ 'Ashby-Burton': 2, 'Box-Burton': 2, 'Box-Colby': 1 })
  })
})

describe('a station', () => {
  const crossover = (from, to) => track([from, to], { service: 'crossover' })

  test('has its loop with its length, but not a dead end', async () => {
    const stub = track(
      [
        [4700, 0],
        [4750, 5],
        [5300, 5],
      ],
      { service: 'siding' },
    )
    const { tracks } = stationOf(await onMap([...STATIONS, MAIN, loop(4800, 5300), stub]), 'Burton')
    expect(tracks.map(({ length }) => length)).toEqual([410, 420])
  })

  test.each([
    ['no crossover', [], false, undefined],
    ['one crossover', [crossover([5200, 0], [5300, 4])], true, ['switches']],
    ['both crossovers', [crossover([5200, 0], [5300, 4]), crossover([4700, 4], [4800, 0])], true, undefined],
  ])('with %s', async (_, crossovers, switches, inferred) => {
    const burton = stationOf(await onMap([...STATIONS, MAIN, SECOND, ...crossovers]), 'Burton')
    expect([
      burton.switches,
      burton.inferred?.filter(field => field !== 'km').length ? ['switches'] : undefined,
    ]).toEqual([switches, inferred])
  })

  test('whose platforms are not numbered as the line is has a way through, and still no crossover', async () => {
    const rows = [
      '1,Ashby,07:00,',
      '1,Burton,07:05,4',
      '1,Colby,07:10,',
      '2,Colby,08:00,',
      '2,Burton,08:05,3',
      '2,Ashby,08:10,',
    ]
    const result = await onMap([...STATIONS, MAIN, SECOND], lines('train,station,departure,track', ...rows))
    expect(stationOf(result, 'Burton')).toMatchObject({ switches: true, crossovers: false })
  })

  test('is found by its code, by its name written otherwise, and by its place', async () => {
    const places = [
      station([200, -10], 'Ashby Town', { 'railway:ref': 'ASH' }),
      station([5000, -10], 'Saint Burton Station'),
      station([9800, -10], 'Kolbi'),
    ]
    const { lat, lon } = positionOf([9700, 50])
    const stations = lines('station,name,lat,lon', 'ASH,Ashby,,', 'B,ST. BURTON,,', `C,Colby,${lat},${lon}`)
    const result = await onMap([...places, MAIN], timetable('ASH 07:00, B 07:05, C 07:10'), {
      'stations.csv': stations,
    })
    expect(result.file.sections.map(({ km }) => km.toFixed(1))).toEqual(['4.8', '4.8'])
    expect(result.told).toContain('in the same place (Colby = Kolbi)')
  })
})

describe('what differs is listed', () => {
  test('a gap in the map', async () => {
    const { told, file } = await onMap([...STATIONS, straight(0, 6000, 0), straight(6100, 10_000, 0)])
    expect(told).toContain("differs: Trains run where the map's tracks do not lead, so that is guessed (Colby–Burton)")
    expect(file.sections.find(({ id }) => id.includes('Colby')).inferred).toContain('tracks')
  })

  test('a table of sections, which wins', async () => {
    const { told, file } = await onMap([...STATIONS, MAIN], THERE_AND_BACK, {
      'sections.csv': lines('from,to,km,tracks', 'Ashby,Burton,9,2'),
    })
    expect(trackCounts(file)).toEqual({ 'Ashby-Burton': 2, 'Burton-Colby': 1 })
    expect(told).toMatch(
      /another length.*Ashby–Burton 9 km, not 4\.\d+\)\n.*another number of tracks.*Ashby–Burton 2, not 1/,
    )
  })

  test('trains that meet on a single track', async () => {
    const hours = ['07', '08', '09', '10', '11']
    const trains = hours.flatMap(hour => [`Ashby ${hour}:00, Burton ${hour}:10`, `Burton ${hour}:00, Ashby ${hour}:10`])
    const { told, file } = await onMap([...STATIONS, MAIN], timetable(...trains))
    expect(trackCounts(file)).toEqual({ 'Ashby-Burton': 1 })
    expect(told).toMatch(/^differs: .*\((Ashby-Burton|Burton-Ashby)/m)
  })

  test('a map of somewhere else', async () => {
    const { told, file } = await onMap([station([200, 0], 'Elsewhere'), MAIN])
    expect([file.credits, told]).toEqual([undefined, expect.stringContaining('so the map is not used')])
  })
})

test.each(['svg', 'html', 'railml', 'gtfs', 'xlsx'])('the %s export credits the map', async format => {
  const { project } = readProject((await onMap([...STATIONS, MAIN])).file)
  const bytes = await exportAs(format, project, masterTimetable(project))
  const parts = ['gtfs', 'xlsx'].includes(format) ? Object.values(unzipSync(bytes)) : [bytes]
  expect(parts.map(part => strFromU8(part)).join()).toContain('OpenStreetMap contributors')
})

describeWithSharedData('real maps', () => {
  const importPair = (folder, files, date) =>
    importTimetable(
      files.map(file => sharedPath('infrastructure', folder, file)),
      { date },
    )

  test.each(['gb-devon', 'gb-cornwall'])('%s has the tracks and lengths that are there', async folder => {
    const { file } = await importPair(folder, ['timetable.cif', 'osm.geojson'], '2020-03-21')
    const { sure, tracks, lengths } = scoreAgainst(
      fs.readFileSync(sharedPath('infrastructure', folder, 'truth.csv'), 'utf8'),
      file,
    )
    expect([tracks, lengths]).toEqual([sure, sure])
  })

  test('a map without stations gives what it can, and lists the rest', async () => {
    const { file, notes } = await importPair('morocco-oncf', ['oncf_gtfs.zip', 'osm_elements.json'], '2025-06-04')
    expect(trackCounts(file)).toMatchObject({ 'RABAT_AGDAL-RABAT_VILLE': 2, 'RABAT_AGDAL-TEMARA': 2 })
    expect(notes.find(({ text }) => text.includes('too far from the track')).examples).toContain('Salé')
  })
})
