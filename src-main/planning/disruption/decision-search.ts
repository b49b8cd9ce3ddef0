// Looks for the best decision. Each candidate is judged by the engine, on the traffic that the closures touch.
import type { Highs } from 'highs'
import { LocalRace, type Limits } from '../../engine/local-race'
import { isProven, LEAST_GAIN } from '../../engine/race'
import type { Project } from '../../railway/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/revision'
import { scheduleInPlace } from '../schedule-in-place'
import type { SolveSettings } from '../solve-settings'
import { allowingForUnplaced, freeCost, leastWithCuts } from './bounds'
import { roughCost } from './chains'
import { decisionKey, decisionOf, type Decision } from './decision'
import { carriedOver, dispatchersRule, waiting } from './dispatcher'
import { LevelOne } from './level-one'
import { neighboursOf } from './neighbours'
import { Scope } from './scope'
import { boundOf, scoreOf } from './score'
import { hasChoiceOfClosure, settingOf } from './setting'

/** The engine's work on one candidate: this share of the whole, within these limits. */
const TRIAL = { share: 1 / 16, least: 20_000, most: 400_000 }
const WORK_A_MILLISECOND = 1000
const WORK_TO_PRICE_A_TRAIN = 15

export interface SearchTask {
  /** The touched traffic. */
  project: Project
  settings: SolveSettings
  start?: Timetable
  /** From an earlier search, and not to be tried again. */
  known: Trial[]
}

export interface Trial {
  decision: Decision
  /** Of the best plan found for it, and of the best that there could be. */
  score: number
  bound: number
}

export interface SearchNews {
  trial?: Trial
  /** The trial's plan, where it is the best so far. */
  plan?: Revision
  /** No decision that has not been tried scores less. */
  untried: number
}

export class DecisionSearch {
  private readonly scope: Scope
  private readonly trials: Map<string, Trial>
  private readonly limits: LocalRace
  private readonly trialWork: number
  /** What the trains outside the scope cost at the least. */
  private readonly others: number
  private best?: Trial & { plan: Timetable }
  private untried = 0
  private neighbours?: Decision[]

  constructor(
    private readonly task: SearchTask,
    private readonly tell: (news: SearchNews) => void,
  ) {
    const { project, settings, known, start } = task
    this.scope = new Scope(project)
    this.trials = new Map(known.map(trial => [decisionKey(trial.decision), trial]))
    this.limits = new LocalRace(settings.limits)
    const work = Math.min(settings.limits.work, this.limits.secondsLeft() * 1000 * WORK_A_MILLISECOND)
    this.trialWork = Math.max(TRIAL.least, Math.min(TRIAL.most, work * TRIAL.share))
    this.others = freeCost(
      this.scope,
      project.trains.filter(train => !this.scope.trains.includes(train)),
    )
    const leader = known.toSorted((a, b) => a.score - b.score).at(0)
    if (leader && start && leader.score < Infinity) this.best = { ...leader, plan: start }
  }

  /** With HiGHS, it goes on until no decision is left that could win. Without, it stops at a local optimum. */
  run(highs?: Highs): void {
    const { scope, limits } = this
    const { start, project, settings } = this.task
    const { bilevel } = settings.options
    const levelOne = highs && bilevel ? new LevelOne(highs, scope) : undefined
    if (start) this.try(carriedOver(scope, decisionOf(project, start)))
    this.try(dispatchersRule(this.view()))
    this.try({ cuts: [], handovers: [] })
    this.raiseUntried(leastWithCuts(scope))
    if (levelOne && !this.cannotWin(this.untried)) this.tryNext(levelOne)
    for (const view of new Set([this.view(), this.view(false)])) {
      this.try(waiting(view))
      if (bilevel && (!levelOne || view !== scope)) this.try(this.descend(view, dispatchersRule(view)))
    }
    for (let isOpen = true; isOpen && !limits.isOver() && !this.cannotWin(this.untried);) {
      isOpen = this.tryNeighbour()
      if (levelOne && this.tryNext(levelOne)) isOpen = true
    }
  }

  private cannotWin(bound: number): boolean {
    return bound === Infinity || (this.best !== undefined && isProven(this.best.score, bound))
  }

