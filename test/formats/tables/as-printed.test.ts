// Timetables that are laid out for print.
import { describe, expect, test } from 'vitest'
import { imported, lines } from '../../support/imports'

const TRAINS = { 101: 'A 07:00, B 07:10', 102: 'B 13:00, A 13:10' }
const period = { from: '2026-03-02', until: '2026-03-15' }
const grid = number => [`Station,${number}`, 'A,07:00', 'B,07:10']

async function runsOn(files, date) {
  const { trains } = await imported(files, { date }).catch(({ message }) => {
    expect(message).toContain('no train runs')
    return { trains: {} }
  })
  return Object.keys(trains).join()
}

test.each([
  ['trains down', 'Train,A dep,B,A arr', '101,07:00,07:10,', '102,,13:00,13:10'],
  ['stations in the middle', '101,km,Station,102', '07:00,0,A,13:10', '07:10,9,B,13:00'],
  ['halves of the day', 'Station,101,102', ',AM,PM', 'A,7:00,1:10', 'B,7:10,1:00'],
  ['labels over the posts', 'Zug,,,101,102', 'km,Bahnhof', '0,A,ab,7:00,13:10', '9,B,an,7:10,13:00'],
  ['ditto marks', 'train,station,time', '101,A,7:00', '″,B,7:10', '102,″,13:00', '-do-,A,13:10'],
  ['a bus', 'Station,101,BUS,102', 'A,7:00,8:00,13:10', 'B,7:10,8:30,13:00'],
])('%s', async (_, ...rows) => expect((await imported(lines(...rows))).trains).toEqual(TRAINS))

test('a train runs on past noon, and one alone under its label is found', async () => {
  const noon = lines('Zug,,,1', ',,,a.m.', 'km,Bahnhof', '0,A,ab,11:50', '5,B,ab,12:20', '9,C,an,1:05')
  expect((await imported(noon)).trains).toEqual({ 1: 'A 11:50, B 12:20, C 13:05' })
})

test.each([
  [['Station,1,,9', 'A,7:00,then every,22:00', 'B,7:10,hour,22:10'], 'cell C2: "then every hour" stands for trains'],
  [['Train,A,B', '1,07:00,07:10', '2,08:00,#REF!'], 'cell C3: shows the error'],
  [['Train,A,B', '1,07:00,07:10', '2,08:00,8:71'], 'column C, train 2: "8:71" is not a time'],
])('%j is refused', (rows, message) => expect(imported(lines(...rows))).rejects.toThrow(message))

test('a British working timetable', async () => {
  const table = lines(
    ...['Signal ID,,2A01,6M11', 'Orig. Dep. Time,,06:50,05:12', 'Dates of Operation,,,02/03/2026 to 13/03/2026'],
    ...['Running Days,,SX,MO', 'Ashby,plat,4,', ',dep,07 00,07/40½', ',dep-line,ML,GL', 'Burton,arr,07 10,07RM55'],
    ...[',plat,2,', ',dep,07 11½,08 20', ',mgn,[1],(2)', 'Jn,pass,07 15,08 30', 'Colby,arr,07 20,08 35'],
  )
  const { trains, file } = await imported(table, { period: { ...period, until: '2026-03-29' } })
  expect(trains).toEqual({
    '2A01': 'Ashby 07:00, Burton 07:10/07:11:30, (Jn 07:15), Colby 07:20',
    '6M11': '(Ashby 07:40:30), Burton 07:55/08:20, (Jn 08:30), Colby 08:35',
  })
  expect(file.trains[0].calls.slice(0, 2).map(call => call.track)).toEqual(['4', '2'])
  expect([await runsOn(table, '2026-03-09'), await runsOn(table, '2026-03-16')]).toEqual(['2A01,6M11', '2A01'])
})

describe('days in a title', () => {
  test.each([
    lines('Table 7 (Mondays to Fridays)', ...grid(1), '', 'Saturdays', ...grid(2)),
    { 'mon-fri.csv': lines(...grid(1)), 'saturday_timetable.csv': lines(...grid(2)) },
  ])('hold for the trains below it', async files => {
    const dates = ['2026-03-06', '2026-03-07', '2026-03-08']
    expect(await Promise.all(dates.map(date => runsOn(files, date)))).toEqual(['1', '2', ''])
  })

  test.each(['No service on Sundays', 'SO – Saturdays only', 'Printed Monday 2 March 2026'])(
    'are not "%s"',
    async title => {
      const { trains, told } = await imported(lines(title, ...grid(1)), { date: '2026-03-04' })
      expect(Object.keys(trains)).toEqual(['1'])
      expect(told).toContain('Titles that speak of days')
    },
  )
})

test.each([
  ['Station,1 SX,2 (Sat)', 'A,7:00,8:00', 'B,7:10,8:10'],
  ['Station,1,2', 'Notes,SX,SO', 'A,7:00,8:00', 'B,7:10,8:10'],
  ['Numéro de train,,1,2', 'Jours de circulation,,Lun à Ven,Sam', 'Lyon,D,7h00,8h00', 'Vienne,A,7h10,8h10'],
  ['Tågnr,,1,2', 'Går dagar,,M-F,L', 'Alby,fr,7.00,8.00', 'Bro,t,7.10,8.10'],
  ['train,day,station,time', '1,Mon-Fri,A,7:00', '1,,B,7:10', '2,Sat,A,8:00', '2,,B,8:10'],
  ['train,station,time,Mo,Di,Mi,Do,Fr,Sa,So', '1,A,7:00,x,x,x,x,x', '1,B,7:10', '2,A,8:00,,,,,,x', '2,B,8:10'],
  [
    'train,station,time,valid from,valid to',
    '1,A,7:00,,6.3.2026',
    '1,B,7:10',
    '2,A,8:00,7.3.2026,7.3.2026',
    '2,B,8:10',
  ],
])('the days under %s', async (...rows) => {
  const dates = ['2026-03-06', '2026-03-07', '2026-03-08']
  const running = await Promise.all(dates.map(date => runsOn(lines(...rows), date)))
  expect(running.map(id => id.slice(0, 1) + (id.includes(',') ? '…' : ''))).toEqual(['1', '2', ''])
})

test('a long run counts its days', async () => {
  const table = lines('train,station,day,arrival,departure', '1,A,1,,08:00', '1,B,2,09:00,09:10', '1,C,2,12:00,')
  expect((await imported(table, { daily: false })).trains).toEqual({ 1: 'A 08:00, B 33:00/33:10, C 36:00' })
})
