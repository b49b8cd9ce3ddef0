import { describe, expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { formatDay } from '../../../src-main/railway/calendar/day'
import { countDays, listDays } from '../../../src-main/railway/calendar/day-set'
import { readProject } from '../../../src-main/railway/file/read-project'
import { imported, zipOf } from '../../support/imports'
import {
  assigned,
  dated,
  delivery,
  journey,
  LINE,
  NETEX,
  object,
  onDays,
  ref,
  SHARED,
  values,
} from '../../support/formats/netex'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const TUESDAY = { date: '2026-03-03' }
const RUN = 'A-1 07:00, B-1 07:10'
const setOf = (...objects) => ({ 'a.xml': delivery(...LINE, ...objects), 'b.xml': delivery(...SHARED) })
async function daysOf(files) {
  const { project } = readProject((await imported(files, { period: 'all' })).file)
  const dates = ({ days }) => listDays(days).map(day => formatDay(day).slice(8))
  return Object.fromEntries(project.trains.map(train => [train.id, dates(train).join(' ')]))
}

test('the files of an archive make one timetable', async () => {
  const { format, trains, file } = await imported(zipOf(NETEX), TUESDAY)
  expect(trains).toEqual({
    101: 'Alby 07:00, Bø 07:10/07:12, Dal 07:20',
    102: 'Dal 23:50, (Bø 23:58/24:02), Alby 24:12',
    103: 'Bø 07:15, Eid 07:30',
  })
  expect([format, file.timezone, file.trains[0].category]).toEqual(['netex', 'Europe/Oslo', 'R1'])
  expect(file.stations.find(({ id }) => id === 'Alby')).toMatchObject({
    lat: 60,
    lon: 10,
    tracks: [{ id: '1' }, { id: '2' }],
  })
  expect(file.sections.find(({ from, to }) => [from, to].includes('Alby')).km).toBe(12.5)
  expect(file.connections).toMatchObject([{ station: 'Bø', from: '101', to: '103', min: 180 }])
})

test('a distance that does not fit a line drawn in detail is measured along it', async () => {
  const line = Array.from({ length: 51 }, (_, at) => `${60 + at / 500} 10`).join(' ')
  const shared = NETEX['_shared.xml'].replace(/(?<=<posList>)[^<]+/, line)
  const { file, told } = await imported({ ...NETEX, '_shared.xml': shared }, TUESDAY)
  expect(file.sections.find(({ from, to }) => [from, to].includes('Alby')).km).toBeCloseTo(11.12, 1)
  expect(told).toContain('Alby–Bø 11.1 km, not 12.5')
})

test('stop places and quays name the stations and tracks', async () => {
  const quay = (id, PublicCode) => object('Quay', id, values({ PublicCode }))
  const stops = delivery(
    object('StopPlace', 'S', values({ Name: 'Alby sentrum', quays: quay('Q:A-1', '7') + quay('Q:A-2', '8') })),
  )
  const { file } = await imported({ ...NETEX, 'stops.xml': stops }, TUESDAY)
  expect(file.trains[0].calls[0]).toMatchObject({ station: 'Alby sentrum', track: '7' })
})

describe('days', () => {
  test('day types have weekdays, periods and exceptions, and dated journeys their dates', async () => {
    expect(await daysOf(NETEX)).toMatchObject({ 101: '02 03 04 06 07 09 10 11 12 13', 102: '03' })
  })

  test('a dated journey cancels a day of the day type, and so does a day type of exceptions', async () => {
    const files = setOf(
      journey('1', RUN, onDays('week', 'works')),
      dated('1', '03-04', values({ ServiceAlteration: 'replaced' })),
      object('DayType', 'works'),
      assigned('works', values({ Date: '2026-03-10', isAvailable: false })),
    )
    expect(await daysOf(files)).toEqual({ 1: '02 03 06 07 09 11 12 13' })
  })

  test('days may be bits', async () => {
    const bits = values({ FromDate: '2026-03-02T00:00:00', ValidDayBits: '1011' })
    const files = setOf(
      journey('1', RUN, onDays('bits')),
      object('DayType', 'bits'),
      object('UicOperatingPeriod', 'uic', bits),
      assigned('bits', ref('OperatingPeriod', 'uic')),
      journey('2', 'A-1 09:00, B-1 09:10', values({ validityConditions: object('AvailabilityCondition', 'c', bits) })),
    )
    expect(await daysOf(files)).toEqual({ 1: '02 04 05', 2: '02 04 05' })
  })

  test('on the night of a clock change, trains leave by the clock', async () => {
    const files = setOf(journey('1', 'A-1 00:30, B-1 00:40'), dated('1', '03-29'))
    expect((await imported(files)).trains).toEqual({ 1: 'Alby 01:30, Bø 01:40' })
  })
})

test('buses and cancelled journeys are skipped and listed, and a dead run takes no passengers', async () => {
  const { file, told } = await imported(
    setOf(
      journey('1', RUN, onDays('week'), values({ TransportMode: 'bus' })),
      journey('2', RUN, onDays('week'), values({ ServiceAlteration: 'cancellation' })),
      journey('3', RUN, onDays('week')).replaceAll('ServiceJourney', 'DeadRun'),
    ),
    TUESDAY,
  )
  expect(file.trains).toMatchObject([{ id: '3', passenger: false }])
  expect(told).toMatch(/not rail but bus \(1\)[^]*cancelled or replaced \(2\)/)
})

test('a block, or passengers who stay seated, make one train form the next', async () => {
  const { file } = await imported(
    setOf(
      journey('1', RUN, onDays('week')),
      journey('2', 'B-1 07:12, A-1 07:22', onDays('week'), ref('Block', 'k')),
      journey('3', 'A-1 07:24, D-1 07:40', onDays('week')),
      object('Block', 'k', values({ journeys: ref('VehicleJourney', 'j1') })),
      object(
        'ServiceJourneyInterchange',
        'i',
        values({ StaySeated: true }),
        ref('FromJourney', 'j2'),
        ref('ToJourney', 'j3'),
      ),
    ),
    TUESDAY,
  )
  expect(file.trains.map(({ forms }) => forms)).toEqual(['2', '3', undefined])
})

test('a template stands for a train at each interval, and a journey may be written as calls', async () => {
  const group = values({
    FirstDepartureTime: '08:00:00',
    LastDepartureTime: '09:00:00',
    ScheduledHeadwayInterval: 'PT1H',
  })
  const call = (point, side, Time) =>
    `<Call>${ref('ScheduledStopPoint', point)}${values({ [side]: values({ Time }) })}</Call>`
  const content = values({
    PrivateCode: 5,
    calls: call('T:A-1', 'Departure', '06:00:00') + call('T:B-1', 'Arrival', '06:10:00'),
    frequencyGroups: object('HeadwayJourneyGroup', 'h', group),
  })
  const { trains } = await imported(setOf(object('TemplateServiceJourney', 't', onDays('week'), content)), TUESDAY)
  expect(trains).toEqual({ '5 08:00': 'Alby 08:00, Bø 08:10', '5 09:00': 'Alby 09:00, Bø 09:10' })
})

const changed = (from, to) => ({ ...NETEX, 'line.xml': NETEX['line.xml'].replace(from, to) })

test.each([
  ['a line without the shared file', NETEX['line.xml'], 'j101: refers to week, which is in none of the files'],
  ['the shared file alone', NETEX['_shared.xml'], 'is NeTEx with no journeys'],
  ['only buses', changed('>rail<', '>bus<'), 'there is no rail journey, only others (3 bus)'],
  ['a bad time', changed('07:12', '07:72'), /line.xml, line \d+, DepartureTime: "07:72:00" is not a time/],
  ['a time at no point', changed('ref="101-1"', 'ref="x"'), 'j101: its passing time 2 is at no point of its pattern'],
  ['entities', changed('\n', '<!DOCTYPE a [<!ENTITY b "c">]>'), 'declares XML entities'],
  ['endless depth', changed('<dataObjects>', '<a>'.repeat(200)), 'more than 100 levels of elements'],
])('%s is refused with its cause', async (_, files, message) => {
  await expect(imported(files, TUESDAY)).rejects.toThrow(message)
})

// The counts are those of a script that shares nothing with the reader.
describeWithSharedData('real data sets', () => {
  test.each([
    ['flam.zip', '2021-10-12', 8, 544],
    ['oslo-bergen.zip', '2021-11-10', 8, 375],
  ])('%s has all its trains', async (name, date, thatDay, inAll) => {
    const own = async options => {
      const { file } = await importTimetable([sharedPath('imports/netex', name)], options)
      return readProject(file).project.trains.filter(({ id }) => !/\(\d\d-\d\d\)$/.test(id))
    }
    expect(await own({ date })).toHaveLength(thatDay)
    expect((await own({ period: 'all' })).reduce((total, { days }) => total + countDays(days), 0)).toBe(inAll)
  })
})
