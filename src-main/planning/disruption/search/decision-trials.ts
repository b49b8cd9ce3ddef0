// The second level: the engine gives a decision its times and platforms, on the traffic that the closures touch.
import { isProven, now, WORK_A_SECOND, WorkMeter, type Limits } from '../../../engine'
import { hasPlan, type Revision, type Timetable } from '../../../railway/model/revision'
import { callsOf } from '../../solve/call-count'
import { scheduleInPlace } from '../../solve/schedule-in-place'
import { boundOf, scoreOf } from '../../solve/score'
import { workOf } from '../../solve/solve-statistics'
import { allowingForUnplaced, freeCost } from '../bounds'
import { roughCost } from '../decisions/chains'
import { decisionKey, decisionOf, handoverKey, trainsThatDiffer, type Decision } from '../decisions/decision'
import { Scope } from '../decisions/scope'
import { hasChoiceOfClosure, settingOf, type Setting } from '../decisions/setting'
import { placedClosures, Views } from '../decisions/views'
import { Congestion } from './congestion'
import type { SearchLink, SearchNews, SearchTask, Trial } from './search-task'

/** The engine's work on one candidate: a little for the first plan, then a share of the whole, within limits. */
export const TRIAL = { share: 1 / 24, first: 2000, least: 20_000, leastInSlice: 50_000, early: 130_000, most: 400_000 }
/** To compile and judge one candidate, which the engine does not count. */
const WORK_A_CALL = 15
/** Milliseconds for each unit of that, by which a trial ends early so that its plan is still judged in time. */
const JUDGING_TIME = 0.0005
/** Where a decision differs from the best in more trains, the best plan's delays would mislead more than help. */
const MOST_CHANGED = 6
/** A win by less than this share may be owed to the further search alone. */
const NARROW_WIN = 0.02

/** A trial whose bound is short by more than this share is far from a proof. */
const RAW_GAP = 0.1

/** So that no two trials of a solve have one seed. */
const MOST_THREADS = 64

/** What one trial has shown. */
export interface Outcome {
  score: number
  bound: number
  plan?: Timetable
  /** Whether more work might raise the bound. */
  canProve: boolean
}

interface TrialTerms {
  work: number
  start?: Timetable
  /** Whether its bound holds for the decision at any start. */
  isBounding: boolean
  onlyImproves?: boolean
}

export class DecisionTrials {
  readonly scope: Scope
  readonly views: Views
  readonly limits: WorkMeter
  readonly congestion = new Congestion()
  best?: Trial & { plan: Timetable }
  /** No decision that has yet to be listed scores less. */
  unlisted = 0
  /** The view in which maintenance looked cheapest. */
  promising?: Scope
  /** Whether a trial has proven that the best plan's decision, at the starts that it had, allows no better. */
  isBestSettled = false
  /** Whether the last trial of the best plan bettered it, and was far from a proof when its work ran out. */
  private isBestRaw = false
  private readonly trials: Map<string, Trial>
  private readonly triedWithin = new Set<string>()
  private readonly fullAllowance: number
  private readonly overhead: number
  /** What the trains outside the scope cost at the least. */
  readonly others: number
  private runs = 0
  private told = { time: now(), work: 0 }

  constructor(
    readonly task: SearchTask,
    private readonly link: SearchLink,
  ) {
    const { project, settings, known, start } = task
    this.scope = new Scope(project)
    this.views = new Views(this.scope)
    this.trials = new Map(known.map(trial => [decisionKey(trial.decision), trial]))
    this.limits = new WorkMeter(settings.limits)
    const work = Math.min(settings.limits.work, this.limits.secondsLeft() * WORK_A_SECOND)
    this.overhead = callsOf(project) * WORK_A_CALL
    const least = task.slices.length > 0 ? TRIAL.leastInSlice : TRIAL.least
    this.fullAllowance = Math.max(least, Math.min(TRIAL.most, work * TRIAL.share))
    const inScope = new Set(this.scope.trains)
    this.others = freeCost(
      this.scope,
      project.trains.filter(train => !inScope.has(train)),
    )
    const leader = known.toSorted((a, b) => a.score - b.score).at(0)
    if (leader && start && leader.score < Infinity) this.best = { ...leader, plan: start }
  }

  /** The engine's work on one trial. Over starts it grows with the search, so that a long limit does not delay the first plans. */
  get allowance(): number {
    const { fullAllowance, task, limits } = this
    return task.slices.length > 0 ? Math.min(fullAllowance, TRIAL.early + limits.spent * TRIAL.share) : fullAllowance
  }

  /** The score to beat. */
  get cutoff(): number {
    return this.best?.score ?? Infinity
  }

  get isOpen(): boolean {
    return !this.limits.isOver() && !this.cannotWin(this.unlisted)
  }

