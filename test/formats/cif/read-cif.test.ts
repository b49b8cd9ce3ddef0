import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { CIF, cifSchedule, imported, lines } from '../../support/imports'

const MONDAY = { date: '2026-03-02' }
const ONLY_MONDAY = { from: '260302', to: '260302' }
const SHORT = ['LOASHBY   1000 10001         TB', 'LTBURTNJN 1010 1010      TF']
const withRecords = (...records) => CIF.replace('ZZ\n', lines(...records, 'ZZ'))

test('passing points, half minutes, midnight, platforms and operational stops are read', async () => {
  const { trains, file } = await imported(CIF, MONDAY)
  expect(trains).toEqual({
    '2A01': 'ASHBY 23:50, (BURTNJN 23:55:30), COLBY 23:59:30/24:01, (DALE 24:05/24:07), ELM 24:12',
  })
  expect(file.trains[0].calls.map(({ track }) => track)).toMatchObject({ 0: '1', 2: '2', 4: '3' })
  expect(file.stations.find(({ id }) => id === 'ASHBY').name).toBe('ASHBY TOWN')
})

test('an overlay replaces the permanent schedule on its days only', async () => {
  const text = withRecords(cifSchedule('A00001', '2A01', 'O', ONLY_MONDAY), ...SHORT)
  expect((await imported(text, MONDAY)).trains).toEqual({ '2A01': 'ASHBY 10:00, BURTNJN 10:10' })
  expect((await imported(text, { date: '2026-03-03' })).trains['2A01']).toMatch(/^ASHBY 23:50/)
})

test('cancellations and buses are skipped, and told', async () => {
  const { trains, told } = await imported(
    withRecords(
      cifSchedule('A00001', '    ', 'C', ONLY_MONDAY),
      ...[cifSchedule('A00002', '0B00', 'N', { status: '5' }), ...SHORT],
      ...[cifSchedule('A00003', '2A03', 'N'), ...SHORT],
    ),
    MONDAY,
  )
  expect(Object.keys(trains)).toEqual(['2A03'])
  expect(told).toContain('Trains cancelled on this day (A00001)')
  expect(told).toContain('Buses and ships (A00002)')
})

test('a revision replaces a schedule, and a deletion removes it', async () => {
  const revised = withRecords(cifSchedule('A00001', '2A09', 'P', { action: 'R' }), ...SHORT)
  expect(Object.keys((await imported(revised, MONDAY)).trains)).toEqual(['2A09'])
  await expect(imported(withRecords(cifSchedule('A00001', '', 'P', { action: 'D' })))).rejects.toThrow('no timetable')
})

test('a file too large to hold whole is read in pieces, gzipped or not', async () => {
  const remarks = Array.from({ length: 32_000 }, (_, line) => `TN${String(line * 7919 ** 2).padEnd(1000)}\n`).join('')
  const large = Buffer.from(CIF.replace('LICOLBY', `${remarks}LICOLBY`))
  const { trains } = await imported(CIF, MONDAY)
  for (const bytes of [large, gzipSync(large, { level: 1 })])
    expect((await imported(bytes, MONDAY)).trains).toEqual(trains)
})

test.each([
  ['2355H', '2375H', 'line 6: "2375H" is not a time'],
  [/LTELM.*/, '', 'line 8: the schedule has no terminating (LT) record'],
  ['BX ', 'QQ ', 'line 4: "QQ" is not a kind of CIF record'],
])('%s as %s is refused by its line', async (good, bad, message) => {
  await expect(imported(CIF.replace(good, bad), MONDAY)).rejects.toThrow(message)
})
