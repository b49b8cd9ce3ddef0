import { describe, expect, it } from 'vitest'
import { Scope } from '../../../src-main/planning/disruption/decisions/scope'
import { MasterProblem } from '../../../src-main/planning/disruption/search/master-problem'
import { loadHighs } from '../../../src-main/engine/milp/highs/highs'
import { WorkMeter } from '../../../src-main/engine'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { toRevisionFile } from '../../../src-main/railway/file/revision-file'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { replacementBuses } from '../../../src-main/railway/revision/buses/replacement-buses'
import { longHolds } from '../../../src-main/railway/revision/long-holds'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { blockade, blockedLine, down } from '../../support/cases/blocked-line'
import { CUTTING, lastTrain, nightClosure } from '../../support/cases/night-closure'
import { maintenance, train } from '../../support/cases/tiny-railway'
import { runLive } from '../../support/live-run'

function solved(file) {
  const { project } = readProject(file)
  const plan = reviseInPlace(project, { workLimit: 0.3 })
  const { faults, cost } = checkTimetable(project, plan)
  expect(faults).toEqual([])
  expect(cost.total).toBe(plan.cost)
  return { project, plan }
}
const faultsOf = (file, plan) => checkTimetable(readProject(file).project, plan).faults.map(({ message }) => message)

describe('a night closure', () => {
  it('holds the last train for five hours, warns of it, and names the policy that cuts it instead', () => {
    const { project, plan } = solved(nightClosure({ policy: { cancellations: true } }))
    const [warning] = longHolds(project, plan)
    expect(warning.message).toMatch(/^A passenger train is made over 30 min late: last by 4 h 57 min 30 s, from/)
    expect(warning).toMatchObject({ trains: [{ train: 'last', late: 17_850 }] })
    expect({ ...warning.remedy, cancellations: true }).toEqual(CUTTING)
  })

  it('does not warn of a freight train, nor of a delay that the train brings along', () => {
    const late = { type: 'delay', id: 'late', train: 'last', station: 'A', departure: 3600 }
    for (const fields of [{ trains: [lastTrain({ passenger: false })] }, { requests: [late] }]) {
      const { project, plan } = solved(nightClosure(fields))
      expect(longHolds(project, plan)).toEqual([])
    }
  })

  it('ends its day before the closure, for two cancelled runs and one shunt', () => {
    const { project, plan } = solved(nightClosure({ policy: CUTTING }))
    expect(plan.cost).toBe(2 * 30_000 + 60_000)
    // From 23:32 until half an hour after 04:30.
    expect(plan.shunts).toMatchObject([{ station: 'D', train: 'last', move: 'toTrack', stays: 19_680 }])
    expect(longHolds(project, plan)).toEqual([])
    expect(readRevision(JSON.parse(JSON.stringify(toRevisionFile(plan)))).shunts).toEqual(plan.shunts)
  })

  it('stays for as long as works with a free start last', () => {
    const requests = [
      { ...maintenance('W', 'D-E', 5 * 3600, '23:00'), start: { earliest: '23:00', latest: '23:30', wish: '23:20' } },
    ]
    const { plan } = solved(nightClosure({ policy: CUTTING, requests }))
    expect(plan).toMatchObject({ cost: 120_000, shunts: [{ stays: 19_080 }] })
  })

  it('is judged: the place, the track, the time, and the trains that would need the track', () => {
    const file = nightClosure({ policy: CUTTING })
    const { plan } = solved(file)
    const shunted = fields => ({ ...plan, shunts: [{ ...plan.shunts[0], ...fields }] })
    expect(faultsOf(nightClosure({ policy: { cancellations: true } }), plan).join()).toContain(
      'no stock may be stabled',
    )
    expect(faultsOf(file, shunted({ track: '9' })).join()).toContain('track 9 is not there')
    expect(faultsOf(file, shunted({ stays: 19_679 })).join()).toContain('cannot be fetched before 29:00')
    expect(faultsOf(file, shunted({ stays: undefined })).join()).toContain('has stock left over')

    const goods = train('goods', 'C 26:00, D 26:10')
    const calls = readProject({ ...file, trains: [goods] }).project.trains[0].calls
    const beside = { ...shunted({ track: '1' }) }
    beside.trains = [...plan.trains, { id: 'goods', calls: calls.map(call => ({ ...call, line: call.run?.line })) }]
    expect(faultsOf({ ...file, trains: [lastTrain(), goods] }, beside).join()).toContain('while train last holds it')
  })

  it('keeps the track taken once it is accepted', () => {
    const file = nightClosure({ policy: CUTTING })
    const { plan } = solved(file)
    const accepted = acceptRevision(file, plan)
    const closes = [{ station: 'D', track: plan.shunts[0].track }]
    expect(accepted.closures.at(-1)).toMatchObject({ id: 'Stock of last', closes, start: '23:32:30', end: '29:00:00' })
    expect(masterConflicts(readProject(accepted).project)).toEqual([])
  })

  it('does the same on each night of a period, and sees the trains of the next day', () => {
    const days = ['2026-03-03', '2026-03-04']
    const file = nightClosure({
      version: 2,
      period: { from: '2026-03-02', until: '2026-03-08' },
      policy: CUTTING,
      trains: [lastTrain(), train('goods', 'C 03:00, D 03:10', { passenger: false, locked: true })],
      requests: [{ ...maintenance('W', 'D-E', 5 * 3600, '23:30'), days }],
    })
    const { project, plan } = solved(file)
    expect(plan).toMatchObject({ cost: 240_000, shunts: [{ move: 'toTrack', track: '2' }] })
    const inTheWay = { ...plan, shunts: [{ ...plan.shunts[0], track: '1' }] }
    expect(faultsOf(file, inTheWay)).toHaveLength(2)
    expect(replacementBuses(project, plan)).toMatchObject({ tripCount: 2, needed: 1, trips: [{ train: 'last' }] })
    const accepted = acceptRevision(file, plan)
    expect(accepted.closures.at(-1)).toMatchObject({ id: 'Stock of last', end: '29:00:00' })
    expect(masterConflicts(readProject(accepted).project)).toEqual([])
  })

  it('leaves a stabled unit where it is in the live loop', async () => {
    const file = nightClosure({
      policy: { stabling: true },
      requests: [blockade('D-E', '23:20', '28:30')],
      weights: { cancel: 3000, shunt: 100 },
    })
    const { steps, day, faults } = await runLive(file, { from: '23:15', until: '23:50' })
    expect(faults).toEqual([])
    expect(day.shunts).toMatchObject([{ station: 'D', move: 'toTrack' }])
    const since = steps.filter(({ time }) => time >= parseTime('23:32'))
    expect(new Set(since.map(({ plan }) => plan.shunts[0].track)).size).toBe(1)
  })
})

