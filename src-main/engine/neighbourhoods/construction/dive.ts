// Greedy diving: from the relaxed plan, it mends the flaws in order of time, each in the cheapest way, and stops at the
// first plan with none. Where trains can pass each other this is far better than inserting them one by one. Elsewhere
// it tends to end in a deadlock.
import type { Path } from '../../paths/schedule'
import type { Random } from '../../random'
import { Freedom, releaseWhole } from '../../tree/partial-plan'
import type { SingleTrainRelaxation } from '../../tree/single-train-relaxation'
import { TreeSearch } from '../../tree/tree-search'
import { CONSTRUCTION } from '../../tuning'

export class Dive {
  visits = 0
  private tree?: TreeSearch

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly random: Random,
  ) {}

  /** All trains' paths, if it finds a plan. */
  run(noise: number, shouldStop: () => boolean): Path[] | undefined {
    const { relaxation, random } = this
    this.tree ??= new TreeSearch(relaxation.schedule)
    const task = {
      releases: relaxation.troubled().map(train => releaseWhole(train, relaxation.routeOf(train))),
      others: Freedom.free,
      cutoff: Infinity,
      gain: Infinity,
      breadth: 1,
      noise: { random, factor: noise },
    }
    const { dive } = CONSTRUCTION
    const { paths, visits } = this.tree.run(
      task,
      (visits, deadEnds) => deadEnds > dive.deadEnds || visits > dive.visits || shouldStop(),
    )
    this.visits += visits + relaxation.problem.steps.count
    if (!paths) return undefined
    const all = [...relaxation.schedule.paths]
    for (const path of paths) all[path.train] = path
    return all
  }
}
