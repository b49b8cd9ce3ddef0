// One thing to solve, with the best that is known of it. It is solved in turns, each longer than the last.
import { costOfPlaced, DROP_COST, droppedIn } from '../../../engine'
import { NO_DAYS, shiftedDays } from '../../../railway/calendar/day-set'
import { splitRunId, type DatedProject } from '../../../railway/dates/occurrence'
import { mergeTimetables } from '../../../railway/dates/roll-up'
import { groupBy } from '../../../railway/group-by'
import type { OnDays, Project } from '../../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../../railway/model/revision'
import { boundOn } from '../../solve/verdict'
import { SideBySide, type Layer } from '../stretches/side-by-side'
import { carriedOver, type Stretch } from '../stretches/stretch'
import { withFreeStock } from './free-stock'
import { heldTo, keyOfTimes, type SharedTimes } from './shared-times'

export interface Variant {
  /** Times that series must have. */
  held?: SharedTimes
  /** Whether the days of each series must have the same times, whichever they are. */
  isTied?: boolean
  /** For a bound only. */
  hasFreeStock?: boolean
}

/** Where prices are not whole, each bound is a little short, and many would add up to a gap. Dearer prices shrink that. */
const FINER = 64
/** Days that differ by less than these shares are much alike, and equally well solved. */
const LIKE = { calls: 0.05, score: 0.01 }

export class Subproblem {
  /** One plan a layer. The score counts each copy. */
  best?: { plans: Timetable[]; score: number }
  /** On the solver's own score, in which a request that is left out counts once, however many copies it has. */
  bound = 0
  /** Whether more solving would be of no use. */
  isClosed = false
  turns = 0
  readonly calls: number
  private readonly scale: number
  private readonly triedLoans = new Set<Subproblem['best']>()
  private readonly carried = new Map<Timetable, WeakMap<Stretch, Timetable>>()

  constructor(
    private readonly dated: DatedProject,
    readonly layers: Layer[],
    private readonly variant: Variant,
    hasWholePrices: boolean,
    private readonly others: ReadonlyMap<string, Subproblem>,
  ) {
    this.calls = layers.reduce((sum, { stretch }) => sum + stretch.calls, 0)
    this.scale = hasWholePrices ? 1 : FINER
  }

  get isForBound(): boolean {
    return this.variant.hasFreeStock === true
  }

  /** The plain project, a start for it, and where to hand in what the solver finds. */
  open(latest: Timetable | undefined): { project: Project; start?: Timetable; record: (found: Revision) => void } {
    const laid = new SideBySide(this.dated, this.layers)
    const { held, isTied, hasFreeStock } = this.variant
    const plain = hasFreeStock ? withFreeStock(laid.project) : laid.project
    const project = dearer(held ? heldTo(plain, held) : plain, this.scale)
    const start = this.startFrom(latest)
    return {
      project: isTied ? { ...project, series: seriesIn(project) } : project,
      start: start && laid.hintFrom(start),
      record: found => this.record(laid, found),
    }
  }

  /** The best plan of a layer, for any stretch of its kind. */
  planFor(layer: number, stretch: Stretch): Timetable | undefined {
    const plan = this.best?.plans[layer]
    if (!plan) return undefined
    const known = this.carried.get(plan) ?? new WeakMap<Stretch, Timetable>()
    const own = known.get(stretch) ?? carriedOver(plan, this.layers[layer].stretch, stretch)
    this.carried.set(plan, known.set(stretch, own))
    return own
  }

  /** A bound that the solver reports on its way, for plans that place every request. Whether it is news. */
  hearBound(bound: number): boolean {
    const isNews = bound / this.scale > this.bound
    if (isNews) this.bound = bound / this.scale
    return isNews
  }

  /** Its own best plan, unless a day much like it has since found a better one. */
  private startFrom(latest: Timetable | undefined): Timetable | undefined {
    const { best, calls } = this
    const lenders = this.lenders()
    if (!best) return latest ?? this.borrowed(lenders.at(0))
    const scoreOf = (other: Subproblem): number => other.best?.score ?? Infinity
    const isAhead = (other: Subproblem): boolean =>
      scoreOf(other) < (1 - LIKE.score) * best.score &&
      Math.abs(other.calls - calls) <= LIKE.calls * calls &&
      !this.triedLoans.has(other.best)
    const lender = lenders
      .filter(isAhead)
      .sort((a, b) => scoreOf(a) - scoreOf(b))
      .at(0)
    if (!lender || this.layers.length > 1) return mergeTimetables(best.plans)
    this.triedLoans.add(lender.best)
    return this.borrowed(lender)
  }

