import { areQueued } from '../../problem/pairs'
import { MILP } from '../../tuning'
import { not, ONE, ZERO, type Linear } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock, Precedence } from './clock'
import { contradict, Disjunctions, type Disjunction, type Share } from './disjunctions'
import type { RouteModel } from './route-model'
import { hasSharpM, isBasic, type Submodel } from './submodel'

/** A disjunction with a binary for each order: the paper's γ and λ. Either may be a constant or the other's opposite. */
export interface Order extends Disjunction {
  isForward: Linear
  isBackward: Linear
}

/** The columns and rows that keep pairs of steps apart, and charge for swapping them. Their ties are in `tie-model.ts`. */
export class OrderModel {
  readonly orders: Order[] = []
  /** The orders between each two trains, along the route of the first. */
  private readonly meetings = new Map<number, Order[]>()
  private readonly isPlain: boolean

  constructor(
    private readonly model: SparseModel,
    private readonly clock: Clock,
    routes: RouteModel,
    private readonly submodel: Submodel,
  ) {
    this.isPlain = isBasic(submodel.options)
    const disjunctions = new Disjunctions(clock, routes, submodel)
    for (const [a, b] of submodel.pairs) {
      model.block = routes.placeOf(a)
      const own = disjunctions.of(a, b)
      const known = this.orders.length
      for (const disjunction of own) this.keepApart(disjunction)
      if (own.length > 0) this.chargeSwap(own, this.orders.slice(known))
    }
  }

  private keepApart(disjunction: Disjunction): void {
    const { forward, backward, shares } = disjunction
    if (!this.isPlain && (this.isCertain(forward) || this.isCertain(backward))) return
    const isOneSided = this.submodel.options.thresholds && [...forward, ...backward].every(this.hasFixedEnd)
    const either =
      isOneSided && !this.isPlain
        ? this.byThresholds(forward).plus(this.byThresholds(backward))
        : this.addOrder(disjunction)
    for (const share of shares) this.model.atLeast(either, both(share))
  }

  /** Adds the order columns, and gives their sum. */
  private addOrder(disjunction: Disjunction): Linear {
    const { model, clock } = this
    const { forward, backward, shares } = disjunction
    const earlier = this.meetingsOf(disjunction)
    const near = this.submodel.options.stretches && !this.isPlain ? earlier.slice(-MILP.stretchLookback) : []
    const mustShare = isSure(disjunction)
    const twin = near.find(
      other =>
        mustShare &&
        isSure(other) &&
        contradict(clock, forward, other.backward) &&
        contradict(clock, backward, other.forward),
    )
    const isShared = shares.some(share => model.startOf(both(share)) > 0)
    const goesFirst = isShared && this.isKeptAtStart(forward)
    const binary = (precedences: Precedence[], start: boolean): Linear =>
      this.isPlain || this.isPossible(precedences) ? model.addBinary(start) : ZERO

    const isForward = twin?.isForward ?? binary(forward, goesFirst)
    const isBackward = mustShare ? not(isForward) : binary(backward, isShared && !goesFirst)
    this.enforce(isForward, forward)
    this.enforce(isBackward, backward)
    const either = mustShare ? ONE : isForward.plus(isBackward)
    if (!isForward.isConstant && !isBackward.isConstant) model.atMost(either, 1)
    for (const other of twin ? [] : near) {
      if (contradict(clock, forward, other.backward)) this.exclude(isForward, other.isBackward)
      if (contradict(clock, backward, other.forward)) this.exclude(isBackward, other.isForward)
    }
    const order = { ...disjunction, isForward, isBackward }
    this.orders.push(order)
    earlier.push(order)
    return either
  }

