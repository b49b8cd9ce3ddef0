import { expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { imported, lines } from '../../support/imports'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

const REGISTER = {
  'points.csv': lines(
    'id,extralabel,name,latitude,longitude,country',
    'NOA,Station,Annen,61,10,Norway',
    ...[
      'A,Station,Ashby,56.0',
      'J,Junction,Jay,56.05',
      'B,Station,Burton,56.1',
      'K,Halt,Kew,56.12',
      'C,Station,Colby,56.2',
      'D,Station,Dale,56.11',
    ].map(row => `SE${row},13,Sweden`),
  ),
  'lengths.csv': lines('source,target,sectionlength', 'SEA,SEJ,5', 'SEJ,SEB,6', 'SEB,SEK,2', 'SEC,SEK,8', 'SEJ,SED,7'),
  'speeds.csv': lines('source,target,sectionspeed', 'SEB,SEK,80', 'SEC,SEK,160'),
}
const lengths = ({ sections }) =>
  Object.fromEntries(sections.map(({ from, to, km }) => [[from, to].sort().join('-'), km]))

test("the register gives lengths, speeds and junctions, and only the timetable's part of it is taken", async () => {
  const times = lines('train,station,departure', '1,A,07:00', '1,B,07:08', '1,Colby,07:15', '2,A,08:00', '2,D,08:10')
  const { file } = await imported({ 'times.csv': times, ...REGISTER })
  expect(lengths(file)).toEqual({ 'A-J': 5, 'B-J': 6, 'B-Colby': 10, 'D-J': 7 })
  const { from, speed, speeds } = file.sections.find(({ km }) => km === 10)
  expect([speed, speeds]).toEqual(from === 'B' ? [80, [{ km: 2, speed: 160 }]] : [160, [{ km: 8, speed: 80 }]])
  expect(file.stations.find(({ id }) => id === 'A')).toMatchObject({ name: 'Ashby', lat: 56 })
})

test('a station that the register lacks shares out the length by its times', async () => {
  const times = lines('train,station,departure', '1,B,07:00', '1,New,07:05', '1,C,07:10')
  const withTotal = `${REGISTER['points.csv']}Total,,,397.58,88,\n`
  const { file } = await imported({ 'times.csv': times, ...REGISTER, 'points.csv': withTotal })
  expect(lengths(file)).toEqual({ 'B-New': 5, 'C-New': 5 })
  expect(file.sections[0].inferred).toContain('km')
})

test('speed limits lie where their offsets say', async () => {
  const { file } = await imported({
    'times.csv': lines('train,station,departure', '1,A,07:00', '1,B,07:08', '1,C,07:15'),
    'sections.csv': lines('from,to,km,speed', 'A,B,5,120', 'B,C,4,120'),
    'limits.csv': lines('mph,from_station,from_offset_m,to_station,to_offset_m', '50,C,1000,B,-500', '25,B,-500,B,200'),
  })
  expect(file.sections.map(({ speed, speeds }) => [speed, ...speeds.map(step => `${step.km}: ${step.speed}`)])).toEqual(
    [
      [120, '4.8: 40'],
      [40, '0.5: 80', '3: 120'],
    ],
  )
})

test.each([
  ['from,to,from_offset,speed (mph)', 'A,B,0,50'],
  ['from,to,from_offset,limit', 'A,B,0,50 mph'],
  ['from,to,to_offset,speed', 'A,B,0,80'],
  ['from,to,km,mph', 'A,B,5,49.7'],
  ['source,target,sectionlength (m),sectionspeed (mph)', 'SEA,SEB,5000,49.7'],
])('a table of %s is in its units', async (...rows) => {
  const times = lines('train,station,km,departure', '1,A,0,07:00', '1,B,5,07:08')
  const { file } = await imported({ 'times.csv': times, 'limits.csv': lines(...rows) })
  expect(file.sections).toMatchObject([{ km: 5, speed: 80 }])
})

test('speed limits that lack a column are not taken for sections', async () => {
  const times = lines('train,station,departure', '1,A,07:00', '1,B,07:08')
  const files = { 'times.csv': times, 'limits.csv': lines('from,from_offset,to,vmax', 'A,100,B,40') }
  await expect(imported(files)).rejects.toThrow('speed: this column is missing')
})

describeWithSharedData('the real register', () => {
  test('makes Karlskrona–Malmö 242.1 km', async () => {
    const { file } = await importTimetable([
      sharedPath('imports', 'csv-sweden', 'karlskrona-malmo-2025-10-07.csv'),
      ...['OperationalPoint_All', 'SECTION_ALL_Length'].map(name =>
        sharedPath('infrastructure', 'rinf', `${name}.csv`),
      ),
    ])
    const line = file.sections.filter(({ id }) => !id.includes('beyond'))
    expect(line.reduce((total, { km }) => total + km, 0)).toBeCloseTo(242.1, 1)
  })
})
