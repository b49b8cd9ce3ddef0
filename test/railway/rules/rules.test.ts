import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import {
  brokenRules,
  closure,
  judge,
  maintenance,
  railway,
  revised,
  timetableOf,
  tracks,
  train,
} from '../../support/cases/tiny-railway'

const line = (trains, fields) => railway('A-B B-C', { trains, ...fields })
const through = (fields?) => train('1', 'A 10:00, B 10:10, C 10:20', fields)
const stopping = (fields?) => train('1', 'A 10:00, B 10:10 10:12, C 10:22', fields)
const extra = (fields?) => ({
  type: 'train',
  id: 'X',
  departure: { earliest: '09:00', latest: '11:00' },
  calls: [{ station: 'A', minRun: 600 }, { station: 'B', minRun: 600 }, { station: 'C' }],
  ...fields,
})
const delay = fields => ({ type: 'delay', id: 'D', train: '1', station: 'A', ...fields })
const withCall = (entry, index, fields) => ({
  ...entry,
  calls: entry.calls.map((call, at) => (at === index ? { ...call, ...fields } : call)),
})

describe('clearance', () => {
  const file = line([train('1', 'A 10:00, B 10:10'), train('2', 'B 10:05, A 10:15', { track: '2' })])
  const clear = line([train('1', 'A 10:00, B 10:10'), train('2', 'B 10:20, A 10:30', { track: '2' })])

  it('takes a gap that is exactly long enough, and refuses one a second shorter', () => {
    expect(brokenRules(clear, [revised('1', 'A 10:09:30, B 10:19:30')])).toEqual([])
    expect(judge(clear, [revised('1', 'A 10:09:31, B 10:19:31')]).faults).toMatchObject([
      {
        rule: 'clearance',
        message: 'A–B, track 1, 10:20: train 2 takes the track 29 s after train 1 frees it; the clearance is 30 s.',
        trains: ['1', '2'],
        place: { kind: 'section', id: 'A-B' },
        time: 37_200,
      },
    ])
  })

  it("lists the master's own conflict, tolerates it, and lets it get no worse", () => {
    expect(masterConflicts(readProject(file).project)).toMatchObject([{ trains: ['1', '2'], shortfall: 330 }])
    expect(brokenRules(file)).toEqual([])
    expect(brokenRules(file, [revised('2', 'B 10:06, A 10:16', { track: '2' })])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00:01, B 10:10:01')])).toEqual(['clearance'])
  })

  it('eases only the order of the master', () => {
    expect(brokenRules(file, [revised('1', 'A 10:15, B 10:25')])).toEqual(['clearance'])
    expect(brokenRules(file, [revised('1', 'A 10:15:30, B 10:25:30')])).toEqual([])
  })

  it('eases both orders of two that begin together', () => {
    const together = line([train('1', 'A 10:00, B 10:10'), train('2', 'B 10:00, A 10:10', { track: '2' })])
    expect(brokenRules(together, [revised('1', 'A 10:01, B 10:11')])).toEqual([])
    expect(brokenRules(together, [revised('2', 'B 10:01, A 10:11', { track: '2' })])).toEqual([])
  })

  it('keeps trains from closures, but not closures from each other', () => {
    const works = line([through()], { requests: ['V', 'W'].map(id => maintenance(id, 'A-B', 600, '10:00', '11:00')) })
    const at = (start, end) => ({ closures: [closure('V', start, end), closure('W', '10:15', '10:25')] })
    expect(brokenRules(works, [], at('10:10:30', '10:20:30'))).toEqual([])
    expect(brokenRules(works, [], at('10:10:29', '10:20:29'))).toEqual(['clearance'])
  })

  it('tells a one-second clash after seven days', () => {
    const week = line([train('1', 'A 168:00, B 168:10'), train('2', 'B 168:10:30, A 168:20', { track: '2' })])
    expect(brokenRules(week)).toEqual([])
    expect(brokenRules(week, [revised('1', 'A 168:00, B 168:10:01')])).toEqual(['clearance'])
  })
})

describe('headway', () => {
  const file = line([train('1', 'A 10:00, B 10:10'), train('2', 'A 10:03, B 10:13', { track: '2' })])
  file.sections[0].headway = 120

  it('lets two trains share a section, as far apart on leaving as on entering', () => {
    expect(brokenRules(file, [revised('1', 'A 10:01, B 10:11')])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:11:01')])).toEqual(['headway'])
    expect(judge(file, [revised('1', 'A 10:00, B 10:20')]).faults[0].message).toContain('train 2 overtakes train 1')
  })
})

describe('arrivals', () => {
  const file = line([train('1', 'A 10:00, B 10:10'), train('2', 'C 10:01, B 10:11', { track: '2' })])
  file.stations[1].simultaneousArrivals = false

  it('are kept apart whatever their tracks', () => {
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10:30')])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10:31')])).toEqual(['arrivals'])
  })

  it('do not include a train that starts there', () => {
    const starting = { ...file, trains: [file.trains[0], train('2', 'B 10:10, C 10:20', { track: '2' })] }
    expect(masterConflicts(readProject(starting).project)).toEqual([])
  })
})

