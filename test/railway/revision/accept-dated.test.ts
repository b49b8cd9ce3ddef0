import { describe, expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readDates, readDays, writeDates } from '../../../src-main/railway/calendar/days-entry'
import { splitRunId } from '../../../src-main/railway/dates/occurrence'
import { rollUp } from '../../../src-main/railway/dates/roll-up'
import { unroll } from '../../../src-main/railway/dates/unroll'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { runningParts } from '../../../src-main/railway/model/journeys'
import { hasPlan } from '../../../src-main/railway/model/revision'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesByDay, datedChangesOf } from '../../../src-main/railway/revision/dated-changes'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { blockade, blockedLine } from '../../support/cases/blocked-line'
import { randomProject } from '../../support/cases/random-project'
import { closure, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'

const [FIRST_SEED, LAST_SEED] = (process.env.RAILSLOT_SEEDS ?? '0-25').split('-').map(Number)
const march = (...dates) => dates.map(date => `2026-03-${String(date).padStart(2, '0')}`)
const dated = file => ({ ...file, version: 2, period: { from: '2026-03-02', until: '2026-03-06' } })
const on = (dates, entry) => ({ ...entry, days: readDates(march(...dates)) })
const planOf = fields => ({ dated: true, trains: [], closures: [], unplaced: [], turns: [], shunts: [], ...fields })

/** Each entry as its id and the dates in March on which it holds. */
function datesOf(file, list) {
  const { period } = readProject(file).project
  const dates = ({ days }) => writeDates(readDays(days, period)).map(date => Number(date.slice(8)))
  return file[list].map(entry => `${entry.id ?? entry.train ?? `${entry.from}>${entry.to}`} ${dates(entry)}`)
}

/** Everything that runs or is closed, by its name and date. */
function asRun(project, timetable) {
  const names = new Map([...project.trains, ...project.extraTrains].map(({ id, number }) => [id, number]))
  const trains = timetable.trains.flatMap(({ id, calls }) =>
    runningParts(calls).map(({ first, last }) => {
      const part = calls.slice(first, last + 1)
      const runs = part.slice(1).map((next, at) => [part[at].departure, part[at].line, next.station, next.arrival])
      return JSON.stringify([names.get(id), splitRunId(id).day, part.map(({ track }) => track), runs])
    }),
  )
  return [...trains, ...timetable.closures.map(({ start, end }) => `${start} ${end}`)].sort()
}

function expectAcceptedAsPlanned(file) {
  const { project } = readProject(file)
  const plain = unroll(project, project.period).project
  const revision = reviseInPlace(plain, { workLimit: 0.2 })
  if (!hasPlan(revision)) return undefined
  const accepted = acceptRevision(file, rollUp(plain, revision))
  const after = unroll(readProject(accepted).project, project.period).project
  const master = { ...masterTimetable(after), unplaced: revision.unplaced }
  expect(asRun(after, master)).toEqual(asRun(plain, revision))
  const [turns, planned] = [master, revision].map(each => each.turns.length)
  expect(turns).toBe(planned)
  const waiting = [...after.extraTrains, ...after.closures.filter(({ kind }) => kind !== 'accepted')]
  expect(waiting.map(({ id }) => id).sort()).toEqual(revision.unplaced.map(({ id }) => id).sort())
  expect(checkTimetable(after, master)).toMatchObject({ faults: [], cost: { total: 0 } })
  return accepted
}

describe('accepting a dated revision', () => {
  const master = (fields?) => train('1', 'A 10:00, B 10:10 10:12, C 10:22', fields)
  const late = revised('1', 'A 10:05, B 10:15 10:17, C 10:27')
  const later = revised('1', 'A 10:09, B 10:19 10:21, C 10:31')

  it('gives the plan on every date, in random projects', () => {
    let accepted = 0
    for (let seed = FIRST_SEED; seed <= LAST_SEED; seed++) {
      const file = randomProject(seed)
      const onDays = (entries, ...choices) =>
        entries?.map((entry, index) => ({ ...entry, days: march(...choices[(seed + index) % choices.length]) }))
      const requests = onDays(file.requests, [3, 5], [3], [2, 3, 4])
      const closures = onDays(file.closures, [3, 4])
      if (expectAcceptedAsPlanned(dated({ ...file, requests, closures, policy: { ...file.policy, now: undefined } })))
        accepted++
    }
    expect(accepted).toBeGreaterThan((LAST_SEED - FIRST_SEED) / 2)
  })

  it('cuts and turns trains only on the days of a blockade', () => {
    const requests = [blockade('B-C', '10:00', '13:00', { days: march(3, 5) })]
    const file = expectAcceptedAsPlanned(dated(blockedLine({ requests })))
    expect(datesOf(file, 'trains')).toContain('down 2,4,6')
    expect(file.trains.filter(({ forms }) => forms).length).toBeGreaterThan(0)
  })

  it('gives new times only to the days that changed, under the same number', () => {
    const other = train('2', 'C 12:00, B 12:10')
    const before = dated(railway('A-B B-C', { trains: [master(), other] }))
    const file = acceptRevision(
      before,
      planOf({ trains: [on([3, 4], late), on([6], later), on([2], revised('2', 'C 12:00, B 12:10'))] }),
    )
    expect(datesOf(file, 'trains')).toEqual(['1 2,5', '1/2 3,4', '1/3 6', '2 2,3,4,5,6'])
    expect(file.trains.map(({ number, calls }) => [number, calls[0].departure])).toEqual([
      [undefined, '10:00'],
      ['1', '10:05:00'],
      ['1', '10:09:00'],
      [undefined, '12:00'],
    ])
  })

  it('keeps the id of a train that changes on all its days', () => {
    const file = acceptRevision(
      dated(railway('A-B B-C', { trains: [master({ days: march(3) })] })),
      planOf({ trains: [on([3], late)] }),
    )
    expect(datesOf(file, 'trains')).toEqual(['1 3'])
  })

  it('makes turns, connections and pins follow a train to its variants', () => {
    const trains = [train('0', 'B 09:00, A 09:10', { forms: '1' }), master(), train('2', 'C 12:00, B 12:10')]
    const connections = [{ station: 'C', from: '1', to: '2', min: 300 }]
    const pins = [{ train: '1', station: 'B', track: '1' }]
    const file = acceptRevision(
      dated(railway('A-B B-C', { trains, connections, pins })),
      planOf({ trains: [on([4], late)] }),
    )
    expect(file.trains.map(({ id, forms }) => [id, forms]).slice(0, 2)).toEqual([
      ['0', '1'],
      ['0/2', '1/2'],
    ])
    expect(datesOf(file, 'connections')).toEqual(['1>2 2,3,5,6', '1/2>2 4'])
    expect(datesOf(file, 'pins')).toEqual(['1 2,3,5,6', '1/2 4'])
  })

  it('spells out a pattern, and splits only the repeat that changed', () => {
    const before = dated(railway('A-B B-C', { trains: [master({ repeat: { every: 3600, until: '11:00' } })] }))
    const file = acceptRevision(
      before,
      planOf({ trains: [on([4], revised('1#2', 'A 11:05, B 11:15 11:17, C 11:27'))] }),
    )
    expect(datesOf(file, 'trains')).toEqual(['1 2,3,4,5,6', '1#2 2,3,5,6', '1#2/2 4'])
  })

  it('leaves of each request what is still to be placed', () => {
    const extra = { type: 'train', id: 'X', from: 'A', to: 'B', like: '1', departure: { wish: '14:00' }, days: {} }
    const requests = [
      { ...maintenance('W', 'A-B', 3600, '23:30'), days: {}, count: 3 },
      { ...maintenance('V', 'B-C', 3600, '01:00'), days: {}, count: 1 },
      extra,
      { type: 'restriction', id: 'R', section: 'A-B', from: '03:00', until: '04:00', add: 60, days: march(2) },
    ]
    const plan = planOf({
      trains: [on([2, 3, 4, 5], revised('X', 'A 14:00, B 14:10'))],
      closures: [on([2, 6], closure('W', '23:30', '24:30')), on([4], closure('V', '01:00', '02:00'))],
      unplaced: [on([3], { id: 'W', reason: '' }), on([6], { id: 'X', reason: '' })],
    })
    const file = acceptRevision(dated(railway('A-B B-C', { trains: [master()], requests })), plan)
    expect(datesOf(file, 'requests')).toEqual(['W 3,4,5', 'X 6'])
    expect(file.requests[0].count).toBe(1)
    expect(datesOf(file, 'closures')).toEqual(['W/2 2,6', 'V 4'])
    expect(datesOf(file, 'restrictions')).toEqual(['R 2'])
    expect(datesOf(file, 'trains')).toEqual(['1 2,3,4,5,6', 'X/2 2,3,4,5'])
  })
})

describe('the changes of a dated revision', () => {
  const trains = [train('1', 'A 00:10, B 00:20', { number: 'N1' }), train('2', 'A 12:00, B 12:10')]
  const requests = [{ ...maintenance('W', 'A-B', 3600, '23:30'), days: march(2, 3, 5) }]
  const { project } = readProject(dated(railway('A-B', { trains, requests })))
  const plan = planOf({
    trains: [on([3, 4, 6], revised('1', 'A 00:30:30, B 00:40:30'))],
    closures: [on([2, 3, 5], closure('W', '23:30', '24:30'))],
  })
  const { changes, shares } = datedChangesOf(project, plan)

  it('tells a change once with its days, and counts each day', () => {
    expect(changes.trains).toHaveLength(1)
    expect(changes.trains[0]).toMatchObject({ train: '1', maxDelay: 1230, time: 1830, holds: [{ cause: { id: 'W' } }] })
    expect(writeDates(changes.trains[0].days)).toEqual(march(3, 4, 6))
    expect(changes.totals).toMatchObject({ retimed: 3, closures: 3, finalDelay: 3 * 1230 })
    expect(changesByDay(changes).map(day => day.trains.length)).toEqual([1, 1, 1])
  })

  it('charges a train of the next morning to the night that holds it', () => {
    expect([...shares.get('W').values()]).toEqual(Array(3).fill({ cost: 2460, trains: ['1'] }))
    expect(checkTimetable(project, plan).cost.total).toBe(3 * 2460)
  })
})
