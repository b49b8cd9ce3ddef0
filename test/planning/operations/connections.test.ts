// Connections, planned turns and buffers in the studies, the live loop and the MPS file.
import { describe, expect, it } from 'vitest'
import { loadHighs } from '../../../src-main/engine/milp/highs/highs'
import { dispatchFirstCome } from '../../../src-main/planning/operations/robustness/first-come/dispatch-first-come'
import { HeldOrders } from '../../../src-main/planning/operations/robustness/held-orders'
import { operatingProject } from '../../../src-main/planning/operations/robustness/operating-project'
import { Propagation } from '../../../src-main/planning/operations/robustness/propagation'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { writeMps } from '../../../src-main/planning/solve/write-mps'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { blockade } from '../../support/cases/blocked-line'
import { junction, late } from '../../support/cases/junction'
import { randomProject } from '../../support/cases/random-project'
import { withTimingRules } from '../../support/cases/timing-rules'
import { railway, train } from '../../support/cases/tiny-railway'
import { runLive, timesOf } from '../../support/live-run'

const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 150)

/** The timetables that held orders and first come make of a project's delays. */
function uncontrolled(project, delays = project.delays) {
  const orders = new HeldOrders(project, masterTimetable(project))
  const propagation = new Propagation(orders).run(delays)
  const times = dispatchFirstCome(orders, delays)
  return { held: propagation.timetable(), firstCome: times && orders.moments.withTimes(times), propagation }
}

const withLateFeeder = fields => junction(fields, { requests: [late('main', 'A', 300)] })

describe('without control', () => {
  it('a train waits for its connection', () => {
    const { held, firstCome } = uncontrolled(readProject(withLateFeeder({ cost: 1 })).project)
    expect([held, firstCome].map(plan => timesOf(plan, 'branch'))).toEqual(Array(2).fill('B 10:18, D 10:28'))
  })

  it('a train keeps the buffer behind a late one', () => {
    const trains = [train('1', 'A 10:00, B 10:10', { buffer: 90 }), train('2', 'A 10:15, B 10:25')]
    const { held, firstCome } = uncontrolled(
      readProject(railway('A-B', { trains, requests: [late('1', 'A', 300)] })).project,
    )
    expect([held, firstCome].map(plan => timesOf(plan, '2'))).toEqual(Array(2).fill('A 10:17, B 10:27'))
  })

  it('every rule is kept on random projects', () => {
    let judged = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const { project: asked } = readProject({ ...withTimingRules(randomProject(seed), seed), closures: [] })
      if (
        asked.delays.length === 0 ||
        reviseInPlace({ ...asked, extraTrains: [], closures: [], delays: [] }, { workLimit: 0.1 }).cost !== 0
      )
        continue
      const project = { ...operatingProject(asked), delays: asked.delays }
      const { held, firstCome, propagation } = uncontrolled(project)
      if (propagation.deadlocks.size > 0) continue
      for (const plan of [held, firstCome]) expect(checkTimetable(project, plan).faults, `seed ${seed}`).toEqual([])
      judged++
    }
    expect(judged).toBeGreaterThan(SEEDS / 10)
  })
})

describe('the live loop', () => {
  it('holds a connection that is worth it, and breaks one that is not', async () => {
    const held = await runLive(withLateFeeder({ cost: 5000 }))
    expect([held.faults, timesOf(held.day, 'branch')]).toEqual([[], 'B 10:18, D 10:28'])
    const broken = await runLive(withLateFeeder({ cost: 100 }))
    expect([broken.faults, timesOf(broken.day, 'branch')]).toEqual([[], 'B 10:15, D 10:25'])
    expect(broken.steps.flatMap(step => step.decisions.map(({ text }) => text))).toEqual([
      'branch does not wait for main at B',
    ])
  })
})

describe("a late train's return working waits for it", () => {
  const file = (...requests) =>
    railway('A-B C-D', {
      trains: [
        train('out', 'A 10:00, B 10:10', { forms: 'back' }),
        train('back', 'B 10:20, A 10:30'),
        train('other', 'C 10:00, D 10:10'),
      ],
      requests: [late('out', 'A', 600), ...requests],
      policy: { resolution: 60 },
    })
  const { project } = readProject(file())
  const solves = {
    'in the search': () => reviseInPlace(project, { workLimit: 1 }),
    'in the MILP': () => revise(project, { threads: 1, workLimit: 5, engine: { solver: 'milp' } }),
    'beside a blockade': () =>
      reviseInPlace(readProject(file(blockade('C-D', '09:50', '10:30'))).project, { workLimit: 1 }),
    'with orders held': () => uncontrolled(operatingProject(project), project.delays).held,
    'under first come': () => uncontrolled(operatingProject(project), project.delays).firstCome,
    live: async () => (await runLive(file())).day,
  }

  it.each(Object.keys(solves))('%s', async name => {
    expect(timesOf(await solves[name](), 'back')).toBe('B 10:25, A 10:35')
  })
})

it('an MPS file has the price of a connection, and the resolution', async () => {
  const file = junction({ cost: 350 }, { requests: [late('main', 'A', 270)], policy: { resolution: 60 } })
  const data = await writeMps(readProject(file).project, {})
  const objective = (await loadHighs()).withModel({ format: 'mps', data }, model => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 })
    model.run()
    return model.getObjectiveValue()
  })
  expect(objective).toBeCloseTo(4 * 300 + 350, 3)
})