describe('minimum times and pathing', () => {
  it("default to the master's, which also caps a stated minimum", () => {
    const quicker = [revised('1', 'A 10:01, B 10:10 10:12, C 10:22')]
    expect(brokenRules(line([stopping()]), quicker)).toEqual(['minimum-time'])
    expect(brokenRules(line([withCall(stopping(), 0, { minRun: 540 })]), quicker)).toEqual([])
    expect(brokenRules(line([withCall(stopping(), 1, { minRun: 900, minDwell: 900 })]))).toEqual([])
    expect(brokenRules(line([stopping()]), [revised('1', 'A 10:00, B 10:11 10:12, C 10:22')])).toEqual(['minimum-time'])
  })

  it('grow by the losses of an unplanned halt, the least and the most alike', () => {
    const file = line([through({ brakeLoss: 30, startLoss: 60 })], { policy: { maxPathing: 0 } })
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10:30 10:15, C 10:26')])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10:29 10:15, C 10:26')])).toEqual(['minimum-time'])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10:30 10:15, C 10:26:01')])).toEqual(['pathing'])
  })

  it('take the greatest departure and the sum of the runs of several delays', () => {
    const requests = [delay({ departure: 60, run: 60 }), delay({ id: 'E', departure: 120, run: 60 })]
    const file = line([through()], { requests, policy: { maxPathing: 0 } })
    expect(brokenRules(file, [revised('1', 'A 10:02, B 10:14, C 10:24')])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:01, B 10:13, C 10:23')])).toEqual(['delay'])
    expect(brokenRules(file, [revised('1', 'A 10:02, B 10:13, C 10:23')])).toEqual(['minimum-time'])
  })
})

describe('tracks', () => {
  const onTrack2 = calls => [withCall(revised('1', calls), 1, { track: '2' })]
  const withTrack2 = (entry, fields) => {
    const file = line([entry])
    Object.assign(file.stations[1].tracks[1], fields)
    return file
  }

  it("need a platform for a passenger train's stop, unless it is the master's own", () => {
    const moved = onTrack2('A 10:00, B 10:10 10:12, C 10:22')
    expect(brokenRules(withTrack2(stopping(), { platform: false }), moved)).toEqual(['track'])
    expect(brokenRules(withTrack2(stopping({ passenger: false }), { platform: false }), moved)).toEqual([])
    expect(brokenRules(withTrack2(stopping({ track: '2' }), { platform: false }))).toEqual([])
  })

  it('may be too short to pass over, but not to stand on', () => {
    const file = withTrack2(through({ length: 600 }), { length: 599 })
    expect(brokenRules(file, onTrack2('A 10:00, B 10:10, C 10:20'))).toEqual([])
    expect(brokenRules(file, onTrack2('A 10:00, B 10:10 10:11, C 10:21'))).toEqual(['track'])
  })

  it('hold one-way running', () => {
    const file = line([through()])
    file.sections[0].tracks.push({ id: '2', normal: 'backward', oneWay: true })
    expect(brokenRules(file, [withCall(revised('1', 'A 10:00, B 10:10, C 10:20'), 0, { line: '2' })])).toEqual([
      'track',
    ])
  })

  it("cannot be changed where there are no switches, but for the master's own way through", () => {
    const file = line([through()])
    file.stations[1].switches = false
    expect(brokenRules(file, onTrack2('A 10:00, B 10:10, C 10:20'))).toEqual(['track'])
    expect(brokenRules({ ...file, trains: [through({ track: '2' })] })).toEqual([])
  })

  it('are only a preference where an extra train states them', () => {
    const file = line([], { requests: [withCall(extra(), 1, { track: '2', stop: true })] })
    file.stations[1].tracks[1].platform = false
    expect(brokenRules(file, [revised('X', 'A 10:00, B 10:10, C 10:20', { track: '2' })])).toEqual(['track'])
    expect(judge(file, [revised('X', 'A 10:00, B 10:10, C 10:20')])).toMatchObject({
      faults: [],
      cost: { trackChange: 300 },
    })
  })
})

