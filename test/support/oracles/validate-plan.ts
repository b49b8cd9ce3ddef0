// The meaning of a `Problem`, written out as plainly as possible. It shares no logic with any solver.
import { DROP_COST, NONE, Spacing } from '../../../src-main/engine/problem/problem'

export function range(from, to) {
  const numbers = []
  for (let number = from; number < to; number++) numbers.push(number)
  return numbers
}

export const itemsOf = (first, row) => range(first[row], first[row + 1])
export const successorsOf = ({ steps }, step) => itemsOf(steps.firstSuccessor, step).map(link => steps.successors[link])

/** What a run pays by itself. A run is a train's visits in order, each `{ step, option, begin, end }`. */
export function costOfRun({ steps, options, terms }, run) {
  let cost = 0
  for (const { step, option, begin } of run) {
    cost += options.cost[option]
    for (const term of itemsOf(steps.firstTerm, step)) {
      if (begin < terms.at[term]) cost += terms.earlyRate[term] * (terms.at[term] - begin)
      else cost += terms.lateRate[term] * (begin - terms.at[term]) + terms.jump[term]
    }
  }
  return cost
}

export function isOnGrid({ steps, resolution }, step, time) {
  return time === steps.offGrid[step] || (time - steps.phase[step]) % resolution === 0
}

/** The rules that a run breaks by itself, other than clashes. */
export function faultsOfRun(problem, train, run) {
  const { trains, steps, options } = problem
  const faults = []
  if (run[0].step !== trains.firstStep[train]) faults.push(`train ${train} skips its first step`)
  run.forEach(({ step, option, begin, end }, index) => {
    const [before, after] = [run[index - 1], run[index + 1]]
    if (options.step[option] !== step) faults.push(`step ${step} has another step's option`)
    if (!Number.isInteger(begin)) faults.push(`step ${step} starts at ${begin}, which is not whole`)
    if (!isOnGrid(problem, step, begin)) faults.push(`step ${step} starts at ${begin}, which is off its grid`)
    if (begin < steps.earliest[step] || begin > steps.latest[step]) faults.push(`step ${step} is outside its bounds`)
    if (before && steps.keepsLane[step] && options.lane[option] !== options.exitLane[before.option]) {
      faults.push(`step ${step} changes lane`)
    }
    if (!after) {
      if (successorsOf(problem, step).length > 0) faults.push(`train ${train} ends before an exit`)
      return
    }
    if (!successorsOf(problem, step).includes(after.step)) faults.push(`step ${after.step} cannot follow ${step}`)
    const loss = (before ? options.lossAfter[before.option] : 0) + options.lossBefore[after.option]
    if (end - begin < options.minDuration[option] + loss) faults.push(`step ${step} is too short`)
    if (end - begin > options.maxDuration[option] + loss) faults.push(`step ${step} is too long`)
  })
  return faults
}

function mayGoFirst({ steps, claims, resources, easings }, first, firstClaim, second, secondClaim) {
  const resource = claims.resource[firstClaim]
  const following = claims.stream[firstClaim] !== 0 && claims.stream[firstClaim] === claims.stream[secondClaim]
  const spacing = following ? Spacing.headway : resources.startsOnly[resource] ? Spacing.starts : Spacing.clearance
  const buffer = Math.max(claims.buffer[firstClaim] ?? 0, claims.buffer[secondClaim] ?? 0)
  const usual = buffer + (following ? resources.headway[resource] : claims.gap[firstClaim])
  const easing = itemsOf(steps.firstEasing, first.step).findLast(
    index =>
      easings.second[index] === second.step &&
      easings.spacing[index] === spacing &&
      [NONE, resource].includes(easings.resource[index]),
  )
  const [gap, endGap] = easing === undefined ? [usual, usual] : [easings.gap[easing], easings.endGap[easing]]
  if (spacing === Spacing.clearance) return second.begin - first.end >= gap
  if (spacing === Spacing.starts) return second.begin - first.begin >= gap
  return second.begin - first.begin >= gap && second.end - first.end >= endGap
}

/** What two visits pay for their order and their ties: Infinity if they clash. */
export function costOfPair(problem, a, b) {
  return costOfSharing(problem, a, b) + costOfTies(problem, a, b) + costOfTies(problem, b, a)
}

function costOfTies({ ties }, first, second) {
  let cost = 0
  for (let tie = 0; tie < ties.count; tie++) {
    const joins = ties.first[tie] === first.step && ties.second[tie] === second.step
    if (joins && second.begin - first.begin < ties.gap[tie]) cost += ties.price[tie]
  }
  return cost
}

function costOfSharing(problem, a, b) {
  const { steps, options, claims } = problem
  if (steps.owner[a.step] === steps.owner[b.step]) return 0
  let share = false
  for (let ofA = options.firstClaim[a.option]; ofA < options.firstClaim[a.option + 1]; ofA++) {
    for (let ofB = options.firstClaim[b.option]; ofB < options.firstClaim[b.option + 1]; ofB++) {
      if (claims.resource[ofA] !== claims.resource[ofB]) continue
      if (!mayGoFirst(problem, a, ofA, b, ofB) && !mayGoFirst(problem, b, ofB, a, ofA)) return Infinity
      if (problem.resources.isQueued[claims.resource[ofA]]) share = true
    }
  }
  const queued = steps.queue[a.step] !== NONE && steps.queue[a.step] === steps.queue[b.step]
  const swapped = (steps.rank[a.step] - steps.rank[b.step]) * (a.begin - b.begin) < 0
  return share && queued && swapped ? problem.swapCost : 0
}

/** The rules that a plan breaks, and its true cost. A wrong `plan.cost` is a fault too. */
export function validatePlan(problem, plan) {
  const faults = []
  const visits = []
  let cost = 0
  let dropped = 0
  for (const train of range(0, problem.trains.count)) {
    const route = itemsOf(problem.trains.firstStep, train).filter(step => plan.option[step] !== NONE)
    const run = route.map((step, index) => ({
      step,
      option: plan.option[step],
      begin: plan.start[step],
      end: plan.start[route[index + 1] ?? step],
    }))
    if (run.length > 0) faults.push(...faultsOfRun(problem, train, run))
    else if (problem.trains.optional[train]) dropped++
    else faults.push(`train ${train} is left out`)
    cost += costOfRun(problem, run)
    visits.push(...run)
  }
  visits.forEach((visit, index) => {
    for (const other of visits.slice(0, index)) {
      const paid = costOfPair(problem, other, visit)
      if (paid === Infinity) faults.push(`steps ${other.step} and ${visit.step} clash`)
      else cost += paid
    }
  })
  cost += dropped * DROP_COST
  if (!(Math.abs(cost - plan.cost) < 1e-3)) faults.push(`the plan says that it costs ${plan.cost}, not ${cost}`)
  return { faults, cost }
}
