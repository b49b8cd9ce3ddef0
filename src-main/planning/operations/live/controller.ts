// Model predictive control, after Rudan et al. and Cavone et al. Each step carries the reports through the last plan
// with its orders held, freezes the past, and searches from there. So there is always a plan, and one that keeps the
// rules gives way only to a cheaper one.
import type { Duration, Time } from '../../../railway/calendar/time'
import { masterTimetable } from '../../../railway/model/events'
import type { Cost, Project, Train } from '../../../railway/model/project'
import type { Report } from '../../../railway/model/report'
import { hasPlan, type RevisedTrain, type Timetable, type Turn } from '../../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../../railway/model/warning'
import { checkTimetable } from '../../../railway/rules/check'
import { reviseInPlace } from '../../solve/revise'
import { controlActions, firstSwaps } from '../robustness/control-actions'
import { lastArrival, operatingProject, firstDeparture, widestGap } from '../robustness/operating-project'
import { admit, calmFrom, finishedTrains, joinedByTurns, withoutTrains } from './admission'
import { decisionsOf } from './decisions'
import { delayFigures } from './delay-now'
import { withFrozenPast } from './frozen-past'
import { heldPlan, withReportedTracks } from './held-plan'
import { Knowledge } from './knowledge'
import { LIVE_DEFAULTS, type LiveStep, type OperatingMode } from './live-step'
import { StepEffort, type Urgency } from './step-effort'

/** A train stays in the plan this long after its run, for reports that come late. */
const AFTER_RUN: Duration = 600

export interface ControllerOptions {
  horizon?: Duration
  timeLimit?: number
  /** In place of the time limit, for a run that is the same every time. */
  workLimit?: number
  reorder?: Cost
  seed?: number
}

type StepSolve = Pick<LiveStep, 'solve' | 'decisions' | 'valid' | 'warnings'>

/** It starts from the master and the restrictions, and learns of delays and blockades only from the reports given to `step`. */
export class Controller {
  readonly project: Project
  readonly knowledge: Knowledge
  /** The trains within the horizon, each to the end of its run. */
  plan: Timetable
  /** Of every solve so far, those of `finish` included. */
  warnings?: Warning[]

  private readonly master: Timetable
  private readonly margin: Duration
  /** Those in the plan. */
  private trains: Train[] = []
  /** Groups that share their stock, the next to start last. */
  private readonly waiting: Train[][]
  private readonly finished: Pick<Timetable, 'trains' | 'turns'> = { trains: [], turns: [] }
  private lastStep: Time = -Infinity
  private notedBreaches = new Set<string>()
  private steps = 0
  private readonly effort = new StepEffort()
  /** Trains that found their path taken when they joined the plan, and that no solve has placed yet. */
  private readonly displaced = new Set<string>()

  constructor(
    project: Project,
    from: Time,
    private readonly options: ControllerOptions = {},
  ) {
    const reorder = options.reorder ?? (project.weights.reorder || LIVE_DEFAULTS.reorder)
    const { warnings, ...operating } = operatingProject(project)
    this.warnings = warnings
    this.project = { ...operating, restrictions: project.restrictions, weights: { ...project.weights, reorder } }
    this.knowledge = new Knowledge(this.project)
    this.master = masterTimetable(this.project)
    this.margin = Math.max(AFTER_RUN, widestGap(this.project))
    this.plan = { ...this.master, trains: [], turns: [] }
    const byStart = this.project.trains.toSorted((a, b) => firstDeparture(a) - firstDeparture(b))
    this.waiting = joinedByTurns(byStart, this.master.turns)
      .filter(group => group.some(train => lastArrival(train) >= from - this.margin))
      .reverse()
    this.admitUntil(from + (options.horizon ?? LIVE_DEFAULTS.horizon))
  }

  /** `lastHorizon` is for finishing the day, when no later step will improve on this one. */
  step(now: Time, reports: readonly Report[], lastHorizon?: Duration): LiveStep {
    const horizon = lastHorizon ?? this.options.horizon ?? LIVE_DEFAULTS.horizon
    const started = performance.now()
    const ofAllocation = this.lastStep === -Infinity ? this.warnings : undefined
    this.retire(Math.min(now, this.lastStep) - this.margin)
    this.admitUntil(now + horizon)
    const calls = new Map(this.plan.trains.map(train => [train.id, train.calls]))
    const news = this.knowledge.take(reports, this.lastStep, now, id => calls.get(id))
    const known = this.knowledge.projectSoFar(this.trains)
    const closures = known.closures.map(({ id, start: { earliest }, duration }) => ({
      id,
      start: earliest,
      end: earliest + duration,
    }))
    const last = withReportedTracks(known, { ...this.plan, closures }, news)
    const { plan, moved } = heldPlan(known, last, this.knowledge.measured)
    this.plan = plan
    const mode = this.modeAt(now, horizon, known)
    const isNews = this.displaced.size > 0 || moved || news.incidents.length > 0
    const isUrgent = news.blockadesChanged || (isNews && lastHorizon !== undefined)
    const urgency = isUrgent ? 'urgent' : isNews ? 'news' : 'quiet'
    const solve: StepSolve =
      mode === 'nominal'
        ? { solve: 'none', decisions: [], valid: true }
        : this.solve(this.freeze(known, now, news.notes), urgency, news.notes)
    this.lastStep = now
    const { incidents, notes } = news
    const figures = delayFigures(known, this.plan, now)
    const seconds = (performance.now() - started) / 1000
    solve.warnings = mergeWarnings(ofAllocation, solve.warnings)
    return { time: now, mode, reports: reports.length, incidents, notes, ...solve, ...figures, seconds }
  }

