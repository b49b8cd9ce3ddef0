// Bounds propagation along each train, with shaving against a budget: when each step can start, and the least that a
// train then costs. Invariant: no path within the budget starts a step outside its window, which may be empty.
import { gapOnGrid, originOf, startBy, startFrom } from './grid'
import { itemsOf, successorsOf } from './plan-paths'
import { NONE, type Problem } from './problem'
import { bufferOf } from './separation'
import { tiesOf } from './ties'

export class Windows {
  readonly earliest: Float64Array
  readonly latest: Float64Array
  /** Bounds on each step's duration, over all its options. */
  readonly shortest: Float64Array
  readonly longest: Float64Array
  /** The first time at which a step's terms are cheapest, jumps aside. It may be infinite. */
  private readonly cheapestTime: Float64Array
  private readonly cheapestOption: Float64Array
  private readonly scratch: [Float64Array, Float64Array]

  constructor(private readonly problem: Problem) {
    const { trains, steps } = problem
    const column = (value = 0): Float64Array => new Float64Array(steps.count).fill(value)
    this.earliest = column()
    this.latest = column()
    this.shortest = column(Infinity)
    this.longest = column()
    this.cheapestOption = column(Infinity)
    this.cheapestTime = column().map((_, step) => cheapestTimeOf(problem, step))
    this.scratch = [column(), column()]
    for (let train = 0; train < trains.count; train++) {
      this.summariseOptions(train)
      this.reset(train)
    }
  }

  isLive(step: number): boolean {
    return this.earliest[step] <= this.latest[step]
  }

  /** The latest time at which a step can end. */
  latestEnd(step: number): number {
    const { firstSuccessor, successors } = this.problem.steps
    let latest = -Infinity
    for (let link = firstSuccessor[step]; link < firstSuccessor[step + 1]; link++) {
      latest = Math.max(latest, this.latest[successors[link]])
    }
    return latest
  }

  /** The cheapest time in its window. */
  bestTime(step: number): number {
    return Math.max(this.earliest[step], Math.min(this.latest[step], this.cheapestTime[step]))
  }

  /** No start in the step's window pays less. */
  leastTimeCost(step: number): number {
    const { steps, terms } = this.problem
    const time = this.bestTime(step)
    let cost = 0
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      const late = time - terms.at[term]
      cost += late >= 0 ? late * terms.lateRate[term] : -late * terms.earlyRate[term]
      if (this.earliest[step] >= terms.at[term]) cost += terms.jump[term]
    }
    return cost
  }

  leastStepCost(step: number): number {
    return this.isLive(step) ? this.cheapestOption[step] + this.leastTimeCost(step) : Infinity
  }

  /** No path of the train within the windows, and through the step if one is given, costs less. */
  leastCost(train: number, through = NONE): number {
    const { trains, steps } = this.problem
    const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
    const before = this.scratch[0].fill(Infinity, first, end)
    before[first] = 0
    let least = Infinity
    for (let step = first; step < end; step++) {
      if (step === through) {
        before.fill(Infinity, step + 1, end)
        least = Infinity
      }
      const cost = before[step] + this.leastStepCost(step)
      if (steps.firstSuccessor[step] === steps.firstSuccessor[step + 1]) least = Math.min(least, cost)
      for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
        before[steps.successors[link]] = Math.min(before[steps.successors[link]], cost)
      }
    }
    return least
  }

  /** Gives a train the windows that follow from its own bounds and durations, up to the horizon. */
  reset(train: number, horizon = Infinity): void {
    const { trains, steps } = this.problem
    for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
      this.earliest[step] = steps.earliest[step]
      this.latest[step] = this.cheapestOption[step] < Infinity ? Math.min(steps.latest[step], horizon) : -Infinity
    }
    this.propagate(train)
  }

  /** Takes from the steps' windows, which must be finite, the times that would cost the train more than its budget. */
  narrow(train: number, budget: number, narrowed: Iterable<number>): void {
    const { trains } = this.problem
    const { earliest, latest } = this
    const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
    const isAffordable = (step: number, from: number, until: number): boolean => {
      const saved = [earliest.slice(first, end), latest.slice(first, end)]
      earliest[step] = from
      latest[step] = until
      this.propagate(train)
      const cost = this.leastCost(train, step)
      earliest.set(saved[0], first)
      latest.set(saved[1], first)
      return cost <= budget
    }
    for (const step of narrowed) {
      if (!(earliest[step] < latest[step])) continue
      const [from, until] = [earliest[step], latest[step]]
      const last = farthest(from, until, time => isAffordable(step, time, until))
      earliest[step] = -farthest(-last, -from, time => isAffordable(step, from, -time))
      latest[step] = last
      this.propagate(train)
    }
  }

  private summariseOptions(train: number): void {
    const { trains, steps, options } = this.problem
    const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
    let [lossBefore, lossAfter] = [0, 0]
    for (let option = steps.firstOption[first]; option < steps.firstOption[end]; option++) {
      const step = options.step[option]
      this.shortest[step] = Math.min(this.shortest[step], options.minDuration[option])
      this.longest[step] = Math.max(this.longest[step], options.maxDuration[option])
      this.cheapestOption[step] = Math.min(this.cheapestOption[step], options.cost[option])
      lossBefore = Math.max(lossBefore, options.lossBefore[option])
      lossAfter = Math.max(lossAfter, options.lossAfter[option])
    }
    for (let step = first; step < end; step++) this.longest[step] += lossBefore + lossAfter
    for (let step = first; step < end; step++) this.shortest[step] = this.onGrid(step, this.shortest[step])
  }

  /** What a least duration of a step comes to, since the step and the next start on the grid. */
  onGrid(step: number, duration: number): number {
    const { problem } = this
    if (problem.resolution === 1) return duration
    const origin = (of: number): number => originOf(problem, of, problem.steps.earliest[of], problem.steps.latest[of])
    const rounded = [...successorsOf(problem, step)].map(next =>
      gapOnGrid(problem, origin(step), origin(next), duration),
    )
    return rounded.length > 0 ? Math.min(...rounded) : duration
  }

  /** Pushes the windows forward and back along the train's links. */
  private propagate(train: number): void {
    const { trains, steps } = this.problem
    const { earliest, latest, shortest, longest } = this
    const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
    const [soonest, last] = [this.scratch[0].fill(Infinity, first, end), this.scratch[1].fill(-Infinity, first, end)]
    for (let step = first; step < end; step++) {
      const isLive = step === first ? this.clip(step, -Infinity, Infinity) : this.clip(step, soonest[step], last[step])
      for (let link = steps.firstSuccessor[step]; isLive && link < steps.firstSuccessor[step + 1]; link++) {
        const next = steps.successors[link]
        soonest[next] = Math.min(soonest[next], earliest[step] + shortest[step])
        last[next] = Math.max(last[next], latest[step] + longest[step])
      }
    }
    for (let step = end - 1; step >= first; step--) {
      if (steps.firstSuccessor[step] === steps.firstSuccessor[step + 1]) continue
      let [from, until] = [Infinity, -Infinity]
      for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
        const next = steps.successors[link]
        if (!this.isLive(next)) continue
        from = Math.min(from, earliest[next] - longest[step])
        until = Math.max(until, latest[next] - shortest[step])
      }
      this.clip(step, from, until)
    }
  }

  private clip(step: number, from: number, until: number): boolean {
    this.earliest[step] = startFrom(this.problem, step, Math.max(this.earliest[step], from))
    this.latest[step] = startBy(this.problem, step, Math.min(this.latest[step], until))
    if (this.isLive(step)) return true
    this.earliest[step] = Infinity
    this.latest[step] = -Infinity
    return false
  }
}

