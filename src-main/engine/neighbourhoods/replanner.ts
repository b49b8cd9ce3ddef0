import type { Schedule, Path } from '../paths/schedule'
import { LEAST_GAIN } from '../problem/cost'
import { DROP_COST } from '../problem/problem'
import type { Random } from '../random'
import { Freedom, type Anchor, type Release } from '../tree/partial-plan'
import { TreeSearch } from '../tree/tree-search'
import { LNS } from '../tuning'

/** How hard one kind of move searches. */
export class Effort {
  /** How many trains the move takes. It grows while the search copes, and shrinks when it does not. */
  private size = LNS.trains.first

  constructor(readonly limits: { deadEnds: number; visits: number }) {}

  trains(random: Random): number {
    return Math.max(1, Math.round(this.size * (0.6 + 0.8 * random.fraction())))
  }

  adapt(hasCoped: boolean): void {
    const { least, most, grow, shrink } = LNS.trains
    this.size = Math.min(most, Math.max(least, this.size * (hasCoped ? grow : shrink)))
  }
}

/** Runs a short tree search on a schedule, and puts what it finds there. */
export class Replanner {
  visits = 0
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
    const task = {
      releases,
      others: Freedom.settled,
      keepsOrderUpTo: keepsOrder ? Freedom.retimed : Freedom.settled,
      cutoff: Math.min(cutoff, schedule.cost + DROP_COST / 2),
      gain: LEAST_GAIN,
      breadth: LNS.breadth,
      noise: { random, factor: LNS.noise },
    }
    const { limits } = effort
    const outcome = this.tree.run(task, (visits, deadEnds) => deadEnds > limits.deadEnds || visits > limits.visits)
    this.visits += outcome.visits
    effort.adapt(outcome.isComplete)
    if (!outcome.paths) return undefined
    const replaced = schedule.putAll(outcome.paths)
    if (schedule.cost < cutoff) return replaced
    schedule.putAll(replaced)
    return undefined
  }
}
