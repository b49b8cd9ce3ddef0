// All that one solve has learnt about its decisions, and the answer that follows from it.
import { DROP_COST, isProven } from '../../engine'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/model/revision'
import { verdictOn } from '../solve/judge'
import { freeCost } from './bounds'
import { roughCost } from './decisions/chains'
import { decisionKey, decisionOf, trainsThatDiffer, type Decision } from './decisions/decision'
import { carriedOver, dispatchersRule, waiting } from './decisions/dispatcher'
import type { Scope } from './decisions/scope'
import { settingOf, type Setting } from './decisions/setting'
import { boundOf, scoreOf } from './score'
import type { SearchNews, SearchTask, Trial } from './search/decision-trials'
import { touchedTraffic } from './touched-traffic'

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
    const candidates = [start && carriedOver(scope, decisionOf(scope.project, start)), dispatchersRule(scope)]
    return candidates.find(decision => decision && roughCost(scope, decision) < Infinity) ?? waiting(scope)
  }

  searchTask(settings: SearchTask['settings'], thread = 0): SearchTask {
    const start = this.touchedBest?.plan ?? this.start
    return { project: this.touched, settings, start, known: [...this.trials.values()], thread }
  }

  /** Returns whether the news holds a better plan for the whole project. */
  hear({ trial, plan, untried = 0 }: SearchNews): boolean {
    this.untried = Math.max(this.untried, untried)
    if (!trial) return false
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

  /** Takes a revision of the whole project. Returns whether it is the best so far. */
  record(decision: Decision, setting: Setting, revision: Revision): boolean {
    const key = decisionKey(decision)
    if (!setting.isRestricted) this.fullBounds.set(key, Math.max(this.fullBounds.get(key) ?? 0, boundOf(revision)))
    return this.offer(decision, revision)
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

  private offer(decision: Decision, revision: Revision): boolean {
    if (!hasPlan(revision) || scoreOf(revision) >= this.score) return false
    this.best = revision
    this.bestDecision = decision
    return true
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
