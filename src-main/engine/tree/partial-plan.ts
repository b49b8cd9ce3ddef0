// The state of a node of the tree: a plan that may still have flaws, laid over a schedule. Trains are copied in only
// when something touches them, so a search costs what the traffic around it costs, however large the network.
// Invariant: the trail's cost is that of the whole schedule with these trains as they stand here.
import { stepsOf, type Schedule, type Path } from '../paths/schedule'
import { startBy, startFrom } from '../problem/grid'
import { DROP_COST, NONE, type Problem } from '../problem/problem'
import type { Traits } from '../problem/traits'
import { BalancedTiming } from '../timing/balanced-timing'
import { EarliestTiming, RoundedEarliestTiming } from '../timing/earliest-timing'
import { MixedGridTiming } from '../timing/mixed-grid-timing'
import type { Timing } from '../timing/timing'
import { Trail, type TrailMark } from '../timing/trail'
import { OptionDomains } from './option-domains'

/** How much of what the schedule says of a step a tree search may change. */
export const Freedom = {
  /** It may be pushed later, or to an option that is no cheaper. */
  settled: 0,
  /** It may also start sooner. */
  retimed: 1,
  /** It may take any option, and change places with any step. */
  free: 2,
} as const
export type Freedom = (typeof Freedom)[keyof typeof Freedom]

export const releaseWhole = (train: number, route: number[]): Release => ({
  train,
  route,
  freedomOf: () => Freedom.free,
})

/** A train that a search starts afresh, on a route of its choice. An empty route leaves the train out. */
export interface Release {
  train: number
  route: number[]
  freedomOf: (step: number) => Freedom
  /** Narrows when its first step may start. */
  window?: { from: number; until: number }
  /** Its path in the schedule is known to have no flaws, so only the steps that come out otherwise need be looked at. */
  isFlawless?: boolean
}

/** Keeps a train's start in one part of its window. */
export interface Anchor {
  train: number
  from: number
  until: number
}

function timingFor({ isRegular, hasMixedGrid }: Traits): new (problem: Problem, trail: Trail) => Timing {
  if (isRegular) return hasMixedGrid ? RoundedEarliestTiming : EarliestTiming
  return hasMixedGrid ? MixedGridTiming : BalancedTiming
}

export class PartialPlan {
  readonly problem: Problem
  readonly trail = new Trail()
  readonly timing: Timing
  readonly domains: OptionDomains
  readonly next: Int32Array
  readonly previous: Int32Array
  readonly freedom: Uint8Array
  /** For each term, whether its jump has been paid. */
  readonly paid: Float64Array
  /** The trains in the partial plan, with their routes. */
  readonly routes = new Map<number, number[]>()
  /** For each step of the trains that are in, whether it is on the route. */
  private readonly isOnRoute: Uint8Array
  readonly isIn: Uint8Array
  readonly isReleased: Uint8Array
  /** For each released train, whether the schedule's bookings say nothing of where it is. */
  readonly isLifted: Uint8Array
  /** Holds in every search until it is lifted. */
  anchor: Anchor | undefined
  private othersFreedom: Freedom = Freedom.settled

  constructor(readonly schedule: Schedule) {
    const problem = (this.problem = schedule.problem)
    this.timing = new (timingFor(schedule.traits))(problem, this.trail)
    this.next = new Int32Array(problem.steps.count)
    this.previous = new Int32Array(problem.steps.count)
    this.freedom = new Uint8Array(problem.steps.count)
    this.paid = new Float64Array(problem.terms.at.length)
    this.isOnRoute = new Uint8Array(problem.steps.count)
    this.isIn = new Uint8Array(problem.trains.count)
    this.isLifted = new Uint8Array(problem.trains.count)
    this.isReleased = new Uint8Array(problem.trains.count)
    this.domains = new OptionDomains(problem, this.trail, this.timing, this.next, this.previous)
  }

  /** Starts again from the schedule, with some trains released. Fails if one of them cannot run even alone. */
  begin(releases: readonly Release[], othersFreedom: Freedom): boolean {
    const { schedule, trail } = this
    for (const train of this.routes.keys()) this.isIn[train] = this.isReleased[train] = this.isLifted[train] = 0
    this.routes.clear()
    this.othersFreedom = othersFreedom
    this.timing.moved.length = this.domains.changed.length = 0
    trail.cost = schedule.cost
    for (const release of releases) {
      const { train, route } = release
      const prices = schedule.pricesOf(schedule.paths[train], this.isReleased)
      this.isReleased[train] = 1
      const moved = this.timing.moved.length
      if (!this.enter(release)) return false
      trail.cost += this.costOf(route) - schedule.pathCost[train] - prices
      if (release.isFlawless && this.staysBooked(release)) {
        this.timing.moved.length = moved
        for (const step of route) this.noteIfChanged(step)
      } else {
        this.isLifted[train] = 1
        this.timing.moved.push(...route)
      }
    }
    return true
  }

