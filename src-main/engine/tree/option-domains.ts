// Domains, as in constraint programming: the options still allowed for each step of a partial plan. Invariant: `chosen`
// is the cheapest choice among them, and timing has the loosest durations that they permit, so the cost is a bound.
import { NONE, type Problem } from '../problem/problem'
import { bufferOf } from '../problem/separation'
import type { Timing } from '../timing/timing'
import type { Trail } from '../timing/trail'
import { LaneChains } from './lane-chains'

/** Ways in which an option can be like another. */
export const Likeness = {
  /** It makes a claim like the given claim. */
  claim: 0,
  /** It has the durations and losses of the given option. */
  durations: 1,
} as const
export type Likeness = (typeof Likeness)[keyof typeof Likeness]

export class OptionDomains {
  readonly chosen: Float64Array
  readonly banned: Float64Array
  /** The steps whose choice or durations have changed, outside probes, since the list was last emptied. */
  readonly changed: number[] = []
  /** Whether a step's options differ in their durations or losses. */
  readonly isVaried: Uint8Array
  private readonly chains: LaneChains
  private readonly touched: number[] = []

  constructor(
    private readonly problem: Problem,
    private readonly trail: Trail,
    private readonly timing: Timing,
    private readonly next: Int32Array,
    private readonly previous: Int32Array,
  ) {
    const { steps, options } = problem
    this.chosen = new Float64Array(steps.count)
    this.banned = new Float64Array(options.count)
    this.chains = new LaneChains(problem, trail, { chosen: this.chosen, banned: this.banned }, next, previous)
    this.isVaried = new Uint8Array(steps.count)
    for (let option = 0; option < options.count; option++) {
      const step = options.step[option]
      if (!this.isLike(option, Likeness.durations, steps.firstOption[step])) this.isVaried[step] = 1
    }
  }

