import { describe, expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { formatDay, parseDay } from '../../../src-main/railway/calendar/day'
import { listDays } from '../../../src-main/railway/calendar/day-set'
import { extract } from '../../../src-main/railway/dates/extract'
import { readProject } from '../../../src-main/railway/file/read-project'
import { CIF, cifSchedule, FEED, imported, lines, RAILML } from '../../support/imports'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const WEEK = { period: { from: '2026-03-02', until: '2026-03-08' } }

/** Each train's days of the month. */
function daysOf({ file }) {
  const dates = ({ days }) =>
    listDays(days)
      .map(day => Number(formatDay(day).slice(8)))
      .join(' ')
  return Object.fromEntries(readProject(file).project.trains.map(train => [train.id, dates(train)]))
}

describe('GTFS', () => {
  test('has the days of its calendar, with their exceptions', async () => {
    const dates = lines('service_id,date,exception_type', 'week,20260304,2', 'end,20260304,1')
    const result = await imported({ ...FEED, 'calendar_dates.txt': dates }, WEEK)
    expect(daysOf(result)).toEqual({ 101: '2 3 5 6', 901: '4 7 8' })
    expect(result.file).toMatchObject({ version: 2, ...WEEK })
  })

  test('has the repeats of a frequency on one calendar', async () => {
    const frequencies = lines('trip_id,start_time,end_time,headway_secs', '101,10:00:00,11:00:00,1800')
    const { file } = await imported({ ...FEED, 'frequencies.txt': frequencies }, { period: 'all' })
    expect(file.calendars).toEqual([
      { id: 'Mon–Fri', from: '2026-03-02', until: '2026-03-27', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] },
    ])
    expect(file.trains.slice(0, 2)).toMatchObject([
      { id: '101 10:00', days: 'Mon–Fri' },
      { id: '101 10:30', days: 'Mon–Fri' },
    ])
  })

  test('has a train once that is listed for each date', async () => {
    const dates = [2, 3, 4]
    const { 'calendar.txt': _, ...rest } = FEED
    const feed = {
      ...rest,
      'calendar_dates.txt': lines('service_id,date,exception_type', ...dates.map(date => `s${date},2026030${date},1`)),
      'trips.txt': lines(
        'route_id,service_id,trip_id,trip_short_name',
        ...dates.map(date => `r,s${date},trip_${date},7`),
      ),
      'stop_times.txt': lines(
        'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
        ...dates.flatMap(date => [`trip_${date},,07:00:00,A,1`, `trip_${date},07:1${date === 2 ? 5 : 0}:00,,B,2`]),
      ),
    }
    const result = await imported(feed, { period: 'all' })
    expect(daysOf(result)).toEqual({ 7: '3 4', '7 (2)': '2' })
    expect(result.file.trains.map(({ number }) => number)).toEqual(['7', undefined])
  })
})

test("CIF's overlays and cancellations take their days from the permanent schedule, and the first day has last night's train", async () => {
  const overlay = [
    cifSchedule('A00001', '2A01', 'O', { from: '260304', to: '260304' }),
    'LOASHBY   1000 1000',
    'LTBURTNJN 1010 1010',
  ]
  const cif = CIF.replace(
    'ZZ\n',
    lines(...overlay, cifSchedule('A00001', '    ', 'C', { from: '260305', to: '260305' }), 'ZZ'),
  )
  const result = await imported(cif, { period: { from: '2026-03-03', until: '2026-03-08' } })
  expect(daysOf(result)).toEqual({ '2A01': '3 6', '2A01 (2)': '4', '2A01 (03-02)': '3' })
})

test('railML has the days of its masks and weekdays', async () => {
  expect(daysOf(await imported(RAILML, { period: 'all' }))).toEqual({ 101: '2 3 4 6', G7: '4' })
})

test('a period is cut to the dates of the file, which progress tells', async () => {
  const told = []
  const onProgress = ({ period }) => told.push(...(period ? [period] : []))
  const { file, notes } = await imported(FEED, { period: { from: '2026-03-20', until: '2026-04-30' }, onProgress })
  expect(file.period).toEqual({ from: '2026-03-20', until: '2026-03-29' })
  expect(notes.map(({ text }) => text)).toContainEqual(expect.stringContaining('The period is cut'))
  expect(told).toEqual([{ from: '2026-03-02', until: '2026-03-29' }])
})

test.each([
  [
    { period: { from: '2027-01-01', until: '2027-01-31' } },
    'no train runs from 2027-01-01 to 2027-01-31; the timetable covers',
  ],
  [{ period: { from: '2026-03-08', until: '2026-03-02' } }, 'period: it ends before it begins'],
  [{ ...WEEK, date: '2026-03-03' }, 'give a date or a period, not both'],
  [{ ...WEEK, until: 3600 }, 'a range of time can be kept of one day only'],
  [{ timezone: 'Mars/Olympus' }, 'is not a time zone'],
])('%o is refused', (options, message) => expect(imported(FEED, options)).rejects.toThrow(message))

test('a calendar without end is refused by its length', async () => {
  const feed = { ...FEED, 'calendar.txt': FEED['calendar.txt'].replaceAll('20260329', '99991231') }
  await expect(imported(feed, { period: 'all' })).rejects.toThrow('days, and the limit is 1830; name a shorter period')
})

describeWithSharedData('a day out of a period has the trains of that day alone', () => {
  /** Passing times and tracks are guessed, and more days give other guesses. So may the call that is cut at midnight. */
  const runsOf = ({ trains }) =>
    trains
      .map(({ id, number = id, calls }) => {
        const stated = calls.filter(
          ({ inferred = [] }) => !inferred.some(field => ['station', 'arrival', 'departure'].includes(field)),
        )
        const times = stated
          .filter(({ arrival, departure }) => (arrival ?? departure) !== '00:00')
          .map(({ station, arrival, departure }) => [station, arrival, departure].join(' '))
        return `${number.replace(/@.*| \(.*/, '')}: ${times.join(', ')}`
      })
      .sort()

  // Each ends on a clock change or a holiday. SAMPLE_DAYS adds the large feeds, and that many days of each whole period.
  const samples = Number(process.env.SAMPLE_DAYS ?? 0)
  const large = [
    ['gtfs-metro-north/gtfsmnr.zip', '2026-10-31', '2026-11-01'],
    ['gtfs-romania/ro-rail.zip', '2026-03-28', '2026-03-29'],
  ]
  test.each([
    ...(samples ? large : []),
    ['gtfs-caltrain/caltrain.zip', '2025-11-01', '2025-11-02'],
    ['gtfs-septa/google_rail.zip', '2018-09-02', '2018-09-03'],
    ['cif/PIRISHA.CIF', '2021-10-30', '2021-10-31'],
  ])('%s', async (name, from, until) => {
    const paths = [sharedPath('imports', name)]
    const { file } = await importTimetable(paths, { period: samples ? 'all' : { from, until } })
    const { project } = readProject(file)
    const length = project.period.until - project.period.from
    const spread = Array.from({ length: samples }, (_, at) =>
      formatDay(project.period.from + Math.floor(((at + 1) * length) / samples)),
    )
    for (const date of [until, ...spread]) {
      const day = parseDay(date)
      const oneDay = await importTimetable(paths, { date })
      expect(runsOf(extract(file, project, { from: day, until: day }).file), date).toEqual(runsOf(oneDay.file))
    }
  })
})
