import { strFromU8, unzipSync } from 'fflate'
import readXlsxFile from 'read-excel-file/node'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../src-main/formats/export'
import { formatDay } from '../../src-main/railway/calendar/day'
import { listDays } from '../../src-main/railway/calendar/day-set'
import { readProject, readRevision } from '../../src-main/railway/file/read-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import { imported } from '../support/imports'

const calls = (from, departure, to, arrival, line = '1') => [
  { station: from, departure, stop: true, track: '1', line },
  { station: to, arrival, stop: true, track: '1' },
]
const march = (...dates) => dates.map(date => `2026-03-${String(date).padStart(2, '0')}`)
const NIGHTS = march(2, 3, 4, 5, 9, 10, 11, 12, 16, 18, 19)
const tracks = [{ id: '1' }, { id: '2' }]

const { project } = readProject({
  format: 'railslot',
  version: 2,
  name: 'Vale',
  timezone: 'Europe/London',
  period: { from: '2026-03-01', until: '2026-03-31' },
  calendars: [{ id: 'week', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'], except: march(27), add: march(28) }],
  stations: ['A', 'B'].map((id, index) => ({ id, km: 10 * index, tracks })),
  sections: [{ id: 'A-B', from: 'A', to: 'B', tracks }],
  trains: [
    { id: '101', days: 'week', calls: calls('A', '23:50', 'B', '24:10') },
    { id: '101 Sun', number: '101', days: { weekdays: ['sun'] }, calls: calls('A', '22:50', 'B', '23:10') },
    { id: '102', forms: '103', calls: calls('B', '07:00', 'A', '07:20', '2') },
    { id: '103', calls: calls('A', '07:40', 'B', '08:00') },
  ],
  closures: [{ id: 'Old', closes: [{ station: 'B', track: '2' }], start: '12:00', end: '13:00', days: march(7) }],
  requests: [
    {
      type: 'maintenance',
      id: 'W',
      closes: [{ section: 'A-B', track: '1' }],
      duration: 5 * 3600,
      start: { earliest: '23:00', latest: '25:00' },
      days: [...NIGHTS, ...march(23)],
    },
    { type: 'train', id: 'X', from: 'A', to: 'B', like: '103', departure: { wish: '12:00' }, days: march(3, 5) },
  ],
})
const revision = readRevision({
  format: 'railslot-revision',
  version: 2,
  status: 'feasible',
  cost: 0,
  trains: [
    { id: '101', days: NIGHTS, calls: calls('A', '23:55', 'B', '24:15', '2') },
    { id: 'X', days: march(3, 5), calls: calls('A', '12:00', 'B', '12:20') },
  ],
  closures: [{ id: 'W', days: NIGHTS, start: '23:30', end: '28:30' }],
  unplaced: [{ id: 'W', days: march(23), reason: 'no room' }],
})

/** Every run, as its date, number, times and line. */
function runsOf({ trains, extraTrains }, timetable) {
  const runs = new Map()
  const numbers = new Map([...trains, ...extraTrains].map(({ id, number = id }) => [id, number]))
  for (const { id, days, calls } of timetable) {
    for (const date of listDays(days).map(formatDay)) {
      runs.set(`${id} ${date}`, [date, numbers.get(id), calls[0].departure, calls[1].arrival, calls[0].line].join())
    }
  }
  return [...runs.values()].sort()
}
const text = async (...args) => strFromU8(await exportAs(...args))
const words = html =>
  html
    .replace(/<svg.*<\/svg>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ')

describe.each(['csv', 'xlsx', 'gtfs', 'railml'])('%s', format => {
  const master = masterTimetable(project)

  test.each([
    ['master', master, master.trains],
    ['revision', revision, [...master.trains, ...revision.trains]],
  ])('of a dated %s reads back to the same runs', async (_, timetable, expected) => {
    const again = readProject(
      (await imported(await exportAs(format, project, timetable), { period: 'all' })).file,
    ).project
    expect(runsOf(again, masterTimetable(again).trains)).toEqual(runsOf(project, expected))
    expect(again).toMatchObject({ period: project.period, timezone: 'Europe/London' })
    expect(again.trains.map(({ id }) => id)).toEqual(expect.arrayContaining(['101', '101 Sun', '102']))
  })

  test('gives one day as that day runs', async () => {
    const { trains } = await imported(await exportAs(format, project, revision), { date: '2026-03-17' })
    expect(trains).toMatchObject({ 101: 'A 23:50, B 24:10', '101 (03-16)': '(A 00:00), B 00:15' })
  })
})

test('a feed has weekdays with exceptions, and its turns', async () => {
  const feed = unzipSync(await exportAs('gtfs', project, masterTimetable(project)))
  expect(strFromU8(feed['calendar.txt'])).toContain('1,1,1,1,1,1,0,0,20260302,20260331')
  expect(strFromU8(feed['calendar_dates.txt'])).toMatch(/1,20260327,2\s+1,20260328,1/)
  expect(strFromU8(feed['transfers.txt'])).toContain('102,103,5')
})

test('a workbook has the days on each sheet, and its closures come back with theirs', async () => {
  const bytes = await exportAs('xlsx', project, revision)
  const sheets = new Map((await readXlsxFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]))
  const nights = 'Mon–Thu 2–19 March 2026, not 17 March 2026'
  expect(sheets.get('Changes')).toContainEqual(['101 (2)', nights, 'A', 'departure', '23:50', '23:55', 5])
  expect(sheets.get('Track allocation')).toContainEqual([
    'section',
    'A-B',
    '1',
    '23:30:00',
    '28:30:00',
    null,
    'W',
    nights,
  ])
  expect(sheets.get('Track allocation')).toContainEqual([
    'station',
    'A',
    '1',
    '07:20:00',
    '07:40:00',
    '102',
    null,
    '1–31 March 2026',
  ])

  const { closures } = readProject((await imported(bytes, { period: 'all' })).file).project
  expect(closures.map(({ id, days }) => [id, listDays(days).map(formatDay)])).toEqual([
    ['Old', march(7)],
    ['W', NIGHTS],
  ])
  expect((await imported(bytes, { date: '2026-03-06' })).file.closures).toMatchObject([
    { start: '00:00', end: '04:30' },
  ])
})

test('the notice tells a change that repeats once, with its days', async () => {
  const notice = words(await text('html', project, revision))
  const nights = 'Mon–Thu 2–19 March, not 17 March'
  expect(notice).toContain('Vale · 2–23 March 2026')
  expect(notice).toMatch(new RegExp(`W ${nights} Maintenance [^,]*, track 1 23:30 04:30 \\(\\+1\\) 5 h`))
  expect(notice).toContain('W Mon 23 March no room')
  expect(notice).toContain('X A – B 3 and 5 March Leaves 12:00')
  expect(notice.match(/101 A – B [^S]*/g)).toEqual([`101 A – B ${nights} `])
  expect(notice).toContain('Changed trains 1 Changed train-days 11')
})

test('a picture is of one day, and runs on through its night', async () => {
  expect(await text('svg', project, revision, { date: '2026-03-10', train: '101' })).toContain(
    'Tue 10 March 2026 · 23:00–Wed 05:00',
  )
  expect(await text('svg', project, revision, { station: 'A' })).toContain('Tue 3 March 2026')
  await expect(text('svg', project, revision, { date: '2026-04-01' })).rejects.toThrow('outside the period')
  await expect(text('svg', project, revision, { date: '2026-03-07', train: '101' })).rejects.toThrow(
    'no train "101" runs on',
  )
})
