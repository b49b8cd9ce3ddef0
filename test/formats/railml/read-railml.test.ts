import { expect, test } from 'vitest'
import { imported, RAILML } from '../../support/imports'

const on = (date, text = RAILML) => imported(text, { date })

test('train parts are joined in sequence, with scheduled times, and untimed points are interpolated', async () => {
  const { trains, file } = await on('2026-03-04')
  expect(trains).toEqual({ 101: 'A 07:00, B 07:04/07:06, C 07:14:30', G7: 'C 23:55, (B 24:05), A 24:10' })
  expect(file.trains[1]).toMatchObject({ category: 'Goods', passenger: false, length: 600 })
})

test('tracks between control points become sections', async () => {
  expect((await on('2026-03-04')).file.sections).toMatchObject([
    { from: 'A', to: 'B', km: 3, tracks: [{ id: 'up', normal: 'forward' }] },
    { from: 'B', to: 'C', km: 6, tracks: [{ id: 'up', normal: 'forward' }] },
  ])
})

test('bit masks, weekdays and special days decide what runs', async () => {
  expect(Object.keys((await on('2026-03-03')).trains)).toEqual(['101'])
  await expect(on('2026-03-07')).rejects.toThrow('no train runs on 2026-03-07')
  await expect(on('2026-03-05')).rejects.toThrow('no train runs on 2026-03-05')
})

test('the declared encoding is used', async () => {
  const { file } = await on('2026-03-04', Buffer.from(RAILML.replace('UTF-8', 'ISO-8859-1'), 'latin1'))
  expect(file.stations[0].name).toBe('Älmby')
})

test.each([
  ['version="2.2"', 'version="3.1"', 'is railML 3.1, and only 2.x is read'],
  [/<timetable id.*<\/timetable>/s, '', 'holds no timetable, only infrastructure'],
  ['07:04:00', '7 am', 'line 27, times: arrival="7 am" is not a time'],
  ['ref="p2"', 'ref="p9"', 'ref="p9" is not a train part of this file'],
  ['</trains>', '', 'is not well-formed XML'],
  ['<railml ', '<!DOCTYPE railml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><railml ', 'declares XML entities'],
  ['<railml ', '<!DOCTYPE railml [<!ENTITY a SYSTEM "other.txt">]><railml ', 'declares XML entities'],
  ['<trains>', `<trains>${'<a>'.repeat(200)}`, 'has more than 100 levels of elements'],
])('%s changed is refused with its cause', async (good, bad, message) => {
  await expect(on('2026-03-04', RAILML.replace(good, bad))).rejects.toThrow(message)
})
