import { describe, expect, it } from 'vitest'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { extract } from '../../../src-main/railway/dates/extract'
import { readProject } from '../../../src-main/railway/file/read-project'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { blockade, blockedLine } from '../../support/cases/blocked-line'
import { datedLine, datesOf, freight, march } from '../../support/cases/dated-line'
import { maintenance, train } from '../../support/cases/tiny-railway'

/** The plan must hold at the same cost once its days are written out as one version 1 project. */
function validPlanOf(file) {
  const { project } = readProject(file)
  const revision = reviseInPlace(project, { workLimit: 5 })
  expect(revision.warnings).toBeUndefined()
  const extracted = extract(file, project, project.period, revision)
  const { faults, cost } = checkTimetable(readProject(extracted.file).project, extracted.revision)
  expect({ faults, cost: cost.total }).toEqual({ faults: [], cost: revision.cost })
  return revision
}

function optimumOf(file) {
  const revision = validPlanOf(file)
  expect(revision.status).toBe('optimal')
  return revision
}

const WEEKDAYS = { weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] }
const last = train('last', 'A 23:00, B 23:10, C 23:20')
const first = train('first', 'A 04:00, B 04:10, C 04:20', { days: WEEKDAYS })
const lateOnFriday = train('late', 'A 23:40, B 23:50, C 24:00', { days: { weekdays: ['fri'] } })
const nights = (days, fields) => ({ ...maintenance('W', 'A-B', 5 * 3600, '22:00', '27:00'), days, ...fields })
const startsIn = ({ closures }) => closures.map(each => [formatClock(each.start), datesOf(each)])

describe('a series of nights', () => {
  const trains = [last, first, lateOnFriday]

  it("delays the next morning's train, and lists nothing else", () => {
    const revision = optimumOf(datedLine({ trains, requests: [nights(march(2, 3, 4))] }))
    expect(startsIn(revision)).toEqual([['23:10:30', [2, 3, 4]]])
    expect(revision.trains.map(each => [each.id, datesOf(each)])).toEqual([['first', [3, 4, 5]]])
    expect(revision.cost).toBe(3 * 4 * 660)
  })

  it('solves equal nights once', () => {
    const turnsFor = until => {
      const { project } = readProject(
        datedLine({ trains, requests: [nights({ until, weekdays: ['mon', 'tue', 'wed'] })] }),
      )
      return reviseInPlace(project, { workLimit: 1 }).statistics.subsolvers.map(({ turns }) => turns)
    }
    expect(turnsFor('2026-03-25')).toEqual(turnsFor('2026-03-04'))
  })

  it('pays for one start where the nights differ', () => {
    const costOf = sameTimes => optimumOf(datedLine({ trains, requests: [nights(march(4, 5, 6), { sameTimes })] })).cost
    expect(costOf(false)).toBe(2 * 4 * 660)
    // Starting after Friday's late train makes the two morning trains 40 minutes later still.
    expect(costOf(true)).toBe(2 * 4 * (660 + 2400))
  })

  it('has a plan, with nights left out, when it is stopped before all are solved', () => {
    const { project } = readProject(datedLine({ trains, requests: [nights(march(4, 5, 6))] }))
    const revision = reviseInPlace(project, { workLimit: 1e-9 })
    expect(revision).toMatchObject({ status: 'feasible', unplaced: [{ id: 'W', proven: false }] })
    expect(checkTimetable(project, revision).faults).toEqual([])
  })

  it('takes the cheapest nights', () => {
    const revision = optimumOf(datedLine({ trains, requests: [nights({ until: '2026-03-15' }, { count: 3 })] }))
    expect(revision.cost).toBe(0)
    expect([6, 7, 13, 14]).toEqual(expect.arrayContaining(datesOf(revision.closures[0])))
    expect(datesOf(revision.closures[0])).toHaveLength(3)
  })

  it('feels the short night of a clock change', () => {
    const sunday = train('sunday', 'A 04:30, B 04:40, C 04:50', { days: { weekdays: ['sun'] } })
    const requests = [nights({ weekdays: ['sat'] })]
    const revision = optimumOf(datedLine({ timezone: 'Europe/Stockholm', trains: [last, sunday], requests }))
    expect(revision.trains.map(each => [formatClock(each.calls[0].departure), datesOf(each)])).toEqual([
      ['05:11', [29]],
    ])
  })
})

