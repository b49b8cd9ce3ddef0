import fs from 'node:fs'
import { expect, test } from 'vitest'
import { cifSchedule, imported, lines } from '../../support/imports'

const [FULL, UPDATE, EN_ROUTE] = ['full', 'update', 'change-en-route'].map(name =>
  fs.readFileSync(`test/fixtures/faults/files/${name}.cif`, 'utf8'),
)
const DAY = { date: '2026-03-04' }
const THAT_DAY = { from: '260304', to: '260304' }
const header = (date, reference, follows, kind = 'U') =>
  `HDTPS.UTEST.PD260301  ${date}2000DFTEST${reference}DFTEST${follows}${kind}A010326010327`
const run = hour => [`LOALDER   ${hour}00 0000          TB`, `LTBIRCH   ${hour}10 0000      TF`]
const revising = (head, hour) => lines(head, cifSchedule('A00001', '2A01', 'P', { action: 'R' }), ...run(hour), 'ZZ')

test('an update alone is refused', async () => {
  await expect(imported(UPDATE, DAY)).rejects.toThrow('is a CIF update extract')
})

test('an update is applied to the full extract, whichever is named first', async () => {
  const { trains } = await imported({ 'a.cif': UPDATE, 'b.cif': FULL }, DAY)
  expect(trains).toEqual({ '2A01': 'ALDER 08:00, BIRCH 08:10', '2A03': 'ALDER 09:05, BIRCH 09:15' })
})

test('updates are applied in their own order, and a missing or an old one is told', async () => {
  const [second, third] = [revising(header('020326', 'C', 'B'), 11), revising(header('030326', 'D', 'C'), 12)]
  const all = await imported({ 'a.cif': third, 'b.cif': second, 'c.cif': FULL }, DAY)
  expect(all.trains['2A01']).toMatch(/^ALDER 12:00/)
  expect(all.told).not.toContain('differs')
  expect((await imported({ 'a.cif': third, 'c.cif': FULL }, DAY)).told).toContain('a.cif follows DFTESTC, not DFTESTB')
  const old = await imported({ 'a.cif': revising(header('270226', 'A', 'Z'), 13), 'c.cif': FULL }, DAY)
  expect(old.trains['2A01']).toMatch(/^ALDER 08:00/)
  expect(old.told).toContain('older than the full extract (a.cif)')
})

test.each([[[header('010326', 'B', 'A')]], [[header('020326', 'X', ' ', 'F')]], [[]]])(
  'a short-term file goes on top of its source, and of the short-term schedules there',
  async head => {
    const source = FULL.replace('ZZ', lines(cifSchedule('A00003', '2A05', 'N'), ...run(10)) + 'ZZ')
    const changes = lines(
      ...head,
      cifSchedule('A00001', '    ', 'C', THAT_DAY),
      ...[cifSchedule('A00003', '2A05', 'O', THAT_DAY), ...run(11)],
      ...[cifSchedule('Z00001', '1Z01', 'N', THAT_DAY), ...run(12)],
      'ZZ',
    )
    const starts = async date => {
      const { trains } = await imported({ 'source.cif': source, 'changes.cif': changes }, { date })
      return Object.entries(trains).map(([id, calls]) => `${id} ${calls.slice(6, 8)}`)
    }
    expect(await starts('2026-03-04')).toEqual(['2A03 09', '2A05 11', '1Z01 12'])
    expect(await starts('2026-03-05')).toEqual(['2A01 08', '2A03 09', '2A05 10'])
  },
)

test('two full extracts are refused', async () => {
  await expect(imported({ 'a.cif': FULL, 'b.cif': FULL })).rejects.toThrow('holds several full CIF extracts')
})

test('empty stock that changes en route is a passenger train from there', async () => {
  const { trains, file, told } = await imported(EN_ROUTE, DAY)
  expect(trains).toEqual({ '2A01': '(DEPOT 07:50), ALDER 07:55/08:00, BIRCH 08:10/08:11, CEDAR 08:20' })
  expect([file.trains[0].category, file.trains[0].passenger]).toEqual(['OO', undefined])
  expect(told).toContain('2A01 from ALDER')
})
