import { describe, expect, test } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { imported, lines } from '../../support/imports'

const TRAINS = { 1: 'A 07:00, B 07:10/07:12, C 07:20', 2: 'C 08:00, B 08:08/08:09, A 08:20' }
const HEADER = 'train,station,arrival,departure'
const ROWS = ['1,A,,07:00', '1,B,07:10,07:12', '1,C,07:20,', '2,C,,08:00', '2,B,08:08,08:09', '2,A,08:20,']
const CALLS = lines(HEADER, ...ROWS)

describe('every layout gives the same trains', () => {
  test.each(
    Object.entries({
      'a row a call': CALLS,
      'German titles': lines('Zugnummer;Bahnhof;Ankunft;Abfahrt', ...ROWS.map(row => row.replaceAll(',', ';'))),
      'wordy titles': lines('Train Number,Station Name,Scheduled Arrival Time,Scheduled Departure Time', ...ROWS),
      'the train named once': CALLS.replace(/^\d(?=,.,\d)/gm, ''),
      'rows in reverse': lines(HEADER, ...ROWS.slice(0, 3).reverse(), ...ROWS.slice(3).reverse()),
      'rows sorted by station': lines(HEADER, ...ROWS.toSorted((a, b) => a[2].localeCompare(b[2]))),
      'a column of sequence': lines(`${HEADER},seq`, ...ROWS.map((row, at) => `${row},${at % 3}`).reverse()),
      'a row a leg': lines(
        'From,To,Dep,Arr,Train',
        ...['A,B,07:00,07:10,1', 'B,C,07:12,07:20,1', 'C,B,08:00,08:08,2', 'B,A,08:09,08:20,2'],
      ),
      'a grid with a column for arr and dep': lines(
        'Station,,1,2',
        ...['A,dep,07:00,', 'A,arr,,08:20', 'B,arr,07:10,08:08', ',dep,07:12,08:09', 'C,arr,07:20,', 'C,dep,,08:00'],
      ),
      'a grid with both times in a cell': lines(',1,2', 'A,07:00,08:20', 'B,07:10/07:12,08:08/08:09', 'C,07:20,08:00'),
      'a grid for each direction': lines(
        ...['Down', 'Station,1', 'A,0700', 'B arr,0710', 'B dep,0712', 'C,0720', ''],
        ...['Up', 'Station,2', 'C,0800', 'B arr,0808', 'B dep,0809', 'A,0820'],
      ),
    }),
  )('%s', async (_, text) => {
    expect((await imported(text)).trains).toEqual(TRAINS)
  })
})

test('a grid marks passes, kilometres, categories and tracks', async () => {
  const { trains, file } = await imported(
    lines('km;Station;1;3', ';Type;Local;Express', '0;A;7.00;7.30', ';Platform;2;3', '2,5;B;7.05;|', '10;C;7.20;7.42'),
  )
  expect(trains).toEqual({ 1: 'A 07:00, B 07:05, C 07:20', 3: 'A 07:30, (B 07:33), C 07:42' })
  expect(file.stations.map(({ km }) => km)).toEqual([0, 2.5, 10])
  expect(file.trains.map(({ category, calls }) => `${category} ${calls[0].track}`)).toEqual(['Local 2', 'Express 3'])
})

test('a workbook is read with its own times, numbers and dates', async () => {
  const time = minutes => ({ value: minutes / 1440, format: 'hh:mm' })
  const date = { value: new Date(Date.UTC(2026, 2, 2)), format: 'dd/mm/yyyy' }
  const rows = [
    ['Spring timetable'],
    [],
    ['Date', 'Train', 'Station', 'Arr', 'Dep'],
    [date, 1, 'A', null, time(1430)],
    [date, 1, 'B', time(0), time(5)],
    [date, 1, 'C', { value: 1460 / 1440, format: '[h]:mm' }],
  ]
  const { trains, file } = await imported(await writeXlsxFile(rows).toBuffer())
  expect(trains).toEqual({ 1: 'A 23:50, B 24:00/24:05, C 24:20' })
  expect(file.date).toBe('2026-03-02')
})