it('closes a track from Friday night to Monday morning', () => {
  const file = blockedLine({ version: 2, period: { from: '2026-03-02', until: '2026-03-17' } })
  const weekend = {
    ...maintenance('W', 'B-C', 54 * 3600, '22:00'),
    closes: [{ section: 'B-C', track: '1' }],
    days: march(6, 13),
  }
  const revision = optimumOf({ ...file, requests: [weekend] })
  expect(new Set(revision.trains.flatMap(datesOf))).toEqual(new Set([7, 8, 14, 15]))
})

it('widens a stretch until the queue behind a delay has run out', () => {
  const hours = Array.from({ length: 30 }, (_, index) => 10 * 3600 + index * 660)
  const trains = hours.map((time, index) => train(`T${index}`, `A ${formatClock(time)}, B ${formatClock(time + 600)}`))
  const requests = [{ type: 'delay', id: 'D', train: 'T0', station: 'A', departure: 600, days: march(3, 4) }]
  const revision = optimumOf(
    datedLine({ trains, requests, policy: { maxDelay: 600 }, weights: { reorder: 1e5 } }, 'A-B'),
  )
  // Each train gains half a minute on the one ahead.
  expect(revision.trains).toHaveLength(20)
  expect(revision.cost).toBe(2 * 2 * 30 * ((20 * 21) / 2))
})

it('cancels and turns on the days of a blockade only', () => {
  const oneDay = blockedLine({ requests: [blockade('B-C', '09:00', '14:00')] })
  const { cost, bound, turns } = reviseInPlace(readProject(oneDay).project, { workLimit: 1 })
  const period = { from: '2026-03-02', until: '2026-03-08' }
  const file = { ...oneDay, version: 2, period, requests: [{ ...oneDay.requests[0], days: march(3, 5) }] }
  const revision = validPlanOf(file)
  expect(revision).toMatchObject({ cost: 2 * cost, bound: 2 * bound })
  expect(revision.turns.map(datesOf)).toEqual(turns.map(() => [3, 5]))
  expect(turns).toHaveLength(2)
})

it('keeps a turn into the next day', () => {
  const trains = [{ ...last, forms: 'back' }, train('back', 'C 00:00, B 00:10, A 00:20')]
  const requests = [{ type: 'delay', id: 'D', train: 'last', station: 'A', departure: 3600, days: march(3) }]
  const revision = optimumOf(datedLine({ trains, requests }))
  expect(revision.trains.map(each => [each.id, formatClock(each.calls[0].departure), datesOf(each)])).toEqual([
    ['last', '24:00', [3]],
    ['back', '00:25', [4]],
  ])
})

it('gives an extra train one path that misses the trains of every day', () => {
  const trains = [
    train('mon', 'C 10:00, B 10:10, A 10:20', { days: { weekdays: ['mon'] } }),
    train('tue', 'C 10:25, B 10:35, A 10:45', { days: { weekdays: ['tue'] } }),
  ]
  const requests = [freight(WEEKDAYS, { earliest: '10:05', wish: '10:05' })]
  const revision = optimumOf(datedLine({ trains, requests, policy: { existing: 'fixed' } }))
  const paths = revision.trains.filter(({ id }) => id === 'X')
  expect(new Set(paths.map(({ calls }) => formatClock(calls[0].departure)))).toEqual(new Set(['10:20:30']))
  expect(paths.flatMap(datesOf)).toHaveLength(22)
})

describe('on worker threads', () => {
  const file = datedLine({ trains: [last, first, lateOnFriday], requests: [nights(march(4, 5, 6, 31))] })

  it('streams valid plans, each better than the last, and warns of the end of the period', async () => {
    const { project } = readProject(file)
    const plans = []
    const revision = await revise(project, { threads: 1, workLimit: 5, onPlan: plan => plans.push(plan) })
    for (const plan of plans)
      expect(checkTimetable(project, plan)).toMatchObject({ faults: [], cost: { total: plan.cost } })
    expect(plans.map(({ cost }) => cost)).toEqual([...new Set(plans.map(({ cost }) => cost))].sort((a, b) => b - a))
    expect(revision).toMatchObject({
      status: 'optimal',
      cost: plans.at(-1).cost,
      warnings: [{ kind: 'beyond-timetable' }, { kind: 'long-hold' }],
    })
  })

  it('gives the plan so far when it is cancelled', async () => {
    const stop = new AbortController()
    const revision = await revise(readProject(file).project, {
      signal: stop.signal,
      workLimit: 5,
      onPlan: () => stop.abort(),
    })
    expect(revision.status).toBe('feasible')
    expect(revision.bound).toBeLessThan(revision.cost)
  })
})
