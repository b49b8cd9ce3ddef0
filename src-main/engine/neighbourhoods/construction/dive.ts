import type { Path } from '../../paths/schedule'
import type { Random } from '../../random'
import { Freedom, releaseWhole } from '../../tree/partial-plan'
import type { SingleTrainRelaxation } from '../../tree/single-train-relaxation'
import { TreeSearch } from '../../tree/tree-search'

const MOST_DEAD_ENDS = 300
const MOST_WORK = 3e6

/**
 * Builds a plan from the relaxed one by mending its flaws in order of time, each in the cheapest way. Where trains can
 * pass each other this is far better than inserting them one by one. Elsewhere it tends to end in a deadlock.
 */
export class Dive {
  work = 0
  private tree?: TreeSearch

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly random: Random,
  ) {}

  /** All trains' paths, if it finds a plan. */
  run(noise: number, isOver: () => boolean): Path[] | undefined {
    const { relaxation, random } = this
    this.tree ??= new TreeSearch(relaxation.schedule)
    const { paths, work } = this.tree.run({
      releases: relaxation.troubled().map(train => releaseWhole(train, relaxation.routeOf(train))),
      others: Freedom.free,
      cutoff: Infinity,
      gain: Infinity,
      breadth: 1,
      noise: { random, factor: noise },
      shouldStop: (work, deadEnds) => deadEnds > MOST_DEAD_ENDS || work > MOST_WORK || isOver(),
    })
    this.work += work + relaxation.problem.steps.count
    if (!paths) return undefined
    const all = [...relaxation.schedule.paths]
    for (const path of paths) all[path.train] = path
    return all
  }
}
