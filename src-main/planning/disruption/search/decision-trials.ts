// The second level: the engine gives a decision its times and platforms, on the traffic that the closures touch.
import { isProven, now, WORK_A_SECOND, WorkMeter, type Find, type Limits, type Usage } from '../../../engine'
import type { Project } from '../../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../../railway/model/revision'
import type { Warning } from '../../../railway/model/warning'
import { scheduleInPlace } from '../../solve/schedule-in-place'
import { boundOf, scoreOf } from '../../solve/score'
import type { SolveSettings } from '../../solve/solve-settings'
import { workOf } from '../../solve/solve-statistics'
import { allowingForUnplaced, freeCost } from '../bounds'
import { roughCost } from '../decisions/chains'
import { decisionKey, decisionOf, handoverKey, trainsThatDiffer, type Decision } from '../decisions/decision'
import { Scope } from '../decisions/scope'
import { hasChoiceOfClosure, settingOf } from '../decisions/setting'
import { placedClosures, Views } from '../decisions/views'
import type { Slice } from '../start-slices'
import { Congestion } from './congestion'

/** The engine's work on one candidate: a little for the first plan, then a share of the whole, within limits. */
const TRIAL = { share: 1 / 24, first: 2000, least: 20_000, most: 400_000 }
/** To compile and judge one candidate, which the engine does not count. */
const WORK_A_CALL = 15
/** Where a decision differs from the best in more trains, the best plan's delays would mislead more than help. */
const MOST_CHANGED = 6
/** A win by less than this share may be owed to the further search alone. */
const NARROW_WIN = 0.02

export interface SearchTask {
  /** The touched traffic. */
  project: Project
  settings: SolveSettings
  start?: Timetable
  /** The decision that the whole project is being scheduled under. */
  opening?: Decision
  /** From an earlier search, and not to be tried again. */
  known: Trial[]
  /** Which of the searches that run side by side this is. The first also proves. */
  thread: number
  threads: number
  /** Of the maintenance that holds trains wherever it starts. */
  slices: Slice[]
}

export interface Trial {
  decision: Decision
  /** Of the best plan found for it, and of the best that there could be. */
  score: number
  bound: number
}

export interface SearchNews {
  trial?: Trial
  /** The trial's plan, where it is the best so far, and how the engine came by it. */
  plan?: Revision
  find?: Find
  warnings?: Warning[]
  /** Since the last news. */
  usage: Usage
  /** No decision that has not been tried scores less. */
  untried?: number
  slice?: Slice
}

export class DecisionTrials {
  readonly scope: Scope
  readonly views: Views
  readonly limits: WorkMeter
  readonly congestion = new Congestion()
  /** The engine's work on one trial. */
  readonly allowance: number
  best?: Trial & { plan: Timetable }
  private readonly trials: Map<string, Trial>
  private readonly overhead: number
  /** What the trains outside the scope cost at the least. */
  private readonly others: number
  private told = { time: now(), work: 0 }

  constructor(
    private readonly task: SearchTask,
    private readonly onNews: (news: SearchNews) => void,
  ) {
    const { project, settings, known, start } = task
    this.scope = new Scope(project)
    this.views = new Views(this.scope)
    this.trials = new Map(known.map(trial => [decisionKey(trial.decision), trial]))
    this.limits = new WorkMeter(settings.limits)
    const work = Math.min(settings.limits.work, this.limits.secondsLeft() * WORK_A_SECOND)
    this.allowance = Math.max(TRIAL.least, Math.min(TRIAL.most, work * TRIAL.share))
    this.overhead = project.trains.reduce((sum, { calls }) => sum + calls.length * WORK_A_CALL, 0)
    const inScope = new Set(this.scope.trains)
    this.others = freeCost(
      this.scope,
      project.trains.filter(train => !inScope.has(train)),
    )
    const leader = known.toSorted((a, b) => a.score - b.score).at(0)
    if (leader && start && leader.score < Infinity) this.best = { ...leader, plan: start }
  }

  cannotWin(bound: number): boolean {
    return bound === Infinity || (this.best !== undefined && isProven(this.best.score, bound))
  }

