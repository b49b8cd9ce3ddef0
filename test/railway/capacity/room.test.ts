import { describe, expect, it } from 'vitest'
import { parseDay } from '../../../src-main/railway/calendar/day'
import { formatClock, parseTime } from '../../../src-main/railway/calendar/time'
import { bandOf } from '../../../src-main/railway/capacity/compression'
import { roomOn } from '../../../src-main/railway/capacity/room'
import { stretchesOfNetwork } from '../../../src-main/railway/capacity/stretches'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { doubleLine, restriction, stationIn } from '../../support/cases/double-line'
import { nightlyLine } from '../../support/cases/nightly-line'
import { brokenRules, closure, maintenance, railway, timetableOf, train } from '../../support/cases/tiny-railway'

function room(file, from, until, { plan, ...question } = {}) {
  const route = file.stations.map(({ id }) => id)
  return roomOn(readProject(file).project, plan, { route, from: parseTime(from), until: parseTime(until), ...question })
}
const minutesUsed = (...args) => room(...args).stretches.map(({ before }) => before.whole.occupied / 60)
const hours = ({ from, until }) => `${formatClock(from)}–${formatClock(until)}`
const trains = (...paths) => paths.map((path, index) => train(String(index + 1), path))

describe('compression, against examples worked out on paper', () => {
  it('gives equal trains one headway each: 3 × 2 min', () => {
    const file = doubleLine('A-B', { trains: trains('A 10:00, B 10:10', 'A 10:20, B 10:30', 'A 10:40, B 10:50') })
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([6])
  })

  it('makes a fast train wait behind a slow one: 2 + (16 − 10 + 2) min', () => {
    const file = doubleLine('A-B', { trains: trains('A 10:00, B 10:10', 'A 10:20, B 10:36') })
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([10])
  })

  it('keeps the order: fast, slow, fast, slow takes 20 min, and in pairs 14', () => {
    const mixed = trains('A 10:00, B 10:10', 'A 10:10, B 10:26', 'A 10:30, B 10:40', 'A 10:40, B 10:56')
    const paired = trains('A 10:00, B 10:10', 'A 10:10, B 10:20', 'A 10:30, B 10:46', 'A 10:40, B 10:56')
    expect([mixed, paired].flatMap(each => minutesUsed(doubleLine('A-B', { trains: each }), '10:00', '11:00'))).toEqual(
      [20, 14],
    )
  })

  it('gives each train on a single line its run and the clearance: 10.5 + 12.5 min', () => {
    const file = railway('A-B', { trains: trains('A 10:00, B 10:10', 'B 10:30, A 10:42') })
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([23])
  })

  it('runs through a block point, where trains cannot meet: 2 × 20.5 min, and not 2 × 10.5', () => {
    const file = railway('A-B B-C', { trains: trains('A 10:00, B 10:10, C 10:20', 'C 10:30, B 10:40, A 10:50') })
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([21, 21])
    stationIn(file, 'B').tracks.pop()
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([41])
  })

  it('adds a buffer on both sides: 2 × (2 + 1) min', () => {
    const file = doubleLine('A-B', { trains: trains('A 10:00, B 10:10', 'A 10:20, B 10:30') })
    file.trains[0].buffer = 60
    expect(minutesUsed(file, '10:00', '11:00')).toEqual([6])
  })

  it('finds the busiest two hours: 3 × 30.5 of 120 min', () => {
    const paths = trains('A 06:00, B 06:30', 'A 15:00, B 15:30', 'B 15:50, A 16:20', 'A 16:50, B 17:20')
    const { peak } = room(railway('A-B', { trains: paths }), '00:00', '24:00').stretches[0].before
    expect([hours(peak), peak.share, bandOf(peak.share)]).toEqual(['15:00–17:00', 91.5 / 120, 'medium'])
    expect([0.6, 0.61, 0.8, 0.81].map(bandOf)).toEqual(['low', 'medium', 'medium', 'high'])
  })

  it('measures a revision against the time that the track is open: 10.5 of 60 min, then of 30', () => {
    const file = railway('A-B', {
      trains: trains('A 10:00, B 10:10'),
      requests: [maintenance('W', 'A-B', 1800, '10:30')],
    })
    const plan = timetableOf(file, [], { closures: [closure('W', '10:30', '11:00')] })
    const [{ before, after, gaps }] = room(file, '10:00', '11:00', { plan }).stretches
    expect([before.whole.share, after.whole.share]).toEqual([10.5 / 60, 10.5 / 30])
    expect(gaps.map(hours)).toEqual(['10:11–10:30'])
  })
})

