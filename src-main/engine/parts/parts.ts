// A bound by decomposition, for trains that can move. They are split into parts, each is solved by itself, and the
// bounds add. Parts start as single trains, and are joined where their solutions clash, as in independence detection.
// A blocker's start is common to its parts, so their bounds are added start by start. The least sum is the bound, and
// all work goes to its start. Once nothing clashes there, the parts' solutions together are the best plan.
import type { SharedState, Subsolver } from '../portfolio/shared-state'
import { costOfPlaced, LEAST_GAIN } from '../problem/cost'
import { DROP_COST } from '../problem/problem'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { PARTS, VISITS_A_UNIT } from '../tuning'
import { blockersOf } from './blockers'
import { Joins, type Task } from './joins'
import { Overlay } from './overlay'
import { isSolved, type Part } from './part'
import { PartSearch } from './part-search'
import { Partition } from './partition'

export class Parts implements Subsolver {
  private refinement?: Refinement

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
    /** What it may spend before a plan is known that places every request. */
    private readonly visitsOnTrust = 0,
  ) {}

  /** It looks only at plans that place all that the relaxation does, so it waits until one is known to exist. */
  advance(): boolean {
    const { relaxation, shared } = this
    const isHopeful = (this.refinement?.visits ?? 0) < this.visitsOnTrust
    if (!(isHopeful || placesAll(relaxation, shared)) || !relaxation.areRoutesListed) return false
    this.refinement ??= new Refinement(relaxation, shared)
    while (!shared.isOver()) if (this.refinement.steps.next().done) return false
    return true
  }
}

const placesAll = (relaxation: SingleTrainRelaxation, { best }: SharedState): boolean =>
  (best?.cost ?? Infinity) - relaxation.bound < DROP_COST / 2

class Refinement {
  readonly steps = this.run()
  private partition: Partition
  private readonly search: PartSearch
  private readonly overlay: Overlay
  private joins: Joins
  /** Of the best join at the last look, and the search's visits at which the next look and the next mending are due. */
  private worthOfJoining = 0
  private nextLook = 0
  private nextMending = PARTS.mending.after
  /** When headway is next judged, after how many visits, and against which bound. */
  private review = { at: PARTS.restart.visits, visits: PARTS.restart.visits, bound: -Infinity }

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
  ) {
    this.partition = new Partition(relaxation, blockersOf(relaxation))
    this.search = new PartSearch(relaxation, this.partition.blockers, shared)
    this.overlay = new Overlay(relaxation, this.partition.rateAhead)
    this.joins = new Joins(this.partition, this.overlay, this.search)
    shared.spend(relaxation.problem.steps.count / VISITS_A_UNIT)
  }

  get visits(): number {
    return this.search.visits + this.overlay.visits
  }

  private *run(): Generator<undefined, void> {
    const { shared } = this
    for (;;) {
      shared.spend(this.partition.addUp() / VISITS_A_UNIT)
      this.offerBound()
      if (this.restartIfStalled()) continue
      const tasks = this.target - this.partition.bound < LEAST_GAIN ? [] : this.nextTasks()
      if (tasks.length === 0) return this.offerBound()
      const busy = new Set<Part>()
      for (const task of tasks) {
        if (task.parts.some(part => busy.has(part))) continue
        for (const part of task.parts) busy.add(part)
        yield* task.run(Math.max(LEAST_GAIN, this.target - this.partition.sum))
      }
      yield
    }
  }

  /** Until a plan places them all, the best may be one that leaves a train out, of which this bound knows nothing. */
  private offerBound(): void {
    if (placesAll(this.relaxation, this.shared)) this.shared.offerBound(this.partition.bound)
  }

  private get target(): number {
    return (this.shared.best?.cost ?? Infinity) - PARTS.gain
  }

  /** Joins that suit one start make parts too large for another. So it begins anew, and keeps the bound of each start. */
  private restartIfStalled(): boolean {
    const { partition, search, review, target } = this
    const { growth, headway, leastGap } = PARTS.restart
    if (!partition.mover || search.visits < review.at) return false
    const gap = target - partition.bound
    const isStalled = partition.bound - review.bound < headway * gap && gap > leastGap * costOfPlaced(target)
    const visits = isStalled ? growth * review.visits : review.visits
    this.review = { at: search.visits + visits, visits, bound: partition.bound }
    if (!isStalled) return false
    // The witnesses are at their best now, and about to be lost.
    this.joins.find()
    this.mend()
    this.overlay.lay(this.relaxation.schedule.paths)
    this.partition = new Partition(this.relaxation, partition.blockers, partition.totals)
    this.joins = new Joins(this.partition, this.overlay, search)
    this.worthOfJoining = this.nextLook = 0
    return true
  }

  /** The best task, and those that are nearly as good. */
  private nextTasks(): Task[] {
    const { search, overlay } = this
    const ownTasks = (): Task[] => [...this.partition.parts].flatMap(part => this.taskOf(part) ?? [])
    let tasks = ownTasks()
    if (tasks.every(({ worth }) => worth < this.worthOfJoining) || search.visits > this.nextLook) {
      const { visits } = overlay
      const joins = this.joins.find()
      this.nextLook = search.visits + (overlay.visits - visits) / PARTS.lookingShare
      this.worthOfJoining = Math.max(0, ...joins.map(({ worth }) => worth))
      tasks = [...joins, ...ownTasks()]
      if (tasks.length === 0 || search.visits > this.nextMending) this.mend()
      this.shared.spend((overlay.visits - visits) / VISITS_A_UNIT)
    }
    tasks.sort((one, other) => other.worth - one.worth)
    return tasks.filter(({ worth }) => worth >= tasks[0].worth * PARTS.batch)
  }

  /** What a part needs by itself: to be solved, with a witness that suits the cheapest start. */
  private taskOf(part: Part): Task | undefined {
    const { partition, search } = this
    const span = partition.spanOf(part)
    const { witness } = span
    if (!witness || !isSolved(span)) {
      const gain = Math.min(span.stride, (witness?.excess ?? Infinity) - span.bound)
      return { parts: [part], worth: gain / (2 * span.effort), run: room => search.deepen(part, span, room) }
    }
    const start = partition.startOf(part.blocker)
    const barred = part.barredAround(witness, start)
    if (!barred) return undefined
    const distance = Math.min(
      barred.from > span.from ? start + 1 - barred.from : Infinity,
      barred.until < span.until ? barred.until + 1 - start : Infinity,
    )
    const gain = Math.min(span.stride, Math.max(PARTS.leastSeverity, distance * partition.rateOf(part.trains)))
    return {
      parts: [part],
      worth: gain / span.effort,
      *run(room) {
        part.split(span, barred)
        if (!isSolved(part.spanAt(start))) yield* search.deepen(part, part.spanAt(start), room)
      },
    }
  }

  private mend(): void {
    const { overlay, shared } = this
    const { visits } = overlay
    const plan = overlay.mend(this.partition.trains, shared.best)
    if (plan) shared.offerPlan(plan)
    this.nextMending = this.search.visits + (overlay.visits - visits) / PARTS.mending.share
  }
}
