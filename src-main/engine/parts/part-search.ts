// The tree search of one part, on a railway with nothing but its trains and the blockers. Leaving trains out takes away
// only constraints and prices, so what these trains cost here, they cost at least in any plan that places them.
import { Schedule } from '../paths/schedule'
import type { Meter } from '../portfolio/work-meter'
import type { Problem } from '../problem/problem'
import { gainsByWaiting } from '../problem/traits'
import { Freedom, releaseWhole, type Release } from '../tree/partial-plan'
import type { RouteCost, SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { TreeSearch } from '../tree/tree-search'
import { PARTS, TREE, VISITS_A_UNIT } from '../tuning'
import { withFreeBlockers, type Blocker, type Interval } from './blockers'
import { isSolved, type Part, type Span } from './part'

/** An empty schedule that does not charge for the trains it lacks. */
class Vacant extends Schedule {
  override readonly pathCost = new Float64Array(this.problem.trains.count)

  override get cost(): number {
    return 0
  }
}

export class PartSearch {
  visits = 0
  private readonly problem: Problem
  /** By whether the part is regular: most are, though the problem is not, and their timing is far quicker. */
  private readonly trees = new Map<boolean, TreeSearch>()

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly blockers: readonly Blocker[],
    private readonly meter: Meter,
  ) {
    this.problem = withFreeBlockers(relaxation.problem, blockers)
  }

  /** How many combinations of routes some trains have. */
  casesOf(trains: readonly number[]): number {
    return trains.reduce((count, train) => count * this.routesOf(train).length, 1)
  }

  /** One round of iterative deepening on a span, which need not rise by more than `room`. */
  *deepen(
    part: Part,
    span: Span,
    room: number,
    mostVisits = Math.max(PARTS.leastRound, PARTS.overreach * span.effort),
  ): Generator<undefined, void> {
    const { leastCost } = this.relaxation
    const least = part.trains.reduce((sum, train) => sum + leastCost[train], 0)
    const aim = span.bound + Math.min(Math.max(span.stride, PARTS.leastStride * span.bound), room)
    const tree = this.treeFor(part)
    const threshold = least + Math.min(aim, (span.witness?.excess ?? Infinity) - PARTS.gain)
    let cutoff = threshold
    const window = part.likeAround(span, cutoff - least)
    let visits = 0
    for (const releases of this.releasesOf(part, window)) {
      tree.start({
        releases,
        others: Freedom.free,
        cutoff,
        gain: PARTS.gain,
        breadth: TREE.breadth,
        isProof: true,
        onPlan: (paths, cost) => {
          part.note(
            { paths: paths.filter(({ train }) => part.trains.includes(train)), excess: cost - least },
            paths.find(({ train }) => train === part.blocker?.train)?.starts[0],
          )
        },
      })
      yield* this.run(tree, mostVisits - visits)
      const outcome = tree.end()
      visits += outcome.visits
      this.visits += outcome.visits
      cutoff = outcome.cutoff
      if (outcome.isComplete) continue
      span.stride = Math.min(span.stride, threshold - least - span.bound) / 3
      span.effort = Math.max(span.effort, visits)
      return
    }
    const growth = Math.max(1.01, visits / span.effort)
    part.raise(window, cutoff - least)
    span.effort = visits
    span.isHeldDown = cutoff < threshold && !isSolved(span)
    if (cutoff === threshold) span.stride *= Math.min(3, Math.max(0.7, Math.log(TREE.growth) / Math.log(growth)))
  }

  private *run(tree: TreeSearch, mostVisits: number): Generator<undefined, void> {
    const { meter } = this
    let counted = 0
    const count = (visits: number): void => {
      meter.spend((visits - counted) / VISITS_A_UNIT)
      counted = visits
    }
    const shouldPause = (visits: number): boolean => {
      if (visits - counted < PARTS.visitsBetweenPauses) return false
      count(visits)
      return true
    }
    while (!tree.resume(shouldPause) && counted < mostVisits) yield
    count(tree.partial.trail.visits)
  }

  /** For each combination of routes. */
  private releasesOf({ trains, blocker }: Part, window: Interval): Release[][] {
    const { relaxation } = this
    const blockers = this.blockers.map(each => ({
      ...releaseWhole(each.train, relaxation.routeOf(each.train)),
      window: each === blocker ? window : undefined,
    }))
    return trains.reduce<Release[][]>(
      (cases, train) =>
        cases.flatMap(releases => this.routesOf(train).map(({ route }) => [...releases, releaseWhole(train, route)])),
      [blockers],
    )
  }

  private routesOf(train: number): Pick<RouteCost, 'route'>[] {
    const { relaxation } = this
    return (
      relaxation.choices.get(train)?.filter(({ route }) => route.length > 0) ?? [{ route: relaxation.routeOf(train) }]
    )
  }

  private treeFor({ trains }: Part): TreeSearch {
    const isRegular = !trains.some(train => gainsByWaiting(this.problem, train))
    const tree =
      this.trees.get(isRegular) ??
      new TreeSearch(new Vacant(this.problem, { ...this.relaxation.schedule.traits, isRegular }))
    this.trees.set(isRegular, tree)
    return tree
  }
}
