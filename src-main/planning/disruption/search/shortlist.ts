// Which cuts the master problem need look at. Most of its columns cancel far more than a train's waiting would cost, or
// cut a train that nothing holds. Invariant: a decision that is left out costs more than `ceiling`, or else, unless
// `isComplete`, no less than one that is kept.
import type { Cost, Station, Train } from '../../../railway/model/project'
import { meetsClosure } from '../../../railway/rules/disruption/cancelling'
import { endOf, NO_SURCHARGES, startOf, type Surcharges } from '../decisions/chains'
import type { Stretch } from '../decisions/decision'
import { wholeOf, type Scope } from '../decisions/scope'
import { leavesWayOpen } from '../starts/start-slices'

export interface ShortlistOptions {
  surcharges?: Surcharges
  /** Decisions that cost more than this are of no interest. */
  ceiling?: Cost
  /** Nor are those that cost this much more than the cheapest choice for each train by itself. */
  margin?: Cost
  /** Keeps cuts that could never pay for themselves if no train were in another's way. A proof must list them too. */
  isComplete?: boolean
  /** Lets stock come and go freely where no cut for a shut line ends. It still bounds, but its decision may be no plan. */
  isRelaxed?: boolean
}

/** A stretch, and how much its train pays with it beyond the least that it could. */
interface Option {
  stretch: Stretch
  excess: Cost
}

export class Shortlist {
  /** With only the stretches that are kept. */
  readonly scope: Scope
  readonly ceiling: Cost
  private readonly margin: Cost
  private readonly surcharges: Surcharges
  private readonly balanced?: Set<Station>
  private readonly least = new Map<Train, Cost>()

  constructor(
    private readonly whole: Scope,
    { surcharges = NO_SURCHARGES, ceiling = Infinity, margin = Infinity, isComplete, isRelaxed }: ShortlistOptions,
  ) {
    this.surcharges = surcharges
    for (const train of whole.trains)
      this.least.set(train, Math.min(this.priceOf(wholeOf(train)), whole.leastCutCost(train)))
    const least = [...this.least.values()].reduce((sum, cost) => sum + cost, 0)
    this.ceiling = least < Infinity ? Math.min(ceiling, least + margin) : Infinity
    this.margin = least < Infinity ? Math.max(0, this.ceiling - least) : Infinity
    const options = new Map(whole.trains.map(train => [train, this.optionsOf(train)]))
    if (isRelaxed) this.balanced = this.nearShutLines(options)
    const kept = isComplete ? [...options.values()].flat().map(({ stretch }) => stretch) : this.withinReach(options)
    this.scope = whole.keeping(new Set(kept))
  }

  /** Whether a part may be run at this price. */
  admits({ train }: Stretch, price: Cost): boolean {
    return !(price - (this.least.get(this.whole.train(train)) ?? 0) > this.margin)
  }

  /** Whether stock must add up at a station. */
  balances(station: Station): boolean {
    return this.balanced?.has(station) ?? true
  }

  private nearShutLines(options: Map<Train, Option[]>): Set<Station> {
    const shut = this.whole.closures.filter(closure => !leavesWayOpen(this.whole.project, closure))
    return new Set(
      [...options].flatMap(([train, own]) =>
        own
          .filter(({ stretch }) => shut.some(closure => meetsClosure(closure, train.calls, stretch)))
          .flatMap(({ stretch }) => this.stationsOf(train, stretch)),
      ),
    )
  }

  private priceOf(part: Stretch): Cost {
    const { whole } = this
    if (!whole.canRun(part)) return Infinity
    return whole.running.run(whole.train(part.train), part).cost + this.surcharges.ofPart(part)
  }

  private optionsOf(train: Train): Option[] {
    const { whole } = this
    const all = wholeOf(train)
    const stretches = whole.stretchesOf(train.id)
    const least = this.least.get(train) ?? 0
    const leastIn = (part: Stretch): Cost =>
      least === 0 || part.first === part.last
        ? 0
        : stretches.reduce(
            (cost, cut) =>
              cut.first >= part.first && cut.last <= part.last ? Math.min(cost, whole.cancelCost(cut)) : cost,
            this.priceOf(part),
          )
    return stretches.flatMap(stretch => {
      if (least === Infinity) return { stretch, excess: 0 }
      const own = whole.cancelCost(stretch) - least
      if (own > this.margin) return []
      const excess = own + leastIn({ ...all, last: stretch.first }) + leastIn({ ...all, first: stretch.last })
      return excess > this.margin ? [] : { stretch, excess: Math.max(0, excess) }
    })
  }

  /**
   * A train that gains nothing by a cut is cut only to give or take stock for one that does. So the cuts that matter are
   * those that a chain of stations and planned turns links to such a train, within the margin: shortest paths from them.
   */
  private withinReach(options: Map<Train, Option[]>): Stretch[] {
    const { whole } = this
    const distances = new Map<object, Cost>(this.troubled().map(train => [train, 0]))
    const kept = new Set<Stretch>()
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false
      const reach = (node: object | undefined, distance: Cost): void => {
        if (!node || distance >= (distances.get(node) ?? Infinity)) return
        distances.set(node, distance)
        hasGrown = true
      }
      for (const [train, own] of options) {
        reach(whole.formedBy(train), distances.get(train) ?? Infinity)
        for (const { stretch, excess } of own) {
          const nodes = [train, ...this.stationsOf(train, stretch).filter(station => this.balances(station))]
          const distance = excess + Math.min(...nodes.map(node => distances.get(node) ?? Infinity))
          if (distance === Infinity || distance > this.margin) continue
          kept.add(stretch)
          for (const node of nodes) reach(node, distance)
        }
      }
    }
    return [...kept]
  }

  /** Where a cut leaves stock over or lacking. */
  private stationsOf(train: Train, stretch: Stretch): Station[] {
    const { whole } = this
    return [
      ...(stretch.first > 0 || whole.formerOf(train.id) ? [whole.station(startOf(stretch))] : []),
      ...(stretch.last < train.calls.length - 1 || whole.formedBy(train) ? [whole.station(endOf(stretch))] : []),
    ]
  }

  /** The trains that a cut could make cheaper, or that could pass a delay on, with all that their stock goes on to run. */
  private troubled(): Train[] {
    const { whole } = this
    const troubled = new Set(
      whole.trains.filter(train => {
        const price = this.priceOf(wholeOf(train))
        if (price === Infinity || whole.stretchesOf(train.id).some(cut => whole.cancelCost(cut) < price)) return true
        const { arrival } = whole.running.run(train, wholeOf(train))
        return whole.formedBy(train) !== undefined && arrival > (train.calls.at(-1)?.arrival ?? 0)
      }),
    )
    for (const train of troubled) {
      const formed = whole.formedBy(train)
      if (formed) troubled.add(formed)
    }
    return [...troubled]
  }
}
