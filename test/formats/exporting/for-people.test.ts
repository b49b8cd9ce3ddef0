import readWorkbook from 'read-excel-file/node'
import { expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { workbookBytes } from '../../../src-main/formats/tables/writing/workbook'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { eventfulDay } from '../../support/cases/eventful-day'
import { imported, lines } from '../../support/imports'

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
