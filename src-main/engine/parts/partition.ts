// The parts so far, and the sum of their bounds. A train that is in none is on its relaxed path.
// Invariant: no train is in two parts, and no blocker in any.
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { PARTS } from '../tuning'
import { blockersOf, type Blocker } from './blockers'
import { Part, sumOf, type Span } from './part'
import { ratesAhead } from './rates'

export class Partition {
  readonly blockers: readonly Blocker[]
  readonly parts = new Set<Part>()
  readonly rateAhead: Float64Array
  /** No plan that places all that the relaxation does costs less, as of the last `addUp`. */
  bound: number
  private readonly owners = new Map<number, Part>()
  private readonly starts = new Map<Blocker | undefined, number>()
  private readonly blocking: ReadonlySet<number>

  constructor(private readonly relaxation: SingleTrainRelaxation) {
    this.blockers = blockersOf(relaxation)
    this.blocking = new Set(this.blockers.map(({ train }) => train))
    this.rateAhead = ratesAhead(relaxation.problem)
    this.bound = relaxation.bound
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
    const parts = [...this.parts]
    this.bound = parts.reduce((sum, part) => sum + (part.blocker ? 0 : part.spans[0].bound), this.relaxation.bound)
    for (const blocker of this.blockers) {
      const own = parts.filter(part => part.blocker === blocker)
      let least = Infinity
      for (const stretch of sumOf(own, blocker.window)) {
        if (stretch.bound >= least) continue
        const { start, excess } = blocker.cheapestIn(stretch)
        if (stretch.bound + excess >= least) continue
        least = stretch.bound + excess
        this.starts.set(blocker, start)
      }
      this.bound += least
    }
    return parts.reduce((visits, { spans }) => visits + 8 + 3 * spans.length, 40 * (1 + this.blockers.length))
  }
}
