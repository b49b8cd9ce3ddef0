import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { writeTemplate } from '../../../src-main/formats/tables/writing/template'
import { CIF, FEED, imported, lines, zipOf } from '../../support/imports'
import { scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const TIMES = lines('train,station,time', '101,Ashby,07:00', '101,Colby,07:20')
const STATIONS = lines('id;name;km;tracks;track lengths', 'A;Ashby;0;3;750', 'B;Burton;2,5;1a, 1b;', 'C;Colby;10;2;')
const SECTIONS = lines('from,to,tracks,headway (min)', 'A,B,double,2', 'B,C,1,')
const FILES = { 'times.csv': TIMES, 'stations.csv': STATIONS, 'sections.csv': SECTIONS }

test('tables of stations and sections give the infrastructure, and none of it is marked as inferred', async () => {
  const { file, trains } = await imported(FILES)
  expect(trains).toEqual({ 101: 'A 07:00, (B 07:05), C 07:20' })
  expect(file.stations.map(({ tracks }) => tracks.map(({ id }) => id).join())).toEqual(['1,2,3', '1a,1b', '1,2'])
  expect(file.stations[0].tracks[2].length).toBe(750)
  expect(file.sections.map(({ tracks, headway, km }) => [tracks.length, headway, km])).toEqual([
    [2, 120, 2.5],
    [1, undefined, 7.5],
  ])
  expect([...file.stations, ...file.sections].filter(({ inferred }) => inferred)).toEqual([])
})

test('they come with a timetable of any format', async () => {
  const gtfs = await imported({ 'feed.zip': zipOf(FEED), 'stations.csv': STATIONS, 'sections.csv': SECTIONS })
  expect(gtfs.file.stations[1]).toMatchObject({ id: 'B', lat: 52.1, km: 2.5, tracks: [{ id: '1a' }, { id: '1b' }] })
  expect(gtfs.file.sections[0].headway).toBe(120)
  const cif = await imported({ 'a.cif': CIF, 'names.csv': lines('code,name', 'COLBY,Colby Road') })
  expect(cif.file.stations.find(({ id }) => id === 'COLBY').name).toBe('Colby Road')
})

test('an error names its file', async () => {
  await expect(imported({ ...FILES, 'stations.csv': `${STATIONS}A;Again;1;1;\n` })).rejects.toThrow(
    'stations.csv, row 5, column id: A is listed twice',
  )
})

describe('requests', () => {
  const HEADER = 'type,id,from,to,like,earliest,wish,latest,duration,until,track,train,station,delay'
  const add = async (...rows) => imported(lines(HEADER, ...rows), { into: (await imported(FILES)).file })

  test('every type is added to the project', async () => {
    const { file, onlyRequests } = await add(
      'Train,X1,colby,A,101,23:30,,00:30,,,,,,',
      'maintenance,,Ashby,Burton,,21:00,,22:00,1 h 30 min,,2,,,',
      'delay,,,,,,,,,,,101,Ashby,4',
      'blockade,,B,C,,10:00,,,,11:00,,,,',
    )
    expect(onlyRequests).toBe(true)
    expect(file.requests).toEqual([
      { type: 'train', id: 'X1', from: 'C', to: 'A', like: '101', departure: { earliest: '23:30', latest: '24:30' } },
      {
        type: 'maintenance',
        id: 'W2',
        closes: [{ section: 'A-B', track: '2' }],
        duration: 5400,
        start: { earliest: '21:00', latest: '22:00' },
      },
      { type: 'delay', id: 'D3', train: '101', station: 'A', departure: 240 },
      { type: 'blockade', id: 'B4', section: 'B-C', from: '10:00', until: '11:00' },
    ])
  })

  test.each([
    ['train,,A,Z,101,07:00,,,,,,,,', 'row 2, column to: there is no station "Z"'],
    ['train,,A,C,999,07:00,,,,,,,,', 'row 2, column like: the timetable has no train "999"'],
    ['maintenance,,A,C,,07:00,,,60,,,,,', 'there is no section from A to C'],
    [
      'picnic,,A,C,,07:00,,,,,,,,',
      'row 2, column type: "picnic" is not train, stop, maintenance, delay, blockade or restriction',
    ],
  ])('%s is refused', async (row, message) => {
    await expect(add(row)).rejects.toThrow(message)
  })
})

test.each([
  ['template.xlsx', 4],
  ['template.csv', undefined],
])('%s imports as it is', async (name, requests) => {
  await writeTemplate(scratch.path(name))
  const { file, told } = await imported(fs.readFileSync(scratch.path(name)))
  expect([file.trains.length, file.stations.length, file.requests?.length]).toEqual([3, 4, requests])
  expect(told).not.toContain('skipped')
})