  /** Swaps have to be found again, since their price has been taken off. */
  private staysBooked({ train, route }: Release): boolean {
    const { option, paths, problem } = this.schedule
    if (problem.swapCost > 0 || route.length !== paths[train].options.length) return false
    return route.every(step => option[step] !== NONE)
  }

  /** So do ties and jumps. */
  private noteIfChanged(step: number): void {
    const { schedule, timing, domains } = this
    const { steps, terms } = this.problem
    let mayOwe = steps.firstTie[step] < steps.firstTie[step + 1]
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) mayOwe ||= terms.jump[term] > 0
    if (mayOwe || timing.time[step] !== schedule.start[step]) timing.moved.push(step)
    if (domains.chosen[step] !== schedule.option[step]) domains.changed.push(step)
  }

  /** Brings a train in as the schedule has it. */
  touch(train: number): void {
    if (this.isIn[train]) return
    const route = stepsOf(this.problem, this.schedule.paths[train])
    const moved = this.timing.moved.length
    this.enter({ train, route, freedomOf: () => this.othersFreedom })
    this.timing.moved.length = moved
  }

  undo(mark: TrailMark): void {
    this.trail.undo(mark)
    this.timing.dropUndoneArcs()
    this.timing.moved.length = this.domains.changed.length = 0
  }

  /** When a step of any train starts, in or not. Undefined if it is not taken. */
  startOf(step: number): number | undefined {
    const { schedule } = this
    if (this.isIn[this.problem.steps.train[step]]) return this.isOnRoute[step] ? this.timing.time[step] : undefined
    return schedule.option[step] === NONE ? undefined : schedule.start[step]
  }

  /** When a step ends. Not for exits. */
  endOf(step: number): number {
    return this.timing.time[this.next[step]]
  }

  paths(): Path[] {
    return Array.from(this.routes, ([train, route]) => ({
      train,
      options: route.map(step => this.domains.chosen[step] | 0),
      starts: route.map(step => this.timing.time[step]),
    }))
  }

  private enter({ train, route, freedomOf, window }: Release): boolean {
    const { schedule, timing, trail, domains } = this
    const { trains, steps, terms } = this.problem
    this.isIn[train] = 1
    this.isOnRoute.fill(0, trains.firstStep[train], trains.firstStep[train + 1])
    this.routes.set(train, route)
    trail.visits += 4 * route.length
    for (let index = 0; index < route.length; index++) {
      const step = route[index]
      const freedom = (this.freedom[step] = freedomOf(step))
      let earliest = freedom === Freedom.settled ? schedule.start[step] : steps.earliest[step]
      let latest = steps.latest[step]
      if (index === 0) {
        const anchor = this.anchor?.train === train ? this.anchor : undefined
        earliest = startFrom(
          this.problem,
          step,
          Math.max(earliest, window?.from ?? -Infinity, anchor?.from ?? -Infinity),
        )
        latest = startBy(this.problem, step, Math.min(latest, window?.until ?? Infinity, anchor?.until ?? Infinity))
      }
      if (earliest > latest) return false
      this.isOnRoute[step] = 1
      this.previous[step] = index > 0 ? route[index - 1] : NONE
      this.next[step] = index + 1 < route.length ? route[index + 1] : NONE
      timing.open(step, earliest, latest, freedom === Freedom.settled)
      domains.open(step, schedule.option[step], freedom === Freedom.free)
      for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
        this.paid[term] = terms.at[term] <= earliest ? 1 : 0
      }
    }
    // Finding the train's own best times is not a decision: no backtracking undoes it.
    const { cutoff } = timing
    const mark = trail.mark()
    timing.cutoff = Infinity
    const canRun = domains.join(route)
    timing.cutoff = cutoff
    trail.keep(mark)
    return canRun
  }

  /** The cost of a route as it stands in the partial plan, with only the jumps that are paid. */
  costOf(route: number[]): number {
    const { steps, terms, options } = this.problem
    let cost = route.length === 0 ? DROP_COST : 0
    for (const step of route) {
      cost += options.cost[this.domains.chosen[step]] + this.timing.slopedCost(step, this.timing.time[step])
      for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
        cost += this.paid[term] * terms.jump[term]
      }
    }
    return cost
  }
}
