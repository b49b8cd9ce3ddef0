// A reservation table: a plan that is indexed by resource and time, and changed one train at a time. It may hold
// conflicts. Invariant: the bookings are the claims of its paths and holds, and `cost` is what the paths cost, holds apart.
import { emptyPlan, routeOf, startCost, type Plan } from '../problem/plan'
import { DROP_COST, NONE, type Problem } from '../problem/problem'
import { Separation } from '../problem/separation'
import { isBroken, partnerOf, paysToll, tiesOfTrain, tollsAt } from '../problem/ties'
import type { Traits } from '../problem/traits'
import { Bookings } from './bookings'

/** One train's way through a plan: the option of each step that it takes, and when each begins. */
export interface Path {
  train: number
  options: number[]
  starts: number[]
}

export const leftOut = (train: number): Path => ({ train, options: [], starts: [] })

export function pathIn(problem: Problem, plan: Plan, train: number): Path {
  const route = routeOf(problem, plan, train)
  return { train, options: route.map(step => plan.option[step]), starts: route.map(step => plan.start[step]) }
}

export const stepsOf = ({ options }: Problem, path: Path): number[] => path.options.map(option => options.step[option])

export function isSamePath(one: Path, other: Path): boolean {
  if (one === other) return true
  return (
    one.options.length === other.options.length &&
    one.options.every((option, index) => option === other.options[index] && one.starts[index] === other.starts[index])
  )
}

export class Schedule {
  readonly bookings: Bookings[]
  readonly paths: Path[]
  /** Of each path alone, without swaps and ties. */
  readonly pathCost: Float64Array
  readonly start: Float64Array
  readonly end: Float64Array
  readonly option: Int32Array
  private placedCost = 0
  private missing: number
  private readonly separation: Separation

  constructor(
    readonly problem: Problem,
    readonly traits: Traits,
  ) {
    this.bookings = Array.from({ length: problem.resources.count }, () => new Bookings())
    this.paths = Array.from({ length: problem.trains.count }, (_, train) => leftOut(train))
    this.pathCost = new Float64Array(problem.trains.count).fill(DROP_COST)
    ;({ start: this.start, option: this.option } = emptyPlan(problem))
    this.end = new Float64Array(problem.steps.count)
    this.missing = problem.trains.count
    this.separation = new Separation(problem)
  }

  get cost(): number {
    return this.placedCost + this.missing * DROP_COST
  }

  /** A view of the schedule, which changes with it. */
  get plan(): Plan {
    return { start: this.start, option: this.option, cost: this.cost }
  }

  has(train: number): boolean {
    return this.paths[train].options.length > 0
  }

  /** Gives a train a new path, or none, and returns its old one. */
  put(path: Path): Path {
    const old = this.paths[path.train]
    if (old.options.length > 0) this.lift(old)
    this.paths[path.train] = path
    if (path.options.length > 0) this.lay(path)
    return old
  }

  /** Puts the path of a train that is out of the schedule, unless it gets in its own way, as stock that turns can. */
  tryPut(path: Path): boolean {
    this.put(path)
    const { firstStep } = this.problem.trains
    const owners = this.problem.steps.owner.subarray(firstStep[path.train], firstStep[path.train + 1])
    const isSimple = owners.every(owner => owner === owners[0]) && tiesOfTrain(this.problem, path.train).length === 0
    if (isSimple || !this.trainsInTheWay(path).has(path.train)) return true
    this.put(leftOut(path.train))
    return false
  }

  /** Books a path's claims, so that others keep clear. For a train that is not put, that costs nothing. */
  hold(path: Path): void {
    const { resource } = this.problem.claims
    this.forEachClaim(path, (claim, begin, end) => this.bookings[resource[claim]].add(claim, begin, end))
  }

  release(path: Path): void {
    const { resource } = this.problem.claims
    this.forEachClaim(path, (claim, begin) => this.bookings[resource[claim]].remove(claim, begin))
  }

  /** Puts paths in an empty schedule, in order of time, so that few bookings have to make room for another. */
  fill(paths: readonly Path[]): void {
    const setOff = ({ starts }: Path): number => starts.at(1) ?? 0
    for (const path of paths.toSorted((one, other) => setOff(one) - setOff(other))) this.put(path)
  }

  /** Far quicker than putting every path. */
  copy(other: Schedule): void {
    other.bookings.forEach((bookings, resource) => this.bookings[resource].copy(bookings))
    other.paths.forEach(path => (this.paths[path.train] = path))
    for (const column of ['pathCost', 'start', 'end', 'option'] as const) this[column].set(other[column])
    this.placedCost = other.placedCost
    this.missing = other.missing
  }

  clear(): void {
    if (this.missing < this.paths.length) this.copy(new Schedule(this.problem, this.traits))
  }

  /** Puts several paths, and returns the old ones, which undo it. */
  putAll(paths: readonly Path[]): Path[] {
    return paths.filter(path => !isSamePath(path, this.paths[path.train])).map(path => this.put(path))
  }

  /** Every train's path in a plan: the schedule's own, where that is the same. */
  pathsIn(plan: Plan): Path[] {
    const { firstStep } = this.problem.trains
    return this.paths.map(path => {
      for (let step = firstStep[path.train]; step < firstStep[path.train + 1]; step++) {
        const option = this.option[step]
        if (plan.option[step] !== option || (option !== NONE && plan.start[step] !== this.start[step]))
          return pathIn(this.problem, plan, path.train)
      }
      return path
    })
  }

