// One extra train is placed among the trains near it, and must come out as it does among all.
import { describe, expect, it } from 'vitest'
import { nearbyTraffic } from '../../../src-main/planning/solve/nearby/nearby-traffic'
import { afterNearby, solveNearby } from '../../../src-main/planning/solve/nearby/solve-nearby'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { scheduleInPlace } from '../../../src-main/planning/solve/schedule-in-place'
import { solveSettings } from '../../../src-main/planning/solve/solve-settings'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { timesOf } from '../../support/cases/double-line'
import { railway, train } from '../../support/cases/tiny-railway'
import { expectAgreement } from '../../support/optimum'
import { projectOf } from '../../support/formats/plans'
import { EXAMPLE, readJson } from '../../support/scratch'

const clock = minutes => formatClock(60 * minutes)
const run = (id, from, to, leaves, takes, fields?) =>
  train(id, `${from} ${clock(leaves)}, ${to} ${clock(leaves + takes)}`, fields)

/** A freight from A to C at 10:00. Trains take B–C every 12 minutes until `busyUntil`, and many run far off on D–E. */
function busyLine({ busyUntil = 11 * 60, existing = 'fixed', others = [], request = {} } = {}) {
  const trains = [...others]
  for (let at = 9 * 60; at < busyUntil; at += 12) trains.push(run(`n${at}`, 'C', 'B', at, 10))
  for (let at = 0; at < 3 * 520; at += 3) trains.push(run(`f${at}`, 'D', 'E', at, 2))
  const calls = [{ station: 'A', minRun: 600 }, { station: 'B', minRun: 600 }, { station: 'C' }]
  const departure = { earliest: '10:00', latest: '10:00' }
  const requests = [{ type: 'train', id: 'X', calls, departure, ...request }]
  return projectOf(railway('A-B B-C C-D D-E', { trains, requests, policy: { existing } }))
}
const settings = (workLimit = 2) => solveSettings({ workLimit })
const amongAll = project => scheduleInPlace(project, settings()).revision
const idsNear = project => nearbyTraffic(project, false, new Set()).trains.map(({ id }) => id)

describe('the trains near an extra train', () => {
  it('are those at its stations at about its time, with all that their stock runs', () => {
    const stock = [run('out', 'B', 'A', 9 * 60 + 40, 10, { forms: 'back' }), run('back', 'A', 'B', 20 * 60, 10)]
    const ids = idsNear(busyLine({ others: [...stock, run('late', 'B', 'A', 22 * 60, 10)] }))
    expect(ids).toEqual(['out', 'back', 'n588', 'n600', 'n612', 'n624', 'n636', 'n648'])
  })

  it.each(['fixed', 'flexible'])('prove the optimum of the whole among %s trains', async existing => {
    const project = busyLine({ existing })
    const expected = { status: 'optimal', cost: amongAll(project).cost }
    expect(solveNearby(project, settings())).toMatchObject({ isFinal: true, revision: expected })
    const costs = []
    const revision = await revise(project, { workLimit: 2, onProgress: ({ cost }) => costs.push(cost) })
    expect(costs).toEqual([expected.cost])
    expect(revision.trains).toHaveLength(project.trains.length + 1)
    expectAgreement(project, revision)
  })

  it('are joined by later ones when it has to wait for hours', () => {
    const project = busyLine({ busyUntil: 15 * 60 })
    expect(idsNear(project)).not.toContain('n888')
    const { revision, statistics } = solveNearby(project, settings())
    expect(revision).toMatchObject({ status: 'optimal', cost: amongAll(project).cost })
    expect(timesOf(revision, 'X')).toContain('C 15:08')
    expect(statistics.plans.at(-1).value).toBeCloseTo(revision.cost, 0)
  })

  it('prove that it has no place', () => {
    const project = busyLine({ request: { arrival: { latest: '10:40' } } })
    expect(solveNearby(project, settings()).revision).toMatchObject({ unplaced: [{ id: 'X', proven: true }] })
  })

  it('prove nothing of a cost that arises far away', () => {
    const project = busyLine()
    project.connections = [{ station: 'E', from: 'g', to: 'h', min: 3600, cost: 700 }]
    project.trains.push(
      ...projectOf(railway('D-E', { trains: [run('g', 'D', 'E', 1600, 2), run('h', 'E', 'D', 1610, 2)] })).trains,
    )
    expect(reviseInPlace(project, { workLimit: 2 })).toMatchObject({ status: 'optimal', cost: amongAll(project).cost })
  })

  it('show a first plan that the rules accept, where the proof takes a while', () => {
    const file = readJson(EXAMPLE)
    const project = projectOf({ ...file, policy: { existing: 'fixed' }, requests: file.requests.slice(0, 1) })
    const shown = []
    const { revision } = solveNearby(project, settings(), undefined, plan => shown.push(plan))
    expect(shown).toMatchObject([{ status: 'feasible' }])
    expect(checkTimetable(project, shown[0])).toMatchObject({ faults: [], cost: { total: shown[0].cost } })
    expect(revision).toMatchObject({ status: 'optimal', cost: amongAll(project).cost })
  })

  it('keep their plan if the solve of the whole finds none', () => {
    const project = busyLine()
    const nearby = solveNearby(project, settings())
    const nothing = scheduleInPlace(project, settings(0))
    expect(nothing.revision.status).toBe('unknown')
    expect(afterNearby(project, nearby, nothing).revision.cost).toBe(nearby.revision.cost)
  })
})
