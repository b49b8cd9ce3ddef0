// All that one solve has learnt about its decisions, and the answer that follows from it. Invariant: every decision is
// either listed with a bound of its own or covered by `untried`, so the least of these is a bound on the project.
import {
  contradicts,
  DROP_COST,
  isProven,
  mergeStatistics,
  now,
  solverWarning,
  type Find,
  type Statistics,
  type Usage,
} from '../../engine'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import { boundOf, scoreOf } from '../solve/score'
import type { Scheduled } from '../solve/solve-statistics'
import { TIE_BREAK, verdictOn } from '../solve/verdict'
import { freeCost } from './bounds'
import { roughCost } from './decisions/chains'
import { decisionKey, decisionOf, trainsThatDiffer, type Decision } from './decisions/decision'
import { carriedOver, dispatchersRule, waiting } from './decisions/dispatcher'
import type { Scope } from './decisions/scope'
import { settingOf, type Setting } from './decisions/setting'
import { Views } from './decisions/views'
import type { SearchNews, SearchTask, Trial } from './search/search-task'
import { openingStarts } from './starts/opening-starts'
import { StartSlices } from './starts/start-slices'
import { isSearchedWhole, touchedTraffic } from './touched-traffic'

/** As a share of the whole cost. */
const WORTH_A_RESTART = 0.01

export class Ledger {
  /** The best plan for the whole project. */
  best?: Revision
  private readonly touched: Project
  private bestDecision?: Decision
  private touchedBest?: { decision: Decision; plan: Revision }
  /** What the trains outside the touched traffic cost at the least. */
  private readonly outside: number
  /** Their scores and bounds are for the touched traffic. */
  private readonly trials = new Map<string, Trial>()
  private untried = 0
  private readonly starts: StartSlices
  /** The decisions that have been scheduled in full, and the bound that this gave. */
  private readonly fullBounds = new Map<string, number>()
  private readonly settled = new Set<string>()
  /** The bound rests on every solve and search, so any of these withdraws it. */
  private warnings?: Warning[]
  private statistics = mergeStatistics()

