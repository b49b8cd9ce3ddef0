// Units, lists and rows that are easy to take for something else.
import { strFromU8 } from 'fflate'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { KILOMETRE, parseDuration, parseLength, parseSpeed } from '../../../src-main/formats/tables/units'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { FEED, imported, lines, zipOf } from '../../support/imports'

const TIMES = lines('train,station,time', '1,A,07:00', '1,B-dal,07:10', '1,C,07:20')
const beside = (rows, options) => imported({ 'times.csv': TIMES, 'side.csv': lines(...rows) }, options)

describe('units', () => {
  test.each([
    ['2 Std', '', 7200],
    ['1h30', '', 5400],
    ['2 min 30', '', 150],
    ['2 days', '', 172_800],
    ['3', 'Dauer (Std)', 10_800],
    ['3', 'headway_min', 180],
    ['90', 'min_turn', 90],
    ['2:30', 'headway (hh:mm)', 9000],
    ['1,200', '', 1200],
    ['3 ms', '', undefined],
    ['2 shifts', '', undefined],
    ['1 30', '', undefined],
  ])('%j under %j is %j s', (text, title, seconds) => expect(parseDuration(text, title, 1, false)).toBe(seconds))

  test.each(['0.0625', '1.250'])('%s minutes could be anything', text =>
    expect(() => parseDuration(text, '', 60, true)).toThrow('several ways'),
  )

  test.each([
    ['800 m', 'km', KILOMETRE, 0.8],
    ['12500', 'length (m)', KILOMETRE, 12.5],
    ['10', 'Miles', KILOMETRE, 16.093],
    ['12+300', 'km', KILOMETRE, 12.3],
    ['1m 40ch', 'distance', KILOMETRE, 2.414],
    ['1.200', 'km', KILOMETRE, 1.2],
    ['1.2 km', 'length', 1, 1200],
    ['1000', 'length (ft)', 1, 305],
    ['8 cars', 'length', 1, undefined],
  ])('%j under %j', (text, title, unit, length) => expect(parseLength(text, title, unit)).toBe(length))

  test('of speed', () =>
    expect([parseSpeed('50', 'speed (mph)'), parseSpeed('80 km/h', 'mph'), parseSpeed('20 m/s', '')]).toEqual([
      80.5, 80, 72,
    ]))

  test('are read from the titles of a table', async () => {
    const { file } = await beside([
      'from,to,length_m,speed (mph),headway_min,gradient (1 in),road_time',
      'A,B-dal,4500,50,3,-80,12',
    ])
    expect(file.sections[0]).toMatchObject({ km: 4.5, speed: 80.5, headway: 180, gradient: -12.5, roadTime: 720 })
  })
})

describe('tracks', () => {
  test.each([
    ['1-3', '1 2 3'],
    ['1/2', '1 2'],
    ['2 tracks', '1 2'],
    ['Double track', '1 2'],
    ['single line', '1'],
    ['1-2, 5', '1 2 5'],
    ['1/2;', '1/2'],
  ])('%j are %s', async (text, ids) => {
    const { file } = await beside(['station,tracks', `A,"${text}"`])
    expect(file.stations[0].tracks.map(({ id }) => id).join(' ')).toBe(ids)
  })

  test('are all one-way where the cell says yes', async () => {
    const { file } = await beside(['from,to,tracks,one_way', 'A,B-dal,2,yes', 'B-dal,C,2,no'])
    expect(file.sections.map(({ tracks }) => tracks.filter(({ oneWay }) => oneWay).length)).toEqual([2, 0])
  })

  test.each([
    ['A,2,,3', 'column no_platform: "3" is not among its tracks, 1, 2'],
    ['A,3,400; 500,', 'has 2 lengths for 3 tracks'],
    ['A,,400,', 'must count or list its tracks'],
  ])('%s is refused', (row, cause) =>
    expect(beside(['station,tracks,track_lengths,no_platform', row])).rejects.toThrow(cause),
  )
})

test('a column or a station that is misspelt is listed', async () => {
  const { told } = await beside(['from,to,tracks,haedway', 'A,Bdaal,2,180'])
  expect(told).toMatch(/not used \(side.csv, haedway\)[^]*spelt as in the timetable \(Bdaal\)/)
})

test('restrictions in force hold on their dates, and may name a section by its ends', async () => {
  const rows = [
    'restriction,section,start,end,speed',
    'long,B-dal – A,2026-03-01 22:00,2026-03-04 04:00,40',
    'later,C-B-dal,2026-03-20 06:00,2026-03-20 09:00,40',
    'night,C-B-dal,22:00,04:00,40',
  ]
  const { file, told } = await beside(rows, { date: '2026-03-03' })
  expect(file.restrictions).toMatchObject([
    { id: 'long', section: 'A-B-dal', from: '00:00', until: '28:00' },
    { id: 'night', section: 'B-dal-C', from: '22:00', until: '28:00' },
  ])
  expect(told).toContain('Restrictions on other days (later)')
})

