import { offerIfValid } from '../../portfolio/offers'
import type { SharedState } from '../../portfolio/shared-state'
import { Pairs } from '../../problem/pairs'
import { emptyPlan, type Plan } from '../../problem/plan'
import { itemsOf } from '../../problem/plan-paths'
import { DROP_COST, NONE, type Problem } from '../../problem/problem'
import { horizonOf, Windows } from '../../problem/windows'
import { Evictions } from './evictions'
import { isFixed, FixedTraffic } from './fixed-traffic'
import { Passage } from './passage'
import { Remainder } from './remainder'

/** With more trains that are free to move, their clashes with each other are what matters. */
const MOST_MOVERS = 24
/** Past this much work on one train, its marks are multiplying and memory is at risk. */
const MOST_WORK = 10_000_000
const WORK = { step: 5, piece: 4, node: 2 }
/** A tight budget prunes most ways, so a train is first allowed only these shares more than it costs alone. */
const MARGINS = [0.1, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2.5, Infinity]

/**
 * A bound for a few trains among fixed ones: each finds its cheapest passage as if the others were not there. Each
 * fixed step's changes are charged to one of them, so the costs add. For one train, this is the optimum.
 */
export class Passages {
  private readonly windows: Windows
  private readonly trains: number[]
  private readonly work = this.run()
  private shared: SharedState

  constructor(
    private readonly problem: Problem,
    shared: SharedState,
  ) {
    this.shared = shared
    this.windows = new Windows(problem)
    this.trains = [...problem.trains.optional.keys()]
    shared.spend(WORK.step * problem.steps.count)
  }

  /** Works until the solve is over, or there is nothing left to do. Returns whether there is nothing left. */
  advance(shared: SharedState): boolean {
    this.shared = shared
    while (!shared.isOver()) if (this.work.next().done) return true
    return false
  }

  private *run(): Generator<undefined, undefined> {
    const { problem, windows, trains } = this
    const movers = trains.filter(train => !isFixed(problem, windows, train))
    if (movers.length === 0 || movers.length > MOST_MOVERS || movers.length === trains.length) return
    const dropCost = (train: number): number => (problem.trains.optional[train] ? DROP_COST : Infinity)
    const bounds = trains.map(train => Math.min(windows.leastCost(train), dropCost(train)))
    const total = (): number => bounds.reduce((sum, bound) => sum + bound, 0)
    if (total() === Infinity) return

    const incumbent = this.shared.best
    const pairs = new Pairs(problem)
    const traffic = new FixedTraffic(problem, windows, pairs, new Set(movers), incumbent)
    const horizon = horizonOf(problem, trains)
    for (const train of movers) {
      windows.reset(train, horizon)
      bounds[train] = Math.min(new Remainder(problem, windows, train).leastPath(), dropCost(train))
    }
    const payerOf = movers.length > 1 ? this.payers(traffic, movers, incumbent) : (): number => movers[0]
    const plan = emptyPlan(problem)
    const lost = new Set<number>()
    for (const train of movers) {
      const evictions = new Evictions(problem, traffic, step => payerOf(step) === train)
      const alone = bounds[train]
      for (const margin of MARGINS) {
        const spare = this.shared.best ? this.shared.best.cost - total() + 1 : Infinity
        const most = Math.min(bounds[train] + spare, dropCost(train))
        const budget = Math.min(most, alone + margin * Math.max(1, Math.abs(alone)))
        const passage = new Passage({ problem, windows, traffic, evictions }, train, budget)
        if (!(yield* this.search(passage, evictions))) break
        bounds[train] = Math.max(bounds[train], passage.cost)
        for (const option of passage.writePath(plan)) lost.add(option)
        const known = this.shared.best?.cost ?? Infinity
        // The budget admits the known plan, so a bound above it can only be a mistake.
        if (total() > known + 0.5) return
        this.shared.offerBound(Math.min(total(), known))
        if (passage.cost < budget || budget === most) break
      }
      if (total() === Infinity) return
    }
    if (this.makeWay(plan, traffic, movers, lost)) offerIfValid(problem, pairs, plan, trains, this.shared)
  }

  /** Returns whether the search came to its end. */
  private *search(passage: Passage, evictions: Evictions): Generator<undefined, boolean> {
    const before = WORK.node * evictions.nodes
    let counted = 0
    for (const pause of passage.search()) {
      const work = WORK.piece * passage.pieces + WORK.node * evictions.nodes - before
      this.shared.spend(work - counted)
      counted = work
      if (work > MOST_WORK) return false
      yield pause
    }
    return true
  }

  /** A fixed step is charged to the train that is expected in its zone nearest to its time. */
  private payers(traffic: FixedTraffic, movers: number[], incumbent: Plan | undefined): (step: number) => number {
    const { windows } = this
    const { trains, steps, options } = this.problem
    const visits = new Map<number, Set<number>>()
    for (const step of movers.flatMap(train => itemsOf(trains.firstStep, train))) {
      for (const option of itemsOf(steps.firstOption, step)) {
        for (const fixed of traffic.claimsInWindow(option)) {
          const zone = traffic.zoneOf(options.step[fixed.option])
          visits.set(zone, (visits.get(zone) ?? new Set<number>()).add(step))
        }
      }
    }
    const expected = (step: number): number =>
      incumbent && incumbent.option[step] !== NONE ? incumbent.start[step] : windows.earliest[step]
    const payers = new Map<number, number>()
    return step => {
      if (!payers.has(step)) {
        const distance = (visit: number): number => Math.abs(expected(visit) - windows.earliest[step])
        const [nearest] = [...(visits.get(traffic.zoneOf(step)) ?? [])].sort((a, b) => distance(a) - distance(b))
        payers.set(step, steps.train[nearest])
      }
      return payers.get(step) ?? NONE
    }
  }

  /** Adds the fixed trains to a plan of the movers. Returns whether they can give up the lost options. */
  private makeWay(plan: Plan, traffic: FixedTraffic, movers: number[], lost: Set<number>): boolean {
    const { problem, windows } = this
    const evictions = new Evictions(problem, traffic, () => true).byZone([...lost].sort((a, b) => a - b))
    if (evictions.some(({ options }) => !options)) return false
    for (let step = 0; step < problem.steps.count; step++) {
      if (movers.includes(problem.steps.train[step])) continue
      plan.start[step] = windows.earliest[step]
      plan.option[step] = traffic.optionsOf(step)[0] ?? NONE
      if (plan.option[step] === NONE) return false
    }
    for (const option of evictions.flatMap(({ options = [] }) => options)) {
      plan.option[problem.options.step[option]] = option
    }
    return true
  }
}
