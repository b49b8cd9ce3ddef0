import { expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { extract } from '../../../src-main/railway/dates/extract'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { datedLine, dayOfMarch, march } from '../../support/cases/dated-line'
import { maintenance, train } from '../../support/cases/tiny-railway'

const extracted = (file, from, until = from, revision?) =>
  extract(file, readProject(file).project, { from: dayOfMarch(from), until: dayOfMarch(until) }, revision)
const night = train('night', 'A 23:40, B 23:50 23:52, C 24:30', { colour: 'blue' })
const hourly = train('hourly', 'A 10:00, B 10:10, C 10:20', {
  repeat: { every: 3600, until: '11:00' },
  days: { weekdays: ['wed'] },
})

it("spells out each run, and starts last night's train from where it is", () => {
  const { file } = extracted(datedLine({ trains: [night, hourly] }), 3, 4)
  expect(file).toMatchObject({
    version: 1,
    date: '2026-03-03',
    covers: { from: '00:00', until: '48:00' },
    policy: { now: '00:00' },
  })
  expect(file.period).toBeUndefined()
  expect(
    file.trains.map(({ id, calls: [{ station, departure }], colour }) => [id, station, departure, colour]),
  ).toEqual([
    ['night@2026-03-02', 'B', '00:00', 'blue'],
    ['night@2026-03-03', 'A', '23:40', 'blue'],
    ['night@2026-03-04', 'A', '47:40', 'blue'],
    ['hourly@2026-03-04', 'A', '34:00', undefined],
    ['hourly#2@2026-03-04', 'A', '35:00', undefined],
  ])
})

it('moves the times of every kind of request, pin and connection', () => {
  const days = march(4)
  const stops = [{ station: 'B', departure: { earliest: '12:15' } }]
  const { file } = extracted(
    datedLine({
      trains: [hourly],
      closures: [{ id: 'K', closes: [{ section: 'A-B' }], start: '22:00', end: '26:00', days: march(2) }],
      requests: [
        { type: 'train', id: 'X', from: 'A', to: 'C', like: 'hourly', stops, departure: { wish: '12:00' }, days },
        { ...maintenance('W', 'A-B', 600, '02:00', '03:00'), days },
        { type: 'restriction', id: 'R', section: 'B-C', from: '08:00', until: '09:00', add: 60, days },
        { type: 'blockade', id: 'B', section: 'B-C', from: '20:00', until: '21:00', days },
        { type: 'delay', id: 'D', train: 'hourly#2', station: 'B', departure: 60, days },
      ],
      pins: [{ train: 'hourly', station: 'B', departure: '10:11' }],
      connections: [{ station: 'B', from: 'hourly', to: 'X', min: 60, note: 'mail' }],
    }),
    3,
    4,
  )
  expect(file).toMatchObject({
    closures: [{ id: 'K@2026-03-02', start: '00:00:00', end: '02:00:00' }],
    requests: [
      {
        id: 'X@2026-03-04',
        like: 'hourly@2026-03-04',
        departure: { wish: '36:00' },
        stops: [{ departure: { earliest: '36:15' } }],
      },
      { id: 'W@2026-03-04', start: { earliest: '26:00', latest: '27:00' } },
      { id: 'B@2026-03-04', from: '44:00', until: '45:00' },
      { id: 'R@2026-03-04', from: '32:00', until: '33:00', add: 60 },
      { id: 'D@2026-03-04', train: 'hourly#2@2026-03-04', station: 'B' },
    ],
    pins: [{ train: 'hourly@2026-03-04', departure: '34:11' }],
    connections: [{ from: 'hourly@2026-03-04', to: 'X@2026-03-04', note: 'mail' }],
  })
})

it('writes out the calls of a train that is like one of another day', () => {
  const requests = [
    { type: 'train', id: 'X', from: 'A', to: 'C', like: 'hourly', departure: { wish: '12:00' }, days: march(3) },
  ]
  const [request] = extracted(datedLine({ trains: [hourly], requests }), 3).file.requests
  expect(request.like).toBeUndefined()
  expect(request.calls.map(({ minRun }) => minRun)).toEqual([600, 600, undefined])
})

it('gives a revision that keeps the rules on a day in the middle of a series', () => {
  const morning = train('morning', 'A 04:00, B 04:10, C 04:20')
  const file = datedLine({
    trains: [night, morning],
    requests: [{ ...maintenance('W', 'A-B', 5 * 3600, '23:55'), days: march(2, 3, 4) }],
  })
  const { file: day, revision } = extracted(file, 3, 3, reviseInPlace(readProject(file).project, { workLimit: 1 }))
  expect(revision.closures).toEqual([
    { id: 'W@2026-03-02', start: 0, end: 17_700 },
    { id: 'W@2026-03-03', start: 86_100, end: 104_100 },
  ])
  expect(checkTimetable(readProject(day).project, revision)).toMatchObject({ faults: [], cost: { total: 4 * 3330 } })
  expect(revision).toMatchObject({
    status: 'feasible',
    cost: 4 * 3330,
    warnings: [{ kind: 'beyond-timetable' }, { kind: 'long-hold' }],
  })
})

it('refuses days outside the period', () => {
  expect(() => extracted(datedLine(), 1)).toThrow('--from: 2026-03-01 is outside the period, 2026-03-02 to 2026-03-31')
  expect(() => extracted(datedLine(), 5, 4)).toThrow('--until: is before the first day')
})