  constructor(
    private readonly scope: Scope,
    private readonly start?: Timetable,
  ) {
    this.starts = new StartSlices(scope)
    this.touched = isSearchedWhole(scope) ? scope.project : touchedTraffic(scope)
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

  get hasSlices(): boolean {
    return this.starts.slices.length > 0
  }

  get score(): number {
    return this.best ? scoreOf(this.best) : Infinity
  }

  get isProven(): boolean {
    return !this.canWin(this.bound)
  }

  /** Whether a decision that has not been tried could still win. */
  get isOpen(): boolean {
    return this.canWin(Math.max(this.floor, this.untried + this.outside))
  }

  /** The best plan, to start a solve of the whole project from. Trains that it treats otherwise come from the search. */
  warmStart(decision: Decision): Timetable | undefined {
    const plan = this.best ?? this.start
    if (!plan) return undefined
    const changed = trainsThatDiffer(this.bestDecision ?? decisionOf(this.scope.project, plan), decision)
    const { touchedBest } = this
    const found =
      touchedBest && decisionKey(touchedBest.decision) === decisionKey(decision) ? touchedBest.plan : undefined
    const trains = [
      ...plan.trains.filter(({ id }) => !changed.has(id)),
      ...(found?.trains.filter(({ id }) => changed.has(id)) ?? []),
    ]
    return { ...plan, trains, closures: changed.size > 0 && found ? found.closures : plan.closures }
  }

  /** Whether the search has found a decision that is enough of a gain on this one to schedule the whole project anew. */
  hasOutgrown(decision: Decision): boolean {
    const { score = Infinity } = this.trials.get(decisionKey(decision)) ?? {}
    if (!this.touchedBest) return false
    return score - scoreOf(this.touchedBest.plan) > WORTH_A_RESTART * (this.best?.cost ?? 0)
  }

  /** What to schedule before any search, so that there is a plan at once. */
  opening(): Decision {
    const { scope, start } = this
    const views = new Views(scope)
    const view = views.within(openingStarts(views, this.starts.slices))
    const candidates = [start && carriedOver(scope, decisionOf(scope.project, start)), dispatchersRule(view)]
    return candidates.find(decision => decision && roughCost(scope, decision) < Infinity) ?? waiting(scope)
  }

  searchTask(settings: SearchTask['settings'], thread = 0): SearchTask {
    const start = this.touchedBest?.plan ?? this.start
    const [known, { slices }] = [[...this.trials.values()], this.starts]
    return { project: this.touched, settings, start, known, thread, slices }
  }

  /** Returns whether the news holds a better plan for the whole project. */
  hear({ trial, plan, find, untried = 0, slice, warnings, usage }: SearchNews): boolean {
    if (slice) this.starts.update(slice)
    this.untried = Math.max(this.untried, untried)
    this.warn(warnings)
    const isBest = trial !== undefined && this.takeTrial(trial, plan)
    this.account({ usage: [usage], plans: isBest && find ? [find] : [] }, usage)
    return isBest
  }

  warn(warnings: Warning[] | undefined): void {
    this.warnings = mergeWarnings(this.warnings, warnings)
  }

  private takeTrial(trial: Trial, plan?: Revision): boolean {
    const { decision } = trial
    const { score, bound } = this.trials.get(decisionKey(decision)) ?? trial
    this.trials.set(decisionKey(decision), {
      decision,
      score: Math.min(score, trial.score),
      bound: Math.max(bound, trial.bound),
    })
    if (!plan || (this.touchedBest && scoreOf(this.touchedBest.plan) <= scoreOf(plan))) return false
    this.touchedBest = { decision, plan }
    return this.searchesWhole && this.offer(decision, plan)
  }

  /** The most promising decision that could still win, which then counts as settled. */
  takeNext(): { decision: Decision; setting: Setting } | undefined {
    const ranked = [...this.trials.values()].sort((a, b) => a.score - b.score || a.bound - b.bound)
    // Where no trial had time for a plan, the opening is a safer bet than the least bound.
    const decisions = [...(this.touchedBest ? [] : [this.opening()]), ...ranked.map(({ decision }) => decision)]
    for (const decision of decisions) {
      const key = decisionKey(decision)
      if (this.settled.has(key) || !this.canWin(this.boundOn(key))) continue
      this.settled.add(key)
      const setting = settingOf(this.scope, decision)
      if (setting) return { decision, setting }
    }
    return undefined
  }

  /** Takes a revision of the whole project, with statistics if its solve is over. Returns whether it is the best so far. */
  record(decision: Decision, setting: Setting, revision: Revision, statistics?: Statistics): boolean {
    const key = decisionKey(decision)
    if (!setting.isRestricted) this.fullBounds.set(key, Math.max(this.fullBounds.get(key) ?? 0, boundOf(revision)))
    this.warn(revision.warnings)
    const isBest = this.offer(decision, revision)
    if (statistics) this.account(statistics, statistics.bounds.at(-1))
    return isBest
  }

  /** The best plan, with a bound that holds for every decision. */
  revision(): Revision {
    const { best, bestDecision } = this
    const onBest = bestDecision ? Math.max(this.bound, this.boundOn(decisionKey(bestDecision))) : 0
    if (!this.warnings && contradicts(onBest, this.score + TIE_BREAK))
      this.warn([solverWarning('A plan was found that a bound on cancelling had ruled out. The bound was withdrawn.')])
    // A request that one decision cannot place may yet fit under another, so the reasons are given anew.
    return verdictOn(this.scope.project, best && { timetable: best, cost: best.cost ?? 0 }, this.bound, this.warnings)
  }

  conclude(): Scheduled {
    const revision = this.revision()
    return { revision, statistics: this.warnings ? { ...this.statistics, bounds: [] } : this.statistics }
  }

  private get bound(): number {
    if (this.warnings) return 0
    return [...this.trials.keys()].reduce(
      (least, key) => Math.min(least, this.boundOn(key)),
      Math.max(this.floor, this.untried + this.outside),
    )
  }

  /** Holds under every decision. */
  private get floor(): number {
    return Math.min(this.starts.bound + this.outside, DROP_COST)
  }

  /** One solve's bounds hold for its decision alone, so `source` is credited with what the overall bound has gained. */
  private account({ usage, plans }: Omit<Statistics, 'bounds'>, source?: Usage | Find): void {
    const value = this.bound
    const bounds =
      source && value > 0 ? [{ subsolver: source.subsolver, thread: source.thread, time: now(), value }] : []
    this.statistics = mergeStatistics(this.statistics, { usage, plans, bounds })
  }

  private offer(decision: Decision, revision: Revision): boolean {
    if (!hasPlan(revision) || scoreOf(revision) >= this.score) return false
    this.best = revision
    this.bestDecision = decision
    return true
  }

  private boundOn(key: string): number {
    const bound = this.trials.get(key)?.bound ?? 0
    // With maintenance left out, the other trains may be cheaper than free running says.
    return Math.max(bound + (bound < DROP_COST ? this.outside : 0), this.fullBounds.get(key) ?? 0, this.floor)
  }

  private canWin(bound: number): boolean {
    return bound < Infinity && !(this.best && isProven(this.score, bound))
  }
}
