import { expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { goingOn } from '../../../src-main/planning/stopping/going-on'
import { readProject } from '../../../src-main/railway/file/read-project'
import { wishProject } from '../../support/cases/extra-train'
import { takeSolverWarnings } from '../../support/solver-log'

const { project } = readProject(wishProject())
const best = { ...reviseInPlace(project, { workLimit: 1 }), status: 'feasible', bound: 0 }
const NO_PLAN = { status: 'unknown', bound: 0, trains: [], closures: [], unplaced: [], turns: [], shunts: [] }

/** The best plan, with the extra train's arrival drawn out. Each second costs 1. */
function slower(seconds, bound = 0) {
  const trains = structuredClone(best.trains)
  trains.find(({ id }) => id === 'X').calls.at(-1).arrival += seconds
  return { ...best, trains, cost: best.cost + seconds, bound }
}
const without = {
  ...best,
  trains: best.trains.filter(({ id }) => id !== 'X'),
  unplaced: [{ id: 'X', reason: 'None.', proven: true }],
  cost: 0,
}

const after = (earlier, found, keepsBound = true) => goingOn(project, earlier, async () => found, keepsBound).solve({})

it.each([
  ['nothing', NO_PLAN],
  ['a dearer plan', slower(20)],
  ['a cheaper plan that places less', { ...without, unplaced: [{ id: 'X', reason: '' }] }],
])('keeps the plan and its bound when the solve finds %s', async (_what, found) => {
  const earlier = slower(10, 900)
  expect(await after(earlier, found)).toMatchObject({
    status: 'feasible',
    cost: 970,
    bound: 900,
    trains: earlier.trains,
    unplaced: [],
  })
})

it('joins the better plan with the better bound, and only then calls it optimal', async () => {
  expect(await after(slower(10, 900), slower(5, 800))).toMatchObject({ status: 'feasible', cost: 965, bound: 900 })
  expect(await after(slower(10, 960), best)).toMatchObject({ status: 'optimal', cost: 960, bound: 960 })
  expect(await after(best, slower(10, 960))).toMatchObject({ status: 'optimal', cost: 960, bound: 960 })
})

it('believes nothing that a plan from elsewhere says of itself', async () => {
  const boast = { ...slower(10), status: 'optimal', cost: 5, bound: 970 }
  expect(await after(boast, NO_PLAN, false)).toMatchObject({ status: 'feasible', cost: 970, bound: 0 })
  expect(await after(without, NO_PLAN, false)).toMatchObject({ status: 'feasible', unplaced: [{ proven: false }] })
})

it('drops a bound that was for fewer requests, or that a failure puts in doubt', async () => {
  expect(await after({ ...without, bound: 5000 }, best)).toMatchObject({ status: 'feasible', cost: 960, bound: 0 })
  const warnings = [{ kind: 'solver', message: 'The bound was withdrawn.' }]
  expect(await after(slower(10, 960), { ...best, warnings })).toMatchObject({ status: 'feasible', bound: 0, warnings })
})

it.each([
  ['the earlier bound', slower(10, 965), best],
  ['the later bound', best, slower(10, 965)],
  ['a claim that there is no plan', best, { ...NO_PLAN, status: 'infeasible' }],
])('warns of a plan that contradicts %s', async (_what, earlier, found) => {
  expect(await after(earlier, found)).toMatchObject({
    status: 'feasible',
    cost: 960,
    bound: 0,
    warnings: [{ kind: 'solver' }],
  })
  expect(takeSolverWarnings()).toHaveLength(1)
})

it('shows nothing worse on the way', async () => {
  const [plans, reports] = [[], []]
  const earlier = slower(10, 900)
  const solve = async ({ start, onPlan, onProgress }) => {
    expect(start).toBe(earlier)
    onProgress({ seconds: 0, bound: 0 })
    for (const plan of [slower(20, 600), slower(5, 950)]) {
      onPlan(plan)
      onProgress({ seconds: 1, cost: plan.cost, bound: plan.bound, unplaced: 0 })
    }
    return slower(5, 950)
  }
  await goingOn(project, earlier, solve, true).solve({
    onPlan: ({ cost }) => plans.push(cost),
    onProgress: ({ cost, bound }) => reports.push([cost, bound]),
  })
  expect(plans).toEqual([965])
  expect(reports).toEqual([
    [970, 900],
    [970, 900],
    [965, 950],
  ])
})

it('takes a plan that breaks a rule as a hint and no more', async () => {
  const { faults, solve } = goingOn(project, slower(-10, 950), async () => slower(20), true)
  expect(faults).toMatchObject([{ rule: 'minimum-time' }])
  expect(await solve({})).toMatchObject({ cost: 980, bound: 0 })
})
