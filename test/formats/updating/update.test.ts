import { describe, expect, test } from 'vitest'
import { cifSchedule, FEED, imported, lines, zipOf } from '../../support/imports'

const times = (...rows) => lines('train,station,departure,track', ...rows)
const run = (id, hour, stations = 'ABC') => [...stations].map((station, at) => `${id},${station},${hour}:${at}0,`)

const WORKS = {
  type: 'maintenance',
  id: 'W',
  closes: [{ section: 'ab' }],
  duration: 600,
  start: { earliest: '12:00', latest: '13:00' },
}
const CORRECTED = {
  format: 'railslot',
  version: 1,
  name: 'Corrected',
  ourNote: 'kept',
  stations: [
    { id: 'A', name: 'Ashby', tracks: [{ id: '1' }, { id: '2', length: 300 }] },
    { id: 'B', name: 'Burton', tracks: [{ id: '1' }], switches: false },
    { id: 'C', name: 'Colby', tracks: [{ id: '1' }], inferred: ['tracks'] },
    { id: 'Yard', tracks: [{ id: '1' }] },
  ],
  sections: [
    { id: 'ab', from: 'A', to: 'B', km: 7, tracks: [{ id: '1' }] },
    { id: 'cb', from: 'C', to: 'B', tracks: [{ id: '1' }], headway: 240 },
    { id: 'cy', from: 'C', to: 'Yard', tracks: [{ id: '1' }] },
  ],
  trains: ['1', '2'].map(id => ({
    id,
    weight: 3,
    calls: [
      { station: 'A', departure: `0${id}:00` },
      { station: 'B', arrival: `0${id}:10` },
    ],
  })),
  closures: [{ id: 'Old', closes: [{ section: 'cb' }], start: '09:00', end: '10:00' }],
  requests: [WORKS, { type: 'delay', id: 'Late', train: '2', station: 'A', departure: 60 }],
  pins: [
    { train: '1', station: 'A', track: '2' },
    { train: '2', station: 'A', track: '1' },
  ],
  policy: { maxDelay: 900 },
}
const update = (rows, onto = CORRECTED, options = {}) => imported(times(...rows), { onto, ...options })

describe('a new timetable on a corrected railway', () => {
  test('leaves the railway as it is, even where its trains would suggest another', async () => {
    const meets = ['11', '12', '13', '14', '15'].flatMap(hour => [
      ...run(`a${hour}`, hour, 'AB'),
      ...run(`b${hour}`, hour, 'BA'),
    ])
    const { file, told } = await update([...run('1', '07'), ...run('2', '08'), ...meets, '9,A,20:00,7', '9,C,20:20,'])
    for (const part of ['stations', 'sections', 'closures', 'requests', 'pins', 'policy', 'name', 'ourNote'])
      expect(file[part]).toEqual(CORRECTED[part])
    expect(file.trains.find(({ id }) => id === '1').weight).toBe(3)
    expect(file.trains.find(({ id }) => id === '9').calls.map(({ station }) => station)).toEqual(['A', 'B', 'C'])
    expect(told).toContain('tracks that the railway lacks, so its trains get others (Ashby track 7)')
  })

  test('lists what no longer fits, keeps it, and takes it up again when it does', async () => {
    const { file, told } = await update(run('1', '09'))
    expect(file.requests).toEqual([WORKS, { ...CORRECTED.requests[1], enabled: false }])
    expect([file.pins, file.setAside.map(({ entry }) => entry)]).toEqual(CORRECTED.pins.map(pin => [pin]))
    for (const text of [
      'switched off (request Late: ',
      'project file (pin 2 at A: ',
      'are gone (2)',
      'closures in force (1 in Old)',
    ])
      expect(told).toContain(text)

    const { file: later } = await update([...run('1', '07'), ...run('2', '08')], file)
    expect([later.pins, later.setAside]).toEqual([CORRECTED.pins, undefined])
  })

  test('finds stations by name, adds those beyond, and lays no second line by a new halt', async () => {
    const { trains, file, told } = await update([
      '1,Ashby,07:00,',
      '1,Halt,07:05,',
      '1,B,07:10,',
      '1,C,07:20,2',
      '1,D,07:30,',
    ])
    expect(trains[1]).toBe('A 07:00, B 07:10, C 07:20, D 07:30')
    expect(file.sections.map(({ id }) => id).slice(0, 3)).toEqual(['ab', 'cb', 'cy'])
    expect([file.sections.length, file.stations[2].tracks.map(({ id }) => id)]).toEqual([4, ['1', '2']])
    expect(told).toMatch(/add them, and update again \(Halt\)[^]*New stations are added, with guessed tracks \(D\)/)
  })

  test('cuts a wider timetable to the railway', async () => {
    const { trains, file } = await update([...run('1', '07', 'PQABCR'), ...run('2', '08', 'RSTUV')])
    expect([trains, file.stations.length]).toEqual([{ 1: 'A 07:20, B 07:30, C 07:40' }, 4])
  })
})

