// The heuristics of Fischetti and Monaci: smaller problems whose plans are valid, and whose bounds mean nothing.
import type { SharedState } from '../../portfolio/shared-state'
import { copyPlan, type Plan } from '../../problem/plan'
import { itemsOf, pathCost, successorsOf } from '../../problem/plan-paths'
import { NONE, type Problem } from '../../problem/problem'
import { Windows } from '../../problem/windows'
import { cheapestRoute } from '../lone-guess'
import type { MilpOptions } from '../milp-options'
import { scramble } from '../scramble'

/** The paper's caps on the greatest delay, in seconds. */
const CAPS = [600, 900, 1200, 2000, 2500, 3000, 4000, 5000]
/** Runs with successive seeds take these in turn. */
const PORTFOLIO = ['none', 'master', 'random', 'random'] as const

/** The restricted problems to try in turn, until one has a plan for every train. */
export function* restrictionsOf(problem: Problem, options: MilpOptions): Generator<Problem, undefined> {
  const { milpSeed } = options
  const fixing = options.fixing === 'bySeed' ? PORTFOLIO[milpSeed % PORTFOLIO.length] : options.fixing
  const fixed = fixing === 'none' ? problem : withFixedRoutes(problem, fixing, milpSeed)
  if (options.ladder) {
    const windows = new Windows(fixed)
    for (const cap of CAPS) {
      const latest = fixed.steps.latest.map((time, step) => Math.min(time, windows.bestTime(step) + cap))
      yield { ...fixed, steps: { ...fixed.steps, latest } }
    }
  }
  if (fixed !== problem) yield fixed
}

/** One route for each train, and at each step its cheapest tracks or one at random. The rest cost Infinity. */
function withFixedRoutes(problem: Problem, fixing: 'master' | 'random', milpSeed: number): Problem {
  const { trains, steps, options } = problem
  const windows = new Windows(problem)
  const latest = new Float64Array(steps.count).fill(-Infinity)
  const cost = new Float64Array(options.count).fill(Infinity)
  for (let train = 0; train < trains.count; train++) {
    const route = fixing === 'master' ? cheapestRoute(problem, windows, train) : randomRoute(problem, train, milpSeed)
    let lane = NONE
    for (const step of route) {
      const kept = fixing === 'master' ? cheapestOptions(problem, step) : randomTrack(problem, step, lane, milpSeed)
      for (const option of kept) cost[option] = options.cost[option]
      latest[step] = steps.latest[step]
      lane = options.exitLane[kept[0]]
    }
  }
  return { ...problem, steps: { ...steps, latest }, options: { ...options, cost } }
}

function cheapestOptions({ steps, options }: Problem, step: number): number[] {
  const own = itemsOf(steps.firstOption, step)
  const least = Math.min(...own.map(option => options.cost[option]))
  return own.filter(option => options.cost[option] === least)
}

function randomRoute(problem: Problem, train: number, seed: number): number[] {
  const route = [problem.trains.firstStep[train]]
  for (let next; (next = successorsOf(problem, route[route.length - 1])).length > 0;) {
    route.push(next[scramble(seed, next[0]) % next.length])
  }
  return route
}

/** The options that claim the same as one drawn at random, from the lane before where the step must keep it. */
function randomTrack({ steps, options, claims }: Problem, step: number, lane: number, seed: number): number[] {
  const own = itemsOf(steps.firstOption, step)
  const inLane = own.filter(option => steps.keepsLane[step] && options.lane[option] === lane)
  const candidates = inLane.length > 0 ? inLane : own
  const trackOf = (option: number): string =>
    claims.resource.subarray(options.firstClaim[option], options.firstClaim[option + 1]).join()
  const track = trackOf(candidates[scramble(seed, -step) % candidates.length])
  return candidates.filter(option => trackOf(option) === track)
}

/** The shared state of a restricted problem. Its plans go on to the real one, and its bounds stay here. */
export class RestrictedState implements SharedState {
  bound = -Infinity
  private own: Plan | undefined
  private seenCost = Infinity

  constructor(
    private readonly restricted: Problem,
    private readonly real: SharedState,
  ) {}

  /** The real best plan serves here too, if it keeps the restriction. */
  get best(): Plan | undefined {
    const { best } = this.real
    if (best && best.cost < this.seenCost) {
      this.seenCost = best.cost
      const fits = this.restricted.trains.optional.every(
        (_, train) => pathCost(this.restricted, best, train) < Infinity,
      )
      if (fits) this.own = copyPlan(best)
    }
    return this.own
  }

  /** Whether the restriction is known to hold nothing better than the real best plan. */
  get isSpent(): boolean {
    return this.bound >= (this.real.best?.cost ?? Infinity)
  }

  offerPlan(plan: Plan): void {
    if (plan.cost < (this.own?.cost ?? Infinity)) this.own = copyPlan(plan)
    this.real.offerPlan(plan)
  }

  offerBound(bound: number): void {
    this.bound = Math.max(this.bound, bound)
  }

  retract(cause: string): void {
    this.real.retract(cause)
  }

  spend(work: number): void {
    this.real.spend(work)
  }

  isOver(): boolean {
    return this.real.isOver() || this.isSpent
  }

  secondsLeft(): number {
    return this.real.secondsLeft()
  }
}
