import { routeOf, type Plan } from './plan'
import { endIn } from './plan-paths'
import { NONE, type Problem } from './problem'
import { greatestBuffers, Separation } from './separation'
import { isBroken, partnerOf, tiesOf } from './ties'
import type { Windows } from './windows'

/** Two steps that may claim one resource or are tied, as one number. */
export type Pair = number

/** The pairs that break a separation or a tie that must hold in a plan, and those that pay for a swap or a tie. */
export interface Friction {
  clashes: Set<Pair>
  priced: Set<Pair>
}

/** Whether two steps pay for sharing a resource out of order. */
export function areQueued({ steps, swapCost }: Problem, a: number, b: number): boolean {
  return swapCost > 0 && steps.queue[a] !== NONE && steps.queue[a] === steps.queue[b] && steps.rank[a] !== steps.rank[b]
}

/** Finds the steps that a step may meet, and what comes of it in a plan. */
export class Pairs {
  /** The widest gap that may have to follow each step. */
  readonly widestGap: Float64Array
  /** By resource. */
  readonly claimsOn: number[][]
  private readonly separation: Separation

  constructor(private readonly problem: Problem) {
    const { steps, options, claims, resources, easings } = problem
    this.separation = new Separation(problem)
    this.claimsOn = Array.from({ length: resources.count }, () => [])
    this.widestGap = new Float64Array(steps.count)
    const buffers = greatestBuffers(problem)
    for (let claim = 0; claim < claims.count; claim++) {
      const [resource, step] = [claims.resource[claim], options.step[claims.option[claim]]]
      this.claimsOn[resource].push(claim)
      const headway = claims.stream[claim] ? resources.headway[resource] : 0
      this.widestGap[step] = Math.max(this.widestGap[step], Math.max(claims.gap[claim], headway) + buffers[resource])
    }
    for (let step = 0; step < steps.count; step++) {
      for (let easing = steps.firstEasing[step]; easing < steps.firstEasing[step + 1]; easing++) {
        this.widestGap[step] = Math.max(this.widestGap[step], easings.gap[easing], easings.endGap[easing])
      }
    }
  }

  of(a: number, b: number): Pair {
    return Math.min(a, b) * this.problem.steps.count + Math.max(a, b)
  }

  stepsOf(pair: Pair): [number, number] {
    const { count } = this.problem.steps
    return [Math.floor(pair / count), pair % count]
  }

  /** The steps of other owners that may claim a resource that this one may, and pass the test. */
  rivalsOf(step: number, passes: (rival: number) => boolean): Set<number> {
    const { steps, options, claims } = this.problem
    const own = [steps.firstOption[step], steps.firstOption[step + 1]].map(option => options.firstClaim[option])
    const rivals = new Set<number>()
    for (const resource of new Set(claims.resource.subarray(own[0], own[1]))) {
      for (const claim of this.claimsOn[resource]) {
        const rival = options.step[claims.option[claim]]
        if (steps.owner[rival] !== steps.owner[step] && passes(rival)) rivals.add(rival)
      }
    }
    return rivals
  }

  /** The ties between two steps, in either direction. */
  tiesBetween(a: number, b: number): number[] {
    const { problem } = this
    if (problem.steps.firstTie[a] === problem.steps.firstTie[a + 1]) return []
    return [...tiesOf(problem, a)].filter(tie => partnerOf(problem, tie, a) === b)
  }

  /** Whether the windows let two rivals clash or swap, or the two are tied. */
  mayMeet(windows: Windows, a: number, b: number): boolean {
    if (!windows.isLive(a) || !windows.isLive(b)) return false
    if (this.tiesBetween(a, b).length > 0) return true
    const isAhead = (first: number, second: number): boolean =>
      windows.latestEnd(first) + this.widestGap[first] <= windows.earliest[second]
    if (!areQueued(this.problem, a, b)) return !isAhead(a, b) && !isAhead(b, a)
    return this.problem.steps.rank[a] < this.problem.steps.rank[b] ? !isAhead(a, b) : !isAhead(b, a)
  }

  /** What these pairs pay in a plan for swaps, and for the ties that may be broken. */
  priceOf(plan: Plan, pairs: Iterable<Pair>): number {
    const { problem } = this
    const { swapCost, ties } = problem
    let price = 0
    for (const pair of swapCost > 0 || ties.count > 0 ? pairs : []) {
      const [a, b] = this.stepsOf(pair)
      if (this.paysSwap(plan, a, b)) price += swapCost
      for (const tie of this.tiesBetween(a, b)) {
        if (ties.price[tie] < Infinity && isBroken(problem, plan, tie)) price += ties.price[tie]
      }
    }
    return price
  }

  private paysSwap(plan: Plan, a: number, b: number): boolean {
    const { steps, options, claims } = this.problem
    if (steps.owner[a] === steps.owner[b]) return false
    if (!this.areSwapped(plan, a, b) || plan.option[a] === NONE || plan.option[b] === NONE) return false
    const [ofA, ofB] = [plan.option[a], plan.option[b]].map(option =>
      claims.resource.subarray(options.firstClaim[option], options.firstClaim[option + 1]),
    )
    return ofA.some(resource => this.problem.resources.isQueued[resource] && ofB.includes(resource))
  }

  /** All the friction that these trains have a part in. */
  frictionOf(plan: Plan, trains: readonly number[]): Friction {
    const { options, ties } = this.problem
    const friction: Friction = { clashes: new Set(), priced: new Set() }
    for (const step of trains.flatMap(train => routeOf(this.problem, plan, train))) {
      const option = plan.option[step]
      for (let claim = options.firstClaim[option]; claim < options.firstClaim[option + 1]; claim++) {
        this.addFriction(plan, step, claim, friction)
      }
      for (const tie of ties.count > 0 ? tiesOf(this.problem, step) : []) {
        if (!isBroken(this.problem, plan, tie)) continue
        friction[ties.price[tie] < Infinity ? 'priced' : 'clashes'].add(this.of(ties.first[tie], ties.second[tie]))
      }
    }
    return friction
  }

  private addFriction(plan: Plan, step: number, claim: number, { clashes, priced }: Friction): void {
    const { steps, options, claims } = this.problem
    const { separation } = this
    const [begin, end] = [plan.start[step], endIn(plan, step)]
    for (const other of this.claimsOn[claims.resource[claim]]) {
      const rival = options.step[claims.option[other]]
      if (plan.option[rival] !== claims.option[other] || steps.owner[rival] === steps.owner[step]) continue
      if (this.problem.resources.isQueued[claims.resource[claim]] && this.areSwapped(plan, step, rival))
        priced.add(this.of(step, rival))
      const rivalBegin = plan.start[rival]
      if (rivalBegin >= end + this.widestGap[step]) continue
      const rivalEnd = endIn(plan, rival)
      if (begin >= rivalEnd + this.widestGap[rival]) continue
      if (separation.of(claim, other).isKept(begin, end, rivalBegin, rivalEnd)) continue
      if (!separation.of(other, claim).isKept(rivalBegin, rivalEnd, begin, end)) clashes.add(this.of(step, rival))
    }
  }

  private areSwapped(plan: Plan, a: number, b: number): boolean {
    const { rank } = this.problem.steps
    return areQueued(this.problem, a, b) && (rank[a] - rank[b]) * (plan.start[a] - plan.start[b]) < 0
  }
}
