import { expect, test } from 'vitest'
import { writeXlsx } from '../../../src-main/formats/tables/writing/write-xlsx'
import { junctionSubject, junctionWorks } from '../../support/cases/junction-works'
import { imported, lines } from '../../support/imports'

const TIMES = lines(
  'train,station,arrival,departure,buffer (min)',
  '1,A,,07:00,1',
  '1,B,07:10,07:11,',
  '1,C,07:20,,',
  '2,C,,07:05,',
  '2,B,07:15,07:16,',
  '2,A,07:25,,',
)
const STATIONS = lines('station,km,tracks', 'A,0,2', 'B,10,2', 'C,20,2')
const withTable = (...rows) => imported({ 'times.csv': TIMES, 'stations.csv': STATIONS, 'more.csv': lines(...rows) })

test('requests take restrictions, slow running beside works, buffers and windows at stops', async () => {
  const { file } = await withTable(
    'type,id,from,to,station,track,speed (mph),length,add,beside_speed,buffer,earliest,latest,duration',
    'TSR,R1,A,B,,1,25,"1,200",,,,08:00,,90',
    'restriction,R2,B,C,,,,,2,,,23:00,,120',
    'maintenance,W,A,B,,1,,,,30 mph,3,10:00,,60',
    'train,X,A,C,,,50,,,,30 s,23:50,,',
    'stop,,,,B,,,,,,,00:05,00:10,2',
  )
  expect(file.trains[0].buffer).toBe(60)
  expect(file.requests).toMatchObject([
    { type: 'restriction', section: 'A-B', track: '1', speed: 40.2, length: 1200, from: '08:00', until: '09:30' },
    { add: 120, until: '25:00' },
    { beside: { speed: 48.3 }, buffer: 180 },
    { buffer: 30, stops: [{ station: 'B', dwell: 120, departure: { earliest: '24:05', latest: '24:10' } }] },
  ])
})

test('a table of connections says what it assumes and what it leaves out', async () => {
  const { file, told } = await withTable(
    'station,from train,to train,kind,min',
    'B,1,2,change,',
    'B,2,1,join,1',
    'B,1,9,,3',
  )
  expect(file.connections).toEqual([
    { station: 'B', from: '1', to: '2', min: 300, cost: 6000, inferred: ['min', 'cost'] },
    { station: 'B', from: '2', to: '1', min: 60 },
  ])
  expect(told).toContain('Connections whose trains do not arrive and leave')
})

test.each([
  [['type,from,to,speed,add,earliest,duration', 'restriction,A,B,40,2,08:00,60'], /row 2, column add: .*not both/],
  [['type,from,to,earliest,duration', 'restriction,A,B,08:00,60'], /row 2.*needs a speed/],
  [['type,station,earliest,duration', 'stop,B,08:00,2'], /row 2.*right below its train/],
  [['station,from,other_from,margin', 'A,B,C,60'], /column other_from: C is not next to A/],
  [['station,tracks,parts', 'B,1; 1a,1a = 7'], /column parts: "7" is not among/],
  [['station,from_train,to_train,kind,cost', 'B,1,2,split,50'], /column cost: a split or a join must hold/],
])('a wrong cell is named: %j', async (rows, message) => {
  await expect(withTable(...rows)).rejects.toThrow(message)
})

test('an exported workbook brings every rule back', async () => {
  const { project, timetable } = junctionSubject()
  const { file } = await imported({ 'plan.xlsx': await writeXlsx(project, timetable) })
  const source = junctionWorks()
  expect(file.stations[1]).toMatchObject(source.stations[1])
  expect(file.sections[0].wrongLine).toEqual(source.sections[0].wrongLine)
  expect(file.connections).toEqual(source.connections)
  expect(file.closures).toMatchObject([{ id: 'W', buffer: 120, beside: { add: 60 } }])
  expect(file.restrictions).toEqual([{ ...source.requests[1], type: undefined }])
  expect(file.trains.find(({ id }) => id === '201').buffer).toBe(30)
})