describe('gaps for work', () => {
  it('can be closed as they are, and no longer', () => {
    const paths = trains('A 10:00, B 10:10', 'B 12:00, A 12:10')
    const [gap] = room(railway('A-B', { trains: paths }), '09:00', '13:00').stretches[0].gaps
    expect(hours(gap)).toBe('10:11–11:59')
    const faults = (from, until) => {
      const requests = [maintenance('W', 'A-B', until - from, formatClock(from))]
      return brokenRules(railway('A-B', { trains: paths, requests }), [], {
        closures: [{ id: 'W', start: from, end: until }],
      })
    }
    expect(faults(gap.from, gap.until)).toEqual([])
    expect([faults(gap.from - 60, gap.until), faults(gap.from, gap.until + 60)]).toEqual([['clearance'], ['clearance']])
  })

  it('are found from stop to stop, though trains cannot meet there', () => {
    const file = railway('A-B B-C', { trains: trains('A 10:00, B 10:10 10:11, C 10:21') })
    stationIn(file, 'B').tracks.pop()
    const [{ gaps }] = room(file, '10:00', '11:00', { gaps: 1 }).stretches
    expect(gaps.map(gap => `${gap.name} ${hours(gap)}`)).toEqual(['A – B 10:11–11:00', 'B – C 10:22–11:00'])
  })

  it('differ by date, and run across midnight', () => {
    const night = date => hours(room(nightlyLine(), '22:00', '31:00', { day: parseDay(date) }).stretches[1].gaps[0])
    expect([night('2026-03-05'), night('2026-03-06')]).toEqual(['24:13–28:59', '24:13–31:00'])
  })

  it('are not looked for where the project lacks the traffic', () => {
    const { stretches, notes } = room(nightlyLine(), '22:00', '31:00', { day: parseDay('2026-05-03') })
    expect(hours(stretches[1].gaps[0])).toBe('22:00–24:00')
    expect(notes).toEqual([expect.stringContaining('holds all traffic only')])
  })
})

describe('spare paths', () => {
  it('fill a single line, and conflict with nothing', () => {
    const file = railway('A-B', { trains: trains('A 10:00, B 10:10', 'B 10:35, A 10:45') })
    const { before } = room(file, '10:00', '11:00', { train: '1' }).paths
    expect(before.map(hours)).toEqual(['10:11–10:21', '10:22–10:32', '10:46–10:56', '10:57–11:07'])
    file.trains.push(
      ...before.map(({ from, until }) => train(`X${from}`, `A ${formatClock(from)}, B ${formatClock(until)}`)),
    )
    expect(masterConflicts(readProject(file).project)).toEqual([])
  })

  it('keep out of slow running', () => {
    const requests = [restriction('R', 'A-B', '10:25', '11:30', { add: 60 })]
    const file = railway('A-B', { trains: trains('A 10:00, B 10:10'), requests })
    expect(room(file, '10:00', '11:00', { train: '1' }).paths.before.map(hours)).toEqual(['10:11–10:21'])
  })
})

it('the stretches of a network hold each section once, on branches and round a ring too', () => {
  const sections = 'A-B B-C C-D B-E E-C P-Q Q-R R-P'
  const stretches = stretchesOfNetwork(readProject(railway(sections)).project)
  expect(stretches.flatMap(stretch => stretch.sections).sort()).toEqual(sections.split(' ').sort())
})