  private raiseUntried(scopeCost: number): void {
    this.untried = Math.max(this.untried, allowingForUnplaced(this.scope, scopeCost + this.others, true))
    this.tell({ untried: this.untried })
  }

  private tryNext(levelOne: LevelOne): boolean {
    if (this.limits.isOver()) return false
    const decision = levelOne.next(this.limits)
    if (decision) this.try(decision)
    this.raiseUntried(levelOne.bound)
    return decision !== undefined
  }

  /** Tries the most promising neighbour of the best decision. False when none is left. */
  private tryNeighbour(): boolean {
    this.neighbours ??= this.ranked(this.view(), this.best?.decision ?? waiting(this.view())).map(
      ({ decision }) => decision,
    )
    for (let next = this.neighbours.pop(); next; next = this.neighbours?.pop()) if (this.try(next)) return true
    return false
  }

  /** The neighbours that can be carried out, the cheapest last. */
  private ranked(view: Scope, around: Decision): { decision: Decision; cost: number }[] {
    const priced = neighboursOf(view, around).flatMap(decision => {
      this.limits.spend(WORK_TO_PRICE_A_TRAIN * view.trains.length)
      const cost = this.limits.isOver() ? Infinity : roughCost(view, decision)
      return cost < Infinity ? [{ decision, cost }] : []
    })
    return priced.sort((a, b) => b.cost - a.cost)
  }

  /** The first level by local search, for where HiGHS is not at hand or the closures' starts are a guess. */
  private descend(view: Scope, from: Decision): Decision {
    for (let here = { decision: from, cost: roughCost(view, from) }; ;) {
      const next = this.ranked(view, here.decision).pop()
      if (!next || next.cost > here.cost - LEAST_GAIN) return here.decision
      here = next
    }
  }

  /** The scope with each maintenance at one start, the best plan's or else the wish, or else with none placed. */
  private view(isPlaced = true): Scope {
    const { project } = this.task
    if (project.closures.every(({ kind }) => kind !== 'maintenance')) return this.scope
    const closures = project.closures.flatMap(closure => {
      if (closure.kind === 'maintenance' && !isPlaced) return []
      const { earliest, latest, wish = earliest } = closure.start
      const placed = this.best?.plan.closures.find(({ id }) => id === closure.id)
      const start = Math.min(latest, Math.max(earliest, placed?.start ?? wish))
      return [{ ...closure, start: { earliest: start, latest: start } }]
    })
    return new Scope({ ...project, closures })
  }

  /** Whether the decision was new, and worth the engine's time. */
  private try(decision: Decision): boolean {
    if (this.trials.has(decisionKey(decision))) return false
    const former = this.best
    const isScheduled = this.schedule(decision)
    // The winner began from the loser's plan, and may owe its lead to the further search alone.
    if (former && this.best !== former && !this.cannotWin(former.bound)) this.schedule(former.decision)
    return isScheduled
  }

  private schedule(decision: Decision): boolean {
    const { scope, limits } = this
    const key = decisionKey(decision)
    const least = allowingForUnplaced(scope, roughCost(scope, decision) + this.others, decision.cuts.length > 0)
    const trial = { decision, score: Infinity, bound: least, ...this.trials.get(key) }
    const setting = settingOf(scope, decision)
    if (!setting && !hasChoiceOfClosure(scope, decision)) trial.bound = Infinity
    const isWorthIt = setting !== undefined && !this.cannotWin(trial.bound) && !limits.isOver()
    let plan: Revision | undefined
    if (isWorthIt) {
      const { settings, start } = this.task
      const own: Limits = { deadline: settings.limits.deadline, work: this.trialWork }
      const { revision, spent } = scheduleInPlace(
        setting.project,
        { ...settings, limits: own },
        this.best?.plan ?? start,
        setting.workings,
      )
      limits.spend(spent)
      trial.score = Math.min(trial.score, scoreOf(revision))
      if (!setting.isRestricted) trial.bound = Math.max(trial.bound, boundOf(revision))
      if (hasPlan(revision) && trial.score < (this.best?.score ?? Infinity)) {
        if (this.best?.decision !== decision) this.neighbours = undefined
        this.best = { ...trial, plan: revision }
        plan = revision
      }
    }
    this.trials.set(key, trial)
    this.tell({ trial, plan, untried: this.untried })
    return isWorthIt
  }
}
