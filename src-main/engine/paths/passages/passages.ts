// A bound by decomposition, for a few trains among fixed ones: each finds its cheapest passage as if the others were
// not there. Invariant: each fixed step's changes are charged to just one of them, so their costs add. For one train,
// this is the optimum.
import { offerIfValid } from '../../portfolio/offers'
import type { SharedState, Subsolver } from '../../portfolio/shared-state'
import { boundsOnRest } from '../../problem/bounds-on-rest'
import { Pairs } from '../../problem/pairs'
import { emptyPlan, type Plan } from '../../problem/plan'
import { itemsOf } from '../../problem/plan-paths'
import { DROP_COST, NONE, type Problem } from '../../problem/problem'
import { horizonOf, Windows } from '../../problem/windows'
import { PASSAGES } from '../../tuning'
import { Budgets } from './budgets'
import { Evictions } from './evictions'
import { isFixed, FixedTraffic } from './fixed-traffic'
import { Passage } from './passage'
import { Remainder } from './remainder'

export class Passages implements Subsolver {
  private readonly work = this.run()

  constructor(
    private readonly problem: Problem,
    private readonly shared: SharedState,
  ) {}

  advance(): boolean {
    while (!this.shared.isOver()) if (this.work.next().done) return false
    return true
  }

  private *run(): Generator<undefined, undefined> {
    const { problem } = this
    const windows = new Windows(problem)
    const trains = [...problem.trains.optional.keys()]
    this.shared.spend(PASSAGES.work.step * problem.steps.count)
    yield
    const movers = trains.filter(train => !isFixed(problem, windows, train))
    if (movers.length === 0 || movers.length > PASSAGES.mostMovers || movers.length === trains.length) return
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
    const payerOf = movers.length > 1 ? this.payers(windows, traffic, movers, incumbent) : (): number => movers[0]
    const plan = emptyPlan(problem)
    const lost = new Set<number>()
    const open = movers.map(train => ({
      train,
      evictions: new Evictions(problem, traffic, step => payerOf(step) === train),
      budgets: new Budgets(bounds[train]),
    }))
    // One pass each in turn, so that a train that is hard to place does not hold up the bounds of the others.
    for (let next = open.shift(); next; next = open.shift()) {
      const { train, evictions, budgets } = next
      const spare = this.shared.best ? this.shared.best.cost - total() + 1 : Infinity
      const most = Math.min(bounds[train] + spare, dropCost(train))
      const budget = Math.min(most, budgets.next)
      const passage = new Passage({ problem, windows, traffic, evictions }, train, budget)
      if (!(yield* this.search(passage, evictions, budgets.mostWork(budget)))) {
        if (budgets.lower(budget)) open.push(next)
        continue
      }
      bounds[train] = Math.max(bounds[train], passage.cost)
      for (const option of passage.writePath(plan)) lost.add(option)
      this.shared.offerBound(total(), boundsOnRest(problem, bounds))
      if (total() === Infinity) return
      if (passage.cost < budget || budget === most) continue
      budgets.raise(passage.pieces)
      open.push(next)
    }
    if (this.makeWay(plan, windows, traffic, movers, lost)) offerIfValid(problem, pairs, plan, trains, this.shared)
  }

  /** Returns whether the search came to its end. */
  private *search(passage: Passage, evictions: Evictions, mostWork: number): Generator<undefined, boolean> {
    const { piece, node } = PASSAGES.work
    const before = node * evictions.nodes
    const workSoFar = (): number => piece * passage.pieces + node * evictions.nodes - before
    let counted = 0
    for (const pause of passage.search()) {
      const work = workSoFar()
      if (work - counted < PASSAGES.workBetweenPauses) continue
      this.shared.spend(work - counted)
      counted = work
      if (work > mostWork) return false
      yield pause
    }
    this.shared.spend(workSoFar() - counted)
    return true
  }

  /** A fixed step is charged to the train that is expected in its zone nearest to its time. */
  private payers(
    windows: Windows,
    traffic: FixedTraffic,
    movers: number[],
    incumbent: Plan | undefined,
  ): (step: number) => number {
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
  private makeWay(plan: Plan, windows: Windows, traffic: FixedTraffic, movers: number[], lost: Set<number>): boolean {
    const { problem } = this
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