  /** The least score of a plan in which the scope's trains cost this much. */
  leastScore(scopeCost: number, hasCuts: boolean): number {
    return allowingForUnplaced(this.scope, scopeCost + this.others, hasCuts)
  }

  /** Passes news on, and puts the time and the work since the last down to a subsolver. */
  tell(news: Omit<SearchNews, 'usage'>, subsolver = 'decision search'): void {
    const before = this.told
    this.told = { time: now(), work: this.limits.spent }
    const [seconds, work] = [(this.told.time - before.time) / 1000, this.told.work - before.work]
    this.onNews({ ...news, usage: { subsolver, thread: this.task.thread, turns: 1, seconds, work } })
  }

  /** Makes a decision known, with its bound, ahead of its trial. */
  list(decision: Decision): void {
    this.tell({ trial: this.untried(decision) })
  }

  /** Whether the decision was new, and worth the engine's time. `view` is the one that it was made for. */
  try(decision: Decision, view = this.scope): boolean {
    if (this.trials.has(decisionKey(decision))) return false
    const former = this.best
    const isScheduled = this.schedule(decision, view)
    if (!this.best || this.best === former) return isScheduled
    // The very first plan was made in haste, and gets its fair trial now.
    const again = former ?? this.best
    if (again.score - this.best.score < NARROW_WIN * again.score) this.schedule(again.decision, this.scope)
    return isScheduled
  }

  private schedule(decision: Decision, view: Scope): boolean {
    const { scope, limits } = this
    const key = decisionKey(decision)
    const trial = this.trials.get(key) ?? this.untried(decision)
    this.trials.set(key, trial)
    const setting = settingOf(scope, decision)
    if (!setting && !hasChoiceOfClosure(scope, decision)) trial.bound = Infinity
    if (!setting || this.cannotWin(trial.bound) || limits.isOver()) {
      this.tell({ trial })
      return false
    }
    const { settings, thread } = this.task
    const own: Limits = { deadline: settings.limits.deadline, work: this.best ? this.allowance : TRIAL.first }
    this.tell({})
    const { revision, statistics } = scheduleInPlace(
      setting.project,
      { ...settings, seed: settings.seed + thread, limits: own },
      this.startFor(decision, view),
      setting.workings,
    )
    limits.spend(workOf(statistics) + this.overhead)
    trial.score = Math.min(trial.score, scoreOf(revision))
    if (!setting.isRestricted) trial.bound = Math.max(trial.bound, boundOf(revision))
    this.learn(decision, revision)
    const isBest = hasPlan(revision) && trial.score < (this.best?.score ?? Infinity)
    if (isBest) this.best = { ...trial, plan: revision }
    const last = statistics.plans.at(-1)
    const find = last && { ...last, subsolver: 'decision trials', thread }
    this.tell({ trial, warnings: revision.warnings, ...(isBest && { plan: revision, find }) }, 'decision trials')
    return true
  }

  private untried(decision: Decision): Trial {
    const bound = this.leastScore(roughCost(this.scope, decision), decision.cuts.length > 0)
    return { decision, score: Infinity, bound }
  }

  private learn(decision: Decision, revision: Revision): void {
    if (hasPlan(revision)) return this.congestion.learn(this.views.only(revision.closures), decision, revision)
    const sound = new Set(this.best?.decision.handovers.map(handoverKey))
    this.congestion.suspect(
      this.scope,
      decision.handovers.filter(handover => !sound.has(handoverKey(handover))),
    )
  }

  /** The best plan so far, without the trains that the decision treats otherwise. */
  private startFor(decision: Decision, view: Scope): Timetable {
    const { project, start } = this.task
    const plan = this.best?.plan ?? start
    const isFree = (id: string): boolean =>
      this.scope.project.closures.some(closure => closure.id === id && view.project.closures.includes(closure))
    const closures = [
      ...placedClosures(view).filter(({ id }) => !isFree(id)),
      ...(plan?.closures.filter(({ id }) => isFree(id)) ?? []),
    ]
    const changed = plan && trainsThatDiffer(this.best?.decision ?? decisionOf(project, plan), decision)
    const trains = changed && changed.size <= MOST_CHANGED ? plan.trains.filter(({ id }) => !changed.has(id)) : []
    return { trains, closures, unplaced: [], turns: [], shunts: [] }
  }
}
