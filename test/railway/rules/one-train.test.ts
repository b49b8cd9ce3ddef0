// What the rules answer about a train by itself: its times, its runs, its tracks and its stock.
import { describe, expect, it } from 'vitest'
import { formatClock, parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { journeysOf } from '../../../src-main/railway/model/journeys'
import { allowedStarts, AllowedTimes } from '../../../src-main/railway/rules/allowed-times'
import { awaitedArrivals } from '../../../src-main/railway/rules/awaited-arrivals'
import { haltLosses, leastRun, leastTravel, runLimits } from '../../../src-main/railway/rules/times'
import { mayStandAt, usableTracks, whyNoTrack } from '../../../src-main/railway/rules/usable-tracks'
import { maintenance, railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'

const CALLS = 'A 10:00, B 10:10, C 10:20 10:22, D 10:30'
const line = (fields?, traits?) => railway('A-B B-C C-D', { trains: [train('1', CALLS, traits)], ...fields })
const projectOf = (...args) => readProject(line(...args)).project
const delay = fields => ({ type: 'delay', id: 'late', train: '1', station: 'C', ...fields })
const extra = fields => ({ type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, ...fields })
const shown = ({ earliest, latest }) => `${formatClock(earliest)}..${latest < Infinity ? formatClock(latest) : ''}`

describe('the allowed times', () => {
  const timesOf = project => new AllowedTimes(project, { train: project.trains[0] })
  const departures = project => [0, 1, 2].map(call => shown(timesOf(project).at(call, 'departure')))

  it.each([
    ['by default', {}, ['10:00..', '10:10..', '10:22..']],
    ['with maxDelay', { maxDelay: 120 }, ['10:00..10:02', '10:10..10:12', '10:22..10:24']],
    ['with early', { early: true }, ['10:00..', '00:00..', '10:22..']],
    ['when fixed', { existing: 'fixed', early: true }, ['10:00..10:00', '10:10..10:10', '10:22..10:22']],
    ['with now', { now: '10:05', early: true }, ['10:00..10:00', '10:05..', '10:22..']],
  ])('follow the policy %s', (_, policy, expected) => {
    expect(departures(projectOf({ policy }))).toEqual(expected)
  })

  it('hold a delayed train, and free it of its lock and of maxDelay', () => {
    const project = projectOf({ requests: [delay({ departure: 300 })], policy: { maxDelay: 60 } }, { locked: true })
    expect(departures(project)).toEqual(['10:00..', '10:10..', '10:27..'])
  })

  it("are what has happened, even before the master's time", () => {
    const project = projectOf({ policy: { now: '10:15' } })
    project.trains[0].calls[0].actual = { departure: parseTime('09:59') }
    project.trains[0].calls[1].actual = {}
    expect(departures(project)).toEqual(['09:59..09:59', '10:15..', '10:22..'])
  })

  it('say which rules a time breaks, and why', () => {
    const times = timesOf(projectOf({ requests: [delay({ departure: 300 })] }))
    const broken = time =>
      times.brokenBy(2, 'departure', parseTime(time)).map(({ rule, why }) => `${rule}: ${why(parseTime(time))}`)
    expect(broken('10:21')).toEqual(['early: 1 min before the master', 'delay: but delay late holds it until 10:27'])
    expect(broken('10:27')).toEqual([])
  })

  it('keep requests in their windows, and out of the past', () => {
    const requests = [
      extra({ departure: { earliest: '09:00', latest: '11:00' }, arrival: { latest: '11:05' } }),
      maintenance('W', 'A-B', 600, '09:00', '12:00'),
      { type: 'blockade', id: 'shut', section: 'C-D', from: '09:00', until: '09:40' },
    ]
    const project = projectOf({ requests, policy: { now: '09:30' } })
    const times = new AllowedTimes(project, { train: project.extraTrains[0], extra: project.extraTrains[0] })
    expect([times.at(0, 'departure'), times.at(1, 'arrival')].map(shown)).toEqual(['09:30..11:00', '09:30..11:05'])
    const starts = Object.fromEntries(project.closures.map(each => [each.id, shown(allowedStarts(project, each))]))
    expect(starts).toEqual({ W: '09:30..12:00', shut: '09:00..09:00' })
  })
})

describe('the least times', () => {
  const file = line({ requests: [delay({ run: 45 })] }, { brakeLoss: 20, startLoss: 30 })
  const { project } = readProject(file)
  const [master] = project.trains

  it('add a delay to its own run only', () => {
    expect([1, 2].map(call => leastRun(master.calls[call], project.delays, call))).toEqual([600, 480 + 45])
    expect(leastTravel(master.calls)).toBe(1800)
  })

  it('grow on both sides of a halt that is not planned', () => {
    expect([1, 2].map(call => haltLosses(master, master.calls[call]))).toEqual([{ before: 20, after: 30 }, undefined])
    const [halting] = journeysOf(project, { trains: [revised('1', 'A 10:00, B 10:11 10:12, C 10:23 10:25, D 10:34')] })
    expect([0, 1, 2].map(call => runLimits(halting, [], call).least)).toEqual([620, 630, 480])
  })

  it("make a departure wait for its stock, but no longer than the master's turn", () => {
    const trains = [train('1', 'A 10:00, B 10:10', { forms: '2' }), train('2', 'B 10:12, A 10:22')]
    const turning = railway('A-B', { trains })
    const [{ project }, timetable] = [readProject(turning), timetableOf(turning)]
    expect(awaitedArrivals(project, timetable, journeysOf(project, timetable))).toMatchObject([
      { from: { station: 'B', time: parseTime('10:10') }, to: { time: parseTime('10:12') }, least: 120 },
    ])
  })
})

describe('the usable tracks', () => {
  const file = line({}, { length: 200 })
  const mixed = [{ id: '1', length: 100 }, { id: '2', platform: false }, { id: '3' }, { id: '4', length: 100 }]
  for (const station of file.stations) station.tracks = mixed
  file.sections[1].tracks = [{ id: '1' }, { id: '2', normal: 'backward', oneWay: true }]
  const { project } = readProject(file)
  const [long] = project.trains

  it('have a platform and room where the train stops, and its direction on the line', () => {
    expect(usableTracks(project, long, long.calls[1], 'station')).toEqual(['1', '2', '3', '4'])
    expect(usableTracks(project, long, long.calls[2], 'station')).toEqual(['3'])
    expect(usableTracks(project, { ...long, passenger: false }, long.calls[2], 'station')).toEqual(['2', '3'])
    expect(usableTracks(project, long, long.calls[1], 'section')).toEqual(['1'])
  })

  it('let a train stand on its own track, however short', () => {
    const standsOn = track =>
      mayStandAt(project, journeysOf(project, { trains: [revised('1', CALLS, { track })] })[0], 1)
    expect(['1', '2', '4'].map(standsOn)).toEqual([true, true, false])
  })

  it('are missed by name where there are none', () => {
    expect(whyNoTrack(project, long, long.calls)).toBeUndefined()
    const stations = file.stations.map(station => ({ ...station, tracks: mixed.slice(0, 2) }))
    const cramped = readProject({ ...file, stations }).project
    expect(whyNoTrack(cramped, long, long.calls)).toBe('No track at A has a platform and room for its 200 m.')
  })
})
