// Spreadsheets as railways keep them.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { imported, lines, zipOf } from '../../support/imports'
import { workbookOf, workbookParts } from '../../support/formats/workbooks'

const fault = (name, options) =>
  imported({ [name]: new Uint8Array(fs.readFileSync(`test/fixtures/faults/files/${name}`)) }, options)
const cellsOf = (...rows) => rows.map(row => row.split(','))

const TRAINS = { 101: 'A 07:00, B 07:10/07:12, C 07:20', 103: 'A 08:00, B 08:10/08:12, C 08:20' }
const BODY = ['A,07:00,08:00', 'B,07:10,08:10', ',07:12,08:12', 'C,07:20,08:20']
const GRID = lines('Station,101,103', ...BODY)
const ROWS = ['101,A,,07:00', '101,B,07:10,07:12', '101,C,07:20,', '103,A,,08:00', '103,B,08:10,08:12', '103,C,08:20,']
const PAIRS = ['A,,07:00,,08:00', 'B,07:10,07:12,08:10,08:12', 'C,07:20,,08:20,']
const withActual = row => row.replace(/^(\d+,.),/, '$1,09:00,09:00,')

describe('the known faults', () => {
  test('an unlabelled row is a departure', async () => {
    const { trains } = await fault('grid-departure-row.csv')
    expect(Object.keys(trains)).toEqual(['11', '13', '15'])
    expect(trains[11]).toBe('Ash 06:00, Birch 06:05, Cedar 06:10/06:11, Dale 06:15, Elm 06:20')
  })

  test('remarks are skipped and listed, and ids are on one line', async () => {
    const { trains, told } = await fault('grid-remarks.csv')
    expect(trains).toEqual({
      'EL 9001 12 CAR': 'Ash 06:00, Birch 06:05, Cedar 06:10, Dale 06:15',
      'EL 9003 15 CAR': 'Cedar 07:10, Dale 07:15',
    })
    expect(told).toContain('Remarks among the times (C2 "NOT ON", C3 "SUN")')
  })

  test('an error cell is refused by its address', async () => {
    await expect(fault('error-cell.xlsx')).rejects.toThrow('sheet Timetable, cell C4: shows the error #REF!')
  })

  test('a merged date holds for all its rows', async () => {
    expect(Object.keys((await fault('merged.xlsx', { date: '2026-03-04' })).trains)).toEqual(['101', '103'])
  })

  test('a hidden sheet is skipped, unless it is named', async () => {
    const { trains, told } = await fault('hidden-sheet.xlsx')
    expect(trains).toEqual({ 101: 'Alder 08:00, Birch 08:10' })
    expect(told).toContain('Hidden sheets (sheet Old draft)')
    expect((await fault('hidden-sheet.xlsx', { sheet: 'Old draft' })).trains).toEqual({
      101: 'Alder 07:00, Birch 07:10',
    })
  })

  test('a workbook may count from 1904', async () => {
    const { file, trains } = await fault('1904.xlsx')
    expect([file.date, trains[101]]).toEqual(['2026-03-04', 'Alder 23:50, Birch 24:10'])
  })
})

test.each(
  Object.entries({
    'departure rows with no colon in their times': lines(',101,103', ...BODY).replaceAll(':', ''),
    'departure rows with dotted times': lines(',101,103', ...BODY).replaceAll(':', '.'),
    'dep in place of the station': GRID.replace('B,', 'B arr,').replace('\n,', '\ndep,'),
    'blocks with no label': lines(
      ',101',
      'A,0700',
      'B,0710',
      ',0712',
      'C,0720',
      ',103',
      'A,0800',
      'B,0810',
      ',0812',
      'C,0820',
    ),
    'a row of remarks': lines(',101,103', ...BODY.toSpliced(1, 0, ',via the loop,NOT ON SUN')),
    'a column of remarks': GRID.replace('103', '103,Notes').replace('08:10', '08:10,change for D'),
    'footnote signs': GRID.replace('07:10', '07:10*').replace('08:10', '08:10 x').replace('08:20', '08s20'),
    'the numbers above the line of the stations': lines(',101,103', 'Station,Local,Express', ...BODY),
    'the numbers under a line of names': lines(',Lark,Owl', ',101,103', ...BODY),
    'an empty first column': GRID.replace(/^(?=.)/gm, ','),
    'two columns for each train': lines('Station,101,,103,', ',arr,dep,arr,dep', ...PAIRS),
    'full-width digits': GRID.replace(/[\d:]/g, sign => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)),
    'a header of two lines': lines('Train,Station,Time,', ',,Arr,Dep', ...ROWS),
    'a header broken over two lines': lines('Train,Station,Arrival,Departure', 'number,name,time,time', ...ROWS),
    'a line of units': lines('Train,Station,Arrival,Departure', ',,hh:mm,hh:mm', ...ROWS),
    'actual times before the planned': lines(
      'Train,Station,Actual,,Planned,',
      ',,Arr,Dep,Arr,Dep',
      ...ROWS.map(withActual),
    ),
    'a row of totals': lines('train,station,arr,dep,km', ...ROWS, 'Total,,,,40'),
    'dashes for units': lines('train,station,arr,dep', '-,-,,', ...ROWS),
    'numbers in scientific format': GRID.replace('101', '1.01E+02'),
    'a remark under the times': lines('train,station,arr,dep', ...ROWS.toSpliced(3, 0, ',,not on Sundays')),
    'an error in a column that is not used': lines('train,station,arr,dep,load', ...ROWS.map(row => `${row},#DIV/0!`)),
    'a merged title, and merged numbers': workbookOf(
      cellsOf('Spring timetable', 'Station,101,,103,', ',arr,dep,arr,dep', ...PAIRS),
      { merged: ['A1:E1', 'A2:A3', 'B2:C2', 'D2:E2'] },
    ),
    'a merged station': workbookOf(cellsOf('Station,101,103', ...BODY), { merged: ['A3:A4'] }),
  }),
)('%s', async (_, content) => {
  expect((await imported(content)).trains).toEqual(TRAINS)
})

