import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { imported, lines, trackCounts } from '../../support/imports'
import { station, timetable, trains } from '../../support/patterns'

test('an express passes the stations of the local, and makes no shortcut', async () => {
  const { file, trains: told } = await imported(timetable(trains('L', 'A0 B5 C20'), trains('E', 'A30 C46')))
  expect(trackCounts(file)).toEqual({ 'A-B': 1, 'B-C': 1 })
  expect(told.E0).toBe('A 06:30, (B 06:34), C 06:46')
  expect(file.trains[1].calls[1].inferred).toEqual(expect.arrayContaining(['station', 'arrival', 'departure']))
})

test('the way of an express is pieced together from several locals', async () => {
  const text = timetable(trains('L', 'A0 B5 C10'), trains('M', 'C0 D5 E10'), trains('E', 'E30 A46'))
  expect(Object.keys(trackCounts((await imported(text)).file)).sort()).toEqual(['A-B', 'B-C', 'C-D', 'D-E'])
})

test('a direct line that is far quicker than the way round is kept', async () => {
  const { file } = await imported(timetable(trains('L', 'A0 B20 C40'), trains('E', 'A0 C10')))
  expect(Object.keys(trackCounts(file)).sort()).toEqual(['A-B', 'A-C', 'B-C'])
})

test('trains that cross at a station make a single track with a loop, and a halt where none do', async () => {
  const { file } = await imported(timetable(trains('U', 'A0 B10/13 C20 D30'), trains('D', 'D-8 C2 B11/12 A22')))
  expect(trackCounts(file)).toEqual({ 'A-B': 1, 'B-C': 1, 'C-D': 1 })
  expect(station(file, 'B')).toMatchObject({ tracks: [{}, {}], inferred: expect.arrayContaining(['tracks']) })
  expect(station(file, 'C')).toMatchObject({ tracks: [{}], switches: false })
  expect(masterConflicts(readProject(file).project)).toEqual([])
})

test('trains that meet on the line make it double, with a track for each direction', async () => {
  const { file } = await imported(timetable(trains('U', 'A0 B10 C20'), trains('D', 'C-9 B1 A11')))
  expect(trackCounts(file)).toEqual({ 'A-B': 2, 'B-C': 1 })
  expect(file.trains[0].calls[0].line).not.toBe(file.trains[1].calls[1].line)
})

test('a busy line stays double between the places where its regular trains meet', async () => {
  const regular = { count: 50, every: 20 }
  const text = timetable(trains('U', 'A0 B4 C6 D8 E12', regular), trains('D', 'E-10 D-6 C-4 B-2 A2', regular))
  expect(Object.values(trackCounts((await imported(text)).file))).toEqual([2, 2, 2, 2])
})

test('trains that often overtake on the line get a second track in their direction', async () => {
  const regular = { count: 30, every: 30 }
  const text = timetable(...['A0 B12', 'A2 B9', 'B0 A10'].map((pattern, at) => trains('LED'[at], pattern, regular)))
  const { file } = await imported(text)
  expect(trackCounts(file)).toEqual({ 'A-B': 3 })
  expect(masterConflicts(readProject(file).project)).toEqual([])
})

test('where departures are not given, a train waits at the station to be overtaken', async () => {
  const rows = ['L,A,07:00', 'L,B,07:10', 'L,C,07:26', 'E,A,07:05', 'E,B,07:13', 'E,C,07:22']
  expect((await imported(lines('train,station,arrival', ...rows))).trains.L).toBe('A 07:00, B 07:10/07:16, C 07:26')
})

test('a time that the file gives is never moved to make a crossing work', async () => {
  const rows = ['U,A,07:00,1', 'U,B,07:10,0', 'U,C,07:20,1', 'D,C,07:00,1', 'D,B,07:10,0', 'D,A,07:20,1']
  const { trains: crossing, file } = await imported(lines('train,station,arrival,stop', ...rows))
  expect(crossing.U).toBe('A 07:00, (B 07:10/07:10:30), C 07:20')
  expect(masterConflicts(readProject(file).project)).toEqual([])
})

test('the headway is what the timetable keeps, and a station has the tracks that it needs', async () => {
  const { file } = await imported(timetable(trains('L', 'A0 B10/20 C30', { count: 3, every: 2 })))
  expect(file.sections[0]).toMatchObject({ headway: 120, inferred: expect.arrayContaining(['headway']) })
  expect(station(file, 'B').tracks).toHaveLength(3)
})

test('whatever the stopping patterns, every time that the file gives is kept', async () => {
  const call = fc.tuple(fc.constantFrom(...'ABCDEFGH'), fc.nat(12), fc.nat(3))
  const calls = fc.uniqueArray(call, { selector: ([at]) => at, minLength: 2, maxLength: 6 })
  const patterns = fc.array(fc.tuple(fc.nat(60), calls), { minLength: 1, maxLength: 10 })
  const property = fc.asyncProperty(patterns, fc.boolean(), async (all, isPlaced) => {
    const rows = all.flatMap(([time, its], id) =>
      trains(`T${id}-`, its.map(([at, run, dwell]) => `${at}${(time += run)}/${(time += dwell)}`).join(' ')),
    )
    const places = [...'ABCDEFGH'].map((id, at) => `${id},${50 + at / 20},${10 + (at % 3) / 50}`)
    const stations = isPlaced && { 'stations.csv': lines('station,lat,lon', ...places) }
    const { file } = await imported({ 'times.csv': timetable(rows), ...stations })
    const kept = file.trains.flatMap(({ id, calls }) =>
      calls
        .filter(({ stop }) => stop)
        .map(({ station, arrival = '.*', departure = '.*' }) => [id, station, arrival, departure].join()),
    )
    expect(rows).toEqual(kept.map(row => expect.stringMatching(`^${row}$`)))
  })
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 100) })
})

describe('an excerpt', () => {
  const text = timetable(trains('L', 'A0 B5 C10/11 D15', { count: 3 }), trains('M', 'B20 X30'))

  test('keeps one corridor, and cuts the trains to it', async () => {
    const { trains: kept, file, told } = await imported(text, { corridor: ['a', 'C'] })
    expect(file.stations.map(({ id }) => id)).toEqual(['A', 'B', 'C'])
    expect(kept.L0).toBe('A 06:00, B 06:05, C 06:10')
    expect(told).toContain('Trains that do not run on the corridor (M0)')
  })

  test('keeps whole the trains that run in a range of time', async () => {
    const { trains: kept } = await imported(text, { from: parseTime('07:10'), until: parseTime('07:30') })
    expect(kept).toEqual({ L1: 'A 07:00, B 07:05, C 07:10/07:11, D 07:15' })
  })

  test('of an unknown station or of no trains is refused', async () => {
    await expect(imported(text, { corridor: ['A', 'Z'] })).rejects.toThrow('corridor: there is no station "Z"')
    await expect(imported(text, { from: parseTime('20:00') })).rejects.toThrow('no train runs')
  })
})
