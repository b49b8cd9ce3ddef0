// The cheapest changes of track that free some options, by iterative deepening on the cost: a step keeps its option and
// bans its enemies, or moves on. Invariant: no way to free them costs less than the threshold reached.
import { NONE, type Problem } from '../../problem/problem'
import { PASSAGES } from '../../tuning'
import type { FixedTraffic } from './fixed-traffic'

/** What it costs the fixed trains to give up some options. */
export interface Eviction {
  /** A bound, which is the cost itself where `options` are given. */
  cost: number
  /** The new options of the steps that change. */
  options?: number[]
  /** Whether the search stopped at a limit on the cost, and could go on. */
  isOpen?: boolean
}

const UNTRIED: Eviction = { cost: 0, isOpen: true }

export class Evictions {
  /** Nodes so far. */
  nodes = 0
  private readonly known = new Map<string, Eviction>()
  private readonly isBanned: Uint8Array
  private readonly bans: number[] = []
  private readonly moved: number[] = []
  private leastRefused = Infinity

  constructor(
    private readonly problem: Problem,
    private readonly traffic: FixedTraffic,
    /** Whether a step's change counts. */
    private readonly isCharged: (step: number) => boolean,
  ) {
    this.isBanned = new Uint8Array(problem.options.count)
  }

  /** `lost` is sorted. Costs above `limit` are not told apart. */
  costOf(lost: readonly number[], limit: number): number {
    if (lost.length === 0) return 0
    const { step } = this.problem.options
    const zone = this.traffic.zoneOf(step[lost[0]])
    let isOneZone = zone !== NONE
    for (let at = 1; isOneZone && at < lost.length; at++) isOneZone = this.traffic.zoneOf(step[lost[at]]) === zone
    if (isOneZone) return this.inOneZone(lost, limit).cost
    return this.byZone(lost, limit).reduce((cost, eviction) => cost + eviction.cost, 0)
  }

  byZone(lost: readonly number[], limit = Infinity): Eviction[] {
    const zones = new Map<number, number[]>()
    for (const option of lost) {
      const zone = this.traffic.zoneOf(this.problem.options.step[option])
      if (zone === NONE) return [{ cost: Infinity }]
      if (!zones.get(zone)?.push(option)) zones.set(zone, [option])
    }
    return Array.from(zones.values(), own => this.inOneZone(own, limit))
  }

  private inOneZone(lost: readonly number[], limit: number): Eviction {
    const key = lost.join()
    let eviction = this.known.get(key) ?? UNTRIED
    if (eviction.isOpen && eviction.cost <= limit)
      this.known.set(key, (eviction = this.solve(lost, eviction.cost, limit)))
    return eviction
  }

  private solve(lost: readonly number[], least: number, limit: number): Eviction {
    const lastNode = this.nodes + PASSAGES.mostEvictionNodes
    for (let threshold = least; ; threshold = this.leastRefused) {
      if (threshold > limit || threshold === Infinity) return { cost: threshold, isOpen: threshold < Infinity }
      this.leastRefused = Infinity
      const options = this.search(lost, 0, threshold, lastNode)
      if (options || this.nodes >= lastNode) return { cost: threshold, options }
    }
  }

  private search(lost: readonly number[], paid: number, threshold: number, lastNode: number): number[] | undefined {
    if (this.nodes++ >= lastNode) return undefined
    const bans = this.bans.length
    const moved = this.moved.length
    let cost = paid
    for (const option of lost) if (cost < Infinity) cost += this.ban(option)
    let found: number[] | undefined
    if (cost > threshold) this.leastRefused = Math.min(this.leastRefused, cost)
    else {
      const option = this.nextInTrouble()
      found =
        option === NONE
          ? this.moved.map(step => this.current(step))
          : (this.search(this.traffic.enemiesOf(option), cost, threshold, lastNode) ??
            this.search([option], cost, threshold, lastNode))
    }
    while (this.bans.length > bans) this.isBanned[this.bans.pop() as number] = 0
    while (this.moved.length > moved) this.moved.pop()
    return found
  }

  /** Returns what the ban adds to the cost. */
  private ban(option: number): number {
    if (this.isBanned[option]) return 0
    const { step: stepOf, cost } = this.problem.options
    const step = stepOf[option]
    const isTaken = this.current(step) === option
    this.isBanned[option] = 1
    this.bans.push(option)
    if (!isTaken) return 0
    const next = this.current(step)
    if (next === NONE) return Infinity
    if (!this.moved.includes(step)) this.moved.push(step)
    return this.isCharged(step) ? cost[next] - cost[option] : 0
  }

  /** A new option that an enemy stands against, from the step with the fewest ways out. */
  private nextInTrouble(): number {
    const { traffic, isBanned } = this
    let [next, fewest] = [NONE, Infinity]
    for (const step of this.moved) {
      let ways = 0
      for (const option of traffic.optionsOf(step)) ways += 1 - isBanned[option]
      if (ways >= fewest) continue
      const option = this.current(step)
      const isTaken = (enemy: number): boolean =>
        !isBanned[enemy] && this.current(this.problem.options.step[enemy]) === enemy
      if (traffic.enemiesOf(option).some(isTaken)) [next, fewest] = [option, ways]
    }
    return next
  }

  private current(step: number): number {
    for (const option of this.traffic.optionsOf(step)) if (!this.isBanned[option]) return option
    return NONE
  }
}