  private enforce(condition: Linear, precedences: readonly Precedence[]): void {
    const { clock, model } = this
    if (condition.is(0)) return
    for (const precedence of precedences) {
      const slack = clock.slack(precedence)
      if (!this.isPlain && model.least(slack) >= 0) continue
      clock.requireIf(condition, slack)
      if (this.isPlain || !hasSharpM(this.submodel.options)) continue
      // A fraction of an order costs that fraction of the wait that it forces, which the row above cannot say.
      const { from, to, gap } = precedence
      const wait = clock.earliest(from) + gap - clock.earliest(to)
      if (wait > 0) clock.require(clock.time(to).minus(clock.earliest(to)).plus(condition, -wait))
    }
  }

  /** Precedences against fixed times ask only on which side of a threshold a point lies. 0 unless all are kept. */
  private byThresholds(precedences: readonly Precedence[]): Linear {
    const { clock, model } = this
    if (!this.isPossible(precedences)) return ZERO
    const sides = precedences
      .map(({ from, to, gap }) =>
        clock.time(from).isConstant
          ? clock.hasReached(to, clock.earliest(from) + gap)
          : not(clock.hasReached(from, clock.earliest(to) - gap + 1)),
      )
      .filter(side => !side.is(1))
    if (sides.length <= 1) return sides[0] ?? ONE
    const all = model.addColumn({ upper: 1, start: Math.min(...sides.map(side => model.startOf(side))) })
    for (const side of sides) model.atMost(all, side)
    return all
  }

  private chargeSwap(disjunctions: readonly Disjunction[], orders: readonly Order[]): void {
    const { model, clock } = this
    const { problem } = this.submodel
    const { a, b } = disjunctions[0]
    if (!areQueued(problem, a, b)) return
    const isAFirst = problem.steps.rank[a] < problem.steps.rank[b]
    const inOrder = [isAFirst ? { from: a, to: b, gap: 0 } : { from: b, to: a, gap: 0 }]
    if (this.isCertain(inOrder)) return
    const isInOrder = this.isPossible(inOrder) ? model.addBinary(this.isKeptAtStart(inOrder)) : ZERO
    this.enforce(isInOrder, inOrder)
    for (const { forward, backward, isForward, isBackward } of orders) {
      if (contradict(clock, inOrder, isAFirst ? backward : forward)) {
        this.exclude(isInOrder, isAFirst ? isBackward : isForward)
      }
    }
    const swaps = disjunctions
      .flatMap(({ shares }) => shares.filter(({ resource }) => problem.resources.isQueued[resource]))
      .map(share => both(share).minus(isInOrder))
    const isSwapped = model.addColumn({ upper: 1, start: Math.max(0, ...swaps.map(swap => model.startOf(swap))) })
    for (const swap of swaps) model.atLeast(isSwapped, swap)
    model.addCost(isSwapped.times(problem.swapCost))
  }

  private exclude(one: Linear, other: Linear): void {
    if (!one.is(0) && !other.is(0)) this.model.atMost(one.plus(other), 1)
  }

  private meetingsOf({ a, b }: Disjunction): Order[] {
    const { trains, steps } = this.submodel.problem
    const key = steps.train[a] * trains.count + steps.train[b]
    const orders = this.meetings.get(key) ?? []
    this.meetings.set(key, orders)
    return orders
  }

  private readonly hasFixedEnd = ({ from, to }: Precedence): boolean =>
    this.clock.time(from).isConstant || this.clock.time(to).isConstant

  private isCertain(precedences: readonly Precedence[]): boolean {
    return precedences.every(({ from, to, gap }) => this.clock.latest(from) + gap <= this.clock.earliest(to))
  }

  private isPossible(precedences: readonly Precedence[]): boolean {
    return precedences.every(({ from, to, gap }) => this.clock.earliest(from) + gap <= this.clock.latest(to))
  }

  private isKeptAtStart(precedences: readonly Precedence[]): boolean {
    return precedences.every(precedence => this.model.startOf(this.clock.slack(precedence)) >= 0)
  }
}

/** 1 if both steps claim the resource, and at most 0 otherwise. */
function both({ byA, byB }: Share): Linear {
  return byA.plus(byB).minus(1)
}

function isSure({ shares }: Disjunction): boolean {
  return shares.some(({ byA, byB }) => byA.is(1) && byB.is(1))
}
