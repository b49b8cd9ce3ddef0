import fc from 'fast-check'
import { strFromU8, unzipSync } from 'fflate'
import readXlsxFile from 'read-excel-file/node'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../src-main/formats/export'
import { formatClock } from '../../src-main/railway/calendar/time'
import { readProject } from '../../src-main/railway/file/read-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import { eventfulDay } from '../support/cases/eventful-day'
import { imported, timetableOf } from '../support/imports'

const FORMATS = ['csv', 'xlsx', 'gtfs', 'railml']
const AWKWARD = [
  '=1+1',
  '-',
  "'@x",
  'a,b',
  'a;b',
  '"q"',
  '<&>',
  'Höör',
  '007',
  '7',
  'x',
  'X',
  'n/a',
  '__proto__',
  '07:05',
  'a b',
  '駅',
]
const names = count => fc.shuffledSubarray(AWKWARD, { minLength: count, maxLength: count })
const seconds = most => fc.oneof(fc.integer({ min: 0, max: most }), fc.constant(60))

/** A ring of five stations, so that a train may go either way, reverse, and come by twice. */
const projects = fc
  .record({
    stations: names(5),
    tracks: names(2),
    ids: names(4),
    date: fc.constantFrom('2026-03-02', undefined),
    trains: fc.array(
      fc.record({
        category: fc.constantFrom(undefined, 'IC', '=cmd'),
        length: fc.constantFrom(undefined, 412.5),
        passenger: fc.boolean(),
        start: fc.integer({ min: 0, max: 110 * 3600 }),
        at: fc.nat(4),
        calls: fc.array(
          fc.record({
            step: fc.constantFrom(1, 1, 1, 4),
            run: seconds(3000),
            dwell: seconds(400),
            stop: fc.boolean(),
            track: fc.nat(1),
            line: fc.nat(1),
          }),
          { minLength: 2, maxLength: 7 },
        ),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  })
  .map(({ stations, tracks, ids, date, trains }) => ({
    format: 'railslot',
    version: 1,
    name: 'Ring',
    date,
    stations: stations.map((id, at) => ({ id, name: `Town ${at}`, tracks: tracks.map(id => ({ id })) })),
    sections: stations.map((from, at) => ({
      id: `S${at}`,
      from,
      to: stations[(at + 1) % 5],
      km: 5,
      headway: at % 2 ? 120 : undefined,
      tracks: tracks.map((id, index) => ({ id, normal: index ? 'backward' : 'forward' })),
    })),
    trains: trains.map(({ start, at, calls, ...traits }, index) => ({
      id: ids[index],
      ...traits,
      calls: calls.map(({ step, run, dwell, stop, track, line }, call) => ({
        station: stations[(at += step) % 5],
        stop,
        track: tracks[track],
        ...(call > 0 && { arrival: formatClock((start += run)) }),
        ...(call < calls.length - 1 && { departure: formatClock((start += dwell)), line: tracks[line] }),
      })),
    })),
  }))

test.each(FORMATS)('any timetable exported as %s imports again the same', async format => {
  const property = fc.asyncProperty(projects, async file => {
    const { project } = readProject(JSON.parse(JSON.stringify(file)))
    const again = await imported(await exportAs(format, project, masterTimetable(project), { date: '2026-03-02' }))
    expect(timetableOf(again.file)).toEqual(timetableOf(file))
  })
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? (format === 'xlsx' ? 25 : 80)) })
})

describe('a revision with cancellations, turns, shunts and a diversion', () => {
  const { project, revision } = eventfulDay()
  const exported = format => exportAs(format, project, revision)
  const sheets = async () => readXlsxFile(Buffer.from(await exported('xlsx')))
  const textOf = async format => {
    if (format === 'xlsx') return JSON.stringify(await sheets())
    const bytes = await exported(format)
    return (format === 'gtfs' ? Object.values(unzipSync(bytes)) : [bytes]).map(part => strFromU8(part)).join()
  }

  test.each(FORMATS)('shows them all in %s', async format => {
    const text = await textOf(format)
    const remarks = ['cancelled from here', 'turns to form 102', 'shunted to the yard', 'stock from the yard']
    for (const remark of [...remarks, 'diverted', 'extra train']) expect(text).toContain(remark)
  })

  test.each(FORMATS)('imports again from %s as what runs', async format => {
    const { trains } = await imported(await exported(format))
    expect(trains).toMatchObject({
      101: 'A 10:00, B 10:10',
      '101/2': 'C 10:22, D 10:32',
      201: 'A 10:36, B 10:46/10:47, (E 10:57), C 11:07/11:08, D 11:18',
      X1: 'D 11:20, (C 11:32), (B 11:44), A 11:56',
    })
    expect(Object.keys(trains)).toHaveLength(12)
  })

  test.each(FORMATS)('names the stops that are not served in %s', async format => {
    const cut = structuredClone(revision)
    const { calls } = cut.trains.find(({ id }) => id === '401')
    for (const call of calls.slice(1, 3)) call.cancelled = true
    const bytes = await exportAs(format, project, cut)
    const parts = ['xlsx', 'gtfs'].includes(format) ? Object.values(unzipSync(bytes)) : [bytes]
    expect(parts.map(part => strFromU8(part)).join()).toMatch(/stop not served|stops not served: Cedar, Damson/)
    expect((await imported(bytes)).trains[401]).toBe('A 09:00, B 09:10')
  })

  test('has the changes, the tracks and the closures in the workbook', async () => {
    const rows = Object.fromEntries((await sheets()).map(({ sheet, data }) => [sheet, data]))
    expect(rows.Changes).toContainEqual(['301', 'Birch', 'arrival', '12:10', '12:18', 8])
    expect(rows['Track allocation']).toContainEqual(['section', 'C-D', '1', '11:30:00', '12:00:00', null, 'W1'])
    expect(rows.Closures).toContainEqual(['W1', 'maintenance', 'C-D', null, '1', '11:30:00', '12:00:00'])
    expect((await imported(await exported('xlsx'))).file.closures.map(({ id }) => id)).toEqual(['B1', 'W1'])
  })

  test.each(['xlsx', 'railml'])('keeps the infrastructure in %s', async format => {
    const again = readProject((await imported(await exported(format))).file).project
    expect(again.sections).toEqual(project.sections)
    expect([...again.stations.values()]).toEqual(
      [...project.stations.values()].map(one => ({ ...one, yard: format === 'xlsx' ? one.yard : undefined })),
    )
  })
})

test('a cell that looks like a formula stays text', async () => {
  const { project } = readProject((await imported('train,station,time\n=1+1,@A,07:00\n=1+1,-B,07:10\n')).file)
  const [csv, xlsx] = await Promise.all(['csv', 'xlsx'].map(to => exportAs(to, project, masterTimetable(project))))
  expect(strFromU8(csv)).toContain(`"'=1+1",,"'@A"`)
  expect(strFromU8(csv)).not.toMatch(/(^|,)"?[=+@-]/m)
  expect(strFromU8(unzipSync(xlsx)['xl/worksheets/sheet1.xml'])).not.toContain('<f>')
})
