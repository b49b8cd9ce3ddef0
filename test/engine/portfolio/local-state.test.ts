import { expect, it } from 'vitest'
import { DROP_COST } from '../../../src-main/engine'
import { LocalState } from '../../../src-main/engine/portfolio/local-state'
import { SubsolverState } from '../../../src-main/engine/portfolio/subsolver-state'
import { takeSolverWarnings } from '../../support/solver-log'

const plan = { start: [], option: [], cost: 100 }

function setUp() {
  const state = new LocalState({ deadline: Infinity, work: Infinity })
  const [search, tree, milp] = ['search', 'tree', 'milp'].map(
    (subsolver, thread) => new SubsolverState(state, { subsolver, thread }),
  )
  tree.offerBound(40)
  milp.offerBound(60)
  return { state, search, milp }
}

it.each([
  ['after', ({ search, milp }) => [search.offerPlan(plan), milp.offerBound(500)]],
  ['before', ({ search, milp }) => [milp.offerBound(Infinity), search.offerPlan(plan)]],
])('withdraws all the bounds of a subsolver whose bound contradicts a plan, and comes %s it', (_, contradict) => {
  const { state, ...subsolvers } = setUp()
  contradict(subsolvers)
  subsolvers.milp.offerBound(100)
  const warnings = [{ kind: 'solver', message: expect.stringContaining('“milp” were withdrawn') }]
  expect(state.outcome()).toEqual({ best: plan, bound: 40, warnings })
  expect(state.isOver()).toBe(false)
  expect(state.statistics().bounds.map(({ value }) => value)).toEqual([40])
  expect(takeSolverWarnings()).toHaveLength(1)
})

it("withdraws a dead thread's bounds and no others, in the threads that hear of it too", () => {
  const [here, there] = [setUp(), setUp()]
  there.state.hear(here.state.disown(2, { kind: 'solver', message: 'Dead.' }))
  expect([here.state.bound, there.state.bound]).toEqual([40, 40])
})

it('ends a turn when its work is spent, and the solve only at the proof', () => {
  const { state, search, milp } = setUp()
  const asked = search.takeTurn(10, () => [6, 6].map(work => (search.spend(work), search.isOver())))
  expect([asked, state.isOver()]).toEqual([[false, true], false])
  search.offerPlan(plan)
  milp.offerBound(100)
  expect(state.isOver()).toBe(true)
  expect(state.statistics().usage).toMatchObject([{ subsolver: 'search', turns: 1, work: 12 }])
})

it('bounds the rest while it is open whether more can be placed, and withdraws that if a plan is cheaper', () => {
  const { state, search, milp } = setUp()
  milp.offerBound(70, [70, 45, 20])
  search.offerPlan({ ...plan, cost: DROP_COST + 50 })
  expect(state.outcome()).toMatchObject({ bound: 70, onRest: 45, warnings: [] })
  search.offerPlan({ ...plan, cost: DROP_COST + 44 })
  expect(state.outcome()).toMatchObject({ bound: 40, onRest: undefined })
  expect(takeSolverWarnings()).toHaveLength(1)
})
