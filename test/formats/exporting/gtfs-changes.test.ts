import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { eventfulDay } from '../../support/cases/eventful-day'
import { differing, gtfsByDate, tablesOf } from '../../support/formats/handed-back'
import { FEED, imported, lines, zipOf } from '../../support/imports'
import { cancelled, cutShort, later, planWith, projectOf, updatesIn } from '../../support/formats/plans'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const period = { from: '2026-03-02', until: '2026-03-08' }
const TUESDAY = ['2026-03-03']

async function feedWith(tables, options = {}) {
  const zip = zipOf({ ...FEED, ...tables })
  const { file } = await imported({ 'feed.zip': zip }, { period, ...options })
  const project = projectOf(file)
  const whole = plan => {
    fs.writeFileSync(scratch.path('feed.zip'), zip)
    return exportAs('gtfs', project, plan, { source: scratch.path('feed.zip') })
  }
  return { zip, file, project, whole }
}

describe('a run of frequencies.txt', async () => {
  const frequencies = lines('trip_id,start_time,end_time,headway_secs,exact_times', '101,07:00:00,10:30:00,3600,1')
  const { project, whole } = await feedWith({ 'frequencies.txt': frequencies })
  const startsOn = async (date, written) =>
    (await imported({ 'feed.zip': written }, { date })).file.trains.map(({ calls }) => calls[0].departure).sort()

  test('changes on just its date, and the others go on repeating', async () => {
    const written = await whole(planWith(project, '101 08:00', later(300), TUESDAY))
    const feed = tablesOf(written)
    expect(feed.frequencies.map(row => Object.values(row).join())).toEqual([
      '101,07:00:00,10:30:00,3600,1',
      '101_20260303,07:00:00,07:59:59,3600,1',
      '101_20260303,09:00:00,10:30:00,3600,1',
    ])
    expect(Object.keys(feed.trips[0])).toEqual(['route_id', 'service_id', 'trip_id'])
    expect(await startsOn('2026-03-03', written)).toEqual(['07:00', '08:05', '09:00', '10:00'])
    expect(await startsOn('2026-03-17', written)).toEqual(['07:00', '08:00', '09:00', '10:00'])
  })

  test('is cancelled', async () => {
    const written = await whole(planWith(project, '101 10:00', cancelled, TUESDAY))
    expect(await startsOn('2026-03-03', written)).toEqual(['07:00', '08:00', '09:00'])
  })
})

test.each([
  ['is a little late', later(60), ['101', '101_20260303']],
  ['is too late', later(600), ['101']],
  ['is cut beyond it', cutShort, ['101', '101_20260303']],
])('a transfer from a trip that %s', async (_, change, trips) => {
  const { project, whole } = await feedWith({
    'trips.txt': `${FEED['trips.txt']}r,week,102\n`,
    'stop_times.txt': FEED['stop_times.txt'] + lines('102,07:15:00,07:15:00,B,1', '102,07:25:00,07:25:00,A,2'),
    'transfers.txt': lines('from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type', 'B,B,101,102,1'),
  })
  const { transfers } = tablesOf(await whole(planWith(project, '101', change, TUESDAY)))
  expect(transfers.map(each => each.from_trip_id)).toEqual(trips)
})

describe('a corridor, in the whole feed', async () => {
  const stopTimes = FEED['stop_times.txt'].replace('C,10\n', 'C,10\n101,07:50:00,07:50:00,D,11\n')
  const tables = { 'stops.txt': `${FEED['stops.txt']}D,Dalby,52.5,-1.0,,\n`, 'stop_times.txt': stopTimes }
  const { zip, project, whole } = await feedWith(tables, { corridor: ['B', 'C'] })
  const dates = ['2026-03-02', '2026-03-03', '2026-03-07']
  const before = await gtfsByDate(zip, dates)

  async function changedTo(change) {
    const after = await gtfsByDate(await whole(planWith(project, '101', change, TUESDAY)), dates)
    expect([differing(before[0], after[0]), differing(before[2], after[2])]).toEqual([[], []])
    return after[1].filter(trip => trip.startsWith('101'))
  }

  test('a train comes to it on time, and stays as late beyond it', async () => {
    expect(await changedTo(later(300))).toEqual([
      '101_20260303: A2 7:00:00 7:00:00, B 07:15:00 07:16:00, C 07:45:00 07:45:00, D 07:55:00 07:55:00',
    ])
  })

  test('a train that is cancelled on it runs up to it, and on from it', async () => {
    expect(await changedTo(cancelled)).toEqual([
      '101_20260303: A2 7:00:00 7:00:00, B 07:10:00 07:10:00',
      '101_20260303_2: C 07:40:00 07:40:00, D 07:50:00 07:50:00',
    ])
  })
})

