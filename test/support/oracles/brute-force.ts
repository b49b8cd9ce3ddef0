import { emptyPlan } from '../../../src-main/engine/problem/plan'
import { DROP_COST } from '../../../src-main/engine/problem/problem'
import { costOfPair, costOfRun, faultsOfRun, isOnGrid, itemsOf, range, successorsOf } from './validate-plan'

export { validatePlan } from './validate-plan'

/** The best plan of a tiny problem, by trying every run of every train at every whole time. Undefined if it has none. */
export function bruteForce(problem) {
  const horizon = horizonOf(problem)
  const candidates = range(0, problem.trains.count).map(train => runsOf(problem, train, horizon))
  const best = cheapestChoice(problem, candidates, Infinity)
  if (!best) return undefined
  const plan = emptyPlan(problem)
  for (const { step, option, begin } of best.visits) {
    plan.start[step] = begin
    plan.option[step] = option
  }
  return { ...plan, cost: best.cost }
}

/** One run from each list, if that can cost under `limit`. Each list is sorted by cost. */
function cheapestChoice(problem, lists, limit) {
  if (lists.length === 0) return limit > 0 ? { visits: [], cost: 0 } : undefined
  if (lists.some(list => list.length === 0)) return undefined
  const [first, ...others] = lists
  const leastOfOthers = others.reduce((sum, list) => sum + list[0].cost, 0)
  let best
  for (const run of first) {
    if (run.cost + leastOfOthers >= limit) break
    const room = limit - run.cost - leastOfOthers
    const compatible = others.map(list => {
      const affordable = list.filter(other => other.cost - list[0].cost < room)
      return byCost(
        affordable.map(({ visits, cost }) => ({ visits, cost: cost + costBetween(problem, run.visits, visits) })),
      )
    })
    const rest = cheapestChoice(problem, compatible, limit - run.cost)
    if (!rest) continue
    best = { visits: [...run.visits, ...rest.visits], cost: run.cost + rest.cost }
    limit = best.cost
  }
  return best
}

const byCost = runs => runs.filter(run => run.cost < Infinity).sort((a, b) => a.cost - b.cost)

function costBetween(problem, visits, others) {
  let cost = 0
  for (const visit of visits) {
    for (const other of others) cost += costOfPair(problem, visit, other)
    if (cost === Infinity) break
  }
  return cost
}

/** Every valid way for a train to run alone, and the empty run if it may be left out. */
function runsOf(problem, train, horizon) {
  const { trains, steps, options } = problem
  const runs = trains.optional[train] ? [{ visits: [], cost: DROP_COST }] : []
  const extend = (visits, step, from) => {
    const successors = successorsOf(problem, step)
    for (let begin = Math.max(from, steps.earliest[step]); begin <= Math.min(horizon, steps.latest[step]); begin++) {
      if (!isOnGrid(problem, step, begin)) continue
      const before = visits.map((visit, index) => (index === visits.length - 1 ? { ...visit, end: begin } : visit))
      for (const option of itemsOf(steps.firstOption, step)) {
        const run = [...before, { step, option, begin, end: begin }]
        for (const next of successors) extend(run, next, begin + options.minDuration[option])
        if (successors.length > 0 || faultsOfRun(problem, train, run).length > 0) continue
        const ownPairs = run.reduce((sum, visit, index) => sum + costBetween(problem, [visit], run.slice(0, index)), 0)
        runs.push({ visits: run, cost: costOfRun(problem, run) + ownPairs })
      }
    }
  }
  extend([], trains.firstStep[train], -Infinity)
  return byCost(runs)
}

/** After the last time that the problem names, every step can still be taken, one after the other, by this time. */
function horizonOf({ steps, options, claims, resources, terms, easings, ties, resolution }) {
  const most = (...lists) => Math.max(0, ...lists.flatMap(list => [...list]).filter(Number.isFinite))
  const gap = most(claims.gap, resources.headway, easings.gap, easings.endGap, ties.gap) + most(claims.buffer)
  let horizon = most(steps.earliest, steps.latest, terms.at, steps.offGrid)
  for (const step of range(0, steps.count)) {
    const own = column => column.subarray(steps.firstOption[step], steps.firstOption[step + 1])
    horizon +=
      resolution -
      1 +
      Math.max(gap, most(own(options.minDuration))) +
      most(own(options.lossBefore)) +
      most(own(options.lossAfter))
  }
  return horizon
}
