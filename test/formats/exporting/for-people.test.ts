import readWorkbook from 'read-excel-file/node'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { workbookBytes } from '../../../src-main/formats/tables/writing/workbook'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { eventfulDay } from '../../support/cases/eventful-day'
import { imported, lines } from '../../support/imports'
import { cancelled, later, master, planWith, projectOf, text } from '../../support/formats/plans'

const TABLE = lines(
  'train,category,station,arrival,departure',
  ...['1,Local,A,,08:00', '1,Local,B,08:10,08:11', '1,Local,C,08:20,'],
  ...['2,Express,A,,12:00', '2,Express,B,12:10,12:11', '2,Express,C,12:20,'],
)
const { file } = await imported(TABLE, { period: { from: '2026-03-02', until: '2026-03-08' } })
const delay = (train, days) => ({ type: 'delay', id: `late ${train}`, train, station: 'B', departure: 300, days })
const { project } = readProject({
  ...file,
  requests: [delay('1', ['2026-03-03']), delay('2', ['2026-03-03', '2026-03-05'])],
})
const plan = await revise(project, { threads: 1 })

const page = async (format, options?) => new TextDecoder().decode(await exportAs(format, project, plan, options))
const headings = (html, tag) => [...html.matchAll(new RegExp(`<${tag}>([^<]*)`, 'g'))].map(([, text]) => text.trim())

test('each station whose trains change has a sheet', async () => {
  expect(headings(await page('stations'), 'h1')).toEqual(['B', 'C'])
  expect(await page('stations', { station: 'C' })).toContain('<del>08:20</del> <ins>08:25</ins>')
})

test("a driver's sheet has every call, and marks a guessed track", async () => {
  expect(headings(await page('drivers'), 'h1')).toEqual(['Train 1', 'Train 2'])
  expect(await page('drivers', { train: '2' })).toContain('<b>A</b></td><td></td><td>12:00</td><td>1?</td>')
})

test("a cancelled train's sheet says so", async () => {
  const sheet = await exportAs('drivers', project, planWith(project, '1', cancelled, ['2026-03-03']))
  expect(text(sheet)).toContain('Cancelled: it does not run.')
})

test('the notice names a train that a cancellation by hand leaves without stock', async () => {
  const table = lines('train,station,time,forms', '1,A,08:00,', '1,B,08:10,2', '2,B,08:20,', '2,A,08:30,')
  const own = projectOf({ ...(await imported(table)).file, pins: [{ train: '1', station: 'A', runs: false }] })
  const notice = text(await exportAs('html', own, planWith(own, '1', cancelled)))
  expect(notice).toMatch(/Stock to arrange[^]*Train 2, due out of B at 08:20, has no stock/)
})

describe.each([
  ['2026-03-28', '2026-03-29', 'Sun 29 Mar'],
  ['2026-10-24', '2026-10-25', 'Sun 25 Oct'],
])('on the night after %s, when the clocks change', async (from, until, sunday) => {
  const table = lines('train,station,time', '1,A,00:30', '1,B,00:50', '2,B,23:10', '2,A,23:30')
  const night = (await imported(table, { period: { from, until }, timezone: 'Europe/Stockholm' })).file

  test('the sheets are by the clock', async () => {
    for (const format of ['drivers', 'stations']) {
      const times = new Set(text(await master(format, night)).match(/(?<=<td>)\d\d:\d\d/g))
      expect([...times].sort()).toEqual(['00:30', '00:50', '23:10', '23:30'])
    }
  })

  test('so is the diagram', async () => {
    const svg = text(await master('svg', night, { date: from, from: 22 * 3600, until: 25.9 * 3600 }))
    const labels = [...svg.matchAll(/>(\d\d:00|Sun \d+ \w+)</g)].map(([, label]) => label)
    expect(labels).toEqual(['22:00', '23:00', sunday, '01:00'])
  })
})

