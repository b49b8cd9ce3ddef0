import { describe, expect, test } from 'vitest'
import { writeNotice } from '../../../src-main/formats/notice/write-notice'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { guessesOf, guessWarnings } from '../../../src-main/railway/guesses/guess-warnings'
import { confirmGuess, denyGuess } from '../../../src-main/railway/guesses/settle-guess'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { railway, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const DOUBLE = [
  { id: '1', normal: 'forward' },
  { id: '2', normal: 'backward' },
]
const back = (id, calls) => {
  const entry = train(id, calls, { track: '2' })
  return { ...entry, calls: entry.calls.map(call => ({ ...call, line: call.line && '2' })) }
}
const extra = (from, to, wish) => ({
  type: 'train',
  id: 'X',
  from,
  to,
  like: '101',
  departure: { earliest: wish, wish },
})

/** A double line A–B–C with one train each way, and these fields on section A-B and station B. */
function line({ section = {}, station = {}, ...fields }) {
  const file = railway('A-B B-C', {
    trains: [train('101', 'A 10:00, B 10:10, C 10:20'), back('102', 'C 12:00, B 12:10, A 12:20')],
    policy: { maxPathing: 0 },
    ...fields,
  })
  for (const each of file.sections) Object.assign(each, { tracks: structuredClone(DOUBLE), headway: 120 })
  Object.assign(file.sections[0], section)
  Object.assign(file.stations[1], station)
  return file
}
function warningsOf(file) {
  const { project, revision } = optimumOf(JSON.parse(JSON.stringify(file)))
  return guessWarnings(project, revision)
}
const avoiding = file => ({ ...file, policy: { ...file.policy, guesses: 'avoid' } })
const SECOND_TRACK = { what: 'track', place: { kind: 'section', id: 'A-B' }, track: '2' }
const meeting = () => line({ section: { inferred: ['tracks'] }, requests: [extra('B', 'A', '10:05')] })

describe('a guessed second track', () => {
  test('is named where a train meets another on it', () => {
    expect(warningsOf(meeting())).toEqual([
      {
        kind: 'relies-on-guess',
        message: 'The plan relies on track 2 of A–B, which the import guessed: at 10:05 train X meets train 101.',
        ...SECOND_TRACK,
        trains: ['X', '101'],
        times: [{ trains: ['X', '101'], from: '10:05:00', until: '10:10:00' }],
      },
    ])
  })

  test('is not named where the train is alone on the line, or the meet is in the master', () => {
    expect(warningsOf({ ...meeting(), requests: [extra('B', 'A', '11:00')] })).toEqual([])
    const file = meeting()
    file.trains[1] = back('102', 'C 09:55, B 10:05, A 10:15')
    file.requests = [{ type: 'delay', id: 'D', train: '101', station: 'A', departure: 120 }]
    expect(warningsOf(file)).toEqual([])
  })

  test('is avoided on request, and is then a fault of any plan that uses it', () => {
    const { revision } = optimumOf(avoiding(meeting()))
    expect(revision.trains.find(({ id }) => id === 'X').calls[0].departure).toBe(10 * 3600 + 630)
    const { faults } = checkTimetable(readProject(avoiding(meeting())).project, optimumOf(meeting()).revision)
    expect(faults.map(({ rule }) => rule)).toEqual(['guess'])
  })

  test('is no guess once confirmed, and the saved plan loses its warning', async () => {
    const file = meeting()
    const revision = toRevisionFile(await revise(readProject(file).project, { threads: 1, timeLimit: 600 }))
    expect(revision.warnings).toMatchObject([SECOND_TRACK])
    const confirmed = confirmGuess({ ...file, revision }, SECOND_TRACK)
    expect(confirmed.revision).toEqual({ ...revision, warnings: undefined })
    expect(confirmed.sections[0].inferred).toBeUndefined()
  })

  test('leaves a single line when it is denied, with the master and the works on it', () => {
    const works = { id: 'K', closes: [{ section: 'A-B', track: '2' }], start: '02:00', end: '03:00' }
    const file = line({ section: { inferred: ['tracks'] }, station: { switches: false }, closures: [works] })
    const denied = denyGuess(file, SECOND_TRACK)
    expect(denied.sections[0].tracks).toEqual([{ id: '1' }])
    expect(denied.trains[1].calls[1].line).toBe('1')
    expect(denied.closures[0].closes).toEqual([{ section: 'A-B', track: '1' }])
    expect(denied.stations[1].switches).toBeUndefined()
  })

  test('is listed in the notice until it is confirmed', () => {
    const { project, revision } = optimumOf(meeting())
    const notice = of => new TextDecoder().decode(writeNotice(of, revision, {}))
    expect(notice(project)).toContain('<td>Track 2 of A–B</td><td>At 10:05 train X meets train 101</td>')
    expect(notice(readProject(confirmGuess(meeting(), SECOND_TRACK)).project)).not.toContain('Not confirmed')
  })

  test('is named with its days in a dated plan, and avoided there too', async () => {
    const days = ['2026-03-03', '2026-03-04', '2026-03-05']
    const file = { ...meeting(), version: 2, period: { from: '2026-03-02', until: '2026-03-08' } }
    file.requests[0].days = days
    file.trains[0].days = days.slice(1)
    const solve = of => revise(readProject(of).project, { threads: 1, timeLimit: 600 })
    expect((await solve(file)).warnings).toMatchObject([
      { ...SECOND_TRACK, times: [{ trains: ['X', '101'], from: '10:05:00', days: days.slice(1) }] },
    ])
    expect(await solve(avoiding(file))).toMatchObject({ unplaced: [], warnings: undefined })
  })
})

test('a guessed headway is named where a train follows more closely than is known to be safe', () => {
  const following = knownHeadway =>
    line({ section: { inferred: ['headway'], knownHeadway }, requests: [extra('A', 'B', '10:04')] })
  expect(warningsOf(following(undefined))).toMatchObject([{ what: 'headway', trains: ['X', '101'] }])
  expect(warningsOf(following(240))).toEqual([])
  const [guess] = warningsOf(following(300))
  expect(denyGuess(following(300), guess).sections[0]).toMatchObject({ headway: 300, inferred: undefined })
})

test('a guessed loop is named where trains cross in it', () => {
  const file = railway('A-B B-C', {
    trains: [train('101', 'A 10:00, B 10:10 10:12, C 10:22')],
    requests: [extra('C', 'A', '10:00')],
  })
  file.stations[1].inferred = ['tracks']
  expect(warningsOf(file)).toMatchObject([{ what: 'loop', place: { id: 'B' }, track: '2', trains: ['X', '101'] }])
})

describe('a guessed crossover', () => {
  const works = { type: 'maintenance', id: 'W', closes: [{ section: 'A-B', track: '1' }], duration: 3600 }
  const closed = station => line({ station, requests: [{ ...works, start: { earliest: '09:30', latest: '09:30' } }] })
  const linesOf = file => optimumOf(JSON.parse(JSON.stringify(file))).revision.trains[0].calls.map(call => call.line)

  test('is named where a train changes line, as is one that guessed tracks imply', () => {
    for (const inferred of [['switches'], ['tracks']])
      expect(warningsOf(closed({ inferred }))).toContainEqual(
        expect.objectContaining({ what: 'crossover', trains: ['101'] }),
      )
    expect(linesOf(avoiding(closed({ inferred: ['switches'] })))).toEqual(['2', '2', undefined])
  })

  test('is gone when it is denied, whatever the platforms are called', () => {
    const file = closed({ inferred: ['switches'] })
    const [guess] = guessesOf(readProject(file).project)
    expect(denyGuess(file, guess).stations[1]).toMatchObject({ switches: false })
    file.stations[1].tracks.push({ id: '7' })
    expect(denyGuess(file, guess).stations[1]).toMatchObject({ crossovers: false })
    expect(linesOf(denyGuess(file, guess))).toEqual(['2', '2', undefined])
  })
})
