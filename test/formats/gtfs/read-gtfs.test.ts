import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { FEED, imported, journeys, lines, zipOf } from '../../support/imports'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const LOCAL = { 101: 'A 07:00, B 07:10/07:11, C 07:40' }
const read = (changes, date = '2026-03-04') => imported(zipOf({ ...FEED, ...changes }), { date })
const edited = (name, from, to) => ({ [name]: FEED[name].replace(from, to) })
const renamed = rename => Object.fromEntries(Object.entries(FEED).map(([name, text]) => [rename(name), text]))

test('rail trips of the day are read, with platforms as tracks of their parent station', async () => {
  const { file, trains, told } = await read({})
  expect(trains).toEqual(LOCAL)
  expect(file).toMatchObject({ name: 'Vale Rail', date: '2026-03-04', timezone: 'Europe/London' })
  expect(file.trains[0]).toMatchObject({ category: 'Local', calls: [{ track: '2' }, {}, {}] })
  expect(told).toContain('skipped: Routes that are not rail but bus (b)')
})

test('without a date a typical weekday is chosen, and told', async () => {
  const { trains, told } = await imported(zipOf(FEED))
  expect(trains).toEqual(LOCAL)
  expect(told).toContain('No date was given, so 2026-03-03 is used')
})

test('exceptions add and remove days', async () => {
  const dates = { 'calendar_dates.txt': lines('service_id,date,exception_type', 'week,20260304,2', 'end,20260304,1') }
  expect(Object.keys((await read(dates)).trains)).toEqual(['901'])
})

test('a date outside the calendar is refused with the dates covered', async () => {
  await expect(read({}, '2027-01-01')).rejects.toThrow(
    'no train runs on 2027-01-01; the timetable covers 2026-03-02 to',
  )
})

test.each([100, 106, 109, 117])('the extended route type %i is rail', async type => {
  expect((await read(edited('routes.txt', 'Local,2', `Local,${type}`))).trains).toEqual(LOCAL)
})

test('a feed without rail is refused', async () => {
  await expect(read(edited('routes.txt', 'Local,2', 'Local,0'))).rejects.toThrow('only other routes (1 tram, 1 bus)')
})

test('blank times are interpolated by distance, and marked', async () => {
  const { trains, file } = await read(edited('stop_times.txt', '07:10:00,07:11:00', ','))
  expect(trains[101]).toBe('A 07:00, B 07:10, C 07:40')
  expect(file.trains[0].calls[1].inferred).toEqual(expect.arrayContaining(['arrival', 'departure']))
})

test('frequencies repeat a trip until just before their end', async () => {
  const { trains } = await read({
    'frequencies.txt': lines('trip_id,start_time,end_time,headway_secs', '101,10:00:00,11:00:00,1800'),
  })
  expect(trains).toEqual({
    '101 10:00': 'A 10:00, B 10:10/10:11, C 10:40',
    '101 10:30': 'A 10:30, B 10:40/10:41, C 11:10',
  })
})

test("Friday's train past midnight is in Saturday's timetable", async () => {
  const late = FEED['stop_times.txt'].replace('7:00:00,7:00:00', '23:50:00,23:50:00').replaceAll('07:', '24:')
  expect((await read({ 'stop_times.txt': late }, '2026-03-07')).trains).toEqual({
    901: 'A 09:00, B 09:10',
    '101 (03-06)': '(A 00:00), B 00:10/00:11, C 00:40',
  })
})

test.each(
  Object.entries({
    'in a folder of the archive, beside clutter': zipOf({ ...renamed(name => `gtfs/${name}`), '__MACOSX/._x': '\0' }),
    'in an archive in an archive': zipOf({ 'readme.pdf': '%PDF', 'rail.zip': zipOf(FEED) }),
    'in capitals': zipOf(renamed(name => name.toUpperCase())),
    gzipped: gzipSync(zipOf(FEED)),
    'as loose files': FEED,
    'in UTF-16, with spaces and old line ends': zipOf(
      Object.fromEntries(
        Object.entries(FEED).map(([name, text]) => [
          name,
          Buffer.from(`\ufeff${text.replaceAll(',', ', ').replaceAll('\n', '\r')}`, 'utf16le'),
        ]),
      ),
    ),
  }),
)('a feed is found %s', async (_, files) => {
  expect((await imported(files)).trains).toEqual(LOCAL)
})

test('a folder is read, and a table too large to hold whole is read in pieces', async () => {
  const filler = `bus,08:00:00,08:00:00,A,1,${'x'.repeat(2000)}\n`.repeat(16_000)
  for (const [name, text] of Object.entries(FEED)) {
    scratch.write(name, name === 'stop_times.txt' ? text.replace('101,07:40', `${filler}101,07:40`) : text)
  }
  expect(journeys((await importTimetable([scratch.folder])).file)).toEqual(LOCAL)
})

test.each([
  [edited('stop_times.txt', '07:10:00', '7h10'), 'stop_times.txt, row 3, arrival_time: "7h10" is not a time'],
  [edited('stop_times.txt', ',C,10', ',Z,10'), 'stop_times.txt, row 4, stop_id: "Z" is not in stops.txt'],
  [edited('trips.txt', 'trip_id', 'trip'), 'trips.txt, row 1: the column trip_id is missing'],
  [edited('calendar.txt', '20260329', '20260231'), 'calendar.txt, row 2, end_date: "20260231" is not a date'],
])('a fault names its table, row and column', async (changes, message) => {
  await expect(read(changes)).rejects.toThrow(message)
})
