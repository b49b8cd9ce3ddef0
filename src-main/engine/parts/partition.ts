// The parts so far, and the sum of their bounds. A train that is in none is on its relaxed path.
// Invariant: no train is in two parts, and no blocker in any.
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { PARTS } from '../tuning'
import type { Blocker } from './blockers'
import { Part, sumOf, type Span, type Stretch } from './part'
import { ratesAhead } from './rates'

export class Partition {
  readonly parts = new Set<Part>()
  readonly rateAhead: Float64Array
  /** No plan that places all that the relaxation does costs less, as of the last `addUp`. */
  bound: number
  /** What these parts come to at the cheapest starts, which is less where an earlier partition has shown more. */
  sum: number
  /** The only blocker with a choice of starts, if there is just one, and the whole bound at each, its own cost apart. */
  readonly mover?: Blocker
  totals: Stretch[] = []
  private readonly owners = new Map<number, Part>()
  private readonly starts = new Map<Blocker | undefined, number>()
  private readonly blocking: ReadonlySet<number>

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    readonly blockers: readonly Blocker[],
    /** The `totals` of an earlier partition. */
    private readonly floor?: readonly Stretch[],
  ) {
    const movers = blockers.filter(({ window }) => window.from < window.until)
    this.mover = movers.length === 1 ? movers[0] : undefined
    this.blocking = new Set(this.blockers.map(({ train }) => train))
    this.rateAhead = ratesAhead(relaxation.problem)
    this.bound = this.sum = relaxation.bound
    for (const train of relaxation.troubled()) {
      if (!this.isBlocker(train) && relaxation.schedule.has(train)) this.add(this.single(train))
    }
  }

  get trains(): number[] {
    return [...this.owners.keys(), ...this.blocking]
  }

  isBlocker(train: number): boolean {
    return this.blocking.has(train)
  }

  partOf(train: number): Part | undefined {
    return this.owners.get(train)
  }

  /** The start of a blocker at which the bound is least. */
  startOf(blocker: Blocker | undefined): number {
    return this.starts.get(blocker) ?? 0
  }

  /** The span of a part that counts toward the bound. */
  spanOf(part: Part): Span {
    return part.spanAt(this.startOf(part.blocker))
  }

  /** A part of one train, which is not yet added. */
  single(train: number): Part {
    const { schedule, unsound } = this.relaxation
    const witness = unsound.has(train) ? undefined : { paths: [schedule.paths[train]], excess: 0 }
    const stride = Math.max(1, this.rateOf([train]) * schedule.traits.usualJourney * PARTS.firstStride)
    return Part.of(train, witness, stride, this.leastEffort([train]))
  }

  /** It takes the place of the parts that its trains were in, all of whose trains it must have. */
  add(part: Part): Part {
    for (const train of part.trains) {
      const old = this.owners.get(train)
      if (old) this.parts.delete(old)
      this.owners.set(train, part)
    }
    this.parts.add(part)
    return part
  }

  /** The most that one of these trains pays for a unit of delay. */
  rateOf(trains: readonly number[]): number {
    const { firstStep } = this.relaxation.problem.trains
    return Math.max(...trains.map(train => this.rateAhead[firstStep[train]]))
  }

  /** The visits of a search of these trains that ends at its root. */
  leastEffort(trains: readonly number[]): number {
    const { paths } = this.relaxation.schedule
    return trains.reduce((visits, train) => visits + PARTS.visitsAStep * paths[train].options.length, 0)
  }

  /** Finds each blocker's cheapest start, and so the bound. Gives its visits. */
  addUp(): number {
    const { parts, floor, mover } = this
    this.sum = this.relaxation.bound
    for (const { blocker, spans } of parts) if (!blocker) this.sum += spans[0].bound
    for (const blocker of this.blockers) if (blocker !== mover) this.sum += this.settle(blocker, this.sumsOf(blocker))
    this.bound = this.sum
    if (mover) {
      const rest = this.sum
      const own = this.sumsOf(mover).map(stretch => ({ ...stretch, bound: rest + stretch.bound }))
      this.totals = floor ? higherOf(own, floor) : own
      this.bound = this.settle(mover, this.totals)
      this.sum = this.bound - boundAt(this.totals, this.startOf(mover)) + boundAt(own, this.startOf(mover))
    }
    const spans = [...parts].reduce((count, part) => count + 3 + part.spans.length, this.totals.length)
    return 3 * spans + 40 * (1 + this.blockers.length)
  }

  private sumsOf(blocker: Blocker): Stretch[] {
    return sumOf(
      [...this.parts].filter(part => part.blocker === blocker),
      blocker.window,
    )
  }

  /** Notes the start at which some bounds and the blocker's own cost come to least, and gives that. */
  private settle(blocker: Blocker, stretches: readonly Stretch[]): number {
    let least = Infinity
    for (const stretch of stretches) {
      if (stretch.bound >= least) continue
      const { start, excess } = blocker.cheapestIn(stretch)
      if (stretch.bound + excess >= least) continue
      least = stretch.bound + excess
      this.starts.set(blocker, start)
    }
    return least
  }
}

const boundAt = (stretches: readonly Stretch[], start: number): number =>
  stretches.find(({ until }) => until >= start)?.bound ?? 0

/** Of two step functions over one window. */
function higherOf(one: readonly Stretch[], other: readonly Stretch[]): Stretch[] {
  const higher: Stretch[] = []
  for (let [at, otherAt, from] = [0, 0, one[0].from]; at < one.length && otherAt < other.length;) {
    const until = Math.min(one[at].until, other[otherAt].until)
    higher.push({ from, until, bound: Math.max(one[at].bound, other[otherAt].bound) })
    if (one[at].until === until) at++
    if (other[otherAt].until === until) otherAt++
    from = until + 1
  }
  return higher
}
