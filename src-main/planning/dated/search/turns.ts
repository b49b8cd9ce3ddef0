// Shares the limits of a dated solve among its subproblems, in turns that grow longer.
import { mergeStatistics, now, WORK_A_SECOND, type Find, type Limits, type Statistics } from '../../../engine'
import { boundOf } from '../../solve/score'
import type { SolveSettings } from '../../solve/solve-settings'
import { workOf, type Scheduled } from '../../solve/solve-statistics'
import type { DatedSearch } from './dated-search'
import type { Subproblem } from './subproblem'

/** In seconds, or units of work. Many stretches are proven in the first turn, which is longer where they are few. */
const TURNS = { first: 0.15, firstOfAll: 1.2, least: 1, second: 2, growth: 3 }
/** A turn on workers has at least a second for so many calls. It begins anew, and in less would only get set up. */
const CALLS_A_SECOND = 3000
/** A larger stretch would block the thread for too long. */
const MOST_CALLS_IN_PLACE = 30_000
/** After putting a plan together, wait this many times as long as that took. */
const REVIEW_PAUSE = 8
/** Of the time limit, the most that is kept back for the last review. */
const MOST_KEPT_BACK = 0.2

export interface Turn {
  subproblem: Subproblem
  settings: SolveSettings
  /** A first turn needs no workers. */
  isBrief: boolean
  began: number
}

export class Turns {
  private statistics: Statistics = { usage: [], plans: [], bounds: [] }
  private work: number
  /** Milliseconds of the slowest review so far. */
  private reviewing = 0
  private readonly started = now()

  constructor(
    private readonly search: DatedSearch,
    private readonly settings: SolveSettings,
  ) {
    this.work = settings.limits.work
  }

  get isSpent(): boolean {
    return this.work <= 0 || now() >= this.deadline
  }

  get pause(): number {
    return this.reviewing * REVIEW_PAUSE
  }

  review(): Subproblem[] {
    const before = now()
    const open = this.search.review()
    this.reviewing = Math.max(this.reviewing, now() - before)
    const note = (finds: Find[], value: number): void => {
      if (value !== finds.at(-1)?.value) finds.push({ subsolver: 'days', thread: 0, time: now(), value })
    }
    const bound = boundOf(this.search.revision())
    if (this.search.score < Infinity) note(this.statistics.plans, this.search.score)
    if (bound > 0) note(this.statistics.bounds, bound)
    return open
  }

  /** The turns before the next review: a first one for each that has had none, or else one for that which has had fewest. */
  *next(open: Subproblem[]): Generator<Turn> {
    const untried = open.filter(({ turns }) => turns === 0)
    const inOrder = open.toSorted((a, b) => placeInLine(a) - placeInLine(b))
    for (const subproblem of untried.length > 0 ? untried : inOrder.slice(0, 1)) {
      if (this.isSpent) return
      const { turns, calls } = subproblem
      const isBrief = turns === 0 && calls <= MOST_CALLS_IN_PLACE
      const limits = isBrief ? this.briefLimits(open.length) : this.limitsOfTurn(subproblem, open)
      yield {
        subproblem,
        settings: { ...this.settings, seed: this.settings.seed + turns, limits },
        isBrief,
        began: now(),
      }
    }
  }

  /** With `isFinal`, a solve that has stopped well short of its limits has nothing more to try. */
  end({ subproblem, settings, began }: Turn, { revision, statistics }: Scheduled, isFinal: boolean): void {
    const { deadline, work } = settings.limits
    subproblem.turns++
    subproblem.isClosed ||= isFinal && workOf(statistics) < work / 2 && now() - began < (deadline - began) / 2
    // Setting a problem up is work too, or a solve that does none could be repeated for ever.
    this.work -= Math.max(workOf(statistics), subproblem.turns > 1 ? TURNS.first * WORK_A_SECOND : 0)
    const { usage } = mergeStatistics({ usage: this.statistics.usage }, { usage: statistics.usage })
    this.statistics = { ...this.statistics, usage }
    this.search.warn(revision.warnings)
  }

  conclude(): Scheduled {
    this.search.settle()
    return { revision: this.search.revision(), statistics: this.statistics }
  }

  private get deadline(): number {
    const { deadline } = this.settings.limits
    return deadline === Infinity
      ? deadline
      : deadline - Math.min(this.reviewing, MOST_KEPT_BACK * (deadline - this.started))
  }

  /** There is no plan until every stretch has one, so these turns together take a part of the limits only. */
  private briefLimits(rivals: number): Limits {
    const { deadline } = this
    const left = Math.min(this.work, this.work < Infinity ? Infinity : ((deadline - now()) / 4000) * WORK_A_SECOND)
    const usual = Math.max(TURNS.first, TURNS.firstOfAll / (rivals + 1)) * WORK_A_SECOND
    return { deadline, work: Math.min(usual, left / (rivals + 1)) }
  }

  private limitsOfTurn({ turns, calls, isForBound }: Subproblem, open: Subproblem[]): Limits {
    const { deadline, work } = this
    const rivals = open.filter(other => isForBound || !other.isForBound).length
    // Under a time limit a turn is reviewed as it goes, so even a first one is stopped if its stretch has to grow.
    const isOpenEnded = open.length === 1 && (turns > 0 || work === Infinity)
    const length = isOpenEnded ? Infinity : TURNS.second * TURNS.growth ** Math.max(0, turns - 1)
    const share = (left: number, least: number, unit: number): number =>
      Math.min(left, Math.max(least * unit, Math.min(length * unit, left / rivals)))
    return work < Infinity
      ? { deadline, work: share(work, TURNS.least, WORK_A_SECOND) }
      : { deadline: now() + share(deadline - now(), Math.max(TURNS.least, calls / CALLS_A_SECOND), 1000), work }
  }
}

/** A planner would rather have a better plan than a better bound, so what only bounds is a turn behind. */
const placeInLine = ({ turns, isForBound }: Subproblem): number => (isForBound ? turns + 1.5 : turns)