  /** Of a path alone, without swaps and ties. */
  costOf({ options: taken, starts }: Path): number {
    const { options } = this.problem
    let cost = taken.length === 0 ? DROP_COST : 0
    for (let index = 0; index < taken.length; index++)
      cost += options.cost[taken[index]] + startCost(this.problem, options.step[taken[index]], starts[index])
    return cost
  }

  /** Calls `visit` with each claim that a path makes. */
  forEachClaim({ options, starts }: Path, visit: (claim: number, begin: number, end: number) => void): void {
    const { firstClaim } = this.problem.options
    for (let index = 0; index + 1 < options.length; index++) {
      for (let claim = firstClaim[options[index]]; claim < firstClaim[options[index] + 1]; claim++) {
        visit(claim, starts[index], starts[index + 1])
      }
    }
  }

  /** The trains that a path conflicts with, by a claim or by a tie that must hold. Its own train is among them only if it is in the schedule. */
  trainsInTheWay(path: Path): Set<number> {
    const { steps, claims } = this.problem
    const { claimStep, widestGap } = this.traits
    const found = new Set<number>()
    this.forEachClaim(path, (claim, begin, end) => {
      const bookings = this.bookings[claims.resource[claim]]
      const gap = widestGap[claims.resource[claim]]
      const { begins, ends } = bookings
      for (let at = bookings.firstReaching(begin - gap); at < begins.length && begins[at] <= end + gap; at++) {
        const other = bookings.claims[at]
        if (steps.owner[claimStep[other]] === steps.owner[claimStep[claim]]) continue
        if (this.separation.of(other, claim).isKept(begins[at], ends[at], begin, end)) continue
        if (this.separation.of(claim, other).isKept(begin, end, begins[at], ends[at])) continue
        found.add(steps.train[claimStep[other]])
      }
    })
    for (const { train, price } of this.tiesBrokenBy(path)) if (price === Infinity) found.add(train)
    return found
  }

  /** The ties that a path would break, each with the train at its other end. */
  tiesBrokenBy(path: Path): { train: number; price: number }[] {
    const { problem } = this
    const { steps, options } = problem
    if (problem.ties.count === 0 || tiesOfTrain(problem, path.train).length === 0) return []
    const isPut = this.paths[path.train] === path
    const startOf = (partner: number): number | undefined =>
      this.option[partner] === NONE || (steps.train[partner] === path.train && !isPut) ? undefined : this.start[partner]
    return path.options.flatMap((option, index) =>
      tollsAt(problem, options.step[option], startOf)
        .filter(toll => paysToll(toll, path.starts[index]))
        .map(({ tie, price }) => ({ train: steps.train[partnerOf(problem, tie, options.step[option])], price })),
    )
  }

  /** What a path of the schedule pays for swaps and broken ties, apart from those with the trains that `skips` marks. */
  pricesOf(path: Path, skips?: Uint8Array): number {
    const { swapCost } = this.problem
    const swaps = swapCost === 0 ? 0 : this.swapsOf(path).filter(other => !skips?.[other]).length
    return swapCost * swaps + this.tiePricesOf(path.train, skips)
  }

  tiePricesOf(train: number, skips?: Uint8Array): number {
    const { problem } = this
    const { steps, ties } = problem
    if (ties.count === 0) return 0
    let price = 0
    for (const tie of tiesOfTrain(problem, train)) {
      if (ties.price[tie] === Infinity || !isBroken(problem, this, tie)) continue
      const [first, second] = [steps.train[ties.first[tie]], steps.train[ties.second[tie]]]
      if (!skips?.[first + second - train]) price += first === second ? ties.price[tie] / 2 : ties.price[tie]
    }
    return price
  }

  /** The train of each step that has swapped places with a step of this path, which is in the schedule. */
  swapsOf(path: Path): number[] {
    const { steps, claims, resources } = this.problem
    const pairs = new Map<number, number>()
    this.forEachClaim(path, (claim, begin) => {
      const step = this.traits.claimStep[claim]
      if (steps.queue[step] === NONE || !resources.isQueued[claims.resource[claim]]) return
      const { begins, claims: booked } = this.bookings[claims.resource[claim]]
      for (let at = 0; at < begins.length; at++) {
        const other = this.traits.claimStep[booked[at]]
        // A swap with a train that is only held is paid when that train is put.
        if (!isSwapped(this.problem, step, begin, other, begins[at]) || this.option[other] === NONE) continue
        if (steps.train[other] !== path.train || step < other) pairs.set(step * steps.count + other, steps.train[other])
      }
    })
    return [...pairs.values()]
  }

  private lay(path: Path): void {
    const { options } = this.problem
    const cost = this.costOf(path)
    path.options.forEach((option, index) => {
      const step = options.step[option]
      this.option[step] = option
      this.start[step] = path.starts[index]
      this.end[step] = path.starts[Math.min(index + 1, path.starts.length - 1)]
    })
    this.hold(path)
    this.pathCost[path.train] = cost
    this.placedCost += cost + this.pricesOf(path)
    this.missing--
  }

  private lift(path: Path): void {
    const { options } = this.problem
    this.placedCost -= this.pathCost[path.train] + this.pricesOf(path)
    this.release(path)
    for (const option of path.options) this.option[options.step[option]] = NONE
    this.pathCost[path.train] = DROP_COST
    this.missing++
  }
}

/** Whether two steps on one resource begin against the order of their queue. */
export function isSwapped({ steps }: Problem, step: number, begin: number, other: number, otherBegin: number): boolean {
  return (
    steps.queue[step] !== NONE &&
    steps.queue[step] === steps.queue[other] &&
    (steps.rank[step] - steps.rank[other]) * (begin - otherBegin) < 0 &&
    steps.owner[step] !== steps.owner[other]
  )
}
