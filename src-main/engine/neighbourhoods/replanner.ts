import type { Schedule, Path } from '../paths/schedule'
import { LEAST_GAIN } from '../portfolio/shared-state'
import { DROP_COST } from '../problem/problem'
import type { Random } from '../random'
import { Freedom, type Anchor, type Release } from '../tree/partial-plan'
import { TreeSearch } from '../tree/tree-search'

const BREADTH = 4
const NOISE = 2
const SIZES = { least: 1.5, first: 3, most: 40 }

/** How hard one kind of move searches. */
export class Effort {
  /** How many trains the move takes. It grows while the search copes, and shrinks when it does not. */
  private size = SIZES.first

  constructor(
    readonly deadEnds: number,
    readonly work: number,
  ) {}

  trains(random: Random): number {
    return Math.max(1, Math.round(this.size * (0.6 + 0.8 * random.fraction())))
  }

  adapt(hasCoped: boolean): void {
    this.size = Math.min(SIZES.most, Math.max(SIZES.least, this.size * (hasCoped ? 1.03 : 0.97)))
  }
}

/** Runs a short tree search in a schedule, and puts what it finds there. */
export class Replanner {
  work = 0
  private readonly tree: TreeSearch

  constructor(
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {
    this.tree = new TreeSearch(schedule)
  }

  anchorAt(anchor: Anchor | undefined): void {
    this.tree.partial.anchor = anchor
  }

  /** Returns the paths that it replaced, or undefined if it found no plan under the cutoff. */
  replan(
    releases: Release[],
    cutoff: number,
    effort: Effort,
    keepsOrder = this.random.chance(0.5),
  ): Path[] | undefined {
    const { schedule, random } = this
    const outcome = this.tree.run({
      releases,
      others: Freedom.settled,
      keepsOrderUpTo: keepsOrder ? Freedom.retimed : Freedom.settled,
      cutoff: Math.min(cutoff, schedule.cost + DROP_COST / 2),
      gain: LEAST_GAIN,
      breadth: BREADTH,
      noise: { random, factor: NOISE },
      shouldStop: (work, deadEnds) => deadEnds > effort.deadEnds || work > effort.work,
    })
    this.work += outcome.work
    effort.adapt(outcome.isComplete)
    if (!outcome.paths) return undefined
    const replaced = schedule.putAll(outcome.paths)
    if (schedule.cost < cutoff) return replaced
    schedule.putAll(replaced)
    return undefined
  }
}