test('days above the numbers hold for each train under them', async () => {
  const rows = cellsOf(',Mon–Fri,,Sat', 'Station,1,3,5', 'A,07:00,08:00,09:00', 'B,07:10,08:10,09:10')
  const on = async date => Object.keys((await imported(workbookOf(rows, { merged: ['B1:C1'] }), { date })).trains)
  expect([await on('2026-03-04'), await on('2026-03-07')]).toEqual([['1', '3'], ['5']])
})

test('a merged date that was saved as CSV holds for the rows below it', async () => {
  const rows = [...ROWS, '105,A,,09:00', '105,B,09:10,'].map(
    (row, at) => `${{ 0: '2026-03-04', 6: '2026-03-05' }[at] ?? ''},${row}`,
  )
  const on = async date => Object.keys((await imported(lines('date,train,station,arr,dep', ...rows), { date })).trains)
  expect([await on('2026-03-04'), await on('2026-03-05')]).toEqual([['101', '103'], ['105']])
})

test('a workbook with nothing but a hidden sheet says so', async () => {
  const parts = workbookParts(cellsOf('Station,101,103', ...BODY))
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('<sheet ', '<sheet state="veryHidden" ')
  await expect(imported(zipOf(parts))).rejects.toThrow('sheet Times: is hidden')
})

test('hidden rows are read, and listed', async () => {
  const { trains, told } = await imported(workbookOf(cellsOf('Station,101,103', ...BODY), { hiddenRows: [3] }))
  expect(trains).toEqual(TRAINS)
  expect(told).toContain('Hidden rows and columns count like the others (sheet Times, row 3)')
})

describe('a cell that cannot be read is not an empty one', () => {
  const withLast = (cell, options) =>
    workbookOf([...cellsOf('Station,101', 'A,07:00', 'B,07:10'), ['C', cell]], options)
  const NO_VALUE = 'cell B4: has a formula with no stored value'

  test.each([
    ['a formula with no value', withLast({ xml: '<f>B3+1</f>' }), NO_VALUE],
    ['a formula with an empty value', withLast({ xml: '<f>B3+1</f><v/>' }), NO_VALUE],
    [
      'a formula that was never calculated',
      withLast({ attributes: 's="1"', xml: '<f>B3+1</f><v>0</v>' }, { settings: '<calcPr fullCalcOnLoad="1"/>' }),
      NO_VALUE,
    ],
    ['a negative time', withLast({ attributes: 's="1"', xml: '<v>-0.2</v>' }), 'cell B4: shows the error #####'],
    ['an error saved as CSV', GRID.replace('08:20', '#BEZUG!'), 'cell C5: shows the error #BEZUG!'],
    [
      'an error for a station',
      lines('train,station,arr,dep', ...ROWS).replace('B', '#N/A'),
      'cell B3: shows the error',
    ],
    ['an error for a train', GRID.replace('103', '#REF!'), 'cell C1: shows the error'],
    ['a grid with no stations', lines(',km,1,3', ',0,07:00,08:00', ',5,07:10,08:10'), 'has times but no station'],
    ['a time to be settled', GRID.replace('08:20', 'TBC'), 'row 5, train 103: "TBC" is not a time'],
    ['a mistyped time', GRID.replace('08:20', 'O8:OO'), '"O8:OO" is not a time'],
  ])('%s', async (_, content, message) => {
    await expect(imported(content)).rejects.toThrow(message)
  })

  test('but a formula may give an empty text', async () => {
    const { trains } = await imported(withLast({ attributes: 't="str"', xml: '<f>""</f><v></v>' }))
    expect(trains).toEqual({ 101: 'A 07:00, B 07:10' })
  })
})

describe('one file for each direction', () => {
  test('each may count its kilometres from its own end', async () => {
    const { file } = await imported({
      'down.csv': lines('km,Station,1', '0,A,07:00', '10,C,07:10'),
      'up.csv': lines('km,Station,2', '0,C,08:00', '3,B,08:03', '10,A,08:10'),
    })
    expect(Object.fromEntries(file.stations.map(({ id, km }) => [id, km]))).toEqual({ A: 0, B: 7, C: 10 })
  })

  test('columns that are mapped by hand hold for both', async () => {
    const files = { 'a.csv': ROWS.slice(0, 3), 'b.csv': ROWS.slice(3) }
    for (const name in files) files[name] = lines('Kurs,Wo,Rein,Raus', ...files[name])
    const columns = { train: 'Kurs', station: 'Wo', arrival: 'Rein', departure: 'Raus' }
    expect((await imported(files, { columns })).trains).toEqual(TRAINS)
  })
})
