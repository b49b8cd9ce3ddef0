// The rules of driving in all that builds on the rules: the studies, the live loop, cancelling, and the MILP.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { loadHighs } from '../../../src-main/engine/milp/highs/highs'
import { drawDelays } from '../../../src-main/planning/operations/robustness/draws'
import { dispatchFirstCome } from '../../../src-main/planning/operations/robustness/first-come/dispatch-first-come'
import { HeldOrders } from '../../../src-main/planning/operations/robustness/held-orders'
import { operatingProject } from '../../../src-main/planning/operations/robustness/operating-project'
import { Propagation } from '../../../src-main/planning/operations/robustness/propagation'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { writeMps } from '../../../src-main/planning/solve/write-mps'
import { HOUR } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { blockade } from '../../support/cases/blocked-line'
import { doubleLine, restriction } from '../../support/cases/double-line'
import { withDrivingRules } from '../../support/cases/driving-rules'
import { randomProject } from '../../support/cases/random-project'
import { randomRailway } from '../../support/cases/random-railway'
import { railway, train } from '../../support/cases/tiny-railway'
import { runLive } from '../../support/live-run'

const CASES = Number(process.env.CASES ?? 12)

/** Its restrictions are in force, and its runs have time to spare, so that the master keeps them. */
const drivenRailway = fc.tuple(randomRailway, fc.nat()).map(([plain, seed]) => {
  const { requests, restrictions = [], ...file } = withDrivingRules(plain, seed, { unit: 60, origin: 10 * HOUR })
  return { ...file, restrictions: [...restrictions, ...requests.map(({ type, ...rest }) => rest)], pins: undefined }
})

describe('on random railways with works and station shapes', { timeout: 600_000 }, () => {
  it('held orders and first come, first served keep every rule', () => {
    let dispatched = 0
    fc.assert(
      fc.property(drivenRailway, fc.nat(), (file, seed) => {
        const project = operatingProject(readProject(file).project)
        const delays = drawDelays(project.trains, {
          from: 0,
          until: 24 * HOUR,
          share: 0.5,
          distribution: 'weibull',
          seed,
        })
        const orders = new HeldOrders(project, masterTimetable(project))
        const faultsOf = times => checkTimetable({ ...project, delays }, orders.moments.withTimes(times)).faults
        const propagation = new Propagation(orders).run(delays)
        if (propagation.deadlocks.size === 0) expect(faultsOf(propagation.times)).toEqual([])
        const times = dispatchFirstCome(orders, delays)
        if (times) expect(faultsOf(times)).toEqual([])
        dispatched += Number(times !== undefined)
      }),
      { seed: 1, numRuns: 10 * CASES, endOnFailure: true },
    )
    expect(dispatched).toBeGreaterThan(9 * CASES)
  })

  it('the live loop leaves a day that passes the rules', async () => {
    await fc.assert(
      fc.asyncProperty(drivenRailway, fc.nat(), async (file, seed) => {
        const requests = seed % 2 === 0 ? [blockade('B-C', '10:05', '10:50', { track: '1' })] : []
        const options = { from: '09:59', step: 240, horizon: 900, share: 0.5, seed, workLimit: 0.005 }
        expect((await runLive({ ...file, requests, weights: { cancel: 2000 } }, options)).faults).toEqual([])
      }),
      { seed: 1, numRuns: CASES, endOnFailure: true },
    )
  })
})

describe('a restriction that is asked for', () => {
  it('slows the trains of the live loop: three times two minutes', async () => {
    const requests = [restriction('R', 'A-B', '10:00', '11:00', { add: 120 })]
    const file = railway('A-B B-C', { trains: [train('1', 'A 10:00, B 10:10, C 10:20')], requests })
    expect(await runLive(file, { from: '09:55', until: '10:30', share: 0 })).toMatchObject({ cost: 360, faults: [] })
  })
})

describe('where trains may be cancelled', () => {
  /** Round the blockade the train pays a track change, and ten minutes at B. */
  async function blocked(cancel, fields = {}) {
    const trains = [train('1', 'A 10:00, B 10:10')]
    const requests = [
      blockade('A-B', '09:00', '12:00', { track: '1' }),
      restriction('R', 'A-B', '09:00', '12:00', { add: 240 }),
    ]
    const file = doubleLine('A-B', { trains, requests, weights: { cancel }, ...fields }, { wrongLine: { add: 360 } })
    const {
      status,
      cost,
      trains: [{ calls }],
    } = await revise(readProject(file).project, { threads: 1, workLimit: 2 })
    return [status, cost, calls[0].cancelled === true]
  }

  it('the additions count against running', async () => {
    expect([await blocked(901), await blocked(899)]).toEqual([
      ['optimal', 900, false],
      ['optimal', 899, true],
    ])
  })

  it('a pinned train runs', async () => {
    expect(await blocked(1, { pins: [{ train: '1', station: 'A', departure: '09:59' }] })).toEqual([
      'optimal',
      900,
      false,
    ])
  })
})

describe('the MILP of a tiny project', { timeout: 600_000 }, () => {
  it('has the optimum that the search proves', async () => {
    const highs = await loadHighs()
    const solved = Array.from({ length: 2 * CASES }, (_, index) => 2e6 + index).flatMap(seed => {
      const { project } = readProject(withDrivingRules(randomProject(seed), seed))
      const { status, unplaced, cost } = reviseInPlace(project, { workLimit: 0.2 })
      return status === 'optimal' && unplaced.length === 0 ? [{ seed, project, cost }] : []
    })
    expect(solved.length).toBeGreaterThan(CASES / 2)
    for (const { seed, project, cost } of solved) {
      const optimum = highs.withModel({ format: 'mps', data: await writeMps(project, {}) }, model => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 })
        model.run()
        return model.getObjectiveValue()
      })
      expect(optimum, `seed ${seed}`).toBeCloseTo(cost, 1)
    }
  })
})