describe('columns by hand', () => {
  const unknown = lines('Kurs,Wo,Rein,Raus', ...ROWS)

  test('unknown titles are refused, with the titles found', async () => {
    await expect(imported(unknown)).rejects.toThrow(/row 1: no column is known to hold the train.*"Kurs", "Wo"/)
  })

  test('they are mapped by title or by letter', async () => {
    const columns = { train: 'kurs', station: 'B', arrival: 'Rein', departure: 'D' }
    expect((await imported(unknown, { columns })).trains).toEqual(TRAINS)
  })

  test('a title that is not there is an error', async () => {
    await expect(imported(CALLS, { columns: { track: 'Gleis' } })).rejects.toThrow('no column "Gleis" for track')
  })

  test('a table without a header keeps its first row', async () => {
    await expect(imported(lines(...ROWS))).rejects.toThrow('there is no header row')
    const columns = { train: 'A', station: 'B', arrival: 'C', departure: 'D' }
    expect((await imported(lines(...ROWS), { columns })).trains).toEqual(TRAINS)
  })
})

describe('no row is dropped or misread in silence', () => {
  test.each([
    ['1,B,07:10,07:12', '1,B,07:70,07:12', 'row 3, column arrival: "07:70" is not a time'],
    ['1,B,07:10,07:12', '1,B,06:10,07:12', 'row 3: train 1 is at B at 06:10, which is before'],
    ['1,B,07:10,07:12', '1,,07:10,07:12', 'row 3, column station: is empty'],
    ['1,B,07:10,07:12', '1,B, North,07:10,07:12', 'row 3: has 5 cells, but the header has 4'],
    ['1,B,07:10,07:12', '1,"B,07:10,07:12', 'row 3: a quotation mark is not closed'],
    ['1,B,07:10,07:12', '1,B,7.1,07:12', 'row 3, column arrival: "7.1" could be read in several ways'],
  ])('%s as %s is an error', async (good, bad, message) => {
    await expect(imported(CALLS.replace(good, bad))).rejects.toThrow(message)
  })

  test('what is left out is listed', async () => {
    const { trains, told } = await imported(lines('Draft', `${HEADER},driver`, ...ROWS, ROWS[5], '3,A,,09:00', '# end'))
    expect(trains).toEqual(TRAINS)
    for (const part of ['header (row 1)', 'used (driver)', 'earlier one (row 9)', 'calls (3)', 'remark (row 11)']) {
      expect(told).toContain(part)
    }
  })

  test('two runs under one number are not joined by a run that nobody wrote', async () => {
    const { trains } = await imported(lines(HEADER, ...ROWS.slice(0, 3), '1,A,,09:00', '1,B,09:10,'))
    expect(trains).toEqual({ 1: TRAINS[1], '1 (2)': 'A 09:00, B 09:10' })
  })

  test('distances that count along each train are not taken for kilometre posts', async () => {
    const { told } = await imported(lines(`${HEADER},km`, ...ROWS.map((row, at) => `${row},${(at % 3) * 10}`)))
    expect(told).toContain('skipped: Distances, since one station has several (row 5)')
  })
})

describe('dates', () => {
  const twoDays = (first, second) =>
    lines(
      `date,${HEADER}`,
      ...[first, second].flatMap(day => [`${day},1,A,,23:50`, `${day},1,B,00:05,00:06`, `${day},1,C,00:20,`]),
    )

  test('one day is kept, with the late trains of the day before', async () => {
    const { trains } = await imported(twoDays('2026-03-02', '2026-03-03'), { date: '2026-03-03' })
    expect(trains).toEqual({ 1: 'A 23:50, B 24:05/24:06, C 24:20', '1 (03-02)': '(A 00:00), B 00:05/00:06, C 00:20' })
  })

  test('a date that reads both ways needs the day to be named', async () => {
    const text = twoDays('03/02/2026', '04/02/2026')
    await expect(imported(text)).rejects.toThrow(
      'row 2, column date: "03/02/2026" could have the day or the month first',
    )
    expect((await imported(text, { date: '2026-02-04' })).file.trains).toHaveLength(2)
  })
})