test('a request with a duration and an end keeps both', async () => {
  const request = row => beside(['type,section,station,track,earliest,duration,until', row])
  const [works] = (await request('maintenance,A-B-dal,,both,22:00,4 h,05:00')).file.requests
  expect(works).toMatchObject({ duration: 14_400, start: { latest: '25:00' }, closes: [{ section: 'A-B-dal' }] })
  await expect(request('maintenance,A-B-dal,,,22:00,4 h,01:00')).rejects.toThrow('ends at 26:00')
  await expect(request('maintenance,A-B-dal,C,,22:00,4 h,')).rejects.toThrow('names a section too')
})

describe('a grid', () => {
  test('has rows and columns of numbers that are no times', async () => {
    const { trains, file } = await imported(
      lines(
        'Station,Miles,Plat,101,102',
        'Operator,,,Vale,Hill',
        'Timing load,,,158,153',
        'Length,,,120,240',
        'Set,,,455,458',
        'A,0,1,07:00,07:50',
        'Speed,10,2,07:10,07:40',
        'C,12.50,1,07:20,07:30',
        'Forms,,,102,',
      ),
    )
    expect(trains).toEqual({ 101: 'A 07:00, Speed 07:10, C 07:20', 102: 'C 07:30, Speed 07:40, A 07:50' })
    expect(file.trains[0]).toMatchObject({ operator: 'Vale', length: 120, forms: '102' })
    expect(file.trains[0].inferred).not.toContain('forms')
    expect(file.stations.map(({ km }) => km)).toEqual([0, 16.093, 20.117])
  })

  test('of the 24-hour clock has arrivals marked a, and no minutes alone', async () => {
    const grid = (...cells) => imported(lines('Station,1', ...cells.map((cell, at) => `${'ABC'[at]},${cell}`)))
    expect((await grid('12:05', '12:20a', '13:00')).trains).toEqual({ 1: 'A 12:05, B 12:20, C 13:00' })
    await expect(grid('13:05', '13:10', '.15')).rejects.toThrow('".15" could be read in several ways')
    await expect(grid('13:05', '13:10', '07:15p')).rejects.toThrow('several ways')
  })
})

test('P is a passenger train', async () => {
  const { file } = await imported(lines('train,station,time,passenger', '1,A,7:00,P', '1,B,7:10,P'))
  expect(file.trains[0].passenger).toBeUndefined()
})

describe('what is marked as cancelled', () => {
  const OTHER = { 2: 'A 08:00, B 08:10, C 08:20' }
  const table = (title, marks) =>
    lines(
      `train,station,time,${title}`,
      ...marks.map((mark, at) => `1,${'ABC'[at]},7:${at}0,${mark}`),
      ...[0, 1, 2].map(at => `2,${'ABC'[at]},8:${at}0`),
    )

  test.each([
    ['cancelled', ['1', 'x', 'yes'], undefined, 'cancelled throughout (1)'],
    ['Ausfall', ['ja', 'nein', ''], 'B 07:10, C 07:20', 'marked as cancelled (row 2)'],
    ['status', ['', 'On time', 'CANCELLED'], 'A 07:00, B 07:10', 'marked as cancelled (row 4)'],
    ['cancelled', ['0', '1', '0'], 'A 07:00, (B 07:10), C 07:20', 'passes where a call on its way is cancelled'],
    ['remarks', ['cancelled on 3 March', '', ''], 'A 07:00, B 07:10, C 07:20', 'are read as running'],
    ['cancelled,actual_time', ['1', '1', '1'], 'A 07:00, B 07:10, C 07:20', 'is read as it was planned'],
  ])('under %s: %j', async (title, marks, runs, note) => {
    const { trains, told } = await imported(table(title, marks))
    expect(trains).toEqual({ 1: runs, ...OTHER })
    expect(told).toContain(note)
  })

  test.each([
    ['a record, mapped', table('cancelled,actual_time', [1, 1, 1]), { columns: { cancelled: 'D' } }],
    ['a first row', table('status', ['Cancelled', '', '']).replace(/^1(?=,[BC])/gm, '')],
    ['a grid', lines('Station,1,2', 'Notes,Cancelled,', 'A,7:00,8:00', 'B,7:10,8:10', 'C,7:20,8:20')],
    ['legs', lines('train,from,to,dep,arr,cancelled', '2,A,B,8:00,8:10,', '2,B,C,8:10,8:20,', '2,C,D,8:20,8:30,yes')],
  ])('does not run: %s', async (_, text, options?) => expect((await imported(text, options)).trains).toEqual(OTHER))
})