  private lenders(): Subproblem[] {
    const requestOf = ({ layers }: Subproblem) => layers[0].stretch.requests.at(0)?.thing
    return [...this.others.values()].filter(
      other => other.best && !other.isForBound && requestOf(other) === requestOf(this),
    )
  }

  /** The plan of another day, which is often nearly right, and has the times that the days are to agree on. */
  private borrowed(lender: Subproblem | undefined): Timetable | undefined {
    const { excerpt, requests } = this.layers[0].stretch
    const [plan, stretch] = [lender?.best?.plans[0], lender?.layers[0].stretch]
    if (!plan || !stretch) return undefined
    const by = (requests.at(0)?.day ?? excerpt.origin) - (stretch.requests.at(0)?.day ?? stretch.excerpt.origin)
    const moved = <Entry extends OnDays>(entry: Entry): Entry => ({
      ...entry,
      days: shiftedDays(entry.days ?? NO_DAYS, by),
    })
    return { ...plan, trains: plan.trains.map(moved), closures: plan.closures.map(moved), turns: [], shunts: [] }
  }

  private record(laid: SideBySide, found: Revision): void {
    const { status, cost = 0, bound = 0, unplaced, warnings } = found
    const proven = unplaced.every(each => each.proven) ? bound / this.scale + unplaced.length * DROP_COST : 0
    const isDoubted = warnings?.some(({ kind }) => kind === 'solver')
    this.bound = status === 'infeasible' ? Infinity : Math.max(proven, isDoubted ? 0 : this.bound)
    this.isClosed = status === 'optimal' || status === 'infeasible'
    if (!hasPlan(found)) return
    const plans = laid.plansFrom(found)
    const leftOut = plans.reduce((sum, plan, layer) => sum + plan.unplaced.length * this.layers[layer].copies, 0)
    const score = cost / this.scale + leftOut * DROP_COST
    if (score >= (this.best?.score ?? Infinity) - 1e-6) return
    this.best = { plans, score }
    this.carried.clear()
  }
}

/** What a bound on the solver's score says where each request that is left out counts so many times. */
export function boundOnCopies(bound: number, copies: number): number {
  return bound === Infinity ? bound : costOfPlaced(bound) + droppedIn(bound) * copies * DROP_COST
}

/** Subproblems by what they are, so that equal stretches are solved once, and stay solved when others are widened. */
export class Subproblems {
  private readonly known = new Map<string, Subproblem>()
  private readonly hasWholePrices: boolean

  constructor(private readonly project: DatedProject) {
    this.hasWholePrices = Number.isInteger(boundOn(project, 0.5))
  }

  of(layers: Layer[], variant: Variant = {}): Subproblem {
    const kinds = layers.map(({ stretch, copies }) => `${stretch.kind}×${copies}`)
    const key = `${kinds.join()} ${variant.isTied} ${variant.hasFreeStock} ${variant.held ? keyOfTimes(variant.held) : ''}`
    const subproblem =
      this.known.get(key) ?? new Subproblem(this.project, layers, variant, this.hasWholePrices, this.known)
    this.known.set(key, subproblem)
    return subproblem
  }
}

function seriesIn({ extraTrains, closures }: Project): string[][] {
  const ids = [...extraTrains, ...closures].filter(({ sameTimes }) => sameTimes).map(({ id }) => id)
  return [...groupBy(ids, id => splitRunId(id)?.id).values()].filter(series => series.length > 1)
}

function dearer(project: Project, scale: number): Project {
  if (scale === 1) return project
  const weights = { ...project.weights }
  for (const term of Object.keys(weights) as (keyof typeof weights)[])
    if (term !== 'punctuality') weights[term] *= scale
  weights.punctuality = weights.punctuality.map(step => ({ ...step, cost: step.cost * scale }))
  const connections = project.connections.map(each => ({ ...each, cost: each.cost && each.cost * scale }))
  return { ...project, weights, connections }
}