test('the notice can be for one category, or for some dates', async () => {
  expect(headings(await page('html'), 'h2')).toContain('By date')
  expect(headings(await page('html', { category: 'Local' }), 'h3')).toEqual(['1'])
  expect(headings(await page('html', { period: { from: '2026-03-04', until: '2026-03-08' } }), 'h3')).toEqual(['2'])
  await expect(page('html', { category: 'Tram' })).rejects.toThrow('there are Local, Express')
})

test('a PDF has a page for each sheet, and the notice and a picture print too', async () => {
  const pages = bytes =>
    Buffer.from(bytes)
      .toString('latin1')
      .match(/\/Type \/Page\n/g).length
  const day = eventfulDay()
  expect(pages(await exportAs('drivers', project, plan, { pdf: true }))).toBe(2)
  expect(pages(await exportAs('svg', project, plan, { pdf: true }))).toBe(1)
  expect(pages(await exportAs('html', day.project, day.revision, { pdf: true }))).toBeGreaterThan(1)
})

test('a sheet is split at the row limit, between trains', async () => {
  const rows = [['train'], ...['a', 'a', 'a', 'b', 'b', 'c'].map(id => [id])]
  const sheets = await readWorkbook(Buffer.from(workbookBytes({ Timetable: rows }, 5)))
  expect(sheets.map(({ sheet, data }) => [sheet, data.join()])).toEqual([
    ['Timetable', 'train,a,a,a'],
    ['Timetable 2', 'train,b,b,c'],
  ])
})

describe('the sheets of an eventful day', () => {
  const day = eventfulDay()
  const sheet = async (format, options, from = day.project, plan = day.revision) =>
    new TextDecoder().decode(await exportAs(format, from, plan, options))

  test('both ends of a diversion are told of it, and so is its driver', async () => {
    expect(await sheet('stations', { station: 'B' })).toMatch(/<b>201<\/b>.*leaves its usual route for Elm/)
    expect(await sheet('stations', { station: 'C' })).toMatch(/<b>201<\/b>.*comes from Elm on line 1/)
    const driver = await sheet('drivers', { train: '201' })
    expect(driver).toMatch(/<b>Birch<\/b>.*leaves its usual route for Elm/)
    expect(driver).toContain('<td>Elm</td><td><ins>pass</ins></td>')
  })

  test('a station is told of a train that comes on the other line, on time', async () => {
    const plan = structuredClone(day.master)
    plan.trains.find(({ id }) => id === '301').calls[0].line = '2'
    const html = await sheet('stations', {}, day.project, plan)
    expect(headings(html, 'h1')).toEqual(['Alder', 'Birch'])
    expect(html).toContain('comes from Alder on line 2')
  })

  test('a closure in force and a bus are on the sheets of their own stations only', async () => {
    const closures = [{ id: 'Old', closes: [{ station: 'E', track: '2' }], start: '20:00', end: '21:00' }]
    const { project } = readProject({
      ...day.file,
      revision: undefined,
      closures,
      policy: { diversions: true, buses: true },
    })
    const listings = async station => headings(await sheet('stations', { station }, project), 'h2')
    expect(await listings('A')).toEqual([])
    expect(await listings('B')).toEqual(['Replacement buses', 'Closures'])
    expect(await listings('E')).toEqual(['Closures'])
  })
})

test('a station sheet dates a night train by the day on which it is there', async () => {
  const table = lines('train,station,arrival,departure', '1,A,,23:50', '1,B,24:10,')
  const { file } = await imported(table, { period: { from: '2026-03-02', until: '2026-03-08' } })
  const night = projectOf(file)
  const html = text(
    await exportAs('stations', night, planWith(night, '1', later(300), ['2026-03-03']), { station: 'B' }),
  )
  expect(html).toMatch(/Wed 4 March.*<del>00:10<\/del> <ins>00:15<\/ins>/)
})

test('a sheet for some trains or dates does not speak for the others', async () => {
  const html = await page('stations', { category: 'Express', period: { from: '2026-03-05', until: '2026-03-05' } })
  expect(html).toContain('Express · Thu 5 March 2026')
  expect(html).toContain('Others may change too')
})
