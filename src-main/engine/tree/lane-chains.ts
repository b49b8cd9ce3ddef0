// Steps that keep each other's lane form a chain, whose options are chosen together: arc consistency along it, and a
// shortest path through what is left. Invariant: every allowed option of a chain lies on some way through it.
import { NONE, type Problem } from '../problem/problem'
import type { Trail } from '../timing/trail'

export class LaneChains {
  /** For each option: the least cost of it and the rest of its chain, and how few steps that takes off their choice. */
  private readonly costToGo: Float64Array
  private readonly changesToGo: Int32Array
  /** For each lane, the best option of the step last gathered that has it. Valid where `gatheredAt` is `round`. */
  private readonly bestInLane: Int32Array
  private readonly gatheredAt: Float64Array
  private round = 0

  constructor(
    private readonly problem: Problem,
    private readonly trail: Trail,
    private readonly domains: { chosen: Float64Array; banned: Float64Array },
    private readonly next: Int32Array,
    private readonly previous: Int32Array,
  ) {
    const { count, lane, exitLane } = problem.options
    let lanes = 1
    for (let option = 0; option < count; option++) lanes = Math.max(lanes, lane[option] + 1, exitLane[option] + 1)
    const chained = problem.steps.keepsLane.includes(1) ? count : 0
    this.costToGo = new Float64Array(chained)
    this.changesToGo = new Int32Array(chained)
    this.bestInLane = new Int32Array(lanes)
    this.gatheredAt = new Float64Array(lanes)
  }

  after(step: number): number {
    const next = this.next[step]
    return next !== NONE && this.problem.steps.keepsLane[next] ? next : NONE
  }

  before(step: number): number {
    return this.problem.steps.keepsLane[step] ? this.previous[step] : NONE
  }

  /** Bans what no way through a whole chain uses. */
  settle(first: number): void {
    let step = first
    for (; this.after(step) !== NONE; step = this.after(step)) this.cutOff(this.after(step), step, true)
    for (; step !== first; step = this.previous[step]) this.cutOff(this.previous[step], step, false)
  }

  /** The same after bans at one step. Adds the other steps that lose an option to `touched`. */
  spread(from: number, touched: number[]): void {
    for (let step = from; this.after(step) !== NONE && this.cutOff(this.after(step), step, true);)
      touched.push((step = this.after(step)))
    for (let step = from; this.before(step) !== NONE && this.cutOff(this.before(step), step, false);)
      touched.push((step = this.before(step)))
  }

  /** Calls `take` for each step of the cheapest way, which of equals changes the fewest choices. False if there is none. */
  choose(first: number, take: (step: number, option: number) => void): boolean {
    const { steps, options } = this.problem
    const { costToGo, changesToGo } = this
    const { chosen, banned } = this.domains
    let last = first
    while (this.after(last) !== NONE) last = this.after(last)
    for (let step = last; step !== NONE; step = this.before(step)) {
      for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
        if (banned[option]) continue
        const onward = step === last ? NONE : this.bestInLane[options.exitLane[option]]
        costToGo[option] = options.cost[option] + (onward === NONE ? 0 : costToGo[onward])
        changesToGo[option] = Number(option !== chosen[step]) + (onward === NONE ? 0 : changesToGo[onward])
      }
      this.gather(step, options.lane)
      this.trail.visits += (steps.firstOption[step + 1] - steps.firstOption[step]) >> 3
    }
    for (let step = first, lane = NONE; step !== NONE; step = this.after(step)) {
      let best = NONE
      for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
        if (banned[option] || (lane !== NONE && options.lane[option] !== lane)) continue
        if (best === NONE || this.isBetter(option, best)) best = option
      }
      if (best === NONE || costToGo[best] === Infinity) return false
      take(step, best)
      lane = options.exitLane[best]
    }
    return true
  }

  private isBetter(option: number, other: number): boolean {
    const { costToGo, changesToGo } = this
    if (costToGo[option] !== costToGo[other]) return costToGo[option] < costToGo[other]
    return changesToGo[option] < changesToGo[other]
  }

  private gather(step: number, lanes: Int32Array): void {
    const { firstOption } = this.problem.steps
    const { bestInLane, gatheredAt } = this
    const round = ++this.round
    for (let option = firstOption[step]; option < firstOption[step + 1]; option++) {
      if (this.domains.banned[option]) continue
      const lane = lanes[option]
      if (gatheredAt[lane] !== round || this.isBetter(option, bestInLane[lane])) bestInLane[lane] = option
      gatheredAt[lane] = round
    }
  }

  /** Bans the options of a step whose lane its neighbour no longer has. Says whether there were any. */
  private cutOff(step: number, neighbour: number, isAfter: boolean): boolean {
    const { steps, options } = this.problem
    const { banned } = this.domains
    this.gather(neighbour, isAfter ? options.exitLane : options.lane)
    const lanes = isAfter ? options.lane : options.exitLane
    let isCut = false
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      if (banned[option] || this.gatheredAt[lanes[option]] === this.round) continue
      this.trail.set(banned, option, 1)
      isCut = true
    }
    return isCut
  }
}
