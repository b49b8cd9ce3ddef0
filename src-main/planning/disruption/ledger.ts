// All that one solve has learnt about its decisions, and the answer that follows from it.
import { DROP_COST } from '../../engine/problem'
import { isProven } from '../../engine/race'
import type { Project } from '../../railway/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/revision'
import { verdictOn } from '../judge'
import { freeCost } from './bounds'
import { decisionKey, decisionOf, type Decision } from './decision'
import type { SearchNews, SearchTask, Trial } from './decision-search'
import { carriedOver, dispatchersRule, waiting } from './dispatcher'
import { roughCost } from './chains'
import type { Scope } from './scope'
import { boundOf, scoreOf } from './score'
import { settingOf, type Setting } from './setting'
import { touchedTraffic } from './touched-traffic'

export class Ledger {
  /** The best plan for the whole project. */
  best?: Revision
  private readonly touched: Project
  private touchedBest?: Revision
  /** What the trains outside the touched traffic cost at the least. */
  private readonly outside: number
  /** Their scores and bounds are for the touched traffic. */
  private readonly trials = new Map<string, Trial>()
  private untried = 0
  /** The decisions that have been scheduled in full, and the bound that this gave. */
  private readonly fullBounds = new Map<string, number>()
  private readonly settled = new Set<string>()

  constructor(
    private readonly scope: Scope,
    private readonly start?: Timetable,
  ) {
    this.touched = touchedTraffic(scope)
    const touched = new Set(this.touched.trains.map(({ id }) => id))
    const outside = freeCost(
      scope,
      scope.project.trains.filter(({ id }) => !touched.has(id)),
    )
    this.outside = outside < Infinity ? outside : 0
  }

  /** Whether the search for decisions gives plans for the whole project. */
  get searchesWhole(): boolean {
    return this.touched === this.scope.project
  }

  get score(): number {
    return this.best ? scoreOf(this.best) : Infinity
  }

  /** Whether a decision that has not been tried could still win. */
  get isOpen(): boolean {
    return this.canWin(this.untried + this.outside)
  }

  /** The timetable to start a solve of the whole project from. */
  get warmStart(): Timetable | undefined {
    return this.best ?? this.start
  }

  /** What to schedule before any search, so that there is a plan at once. */
  opening(): Decision {
    const { scope, start } = this
    const candidates = [start && carriedOver(scope, decisionOf(scope.project, start)), dispatchersRule(scope)]
    return candidates.find(decision => decision && roughCost(scope, decision) < Infinity) ?? waiting(scope)
  }

  searchTask(settings: SearchTask['settings']): SearchTask {
    return { project: this.touched, settings, start: this.touchedBest ?? this.start, known: [...this.trials.values()] }
  }

  /** Returns whether the news holds a better plan for the whole project. */
  hear({ trial, plan, untried }: SearchNews): boolean {
    if (trial) this.trials.set(decisionKey(trial.decision), trial)
    this.untried = Math.max(this.untried, untried)
    this.touchedBest = plan ?? this.touchedBest
    return plan !== undefined && this.searchesWhole && this.offer(plan)
  }

  /** The most promising decision that could still win, which then counts as settled. */
  takeNext(): { decision: Decision; setting: Setting } | undefined {
    const open = [...this.trials].filter(([key]) => !this.settled.has(key) && this.canWin(this.boundOn(key)))
    for (const [key, { decision }] of open.sort(([, a], [, b]) => a.score - b.score || a.bound - b.bound)) {
      this.settled.add(key)
      const setting = settingOf(this.scope, decision)
      if (setting) return { decision, setting }
    }
    return undefined
  }

  /** Takes a revision of the whole project. Returns whether it is the best so far. */
  record(decision: Decision, setting: Setting, revision: Revision): boolean {
    const key = decisionKey(decision)
    if (!setting.isRestricted) this.fullBounds.set(key, Math.max(this.fullBounds.get(key) ?? 0, boundOf(revision)))
    return this.offer(revision)
  }

  /** The best plan, with a bound that holds for every decision. */
  revision(): Revision {
    const bound = [...this.trials.keys()].reduce(
      (least, key) => Math.min(least, this.boundOn(key)),
      this.untried + this.outside,
    )
    const { best } = this
    // A request that one decision cannot place may yet fit under another, so the reasons are given anew.
    return verdictOn(
      this.scope.project,
      best && { timetable: best, cost: best.cost ?? 0 },
      best ? Math.min(bound, this.score) : bound,
    )
  }

  private offer(revision: Revision): boolean {
    const isBetter = hasPlan(revision) && scoreOf(revision) < this.score
    if (isBetter) this.best = revision
    return isBetter
  }

  private boundOn(key: string): number {
    const bound = this.trials.get(key)?.bound ?? 0
    // With maintenance left out, the other trains may be cheaper than free running says.
    return Math.max(bound + (bound < DROP_COST ? this.outside : 0), this.fullBounds.get(key) ?? 0)
  }

  private canWin(bound: number): boolean {
    return bound < Infinity && !(this.best && isProven(this.score, bound))
  }
}
