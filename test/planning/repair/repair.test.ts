import { describe, expect, it } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { keptToPlan } from '../../../src-main/planning/repair/keep-to-plan'
import { masterAsFormer, repair } from '../../../src-main/planning/repair/repair'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { planWarnings } from '../../../src-main/railway/revision/plan-warnings'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { datedLine, datesOf, march } from '../../support/cases/dated-line'
import { timesOf } from '../../support/cases/double-line'
import { brokenRules, maintenance, railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const trains = (fields = {}) => [
  train('1', 'A 10:00, B 10:10 10:12, C 10:22'),
  train('2', 'A 10:15, B 10:25 10:27, C 10:37', fields),
  train('far', 'A 16:00, B 16:10 16:12, C 16:22'),
]
const line = (fields = {}) => railway('A-B B-C', { trains: trains(), ...fields })
const projectOf = file => readProject(file).project
const late = { train: '1', station: 'A', departure: '10:06' }

async function repaired(file, before?, plan?) {
  const project = projectOf(file)
  const former = before
    ? { project: projectOf(before), plan: plan ?? reviseInPlace(projectOf(before), { workLimit: 1 }) }
    : masterAsFormer(project)
  const { revision, ...how } = await repair(project, former, { threads: 1, workLimit: 1 })
  if (revision.cost !== undefined) {
    const { faults, cost } = checkTimetable(project, revision)
    expect([faults, cost.total]).toEqual([[], revision.cost])
  }
  return { ...revision, ...how }
}

describe('a repair', () => {
  it('moves the trains near a pin, leaves a far one even where that is dear, and claims no optimum', async () => {
    const needless = 'A 16:05, B 16:15 16:17, C 16:27'
    const plan = await repaired(line({ pins: [late] }), line(), timetableOf(line(), [revised('far', needless)]))
    expect(plan).toMatchObject({ isLocal: true, status: 'feasible', bound: 0 })
    expect(timesOf(plan, '2')).toMatch(/^A 10:16:30/)
    expect(timesOf(plan, 'far')).toBe(needless)
    expect(plan.cost).toBe(optimumOf(line({ pins: [late] })).cost + 4 * 300)
  })

  it('is called optimal where no train was far and the whole is proven', async () => {
    const file = line({ trains: trains().slice(0, 2), pins: [late] })
    expect(await repaired(file)).toMatchObject({ status: 'optimal', cost: optimumOf(file).cost })
  })

  it('lets the trains return when a pin or a request is taken away', async () => {
    expect((await repaired(line(), line({ pins: [late] }))).cost).toBe(0)
    const requests = [maintenance('W', 'A-B', 1200, '10:00')]
    expect((await repaired(line(), line({ requests }))).cost).toBe(0)
  })

  it('places a new request, and a closure where it is pinned', async () => {
    const works = maintenance('W', 'A-B', 600, '12:00', '13:00')
    const pinned = line({ requests: [{ ...works, pin: { from: '09:50', until: '10:05' } }] })
    const plan = await repaired(pinned, line({ requests: [works] }))
    expect(plan).toMatchObject({ isLocal: true, closures: [{ start: 35_400, end: 36_300 }] })
    expect(timesOf(plan, '1')).toMatch(/^A 10:05:30/)
    const X = { type: 'train', id: 'X', from: 'C', to: 'A', speed: 60, departure: { wish: '12:00' } }
    expect(timesOf(await repaired(line({ requests: [X] }), line()), 'X')).toMatch(/^C 12:00/)
  })

  it('keeps what a blockade has cancelled', async () => {
    const requests = [{ type: 'blockade', id: 'S', section: 'A-B', from: '15:00', until: '23:00' }]
    const plan = await repaired(line({ requests, pins: [late] }), line({ requests }))
    expect([plan.isLocal, plan.trains[2].calls[0].cancelled]).toEqual([true, true])
  })

  describe('that has to solve the whole', () => {
    const needless = 'A 16:05, B 16:15 16:17, C 16:27'
    const blockade = { type: 'blockade', id: 'S', section: 'A-B', from: '09:50', until: '10:03' }

    it('still leaves a far train alone, and then claims no optimum', async () => {
      const plan = await repaired(
        line({ requests: [blockade] }),
        line(),
        timetableOf(line(), [revised('far', needless)]),
      )
      expect(plan).toMatchObject({ isLocal: false, far: [], status: 'feasible' })
      expect([timesOf(plan, '1').slice(0, 10), timesOf(plan, 'far')]).toEqual(['A 10:03:30', needless])
    })

    it('names a far train that cannot be put back', async () => {
      const tooEarly = timetableOf(line(), [revised('far', 'A 15:55, B 16:05 16:07, C 16:17')])
      expect(await repaired(line({ requests: [blockade] }), line(), tooEarly)).toMatchObject({ far: ['far'] })
    })

    it('leaves the other days of a period alone', async () => {
      const before = datedLine({ trains: trains() })
      const dear = reviseInPlace(projectOf({ ...before, pins: [{ ...late, days: march(12) }] }), { workLimit: 1 })
      const plan = await repaired({ ...before, requests: [{ ...blockade, days: march(3, 6) }] }, before, dear)
      expect([plan.isLocal, plan.trains.filter(({ id }) => id === '1').flatMap(datesOf)]).toEqual([false, [12, 3, 6]])
    })
  })

  it('puts back what has moved for no gain', () => {
    const file = line({ weights: { trackChange: 0 } })
    const found = timetableOf(file, [revised('2', 'A 10:15, B 10:25 10:27, C 10:37', { track: '2' })])
    const kept = keptToPlan(projectOf(file), found, timetableOf(file), new Set(), Infinity)
    expect(kept.trains.find(({ id }) => id === '2').calls.map(call => call.track)).toEqual(['1', '1', '1'])
  })

  it('names the pin and the train that leave no plan', async () => {
    const pins = [
      { ...late, departure: '10:14' },
      { train: 'far', station: 'B', track: '2' },
    ]
    const { status, warnings } = await repaired(line({ trains: trains({ locked: true }), pins }))
    expect([status, ...warnings.map(({ message }) => message)]).toEqual([
      'infeasible',
      'No plan keeps the pin of train 1 at A (departure 10:14).',
      'In the way: train 2 (locked).',
    ])
  })

  it('has its pins drawn on paper, but not on the master', async () => {
    const file = line({ pins: [late] })
    const plan = await repaired(file)
    const hasPins = async options =>
      /pinned by hand/.test(new TextDecoder().decode(await exportAs('svg', projectOf(file), plan, options)))
    expect(await Promise.all([{}, { station: 'A' }, { show: 'master' }].map(hasPins))).toEqual([true, true, false])
  })

  it('changes only the day of the pin in a period', async () => {
    const on = (...dates) => dates.map(date => ({ ...late, days: march(date) }))
    const plan = await repaired(
      datedLine({ trains: trains(), pins: on(3, 9) }),
      datedLine({ trains: trains(), pins: on(3) }),
    )
    expect(plan.isLocal).toBe(true)
    expect(plan.trains.map(each => [each.id, datesOf(each)])).toEqual([
      ['1', [3, 9]],
      ['2', [3, 9]],
    ])
  })
})

describe('a ruling', () => {
  const cancel = { train: '1', station: 'A', runs: false }
  const first = { train: '2', station: 'B', before: '1' }

  it('cancels a train, at its price, and says that its stock is missed', async () => {
    const back = train('back', 'C 11:00, B 11:10 11:12, A 11:22')
    const file = line({ trains: [{ ...trains()[0], forms: 'back' }, back, trains()[2]], pins: [cancel] })
    const plan = await repaired(file)
    expect(plan).toMatchObject({ isLocal: true, cost: 60_000, turns: [] })
    expect(reviseInPlace(projectOf(file), { workLimit: 1 })).toMatchObject({ status: 'optimal', cost: 60_000 })
    expect(brokenRules(file)).toContain('pin')
    expect(changesOf(projectOf(file), plan).cancellations).toMatchObject([{ train: '1' }])
    expect(planWarnings(projectOf(file), plan)[0].message).toMatch(/Train back, due out of C at 11:00, has no stock/)
    expect(projectOf(acceptRevision(file, plan)).trains.map(({ id }) => id)).toEqual(['back', 'far'])
    expect((await repaired({ ...file, pins: [] }, file)).cost).toBe(0)
  })

  it('keeps a train running through a blockade, and never lets it leave early', async () => {
    const requests = [{ type: 'blockade', id: 'S', section: 'A-B', from: '15:58', until: '23:00' }]
    const file = line({ requests, pins: [{ train: 'far', station: 'A', runs: true }] })
    expect(timesOf(await repaired(file, line({ requests })), 'far')).toMatch(/^A 23:00:30/)
    const cut = reviseInPlace(projectOf(line({ requests })), { workLimit: 1 })
    expect(checkTimetable(projectOf(file), cut).faults[0].message).toMatch(/the planner keeps it running/)
  })

  it('lets one train go first', () => {
    const { revision } = optimumOf(line({ pins: [first] }))
    expect(timesOf(revision, '1')).toMatch(/10:37:30, C 10:47:30$/)
    expect(brokenRules(line({ pins: [first] }))).toEqual(['pin'])
  })

  it('holds on its own days of a period', async () => {
    const pins = [
      { ...first, days: march(4) },
      { ...cancel, days: march(5) },
    ]
    const file = datedLine({ trains: trains(), pins })
    const [local, whole] = [await repaired(file), reviseInPlace(projectOf(file), { workLimit: 1 })]
    expect(local.cost).toBe(optimumOf(line({ pins: [first] })).cost + 60_000)
    expect([whole.cost, checkTimetable(projectOf(file), whole).faults]).toEqual([local.cost, []])
    expect(projectOf(acceptRevision(file, local)).pins).toEqual([])
  })

  it.each([
    [[cancel, late], /one pin cancels train 1/],
    [[{ ...first, before: 'nobody' }], /there is no train "nobody"/],
    [[{ ...first, before: '2' }], /cannot go before itself/],
    [[{ ...late, visit: 2 }], /does not come by "A" 2 times/],
    [[{ ...late, runs: true }], /a pin of their own/],
  ])('that makes no sense is refused', (pins, cause) => expect(() => projectOf(line({ pins }))).toThrow(cause))
})