it('stables stock on a siding, where a turn would keep the only platform from a locked train', () => {
  const tracks = [{ id: '1' }, { id: 'siding', platform: false }]
  const file = blockedLine({
    policy: { stabling: true, maxDelay: 600 },
    weights: { shunt: 100 },
    stations: { B: { tracks }, C: { stabling: false, yard: { places: 2, stock: [''] } } },
    trains: [
      down(),
      train('shuttle', 'A 10:20, B 10:30', { locked: true, stock: 'other' }),
      train('up', 'D 11:00, C 11:10 11:11, B 11:21 11:22, A 11:32'),
    ],
  })
  const { plan } = solved(file)
  expect(plan.shunts.filter(({ station }) => station === 'B')).toEqual([
    { station: 'B', train: 'down', move: 'toTrack', track: 'siding' },
    { station: 'B', train: 'up', move: 'fromTrack', track: 'siding' },
  ])
  expect(plan.cost).toBe(2 * 30_000 + 4 * 100)
})

it('prices a delay along the whole chain of planned turns', async () => {
  // 1 leaves 3630 s late, and each turn takes 5 of its 10 minutes: every train is 300 s less late, at both its ends.
  const trains = [
    train('1', 'A 10:00, B 10:10', { forms: '2' }),
    train('2', 'B 10:20, C 10:30', { forms: '3' }),
    train('3', 'C 10:40, D 10:50', { forms: '4' }),
    train('4', 'D 11:00, C 11:10'),
  ]
  const { project } = readProject(blockedLine({ trains, requests: [blockade('A-B', '09:00', '11:00')] }))
  const master = new MasterProblem(await loadHighs(), new Scope(project))
  expect(master.next(new WorkMeter({ deadline: Infinity, work: Infinity }))).toEqual({ cuts: [], handovers: [] })
  expect(master.bound).toBeCloseTo(2 * (3630 + 3330 + 3030 + 2730), 0)
})
