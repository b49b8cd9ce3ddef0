import { describe, expect, test } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { FEED, imported, lines, trackCounts } from '../../support/imports'
import { station, timetable, trains } from '../../support/patterns'

const HOURLY = { count: 10 }
const conflictsIn = file => masterConflicts(readProject(file).project)

describe('single track is kept', () => {
  test('where interpolated times can be moved to a station, and the master has the moved times', async () => {
    const text = timetable(
      trains('L', 'A0 B8/14 C22', HOURLY),
      trains('E', 'C-2 A18', HOURLY),
      trains('M', 'A30 B38 C50'),
    )
    const { file, trains: told } = await imported(text)
    expect(trackCounts(file)).toEqual({ 'A-B': 1, 'B-C': 1 })
    expect(told.L0).toBe('A 06:00, B 06:08/06:14, C 06:22')
    expect(station(file, 'B').tracks).toHaveLength(2)
    expect(conflictsIn(file)).toEqual([])
  })

  test('where a stop has one time, and the run after it has the slack of a wait', async () => {
    const crossing = [trains('U', 'A0 B10 C25 D35', HOURLY), trains('D', 'D-5 C5 B15 A25', HOURLY)]
    const { file } = await imported(timetable(...crossing))
    expect(Object.values(trackCounts(file))).toEqual([1, 1, 1])
    expect(station(file, 'B').tracks).toHaveLength(2)
  })

  test('against one odd train, whose conflicts are listed', async () => {
    const regular = [trains('U', 'A0 B20', HOURLY), trains('D', 'B30 A50', HOURLY)]
    const { file, told } = await imported(timetable(...regular, trains('X', 'B10 A30')))
    expect(trackCounts(file)).toEqual({ 'A-B': 1 })
    expect(told).toContain('Too few trains meet on the line')
    expect(conflictsIn(file)).toHaveLength(2)
  })

  test('under trains that are coupled for a part of their way', async () => {
    const { file } = await imported(
      timetable(trains('P', 'A0 B10/11 C20 D30', HOURLY), trains('Q', 'A0 B10/11 C20', HOURLY)),
    )
    expect(Object.values(trackCounts(file))).toEqual([1, 1, 1])
    expect(station(file, 'B').tracks).toHaveLength(1)
  })

  test('under buses that are told by their track', async () => {
    const rows = [
      'T,A,07:00,1',
      'T,B,07:20,1',
      'S,B,07:00,BUS',
      'S,A,07:30,BUS',
      'P,A,09:00,1',
      'P,B,09:20,1',
      'P,C,09:50,Bus',
    ]
    const { file, trains: told } = await imported(lines('train,station,arrival,track', ...rows))
    expect(trackCounts(file)).toEqual({ 'A-B': 1 })
    expect(told).toEqual({ T: 'A 07:00, B 07:20', P: 'A 09:00, B 09:20' })
  })
})

test('one odd train makes no section of its own', async () => {
  const { file } = await imported(timetable(trains('L', 'A0 B12 C24', HOURLY), trains('X', 'C40 A52')))
  expect(Object.keys(trackCounts(file)).sort()).toEqual(['A-B', 'B-C'])
})

test('an express to another terminus keeps to the line of the local as far as it can', async () => {
  const places = ['A,50,10', 'B,50.1,10', 'C,50.2,10', 'D,50.3,10', 'E,50.4,10', 'F,50.38,10.05']
  const { file } = await imported({
    'times.csv': timetable(trains('L', 'A0 B10 C20 D30 E40', HOURLY), trains('X', 'A45 F65', HOURLY)),
    'stations.csv': lines('station,lat,lon', ...places),
  })
  expect(Object.keys(trackCounts(file)).sort()).toEqual(['A-B', 'B-C', 'C-D', 'D-E', 'D-F'])
})

test('a headway under two minutes needs stated times that keep it again and again', async () => {
  const headwayOf = async count => {
    const both = [trains('U', 'A0 B10', HOURLY), trains('D', 'B0 A10', HOURLY), trains('F', 'A1 B11', { count })]
    return (await imported(timetable(...both))).file.sections[0].headway
  }
  expect([await headwayOf(1), await headwayOf(3), await headwayOf(10)]).toEqual([180, 120, 60])
})

test('a halt on double track has no crossovers, and a station where trains turn has', async () => {
  const both = ['A0 B10 C20 D30', 'D0 C10 B20 A30', 'D10 C20 B30 A40', 'A40 B50 C60 D70', 'C-15 B-5 A5', 'B33 A43']
  const { file } = await imported(
    timetable(...both.map((pattern, at) => trains(`T${at}-`, pattern, { count: 10, every: 50 }))),
  )
  expect(station(file, 'B').switches).toBeUndefined()
  const plain = [
    trains('U', 'A0 B10 C20', { count: 20, every: 10 }),
    trains('D', 'C0 B10 A20', { count: 20, every: 10 }),
  ]
  expect(station((await imported(timetable(...plain))).file, 'B')).toMatchObject({ tracks: [{}, {}], switches: false })
})