  /** Allows a step all its options if it is free, or else those that are no cheaper than its current one. */
  open(step: number, current: number, isFree: boolean): void {
    const { steps, options } = this.problem
    const leastCost = isFree ? -Infinity : options.cost[current]
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      this.banned[option] = options.cost[option] < leastCost ? 1 : 0
    }
    this.chosen[step] = current === NONE ? steps.firstOption[step] : current
  }

  /** Makes the first choices along a route of opened steps, and chains their times. */
  join(route: number[]): boolean {
    const { steps, options } = this.problem
    const changed = this.changed.length
    for (let index = 0; index < route.length; index++) {
      const step = route[index]
      if (index === 0 || !steps.keepsLane[step]) {
        this.chains.settle(step)
        if (!this.choose(step)) return false
      }
      if (index + 1 === route.length) break
      const mayBeCapped = this.isVaried[step] === 1 || options.maxDuration[steps.firstOption[step]] < Infinity
      this.timing.chain(step, route[index + 1], mayBeCapped)
    }
    this.changed.length = changed
    return route.every(step => this.limitDuration(step))
  }

  /** Bans the options of a step that are like `model`, or with `keep`, those that are not. */
  narrow(step: number, likeness: Likeness, model: number, keep: boolean): boolean {
    const { steps } = this.problem
    let isNarrowed = false
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      if (this.banned[option] || this.isLike(option, likeness, model) === keep) continue
      this.trail.set(this.banned, option, 1)
      isNarrowed = true
    }
    if (!isNarrowed) return true
    const { touched } = this
    touched.length = 0
    touched.push(step)
    this.chains.spread(step, touched)
    // While the choice at this step stands, so does the cheapest way through it.
    if (this.banned[this.chosen[step]] && !this.choose(step)) return false
    if (this.trail.cost >= this.timing.cutoff) return false
    for (const member of touched) {
      if (!this.isVaried[member]) continue
      if (!this.trail.isProbing) this.changed.push(member)
      if (!this.limitDuration(this.previous[member]) || !this.limitDuration(member)) return false
      if (!this.limitDuration(this.next[member])) return false
    }
    return true
  }

  /** Whether every allowed option of a claim's step makes a claim like it. */
  isCertain(step: number, claim: number): boolean {
    const { firstOption } = this.problem.steps
    for (let option = firstOption[step]; option < firstOption[step + 1]; option++) {
      if (!this.banned[option] && !this.isLike(option, Likeness.claim, claim)) return false
    }
    return true
  }

  /** Whether an option fits between the same lanes as another of its step. */
  hasLanesOf(option: number, other: number): boolean {
    const { step, lane, exitLane } = this.problem.options
    if (lane[option] !== lane[other] && this.chains.before(step[option]) !== NONE) return false
    return exitLane[option] === exitLane[other] || this.chains.after(step[option]) === NONE
  }

  /** Whether a step's present duration suits this option and its neighbours' chosen ones. */
  fits(step: number, option: number): boolean {
    const { options } = this.problem
    const before = this.previous[step]
    const after = this.next[step]
    if (after === NONE) return true
    const losses =
      options.lossBefore[this.chosen[after]] + (before === NONE ? 0 : options.lossAfter[this.chosen[before]])
    const duration = this.timing.time[after] - this.timing.time[step] - losses
    return duration >= options.minDuration[option] && duration <= options.maxDuration[option]
  }

  /** Whether the allowed options of a step still differ in their durations or losses. */
  isUndecided(step: number): boolean {
    if (step === NONE || !this.isVaried[step]) return false
    const { firstOption } = this.problem.steps
    for (let option = firstOption[step]; option < firstOption[step + 1]; option++) {
      if (!this.banned[option] && !this.isLike(option, Likeness.durations, this.chosen[step])) return true
    }
    return false
  }

  private isLike(option: number, likeness: Likeness, model: number): boolean {
    const { options, claims } = this.problem
    if (likeness === Likeness.durations) {
      return (
        options.minDuration[option] === options.minDuration[model] &&
        options.maxDuration[option] === options.maxDuration[model] &&
        options.lossBefore[option] === options.lossBefore[model] &&
        options.lossAfter[option] === options.lossAfter[model]
      )
    }
    for (let claim = options.firstClaim[option]; claim < options.firstClaim[option + 1]; claim++) {
      if (claims.resource[claim] !== claims.resource[model]) continue
      if (claims.gap[claim] !== claims.gap[model] || claims.stream[claim] !== claims.stream[model]) continue
      if (bufferOf(this.problem, claim) === bufferOf(this.problem, model)) return true
    }
    return false
  }

  /** Chooses the cheapest options for a step and those that keep a lane with it. On a tie, nothing changes. */
  private choose(step: number): boolean {
    const { chains } = this
    let first = step
    while (chains.before(first) !== NONE) first = chains.before(first)
    if (chains.after(first) !== NONE) return chains.choose(first, (member, option) => this.take(member, option, first))
    const option = this.cheapest(step)
    if (option !== NONE) this.take(step, option, step)
    return option !== NONE
  }

  private cheapest(step: number): number {
    const { steps, options } = this.problem
    const current = this.chosen[step] | 0
    let best = this.banned[current] ? NONE : current
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      if (!this.banned[option] && (best === NONE || options.cost[option] < options.cost[best])) best = option
    }
    return best
  }

  private take(step: number, option: number, firstInLane: number): void {
    if (option === this.chosen[step]) return
    const { cost } = this.problem.options
    this.trail.charge(this.problem.steps.count + 1 + firstInLane, cost[option] - cost[this.chosen[step]])
    this.trail.set(this.chosen, step, option)
    if (!this.trail.isProbing) this.changed.push(step)
  }

  private limitDuration(step: number): boolean {
    if (step === NONE || this.next[step] === NONE) return true
    const { minDuration, maxDuration, lossBefore, lossAfter } = this.problem.options
    const before = this.previous[step]
    const after = this.next[step]
    const least =
      this.extreme(minDuration, step, 1) + this.extreme(lossAfter, before, 1) + this.extreme(lossBefore, after, 1)
    const most =
      this.extreme(maxDuration, step, -1) + this.extreme(lossAfter, before, -1) + this.extreme(lossBefore, after, -1)
    return this.timing.limitDuration(step, least, most)
  }

  /** The least value among a step's allowed options, or with `sign` -1, the greatest. */
  private extreme(values: Float64Array, step: number, sign: 1 | -1): number {
    if (step === NONE) return 0
    const { firstOption } = this.problem.steps
    if (!this.isVaried[step]) return values[firstOption[step]]
    let least = Infinity
    for (let option = firstOption[step]; option < firstOption[step + 1]; option++) {
      if (!this.banned[option]) least = Math.min(least, sign * values[option])
    }
    return sign * least
  }
}
