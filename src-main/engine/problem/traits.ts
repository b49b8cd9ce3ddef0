import { originOf, startFrom } from './grid'
import { NONE, type Problem } from './problem'
import { greatestBuffers } from './separation'

/** Facts that follow from a problem, worked out once. */
export interface Traits {
  /** No step gains by starting later, so the earliest times are the cheapest. */
  isRegular: boolean
  /** Some step may start both on the grid and off it, so that rounding the gaps does not keep times on it. */
  hasMixedGrid: boolean
  /** For each resource, the widest gap that two of its claims can demand. */
  widestGap: Float64Array
  claimStep: Int32Array
  /** For each step, the soonest that it could start with no other train about. */
  soonest: Float64Array
  /** For each train, whether its steps branch. */
  hasRoutes: Uint8Array
  /** For each train, the time from its first step that claims anything to its soonest exit. */
  journey: Float64Array
  /** The same for the longest stretch of one owner. Stock that turns may run all day, and is no slower for that. */
  longestLeg: Float64Array
  /** A guess at what a unit of a step's slack is worth: a part of the price of being late, spread over all steps. */
  slackWorth: number
  /** A middling longest leg: the scale of time in this problem. */
  usualJourney: number
}

export function traitsOf(problem: Problem): Traits {
  const { trains, steps, options, claims, terms } = problem
  const soonest = soonestStarts(problem)
  const hasRoutes = new Uint8Array(trains.count)
  const journey = new Float64Array(trains.count)
  const longestLeg = new Float64Array(trains.count)
  for (let train = 0; train < trains.count; train++) {
    let setOff = NONE
    let legBegin = NONE
    for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
      if (steps.firstSuccessor[step + 1] - steps.firstSuccessor[step] > 1) hasRoutes[train] = 1
      const option = steps.firstOption[step]
      if (setOff === NONE && options.firstClaim[option + 1] > options.firstClaim[option]) setOff = step
      if (setOff !== NONE && soonest[step] < Infinity) {
        if (legBegin === NONE || steps.owner[step] !== steps.owner[legBegin]) legBegin = step
        journey[train] = soonest[step] - soonest[setOff]
        const isOneLeg = legBegin === setOff
        longestLeg[train] = Math.max(isOneLeg ? 0 : longestLeg[train], soonest[step] - soonest[legBegin])
      }
    }
  }
  const claimStep = claims.option.map(option => options.step[option])
  return {
    isRegular: trains.optional.every((_, train) => !gainsByWaiting(problem, train)),
    hasMixedGrid:
      problem.resolution > 1 &&
      steps.earliest.some((from, step) => Number.isNaN(originOf(problem, step, from, steps.latest[step]))),
    widestGap: widestGaps(problem, claimStep),
    claimStep,
    soonest,
    hasRoutes,
    journey,
    longestLeg,
    slackWorth: (0.2 * terms.lateRate.reduce((sum, rate) => sum + Math.max(0, rate), 0)) / Math.max(1, steps.count),
    usualJourney: Math.max(1, longestLeg.toSorted()[trains.count >> 1] ?? 1),
  }
}

/** Whether some step of a train gains by starting later. */
export function gainsByWaiting({ trains, steps, terms }: Problem, train: number): boolean {
  for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      const gainsEarly = terms.earlyRate[term] > 0 && terms.at[term] > steps.earliest[step]
      if (gainsEarly || terms.lateRate[term] < 0) return true
    }
  }
  return false
}

/** Whether every train that must run has its times fixed. */
export function isTimetableFixed(problem: Problem, soonest: Float64Array): boolean {
  const { trains, steps } = problem
  return steps.train.every((train, step) => trains.optional[train] || steps.latest[step] <= soonest[step])
}

/** Whether some option leaves in another lane than it enters, so that a choice of track bears on others far along. */
export function hasChainedLanes({ options }: Problem): boolean {
  return options.exitLane.some((lane, option) => lane !== options.lane[option])
}

function soonestStarts(problem: Problem): Float64Array {
  const { trains, steps, options } = problem
  const soonest = new Float64Array(steps.count).fill(Infinity)
  for (let train = 0; train < trains.count; train++) soonest[trains.firstStep[train]] = -Infinity
  for (let step = 0; step < steps.count; step++) {
    soonest[step] = startFrom(problem, step, Math.max(soonest[step], steps.earliest[step]))
    let least = Infinity
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      least = Math.min(least, options.minDuration[option])
    }
    for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
      const next = steps.successors[link]
      soonest[next] = Math.min(soonest[next], soonest[step] + least)
    }
  }
  return soonest
}

function widestGaps(problem: Problem, claimStep: Int32Array): Float64Array {
  const { steps, claims, resources, easings } = problem
  const widest = resources.headway.slice()
  for (let claim = 0; claim < claims.count; claim++) {
    const step = claimStep[claim]
    let gap = claims.gap[claim]
    for (let easing = steps.firstEasing[step]; easing < steps.firstEasing[step + 1]; easing++) {
      gap = Math.max(gap, easings.gap[easing], easings.endGap[easing])
    }
    widest[claims.resource[claim]] = Math.max(widest[claims.resource[claim]], gap)
  }
  return greatestBuffers(problem).map((buffer, resource) => widest[resource] + buffer)
}
