import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { unzipSync } from 'fflate'
import { afterAll, describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { importTimetable } from '../../../src-main/formats/import'
import { dayOfDate } from '../../../src-main/railway/calendar/days-entry'
import { extract } from '../../../src-main/railway/dates/extract'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { eventfulDay } from '../../support/cases/eventful-day'
import { cifByDate, differing, gtfsByDate, tablesOf } from '../../support/formats/handed-back'
import { FEED, imported, journeys, lines, zipOf } from '../../support/imports'
import { cancelled, cutShort, later, master, planWith, projectOf, text, updatesIn } from '../../support/formats/plans'

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-'))
afterAll(() => fs.rmSync(folder, { recursive: true }))

const fault = name => `test/fixtures/faults/files/${name}`

describe('source-ids', async () => {
  const { file } = await importTimetable([fault('source-ids')], { date: '2026-03-04' })

  test('comes out as it went in, with no guessed platform', async () => {
    const feed = tablesOf(await master('gtfs', file))
    const names = fs.readdirSync(fault('source-ids'))
    const source = tablesOf(
      zipOf(Object.fromEntries(names.map(name => [name, fs.readFileSync(fault(`source-ids/${name}`))]))),
    )
    expect(feed).toMatchObject(source)
    expect(feed.stops.filter(stop => stop.platform_code)).toEqual([])
    expect(file.trains[0].operator).toBe('Valley Rail')
  })

  test('keeps its ids and boarding rules when it is retimed, before and after Accept', async () => {
    const plan = planWith(projectOf(file), '101', later(330))
    const revised = tablesOf(await exportAs('gtfs', projectOf(file), plan))
    expect(revised.stop_times[1]).toMatchObject({
      trip_id: 'trip-a1',
      stop_id: 's-b',
      stop_sequence: '20',
      arrival_time: '08:16:00',
      departure_time: '08:16:00',
      pickup_type: '1',
    })
    expect(tablesOf(await master('gtfs', acceptRevision(file, plan)))).toEqual(revised)
  })

  test('a cancellation that was accepted is still handed back', async () => {
    const accepted = acceptRevision(file, planWith(projectOf(file), '103', cancelled))
    expect(updatesIn(await master('gtfs-rt', accepted))).toEqual([
      { trip: { tripId: 'trip-a2', routeId: 'r-valley', startDate: '20260304', scheduleRelationship: 'CANCELED' } },
    ])
  })

  test('a train that is cut short skips its last stop, and has a new headsign', async () => {
    const [update] = updatesIn(await exportAs('gtfs-rt', projectOf(file), planWith(projectOf(file), '101', cutShort)))
    expect(update.stopTimeUpdate.at(-1)).toEqual({ stopSequence: 30, stopId: 's-c', scheduleRelationship: 'SKIPPED' })
    expect(update.tripProperties.tripHeadsign).toBe('Birch')
  })
})

test('freight is not offered to passengers, and railML says what it is', async () => {
  const { file } = await importTimetable([fault('freight.csv')])
  expect(tablesOf(await master('gtfs', file)).stop_times.map(row => row.pickup_type + row.drop_off_type)).toEqual([
    '11',
    '11',
    '11',
  ])
  expect(text(await master('railml', file))).toContain('code="Timber" trainUsage="goods"')
})

describe('a feed over a period', async () => {
  const zip = zipOf({ ...FEED, 'fare_attributes.txt': 'fare_id,price\nf, 1.00\n' })
  const source = path.join(folder, 'feed.zip')
  fs.writeFileSync(source, zip)
  const { file } = await imported({ 'feed.zip': zip }, { period: { from: '2026-03-02', until: '2026-03-08' } })
  const project = projectOf(file)
  const plan = planWith(project, '101', later(300), ['2026-03-03', '2026-03-05'])

  test('is written whole, and differs on just the dates of the change', async () => {
    const written = await exportAs('gtfs', project, plan, { source })
    const dates = ['2026-03-02', '2026-03-03', '2026-03-05', '2026-03-07', '2026-03-17']
    const [before, after] = [await gtfsByDate(zip, dates), await gtfsByDate(written, dates)]
    expect(dates.map((_, at) => differing(before[at], after[at]))).toEqual([
      [],
      ['101', '101_20260303'],
      ['101', '101_20260303'],
      [],
      [],
    ])
    expect(after[1]).toContain('101_20260303: A2 07:05:00 07:05:00, B 07:15:00 07:16:00, C 07:45:00 07:45:00')
    expect(unzipSync(written)['fare_attributes.txt']).toEqual(unzipSync(zip)['fare_attributes.txt'])
  })

  test('another feed is refused', async () => {
    const other = path.join(folder, 'other.zip')
    fs.writeFileSync(other, zipOf({ ...FEED, 'stop_times.txt': FEED['stop_times.txt'].replace('07:11', '07:12') }))
    await expect(exportAs('gtfs', project, plan, { source: other })).rejects.toThrow('trip 101 has other stop times')
  })

  test('has an update for each date, also after Accept and in an extract', async () => {
    const told = bytes =>
      updatesIn(bytes).map(({ trip, stopTimeUpdate: [{ departure }] }) => [
        trip.tripId,
        trip.startDate,
        departure.delay,
        Number(departure.time),
      ])
    const expected = ['03', '05'].map(day => ['101', `202603${day}`, 300, Date.parse(`2026-03-${day}T07:05Z`) / 1000])
    const accepted = acceptRevision(file, plan)
    expect(told(await exportAs('gtfs-rt', project, plan))).toEqual(expected)
    expect(told(await master('gtfs-rt', accepted))).toEqual(expected)
    const days = { from: dayOfDate('2026-03-02'), until: dayOfDate('2026-03-03') }
    expect(told(await master('gtfs-rt', extract(accepted, projectOf(accepted), days).file))).toEqual([expected[0]])
  })
})

describe('CIF', async () => {
  const schedule = (dates, kind, leaves) => [
    `BSNA00001${dates}1111100 POO2A01`.padEnd(79) + kind,
    'BX         VRY',
    `LOALDER   ${leaves} ${leaves}1         TB`,
    'LIBIRCH   2350 2351      235023512        T',
    'LTCEDAR   0010 00103     TF',
  ]
  const source = lines(...schedule('260302260327', 'P', '2340'), ...schedule('260309260313', 'O', '2335'))
  const options = { period: { from: '2026-03-02', until: '2026-03-15' } }
  const { file } = await imported(source, options)
  const written = async (id, change, dates) =>
    text(await exportAs('cif', projectOf(file), planWith(projectOf(file), id, change, dates)))
  const headsOf = update =>
    update
      .split('\r\n')
      .filter(each => each.startsWith('BS'))
      .map(each => each.slice(0, 28).trim() + each[79])
  const [usual, early] = ['23:40', '23:35'].map(time => file.trains.find(({ calls }) => calls[0].departure === time).id)

  test('an overlay imports on top of the source', async () => {
    const update = await written(usual, later(330), ['2026-03-03', '2026-03-05'])
    expect(headsOf(update)).toEqual(['BSNA000012603032603050101000O'])
    expect(update).toContain('LIBIRCH   2355H2356H     235623562        T')
    const again = await imported({ 'full.cif': source, 'update.cif': update }, { date: '2026-03-03' })
    expect(journeys(again.file)['2A01']).toBe('ALDER 23:45:30, BIRCH 23:55:30/23:56:30, CEDAR 24:15:30')
    expect(again.file.trains[0].operator).toBe('VR')
  })

  test('a train that now leaves after midnight is cancelled, and new on the next day', async () => {
    expect(headsOf(await written(usual, later(1800), ['2026-03-03']))).toEqual([
      'BSNA000012603032603030100000C',
      expect.stringMatching(/^BSNZ\d{5}2603042603040010000N$/),
    ])
  })

  test('an overlay of the source gives way on just the day of the change', async () => {
    const update = await written(early, cutShort, ['2026-03-11'])
    const dates = ['2026-03-10', '2026-03-11', '2026-03-12']
    const [before, after] = [cifByDate(source, dates), cifByDate(source + update, dates)]
    expect(after).toEqual([before[0], [expect.stringMatching(/LTBIRCH {3}2350 23502 {5}TF$/)], before[2]])
  })
})

describe('a project that came from no such file', () => {
  const { project, revision } = eventfulDay()

  test('has updates in the ids of its own feed, and none is ADDED', async () => {
    const feed = tablesOf(await exportAs('gtfs', project, masterTimetable(project)))
    const updates = updatesIn(await exportAs('gtfs-rt', project, revision))
    expect(new Set(updates.map(({ trip }) => trip.scheduleRelationship))).toContain('NEW')
    for (const { trip, stopTimeUpdate = [] } of updates) {
      expect(feed.trips.some(({ trip_id }) => trip_id === trip.tripId)).toBe(trip.scheduleRelationship !== 'NEW')
      expect(feed.stops.map(stop => stop.stop_id)).toEqual(
        expect.arrayContaining(stopTimeUpdate.map(each => each.stopId)),
      )
    }
  })

  test('is a whole CIF file, which has the trains that run', async () => {
    const [cif, railml] = await Promise.all(
      ['cif', 'railml'].map(async format =>
        imported(await exportAs(format, project, revision), { date: project.date }),
      ),
    )
    const ends = ({ file }) => file.trains.map(({ calls }) => `${calls[0].station} ${calls.at(-1).station}`).sort()
    expect(ends(cif)).toEqual(ends(railml))
  })
})
