import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { cifSchedule, imported, journeys, lines, trackCounts } from '../../support/imports'

const pathOf = name => `test/fixtures/faults/dates/${name}`
const textOf = name => fs.readFileSync(pathOf(name), 'utf8')
const table = (...rows) => lines('train,station,arrival,departure', ...rows)

async function fault(name, options = {}, ...more) {
  const { file } = await importTimetable([name, ...more].map(pathOf), options)
  const solve = () => revise(readProject(file).project, { threads: 1, timeLimit: 600, workLimit: 3 })
  return { file, trains: journeys(file), solve }
}

describe('the next morning', () => {
  const DATE = { date: '2026-03-03' }

  test('is taken in as far as a request reaches, and is in its way', async () => {
    const { file, trains, solve } = await fault('next-morning', DATE, 'next-morning.requests.csv')
    expect(trains['105 (03-04)']).toBe('A 29:00, B 29:08/29:09, C 29:17')
    expect(trains['106 (03-04)']).toMatch(/^A 30:00/)
    expect(file.covers).toEqual({ from: '00:00', until: '36:00' })
    expect((await solve()).cost).toBeGreaterThan(0)
  })

  test('is taken in as far as is asked', async () => {
    const { file, trains } = await fault('next-morning', { ...DATE, from: 22 * 3600, until: 30 * 3600 })
    expect(Object.keys(trains)).toEqual(['122', '123', '105 (03-04)', '106 (03-04)'])
    expect(file.covers).toEqual({ from: '22:00', until: '30:00' })
  })

  test('is otherwise left out, and the day covers the empty night before it', async () => {
    const { file } = await fault('next-morning', DATE)
    expect(file.trains).toHaveLength(19)
    expect(file.covers).toEqual({ from: '00:00', until: '28:45' })
  })

  test("is unknown after the timetable's last day", async () => {
    const { file } = await fault('next-morning', { date: '2026-03-31' }, 'next-morning.requests.csv')
    expect(file.covers).toEqual({ from: '00:00', until: '24:00' })
  })
})

describe("last night's train", () => {
  test('runs into the morning of a daily table', async () => {
    const { trains, solve } = await fault('daily-overnight.csv', {}, 'daily-overnight.requests.csv')
    expect(trains['N1 (day before)']).toBe('(A 00:00), B 00:30/00:32, C 00:50')
    expect((await solve()).cost).toBeGreaterThan(0)
  })

  test('is absent from a table that is not daily', async () => {
    expect(Object.keys((await fault('daily-overnight.csv', { daily: false })).trains)).toEqual(['N1', 'D1'])
    expect(Object.keys((await imported(table('1,A,,23:50', '1,B,24:10,', '2,A,,47:50', '2,B,48:10,'))).trains)).toEqual(
      ['1', '2'],
    )
  })

  test('stays on the line where it is at midnight, and cannot be held back', async () => {
    const { trains, solve } = await fault(
      'on-the-line-at-midnight',
      { date: '2026-03-03' },
      'on-the-line-at-midnight.requests.csv',
    )
    expect(trains['b (03-02)']).toBe('(B 00:00), C 00:07')
    expect(await solve()).toMatchObject({ closures: [], unplaced: [{ id: 'W' }] })
  })

  test('keeps the track on which it stands at midnight', async () => {
    const { trains } = await fault('long-stand.cif', { date: '2026-03-04' })
    expect(trains['6A01 (03-03)']).toBe('(ALDER 00:00), (BIRCH 00:00/09:00), CEDAR 09:30')
  })
})