describe('trip updates', async () => {
  const stops = `${FEED['stops.txt']}A1,Ashby,52.0,-1.0,A,1\nA3,Ashby,52.0,-1.0,A,3\n`
  const { file, project } = await feedWith({
    'stops.txt': stops,
    'stop_times.txt': FEED['stop_times.txt'].replace(',A,1', ',A3,1'),
  })
  const from =
    track =>
    ([first, ...rest]) => [{ ...first, track }, ...rest]

  test('another platform is an assigned stop, and no delay', async () => {
    const [update] = updatesIn(await exportAs('gtfs-rt', project, planWith(project, '101', from('3'), TUESDAY)))
    expect(update.trip).toMatchObject({ tripId: '101', scheduleRelationship: 'SCHEDULED' })
    expect(update.stopTimeUpdate[0]).toMatchObject({
      stopSequence: 1,
      departure: { delay: 0 },
      stopTimeProperties: { assignedStopId: 'A3' },
    })
  })

  test('one that the feed lacks is warned of, and no third is named', async () => {
    const stations = stops
      .replace('platform_code', 'platform_code,location_type')
      .replace('52.0,-1.0,,', '52.0,-1.0,,,1')
    const { project } = await feedWith({
      'stops.txt': stations,
      'stop_times.txt': FEED['stop_times.txt'].replaceAll(',A,1', ',A1,1').replace('A2,1', 'A3,1'),
    })
    const warnings = []
    const plan = planWith(project, '101', from('9'), TUESDAY)
    expect(updatesIn(await exportAs('gtfs-rt', project, plan, { onWarning: text => warnings.push(text) }))).toEqual([])
    expect(warnings).toEqual(['The feed has no stop for the new platform of 101, so no update can give it.'])
  })

  test('a bus is a new trip of its train’s route', async () => {
    const withBuses = projectOf({ ...file, policy: { ...file.policy, buses: true } })
    const updates = updatesIn(await exportAs('gtfs-rt', withBuses, planWith(withBuses, '101', cutShort, TUESDAY)))
    expect(updates[0].stopTimeUpdate[1].stopTimeProperties).toEqual({ pickupType: 'NONE' })
    expect(updates[1]).toMatchObject({
      trip: { tripId: 'bus 101', routeId: 'r', startDate: '20260303', scheduleRelationship: 'NEW' },
      tripProperties: { tripHeadsign: 'Colby (replacement bus)' },
      stopTimeUpdate: [{ stopId: 'B' }, { stopId: 'C' }],
    })
  })

  test('a diversion is a delay, and with a new stop it replaces the trip', async () => {
    const { project, revision } = eventfulDay()
    const updateOf = async one =>
      updatesIn(await exportAs('gtfs-rt', one, revision)).find(({ trip }) => trip.tripId === '201')
    const passing = await updateOf(project)
    expect(passing.trip.scheduleRelationship).toBe('SCHEDULED')
    expect(passing.stopTimeUpdate.map(({ stopId, arrival }) => `${stopId} ${arrival.delay}`)).toEqual([
      'A:1 0',
      'B:1 0',
      'C:1 600',
      'D:1 600',
    ])

    const stopping = structuredClone(project)
    for (const { calls } of stopping.trains.find(({ id }) => id === '201').otherRoutes) calls[2].stop = true
    const replaced = await updateOf(stopping)
    expect(replaced.trip.scheduleRelationship).toBe('REPLACEMENT')
    expect(replaced.stopTimeUpdate.map(({ stopId, stopSequence }) => `${stopSequence} ${stopId}`)).toEqual([
      '1 A:1',
      '2 B:1',
      '3 E:1',
      '4 C:1',
      '5 D:1',
    ])
  })
})

test('an extra train calls at the stops of its own direction', async () => {
  const { file } = await feedWith({
    'stops.txt': lines(
      'stop_id,stop_name,stop_lat,stop_lon,parent_station,location_type',
      ...['A', 'B'].flatMap((id, at) => [
        `${id},${id},52.${at},-1,,1`,
        ...['N', 'S'].map(side => `${id}${side},${id},52.${at},-1,${id},0`),
      ]),
    ),
    'trips.txt': lines('route_id,service_id,trip_id', 'r,week,1', 'r,week,2'),
    'stop_times.txt': lines(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
      '1,07:00:00,07:00:00,AN,1',
      '1,07:10:00,07:10:00,BN,2',
      '2,08:00:00,08:00:00,BS,1',
      '2,08:10:00,08:10:00,AS,2',
    ),
  })
  const request = {
    type: 'train',
    id: 'X',
    from: 'B',
    to: 'A',
    like: '2',
    passenger: true,
    days: TUESDAY,
    departure: { wish: '09:00' },
  }
  const project = projectOf({ ...file, requests: [request] })
  const plan = planWith(project, '2', later(3600), TUESDAY)
  plan.trains[0].id = 'X'
  const [{ stopTimeUpdate }] = updatesIn(await exportAs('gtfs-rt', project, plan))
  expect(stopTimeUpdate.map(({ stopId }) => stopId)).toEqual(['BS', 'AS'])
})