test('double track is known only where many trains meet, at more than one spot', async () => {
  const knownWith = async every => {
    const text = timetable(trains('U', 'A0 B30', HOURLY), trains('D', 'B-10 A20', { count: 10, every }))
    return (await imported(text)).file.sections[0].tracks.map(({ known = false }) => known)
  }
  expect([await knownWith(60), await knownWith(62)]).toEqual([
    [false, false],
    [true, true],
  ])
})

describe('over a period', () => {
  /** Each trip is `service id A time B time`. */
  async function period(trips, dates = ['20260302', '20260308']) {
    const days = {
      daily: '1,1,1,1,1,1,1',
      mon: '1,0,0,0,0,0,0',
      tue: '0,1,0,0,0,0,0',
      sat: '0,0,0,0,0,1,0',
      sun: '0,0,0,0,0,0,1',
    }
    const parts = trips.map(trip => trip.split(' '))
    const stopTimes = parts.flatMap(([, id, ...calls]) =>
      calls.flatMap((stop, at) => (at % 2 ? [] : `${id},${calls[at + 1]}:00,${calls[at + 1]}:00,${stop},${at}`)),
    )
    const feed = {
      ...FEED,
      'calendar.txt': lines(
        FEED['calendar.txt'].split('\n')[0],
        ...Object.entries(days).map(([id, flags]) => [id, flags, ...dates].join()),
      ),
      'trips.txt': lines('route_id,service_id,trip_id', ...parts.map(([service, id]) => `r,${service},${id}`)),
      'stop_times.txt': lines('trip_id,arrival_time,departure_time,stop_id,stop_sequence', ...stopTimes),
    }
    const { file } = await imported(feed, { period: 'all' })
    expect(conflictsIn(file)).toEqual([])
    return file
  }
  const tracksOf = async (...args) => trackCounts(await period(...args))['A-B']

  test('only trains of one day meet', async () => {
    expect(await tracksOf(['mon U A 08:00 B 08:30', 'tue D B 08:00 A 08:30'])).toBe(1)
    expect(await tracksOf(['mon U A 08:00 B 08:30', 'daily D B 08:00 A 08:30'])).toBe(2)
  })

  test('a train after midnight meets those of the next day', async () => {
    expect(await tracksOf(['mon U A 25:00 B 25:30', 'tue D B 01:00 A 01:30'])).toBe(2)
    expect(await tracksOf(['mon U A 25:00 B 25:30', 'mon D B 01:00 A 01:30'])).toBe(1)
  })

  test('the day of a clock change begins 23 hours after the one before', async () => {
    const spring = ['20260328', '20260329']
    expect(await tracksOf(['sat U A 26:00 B 26:30', 'sun D B 02:00 A 02:30'], spring)).toBe(1)
    expect(await tracksOf(['sat U A 26:00 B 26:30', 'sun D B 03:00 A 03:30'], spring)).toBe(2)
  })

  test('a repeated trip is merged on the days that it shares', async () => {
    const file = await period(['mon P A 08:00 B 08:30', 'daily Q A 08:00 B 08:30'])
    const { trains: kept } = readProject(file).project
    expect(kept.map(({ id }) => id).sort()).toEqual(['P', 'Q'])
    expect(station(file, 'A').tracks).toHaveLength(1)
  })
})

test('GTFS shapes give distances along the track', async () => {
  const bend = ['52.0,-1.0', '52.05,-1.1', '52.1,-1.0', '52.4,-1.0']
  const { file } = await imported({
    ...FEED,
    'trips.txt': lines('route_id,service_id,trip_id,shape_id', 'r,week,101,s'),
    'shapes.txt': lines(
      'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence',
      ...bend.map((at, index) => `s,${at},${index}`).reverse(),
      's,x,,9',
    ),
  })
  expect(file.sections.map(({ km }) => Math.round(km * 10) / 10).sort()).toEqual([17.6, 33.4])
})

test('a GTFS time that is no timepoint is not evidence, and may move', async () => {
  const feedWith = timepoint => ({
    ...FEED,
    'trips.txt': lines('route_id,service_id,trip_id', 'r,week,U', 'r,week,D'),
    'stop_times.txt': lines(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint',
      ...['U,07:00:00,07:00:00,A,1,1', 'U,07:15:00,07:16:00,B,2,1', 'U,07:31:00,07:31:00,C,3,1'],
      ...['D,06:55:00,06:55:00,C,1,1', `D,07:12:00,07:12:30,B,2,${timepoint}`, 'D,07:29:00,07:29:00,A,3,1'],
    ),
  })
  const [stated, estimated] = await Promise.all([1, 0].map(timepoint => imported(feedWith(timepoint))))
  expect([stated, estimated].map(({ file }) => trackCounts(file)['A-B'])).toEqual([2, 1])
  expect(conflictsIn(estimated.file)).toEqual([])
})