  /** The whole day: what has run, and a plan for the rest. The horizon grows until the master can take over. */
  finish(): Timetable {
    const now = Math.max(this.lastStep, -1)
    for (let next = this.waiting.at(-1); next; next = this.waiting.at(-1)) {
      const calm = calmFrom(this.knowledge.projectSoFar(this.project.trains), this.plan) + this.margin
      if (firstDeparture(next[0]) > calm) break
      this.step(now, [], calm - now)
    }
    const trains = new Map([...this.finished.trains, ...this.plan.trains].map(train => [train.id, train]))
    return {
      ...this.plan,
      trains: this.master.trains.map((train): RevisedTrain => trains.get(train.id) ?? train),
      turns: this.turnsOfTheDay(),
    }
  }

  turnsOfTheDay(): Turn[] {
    const planned = new Set([...this.finished.trains, ...this.plan.trains].map(train => train.id))
    return [...this.master.turns.filter(({ from }) => !planned.has(from)), ...this.finished.turns, ...this.plan.turns]
  }

  private retire(before: Time): void {
    const done = finishedTrains(this.plan, before)
    const { trains, turns } = this.plan
    this.finished.trains.push(...trains.filter(({ id }) => done.has(id)))
    this.finished.turns.push(...turns.filter(({ from }) => done.has(from)))
    this.trains = this.trains.filter(({ id }) => !done.has(id))
    this.plan = withoutTrains(this.plan, done)
    for (const id of done) this.knowledge.measured.delete(id)
  }

  private admitUntil(time: Time): void {
    const first = this.waiting.findLastIndex(([train]) => firstDeparture(train) > time) + 1
    const groups = this.waiting.splice(first).reverse()
    const planned = this.plan.trains.length
    this.plan = admit(this.knowledge.projectSoFar(this.trains), this.plan, groups)
    this.trains.push(...groups.flat())
    for (const [index, train] of groups.flat().entries())
      if (firstDeparture(this.plan.trains[planned + index]) > firstDeparture(train)) this.displaced.add(train.id)
  }

  private modeAt(now: Time, horizon: Duration, known: Project): OperatingMode {
    const blockades = [...this.knowledge.blockades.values()]
    if (blockades.some(({ from, until }) => from <= now + horizon && now < until)) return 'disruption'
    if (blockades.some(({ until }) => until <= now && now < until + known.policy.transition)) return 'transition'
    return delayFigures(known, this.plan, now).predictedDelay > 0 ? 'delay' : 'nominal'
  }

  private freeze(known: Project, now: Time, notes: string[]): Project {
    const { project, breaches } = withFrozenPast(known, this.plan, now)
    const keys = breaches.map(({ trains, place }) => JSON.stringify([trains, place]))
    for (const [index, { message }] of breaches.entries())
      if (!this.notedBreaches.has(keys[index])) notes.push(`What has happened breaks a rule. ${message}`)
    this.notedBreaches = new Set(keys)
    return project
  }

  private solve(project: Project, urgency: Urgency, notes: string[]): StepSolve {
    const { workLimit, timeLimit = LIVE_DEFAULTS.timeLimit, seed = LIVE_DEFAULTS.seed } = this.options
    const held = this.plan
    const { faults, cost } = checkTimetable(project, held)
    const valid = faults.length === 0
    const share = this.effort.shareFor(urgency === 'quiet' && !valid ? 'news' : urgency)
    const kept: StepSolve = { solve: 'kept', decisions: [], valid }
    if (share === 0) return kept
    const limit = workLimit === undefined ? { timeLimit: timeLimit * share } : { workLimit: workLimit * share }
    // The search finds the displaced trains far better paths than they were given.
    const start = withoutTrains(held, this.displaced)
    const revision = reviseInPlace(project, { ...limit, seed: seed + this.steps++, start })
    this.effort.spent(share, revision, revision.cost !== undefined && revision.cost < cost.total)
    const { warnings } = revision
    this.warnings = mergeWarnings(this.warnings, warnings)
    if (!hasPlan(revision)) {
      if (!valid) notes.push(`No plan was found that keeps every rule. ${faults[0].message}`)
      return { ...kept, warnings }
    }
    this.displaced.clear()
    // Orders that were already given cost as much to change as the master's, or the plan would flap between equals.
    const actions = controlActions(project, held, revision)
    const toChange = project.weights.reorder * firstSwaps(actions.swaps).length
    if (valid && (revision.cost ?? Infinity) + toChange >= cost.total) return { ...kept, warnings }
    const { trains, closures, unplaced, turns, shunts } = revision
    this.plan = { trains, closures, unplaced, turns, shunts }
    return { solve: 'adopted', decisions: decisionsOf(project, held, this.plan, actions), valid: true, warnings }
  }
}