test('CIF running lines keep their tracks on the railway that they made', async () => {
  const train = (uid, line, minute) => [
    cifSchedule(uid, uid.slice(2), 'P'),
    `LOALPHA   07${minute} 07${minute}   ${line}     TB`,
    `LTBRAVO   08${minute} 08${minute}      TF`,
  ]
  const cif = lines(
    ...train('A00001', 'SL', '00'),
    ...train('A00002', 'FL', '20'),
    ...train('A00003', 'SL', '40'),
    'ZZ',
  )
  const { file } = await imported(cif)
  const { file: next } = await imported(cif, { onto: file })
  expect(next.trains.map(({ calls }) => calls[0].line)).toEqual(['SL', 'FL', 'SL'])
})

describe('days', () => {
  const april = zipOf({
    ...FEED,
    'calendar.txt': FEED['calendar.txt'].replaceAll('20260302,20260329', '20260323,20260419'),
  })
  const works = (file, id, days) => ({ ...WORKS, id, closes: [{ section: file.sections[0].id }], days })

  test('one day moves to the same weekday', async () => {
    const { file } = await imported(zipOf(FEED), { date: '2026-03-07' })
    const { file: next, trains } = await imported(april, { onto: file })
    expect([next.date, Object.keys(trains)]).toEqual(['2026-03-28', ['901']])
  })

  test('a dated project keeps the days that the new period has, and sets the others aside', async () => {
    const { file } = await imported(zipOf(FEED), { period: 'all' })
    const requests = [
      works(file, 'Past', ['2026-03-03']),
      works(file, 'Both', ['2026-03-10', '2026-03-24']),
      works(file, 'Own', 'nights'),
    ]
    const calendars = [...(file.calendars ?? []), { id: 'nights', from: '2026-03-25', until: '2026-03-26' }]
    const closures = [{ id: 'Old', closes: requests[0].closes, start: '07:00', end: '08:00', days: ['2026-03-27'] }]
    const { file: next, told } = await imported(april, { onto: { ...file, requests, calendars, closures } })
    expect([next.version, next.period, next.closures]).toEqual([
      2,
      { from: '2026-03-23', until: '2026-04-19' },
      closures,
    ])
    expect(next.requests.map(({ days, enabled }) => [days, enabled])).toEqual([
      [['2026-03-03'], false],
      [['2026-03-24'], undefined],
      [{ from: '2026-03-25', until: '2026-03-26' }, undefined],
    ])
    expect(next.setAside.map(({ entry }) => [entry.id, entry.days])).toEqual([['Both (other days)', ['2026-03-10']]])
    expect(told).toContain('closures in force (101 in Old on 2026-03-27)')
  })

  test("one day's requests get its date in a period", async () => {
    const { file } = await imported(zipOf(FEED), { date: '2026-03-24' })
    const { file: next } = await imported(april, { onto: { ...file, requests: [works(file, 'W')] }, period: 'all' })
    expect(next.requests[0].days).toEqual(['2026-03-24'])
  })
})

test("a table of requests adds those that are new, and leaves the project's own", async () => {
  const requests = lines(
    'type,id,section,duration,earliest,latest',
    ...['W', 'V'].map(id => `maintenance,${id},cb,30,20:00,21:00`),
  )
  const files = { 'times.csv': times(...run('1', '07'), ...run('2', '08')), 'requests.csv': requests }
  const { file, told } = await imported(files, { onto: CORRECTED })
  expect([file.requests.map(({ id }) => id), file.requests[0]]).toEqual([['W', 'Late', 'V'], WORKS])
  expect(told).toContain('Requests that the project has already (W)')
})