  /** The scope with each maintenance where the best plan has it, or else where it looked cheapest. */
  view(): Scope {
    const placed = this.best?.plan.closures ?? this.task.start?.closures ?? []
    return this.views.of([...placed, ...(this.promising ? placedClosures(this.promising) : [])])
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
    this.link.tell({ ...news, usage: { subsolver, thread: this.task.thread, turns: 1, seconds, work } })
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
    if (!this.best || this.best === former || this.task.slices.length > 0) return isScheduled
    // The very first plan was made in haste, and gets its fair trial now.
    const again = former ?? this.best
    if (again.score - this.best.score < NARROW_WIN * again.score) this.schedule(again.decision, this.scope)
    return isScheduled
  }

  /** The same for a proof, to which trials within some starts do not count. */
  tryAtAnyStart(decision: Decision, view = this.scope): void {
    if (this.triedWithin.delete(decisionKey(decision))) this.schedule(decision, view)
    else this.try(decision, view)
  }

  /** A trial with maintenance held to the starts of `view`. Its bound holds for those alone. */
  tryWithin(view: Scope, decision: Decision, work: number, start?: Timetable): Outcome {
    if (this.limits.isOver()) return { score: Infinity, bound: 0, canProve: false }
    const setting = settingOf(view, decision)
    if (setting && !this.trials.has(decisionKey(decision))) this.triedWithin.add(decisionKey(decision))
    if (setting) return this.run(this.trialOf(decision), setting, { work, start, isBounding: false })
    return { score: Infinity, bound: hasChoiceOfClosure(view, decision) ? 0 : Infinity, canProve: false }
  }

  /** Gives the best plan more of the engine's time. While it is raw, none of that goes to a proof. */
  polish(work: number): void {
    this.listen()
    if (this.best) this.schedule(this.best.decision, this.scope, work, this.isBestRaw)
  }

  private listen(): void {
    for (let news = this.link.hear?.(); news; news = this.link.hear?.()) {
      const { trial, plan } = news
      if (!trial || !plan || trial.score >= this.cutoff) continue
      this.best = { ...trial, plan }
      this.isBestSettled = plan.status === 'optimal'
    }
  }

  private trialOf(decision: Decision): Trial {
    const trial = this.trials.get(decisionKey(decision)) ?? this.untried(decision)
    this.trials.set(decisionKey(decision), trial)
    return trial
  }

  private schedule(decision: Decision, view: Scope, work = this.allowance, onlyImproves = false): boolean {
    const { scope, limits } = this
    const trial = this.trialOf(decision)
    const setting = settingOf(scope, decision)
    if (!setting && !hasChoiceOfClosure(scope, decision)) trial.bound = Infinity
    if (!setting || this.cannotWin(trial.bound) || limits.isOver()) {
      this.tell({ trial })
      return false
    }
    this.listen()
    const start = this.startFor(decision, view)
    this.run(trial, setting, { work: this.best ? work : TRIAL.first, start, isBounding: true, onlyImproves })
    return true
  }

  private run(trial: Trial, setting: Setting, { work, start, isBounding, onlyImproves }: TrialTerms): Outcome {
    const { settings, thread } = this.task
    const { decision } = trial
    this.listen()
    // The rules round a bound down, so the engine must pass the best score by a little.
    const own: Limits = {
      deadline: settings.limits.deadline - (this.best ? this.overhead * JUDGING_TIME : 0),
      work: Math.min(work, settings.limits.work - this.limits.spent),
      rival: this.best && this.best.score + 1,
    }
    this.tell({})
    const { revision, statistics } = scheduleInPlace(
      setting.project,
      { ...settings, seed: settings.seed + thread + MOST_THREADS * this.runs++, limits: own, onlyImproves },
      start,
      setting.workings,
    )
    this.limits.spend(workOf(statistics) + this.overhead)
    const [score, bound] = [scoreOf(revision), setting.isRestricted ? 0 : boundOf(revision)]
    trial.score = Math.min(trial.score, score)
    if (isBounding) trial.bound = Math.max(trial.bound, bound)
    if (hasPlan(revision) || bound === Infinity || !this.cannotWin(bound)) this.learn(decision, revision)
    const isBest = hasPlan(revision) && score < this.cutoff
    const isSpent = workOf(statistics) >= own.work
    if (score <= this.cutoff) this.isBestRaw = isBest && isSpent && bound < (1 - RAW_GAP) * score
    if (isBest) this.best = { ...trial, plan: revision }
    if (score === this.cutoff) this.isBestSettled = this.cannotWin(bound)
    const last = statistics.plans.at(-1)
    const find = last && { ...last, subsolver: 'decision trials', thread }
    this.tell({ trial, warnings: revision.warnings, ...(isBest && { plan: revision, find }) }, 'decision trials')
    this.listen()
    return {
      score,
      bound,
      plan: hasPlan(revision) ? revision : undefined,
      canProve: !setting.isRestricted && isSpent,
    }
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