test('a first departure that is dated a day early does not join the run of the day before', async () => {
  const day = (date, before) => [`${date},1,A,${before}T23:50`, `${date},1,B,${date}T23:58`]
  const rows = [...day('2026-03-02', '2026-03-01'), ...day('2026-03-03', '2026-03-02')]
  const { trains } = await imported(lines('date,train,station,departure', ...rows), { period: 'all' })
  expect(trains).toEqual({ 1: 'A 23:50, B 23:58' })
})

test("a workbook's number formats and struck-out cells count", async () => {
  const text = value => `<c t="inlineStr"><is><t>${value}</t></is></c>`
  const number = (value, style) => `<c s="${style}"><v>${value}</v></c>`
  const workbook = zipOf({
    'xl/workbook.xml': '<workbook><sheets><sheet name="Line" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='0\\ "min"'/><numFmt numFmtId="165" formatCode="0000"/></numFmts>
      <fonts><font/><font><strike/></font></fonts>
      <cellXfs><xf/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165" fontId="1"/></cellXfs></styleSheet>`,
    'xl/a.xml': `<worksheet><row>${['from', 'to', 'gradient', 'headway', 'section'].map(text).join('')}</row>
      <row>${text('A') + text('B-dal') + number(0.0125, 1) + number(3, 2) + number(42, 3)}</row></worksheet>`,
  })
  const { file, told } = await imported({ 'times.csv': TIMES, 'line.xlsx': workbook })
  expect(file.sections[0]).toMatchObject({ id: '0042', gradient: 12.5, headway: 180 })
  expect(told).toMatch(/struck out.*sheet Line, E2/)
})

test('GTFS takes 1.0 for 1', async () => {
  const [header, ...rows] = FEED['stop_times.txt'].trim().split('\n')
  const closed = lines(
    `${header},pickup_type,drop_off_type`,
    ...rows.map((row, at) => row + (at === 1 ? ',1.0,1.0' : ',,')),
  )
  const { trains } = await imported({ ...FEED, 'stop_times.txt': closed }, { date: '2026-03-03' })
  expect(trains).toEqual({ 101: 'A 07:00, (B 07:10/07:11), C 07:40' })
})

test('GTFS takes full-width digits', async () => {
  const widened = FEED['stop_times.txt'].replace(/[\d:]/g, sign => String.fromCharCode(sign.charCodeAt(0) + 0xfee0))
  const { trains } = await imported({ ...FEED, 'stop_times.txt': widened.replace('A２', 'A2') }, { date: '2026-03-03' })
  expect(trains).toEqual({ 101: 'A 07:00, B 07:10/07:11, C 07:40' })
})

test.each([
  ['csv', undefined],
  ['xlsx', { from: '2026-03-02', until: '2026-03-08' }],
])("operators, turns, the resolution and the table's own facts go out in %s and come back", async (format, period) => {
  const rows = lines(
    'train,station,time,operator,forms,resolution,Diagram,Driver note',
    ...['1,A,07:00,Vale,,30,D7,slow', '1,B,07:10,,2,,,fast', '3,A,09:15,Hill,,,D8,', '3,B,09:25,,,,D8,'],
    ...['2,B,08:30,Vale,,,D7,', '2,A,08:40,,,,,'],
  )
  const first = await imported(rows, { period })
  const { project } = readProject(first.file)
  const bytes = await exportAs(format, project, masterTimetable(project))
  if (format === 'csv')
    expect(strFromU8(bytes)).toMatch(
      /,operator,forms,resolution \(s\),Diagram\r\n.*,Vale,,30,D7\r\n.*,Vale,2,30,D7\r\n/,
    )
  for (const { file } of [first, await imported(bytes, { period: period && 'all' })]) {
    expect(file.policy.resolution).toBe(30)
    expect(file.trains.map(({ id, operator, forms }) => [id, operator, forms].join())).toEqual([
      '1,Vale,2',
      '3,Hill,',
      '2,Vale,',
    ])
    expect(file.importedFrom.trains.map(({ trips }) => trips[0].facts)).toEqual(
      ['D7', 'D8', 'D7'].map(Diagram => ({ Diagram })),
    )
  }
})

test('yards, stabling and road times come back from a workbook', async () => {
  const { file } = await imported({
    'times.csv': TIMES,
    'stations.csv': lines('station,tracks,stabling,turning,yard,yard_stock', 'A,2,yes,no,3,EMU; ?'),
    'sections.csv': lines('from,to,road_time', 'A,B-dal,25'),
  })
  const { project } = readProject(file)
  const again = await imported(await exportAs('xlsx', project, masterTimetable(project)))
  expect(again.file.stations[0]).toMatchObject({
    stabling: true,
    turning: false,
    yard: { places: 3, stock: ['EMU', ''] },
  })
  expect(again.file.sections[0].roadTime).toBe(1500)
})