describe('a clock change', () => {
  test('makes a day 23 hours long in GTFS', async () => {
    const { file, trains } = await fault('clock-change', { date: '2026-03-29' })
    expect(Object.values(trains)).toEqual(['s-b 01:10, s-a 01:40', 's-a 02:10, s-b 02:40'])
    expect(Object.values(trackCounts(file))).toEqual([1])
  })

  test.each([
    ['2026-03-28', '2026-03-29', 'ELM 01:30, ASHBY 01:50', '2026-03-29'],
    ['2026-10-24', '2026-10-25', 'ELM 24:30, ASHBY 24:50', '2026-10-24'],
  ])('leaves a CIF train of the small hours 40 minutes behind one of %s', async (from, until, journey, date) => {
    const schedule = (uid, code, date) => {
      const day = date.slice(2).replaceAll('-', '')
      return cifSchedule(uid, code, 'P', { from: day, to: day }).replace('1111100', '1111111')
    }
    const cif = lines(
      ...[schedule('A00001', '2A01', from), 'LOASHBY   2350 2350', 'LTELM     0010 0010'],
      ...[schedule('A00002', '2A02', until), 'LOELM     0030 0030', 'LTASHBY   0050 0050'],
      ...[schedule('A00003', '2A03', until), 'LOELM     0930 0930', 'LTASHBY   0950 0950'],
    )
    const { file, trains } = await imported(cif, { period: 'all' })
    expect(Object.values(trains)).toEqual(['ASHBY 23:50, ELM 24:10', journey, 'ELM 09:30, ASHBY 09:50'])
    expect(file.trains.map(({ days }) => days)).toEqual([[from], [date], [until]])
  })

  test('is told from offsets from UTC', async () => {
    const { file, trains } = await fault('utc-offsets.csv')
    expect(trains).toEqual({ 1: 'A 02:40, B 02:55/02:56, C 03:10' })
    expect(file).toMatchObject({ date: '2026-03-29', timezone: 'Europe/Berlin' })
  })

  test.each([
    ['offsets in autumn', '2026-10-25T02:50+02:00', '2026-10-25T02:10+01:00', 'A 01:50, B 02:10'],
    ['UTC', '2026-07-01T21:50Z', '2026-07-01T22:10Z', 'A 23:50, B 24:10'],
    ['local times in spring', '2026-03-29 01:50', '2026-03-29 03:10', 'A 02:50, B 03:10'],
    ['local times in autumn', '2026-10-25 02:50', '2026-10-25 02:10', 'A 01:50, B 02:10'],
  ])('does not stretch a run given in %s', async (_, leaves, arrives, journey) => {
    const { trains } = await imported(table(`1,A,,${leaves}`, `1,B,${arrives},`), { timezone: 'Europe/Stockholm' })
    expect(trains).toEqual({ 1: journey })
  })
})

describe('rows that are sorted by the clock', () => {
  test('are a train that crosses midnight', async () => {
    expect((await fault('sorted-by-clock.csv')).trains[99]).toBe('A 23:45, B 23:51, C 23:57, D 24:03, E 24:09')
  })

  test.each([
    ['calls', table('1,C,02:00,02:05', '1,D,09:00,', '1,A,,19:00', '1,B,23:00,23:05')],
    ['legs', lines('train,from,to,departure,arrival', '1,C,D,02:05,09:00', '1,A,B,19:00,23:00', '1,B,C,23:05,02:00')],
  ])('are a sleeper, in %s', async (_, text) => {
    expect((await imported(text)).trains[1]).toBe('A 19:00, B 23:00/23:05, C 26:00/26:05, D 33:00')
  })
})

describe('a stand of over 12 hours', () => {
  test('keeps its length in CIF', async () => {
    const { trains } = await fault('long-stand.cif', { date: '2026-03-04' })
    expect(trains['6A01']).toBe('ALDER 19:30, (BIRCH 20:00/33:00), CEDAR 33:30')
  })

  test('is refused in a table, with the way to write it', async () => {
    await expect(imported(table('1,A,,19:30', '1,B,20:00,09:00', '1,C,09:30,'))).rejects.toThrow(
      "the next day's is 33:00",
    )
  })
})

describe('days in railML', () => {
  const WHOLE = 'A 23:40, B 23:58/24:02, C 24:20'

  test("a part after midnight has the next day's date", async () => {
    expect((await fault('midnight-parts.railml', { date: '2026-03-02' })).trains[101]).toBe(WHOLE)
    expect((await fault('midnight-parts.railml', { date: '2026-03-07' })).trains).toEqual({
      900: expect.any(String),
      '101 (03-06)': '(A 00:00), B 00:00/00:02, C 00:20',
    })
  })

  test.each([
    ['keeps the period of the first', text => text.replace('ref="tuesat"', 'ref="weekdays"')],
    [
      'counts its days',
      text =>
        text.replace('ref="tuesat"', 'ref="weekdays"').replace(/(arrival|departure)="00:\d\d:00"/g, '$& $1Day="1"'),
    ],
    ['has a day offset', text => text.replace('bitMask="0111110"', 'bitMask="1111100" dayOffset="1"')],
  ])('or it %s', async (_, edit) => {
    const { file, trains } = await imported(edit(textOf('midnight-parts.railml')), { period: 'all' })
    expect(trains).toEqual({ 101: WHOLE, 900: expect.any(String) })
    expect(file.trains[1].days).toMatchObject({ from: '2026-03-02', until: '2026-03-06' })
  })

  test("a reference's own exceptions and dates count, and so does a cancelled path", async () => {
    const on = async date => Object.keys((await fault('not-running.railml', { date })).trains)
    expect(await on('2026-03-04')).toEqual(['900'])
    expect(await on('2026-03-06')).toEqual(['101', '103', '900'])
  })

  test('a bit mask needs no end date', async () => {
    expect((await fault('open-mask.railml')).file.date).toBe('2026-03-07')
  })
})