/** The greatest whole number up to `high` that passes a test, which numbers pass up to some point. At least `low`. */
function farthest(low: number, high: number, passes: (value: number) => boolean): number {
  if (passes(high)) return high
  if (!passes(low + 1)) return low
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2)
    if (passes(middle)) low = middle
    else high = middle
  }
  return low
}

function cheapestTimeOf({ steps, terms }: Problem, step: number): number {
  const own = itemsOf(steps.firstTerm, step)
  const isRisingAfter = (time: number): boolean =>
    own.reduce((slope, term) => slope + (time >= terms.at[term] ? terms.lateRate[term] : -terms.earlyRate[term]), 0) >=
    0
  if (isRisingAfter(-Infinity)) return -Infinity
  return Math.min(...own.map(term => terms.at[term]).filter(isRisingAfter))
}

/**
 * A time by which some best plan of these trains has ended: after the last time that they name, nothing is gained
 * by a wait in which no step runs and no gap passes.
 */
export function horizonOf(problem: Problem, chosen: readonly number[]): number {
  const { trains, steps, options, claims, resources, terms, easings, ties, resolution } = problem
  let named = -Infinity
  let needed = 0
  for (const step of chosen.flatMap(train => itemsOf(trains.firstStep, train))) {
    named = Math.max(named, steps.earliest[step], steps.latest[step] < Infinity ? steps.latest[step] : named)
    for (const term of itemsOf(steps.firstTerm, step)) named = Math.max(named, terms.at[term])
    if (steps.offGrid[step] > named) named = steps.offGrid[step]
    let [duration, gap] = [0, 0]
    for (const tie of ties.count > 0 ? tiesOf(problem, step) : [])
      if (ties.gap[tie] < Infinity) needed += Math.abs(ties.gap[tie])
    for (const option of itemsOf(steps.firstOption, step)) {
      duration = Math.max(
        duration,
        options.minDuration[option] + options.lossBefore[option] + options.lossAfter[option],
      )
      for (const claim of itemsOf(options.firstClaim, option)) {
        gap = Math.max(
          gap,
          Math.max(claims.gap[claim], resources.headway[claims.resource[claim]]) + bufferOf(problem, claim),
        )
      }
    }
    for (const easing of itemsOf(steps.firstEasing, step))
      gap = Math.max(gap, easings.gap[easing], easings.endGap[easing])
    needed += duration + 2 * gap + 3 * (resolution - 1)
  }
  return named + needed
}
