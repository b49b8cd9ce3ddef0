// The relaxation without conflicts between trains: each at its own best, as if it were alone. It is the first bound and
// the root of the tree. Invariant: in no plan does a train cost less than its `leastCost`.
import { plainPath } from '../paths/lone-paths'
import { PathSearch } from '../paths/path-search'
import { Schedule, leftOut, stepsOf, type Path } from '../paths/schedule'
import { mayStartAt } from '../problem/grid'
import { DROP_COST, type Problem } from '../problem/problem'
import { isTimetableFixed, traitsOf } from '../problem/traits'
import type { Random } from '../random'
import { TREE } from '../tuning'
import { Freedom, releaseWhole, type PartialPlan } from './partial-plan'
import { TreeSearch } from './tree-search'

/** A route that a train could take, or none, and the least that this costs with no other train about. */
export interface RouteCost {
  route: number[]
  cost: number
}

export class SingleTrainRelaxation {
  readonly schedule: Schedule
  readonly tree: TreeSearch
  /** For each train that has a choice, cheapest first. */
  readonly choices = new Map<number, RouteCost[]>()
  /** Trains whose path here is only a relaxation: it suits no one set of options, skips a jump in cost, or is off the grid. */
  readonly unsound = new Set<number>()
  /** For each train, a bound on its own cost. Infinity if it must run and cannot. */
  readonly leastCost: Float64Array
  readonly optionalTrains: readonly number[]
  readonly isTimetableFixed: boolean
  areRoutesListed = true
  private knownTroubled?: number[]

  constructor(readonly problem: Problem) {
    this.schedule = new Schedule(problem, traitsOf(problem))
    this.optionalTrains = [...problem.trains.optional.keys()].filter(train => problem.trains.optional[train])
    this.isTimetableFixed = isTimetableFixed(problem, this.schedule.traits.soonest)
    this.tree = new TreeSearch(this.schedule)
    this.leastCost = new Float64Array(problem.trains.count)
    const alone = new PathSearch(this.schedule)
    const paths = this.schedule.paths.map(({ train }) => this.bestAlone(train, alone))
    this.schedule.fill(paths)
  }

  get bound(): number {
    return this.leastCost.reduce((sum, cost) => sum + cost, 0)
  }

  private bestAlone(train: number, alone: PathSearch): Path {
    const plain = this.problem.trains.optional[train] ? undefined : plainPath(this.problem, train)
    if (plain) return this.measure(plain)
    const { partial } = this.tree
    let routes = routesOf(this.problem, train)
    const isListed = routes.length <= TREE.mostRoutes
    if (!isListed) {
      this.areRoutesListed = false
      const path = alone.findBest(train)
      // The tree's own times for this route may be cheaper, and off the grid.
      if (path && this.problem.resolution > 1) this.unsound.add(train)
      if (path) return this.measure(path)
      routes = []
    }
    const choices: RouteCost[] = this.problem.trains.optional[train] ? [{ route: [], cost: DROP_COST }] : []
    let best = leftOut(train)
    this.leastCost[train] = choices.length > 0 ? DROP_COST : Infinity
    for (const route of routes) {
      if (!partial.begin([releaseWhole(train, route)], Freedom.free)) continue
      const cost = partial.costOf(route)
      choices.push({ route, cost })
      if (cost >= this.leastCost[train]) continue
      this.leastCost[train] = cost
      best = partial.paths()[0]
      if (isSound(partial, route)) this.unsound.delete(train)
      else this.unsound.add(train)
    }
    if (choices.length > 1)
      this.choices.set(
        train,
        choices.sort((one, other) => one.cost - other.cost),
      )
    return best
  }

  private measure(path: Path): Path {
    this.leastCost[path.train] = this.schedule.costOf(path)
    return path
  }

  /** The trains whose relaxed paths cannot all stand. */
  troubled(): number[] {
    const { schedule } = this
    return (this.knownTroubled ??= schedule.paths
      .filter(
        path => this.unsound.has(path.train) || schedule.trainsInTheWay(path).size > 0 || schedule.pricesOf(path) > 0,
      )
      .map(path => path.train))
  }

  /** When an optional train can set off, if that leaves it a real choice. */
  windowOf(train: number): { from: number; until: number } | undefined {
    const { trains, steps } = this.problem
    const { soonest, usualJourney } = this.schedule.traits
    const route = this.routeOf(train)
    if (!trains.optional[train] || route.length === 0) return undefined
    const from = soonest[route[0]]
    const room = route.reduce((least, step) => Math.min(least, steps.latest[step] - soonest[step]), Infinity)
    return room > usualJourney / 20 && room < Infinity ? { from, until: from + room } : undefined
  }

  /** A time in a train's window, if it has one. The ends are often best, and so are likelier. */
  anyStart(train: number, random: Random): number | undefined {
    const window = this.windowOf(train)
    if (!window) return undefined
    const share = Math.min(1, Math.max(0, 1.2 * random.fraction() - 0.1))
    return Math.round(window.from + share * (window.until - window.from))
  }

  /** Whether a train must run, and cannot put off its start for long: it is fixed, or already under way. */
  cannotWait(train: number): boolean {
    const { trains, steps, options } = this.problem
    const first = this.schedule.paths[train].options.find(
      option => options.firstClaim[option + 1] > options.firstClaim[option],
    )
    if (trains.optional[train] || first === undefined) return false
    return (
      steps.latest[options.step[first]] - steps.earliest[options.step[first]] < this.schedule.traits.usualJourney / 100
    )
  }

  routeOf(train: number): number[] {
    return stepsOf(this.problem, this.schedule.paths[train])
  }
}

function isSound({ domains, paid, timing, problem }: PartialPlan, route: number[]): boolean {
  const { steps, terms } = problem
  return route.every(step => {
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      if (terms.jump[term] > 0 && !paid[term] && timing.time[step] >= terms.at[term]) return false
    }
    return mayStartAt(problem, step, timing.time[step]) && domains.fits(step, domains.chosen[step])
  })
}

/** A train's routes, or else one more than are worth listing. */
function routesOf({ trains, steps }: Problem, train: number): number[][] {
  const routes: number[][] = []
  const open = [[trains.firstStep[train]]]
  for (let route = open.pop(); route && routes.length <= TREE.mostRoutes; route = open.pop()) {
    for (let step = route[route.length - 1]; steps.firstSuccessor[step] < steps.firstSuccessor[step + 1];) {
      const first = steps.firstSuccessor[step]
      for (let link = first + 1; link < steps.firstSuccessor[step + 1]; link++)
        open.push([...route, steps.successors[link]])
      route.push((step = steps.successors[first]))
    }
    routes.push(route)
  }
  return routes
}