describe('the policy', () => {
  const late = [revised('1', 'A 10:05, B 10:15 10:17, C 10:27')]
  const withReserve = withCall(stopping(), 0, { minRun: 300 })

  it('allows early arrivals only with `early`, and early departures from stops never', () => {
    const arrives = [revised('1', 'A 10:00, B 10:08 10:12, C 10:22')]
    expect(brokenRules(line([withReserve]), arrives)).toEqual(['early'])
    const file = line([withReserve], { policy: { early: true } })
    expect(brokenRules(file, arrives)).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:08 10:11, C 10:22')])).toEqual(['early'])
  })

  it('caps delay and fixes times, but not for a delayed train', () => {
    for (const [policy, rule] of [
      [{ maxDelay: 299 }, 'max-delay'],
      [{ existing: 'fixed' }, 'fixed'],
    ]) {
      expect(brokenRules(line([stopping()], { policy }), late)).toEqual([rule])
      expect(brokenRules(line([stopping()], { policy, requests: [delay({ departure: 1 })] }), late)).toEqual([])
    }
    expect(brokenRules(line([stopping()], { policy: { maxDelay: 300 } }), late)).toEqual([])
  })

  it("holds a fixed train's tracks at stops, and all of a locked train's", () => {
    const moved = index => [withCall(revised('1', 'A 10:00, B 10:10, C 10:20'), index, { track: '2' })]
    const fixed = line([through()], { policy: { existing: 'fixed' } })
    expect(brokenRules(fixed, moved(0))).toEqual(['fixed'])
    expect(brokenRules(fixed, moved(1))).toEqual([])
    expect(brokenRules(line([through({ locked: true })]), moved(1))).toEqual(['fixed'])
  })

  it('leaves the past alone', () => {
    const file = line([stopping()], { policy: { now: '10:10' } })
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:10 10:17, C 10:27')])).toEqual([])
    expect(brokenRules(file, late)).toEqual(['past'])
    expect(brokenRules(file, [withCall(revised('1', 'A 10:00, B 10:10 10:12, C 10:22'), 1, { track: '2' })])).toEqual([
      'past',
    ])
    const requests = [extra(), maintenance('W', 'B-C', 60, '08:00')]
    const { faults } = judge({ ...file, requests }, [revised('X', 'A 09:00, B 09:10, C 09:20')], {
      closures: [closure('W', '08:00', '08:01')],
    })
    expect(new Set(faults.map(({ rule, trains }) => `${rule} ${trains}`))).toEqual(new Set(['past X', 'past W']))
  })

  it('keeps requests in their windows', () => {
    const file = line([], { requests: [extra({ arrival: { latest: '10:20' } })] })
    expect(brokenRules(file, [revised('X', 'A 09:00, B 10:10, C 10:20')])).toEqual([])
    expect(brokenRules(file, [revised('X', 'A 08:59:59, B 10:10, C 10:20')])).toEqual(['window'])
    expect(brokenRules(file, [revised('X', 'A 09:00, B 10:10, C 10:20:01')])).toEqual(['window'])
  })
})

describe('a timetable that does not fit the project', () => {
  const file = line([through()], { requests: [extra()] })
  const unplaced = [{ id: 'X', reason: '' }]
  const own = revised('1', 'A 10:00, B 10:10, C 10:20')

  it.each([
    [{ trains: [], unplaced }, 'Train 1 of the master is missing.'],
    [{ trains: [own] }, 'Request X is neither placed nor listed as unplaced.'],
    [{ trains: [own, own], unplaced }, 'Train 1 is listed twice.'],
    [{ trains: [own, { ...own, id: '9' }], unplaced }, 'Train 9 is not in the project.'],
    [
      { trains: [revised('1', 'A 10:00, B 10:10')], unplaced },
      'Train 1 does not call at the stations of its route, in their order.',
    ],
    [{ trains: [withCall(own, 1, { arrival: undefined })], unplaced }, 'Train 1 at B has no arrival time.'],
    [{ trains: [withCall(own, 1, { track: undefined })], unplaced }, 'Train 1 at B has no track.'],
    [{ trains: [withCall(own, 1, { line: '7' })], unplaced }, 'Train 1 on B–C is on track 7, which is not there.'],
  ])('is told so: %#', (fields, message) => {
    const { faults } = checkTimetable(readProject(file).project, { ...timetableOf(file), ...fields })
    expect(faults.map(fault => fault.message)).toEqual([message])
  })
})

describe('the cost', () => {
  it('weighs deviation by train and category, and adds each punctuality step that is passed', () => {
    const punctuality = [60, 299, 300].map(late => ({ late, cost: 1000 }))
    const weights = { deviation: 2, punctuality, categories: [{ category: 'fast', weight: 5 }] }
    const file = line([through({ weight: 3, category: 'fast' })], { weights })
    const { cost } = judge(file, [revised('1', 'A 10:05, B 10:15, C 10:25')])
    expect(cost).toMatchObject({ deviation: 2 * 15 * 4 * 300, punctuality: 15 * 2000, total: 66_000 })
  })

  it('counts travel, wishes, and running against the normal direction', () => {
    const file = line([], { requests: [extra({ departure: { wish: '10:06' }, arrival: { wish: '10:19' } })] })
    file.sections[0].tracks = [{ id: '1', normal: 'backward' }]
    const { cost } = judge(file, [revised('X', 'A 10:00, B 10:10, C 10:20')])
    expect(cost).toMatchObject({ travel: 1200, shift: 420, trackChange: 300, total: 1920 })
  })

  it('counts each pair whose order is swapped on a track that they share', () => {
    const trains = ['10', '11', '12'].map(hour => train(hour, `A ${hour}:00, B ${hour}:10`))
    const file = line(trains, { weights: { reorder: 7 } })
    file.sections[0].tracks = tracks(2)
    const last = revised('10', 'A 13:00, B 13:10')
    expect(judge(file, [last]).cost.reorder).toBe(14)
    expect(judge(file, [withCall(last, 0, { line: '2' })]).cost.reorder).toBe(0)
  })
})
