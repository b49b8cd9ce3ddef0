import { NONE, type Problem } from './problem'

/** A start and an option for each step. The option is `NONE` off the route, and all along a train left out. */
export interface Plan {
  start: Float64Array
  option: Int32Array
  /** Includes `DROP_COST` for each train left out. */
  cost: number
}

export function emptyPlan({ steps }: Problem): Plan {
  return { start: new Float64Array(steps.count), option: new Int32Array(steps.count).fill(NONE), cost: Infinity }
}

export function copyPlan(plan: Plan): Plan {
  return { start: plan.start.slice(), option: plan.option.slice(), cost: plan.cost }
}

/** The steps that a train takes, in order. */
export function routeOf({ trains }: Problem, plan: Plan, train: number): number[] {
  const route: number[] = []
  for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
    if (plan.option[step] !== NONE) route.push(step)
  }
  return route
}

/** What a step pays for starting at `time`. */
export function startCost({ steps, terms }: Problem, step: number, time: number): number {
  let cost = 0
  for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
    const late = time - terms.at[term]
    cost += late >= 0 ? late * terms.lateRate[term] + terms.jump[term] : -late * terms.earlyRate[term]
  }
  return cost
}

/** When some trains set off, by train. */
export type Starts = ReadonlyMap<number, number>
