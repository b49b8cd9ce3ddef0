// Solves a project with a period, by handing plain projects to the solver of one day. See docs/dates.md.
import { setImmediate } from 'node:timers/promises'
import { mergeStatistics, now, secondsSince, WORK_A_SECOND, type Statistics } from '../../engine'
import type { DatedProject } from '../../railway/dates/occurrence'
import type { Project } from '../../railway/model/project'
import { unplacedCount, type Timetable } from '../../railway/model/revision'
import { REPORT_INTERVAL, type ReviseOptions } from '../solve/revise-options'
import { boundOf } from '../solve/score'
import type { SolveSettings } from '../solve/solve-settings'
import { workOf, type Scheduled } from '../solve/solve-statistics'
import { DatedSearch } from './search/dated-search'
import type { Subproblem } from './search/subproblem'

export type Listeners = Pick<ReviseOptions, 'start' | 'signal' | 'onPlan' | 'onProgress'>
type Solver = (project: Project, settings: SolveSettings, listeners: Listeners) => Promise<Scheduled>
type SolverInPlace = (project: Project, settings: SolveSettings, start?: Timetable) => Scheduled

/** In seconds, or units of work. Many stretches are proven in the first turn, for which no workers are started. */
const TURNS = { first: 0.15, firstOfFew: 1.2, second: 2, growth: 3 }
/** A larger stretch would block the thread for too long. */
const MOST_CALLS_IN_PLACE = 30_000
/** After putting a plan together, wait this many times as long as that took. */
const REVIEW_PAUSE = 8

/** Shares the limits among the turns of the subproblems. */
class Turns {
  private statistics: Statistics = { usage: [], plans: [], bounds: [] }
  private work: number
  /** Milliseconds that the last review took. The final one needs as many. */
  private reviewing = 0

  constructor(
    private readonly search: DatedSearch,
    private readonly settings: SolveSettings,
  ) {
    this.work = settings.limits.work
  }

  get isSpent(): boolean {
    return this.work <= 0 || now() >= this.settings.limits.deadline - this.reviewing
  }

  get pause(): number {
    return this.reviewing * REVIEW_PAUSE
  }

  review(): Subproblem[] {
    const before = now()
    const open = this.search.review()
    this.reviewing = now() - before
    const { plans, bounds } = this.statistics
    const note = (finds: typeof plans, value: number): void => {
      if (value !== finds.at(-1)?.value) finds.push({ subsolver: 'days', thread: 0, time: now(), value })
    }
    const bound = boundOf(this.search.revision())
    if (this.search.score < Infinity) note(plans, this.search.score)
    if (bound > 0) note(bounds, bound)
    return open
  }

  /** Those that have had no turn all get theirs before the next review. Else it is the one that has had fewest. */
  next(open: Subproblem[]): Subproblem[] {
    const untried = open.filter(({ turns }) => turns === 0)
    return untried.length > 0 ? untried : open.toSorted((a, b) => a.turns - b.turns).slice(0, 1)
  }

  settingsFor({ turns, calls }: Subproblem, rivals: number): SolveSettings {
    const { limits } = this.settings
    const deadline = limits.deadline - this.reviewing
    if (turns === 0 && calls <= MOST_CALLS_IN_PLACE)
      return {
        ...this.settings,
        limits: {
          deadline,
          work: Math.min(
            Math.max(TURNS.first, TURNS.firstOfFew / (rivals + 1)) * WORK_A_SECOND,
            this.work / (rivals + 1),
          ),
        },
      }
    const length = rivals === 1 && turns > 0 ? Infinity : TURNS.second * TURNS.growth ** Math.max(0, turns - 1)
    const own =
      this.work < Infinity
        ? {
            deadline,
            work: Math.min(
              length * WORK_A_SECOND,
              Math.max(this.work / rivals, Math.min(this.work, TURNS.first * WORK_A_SECOND)),
            ),
          }
        : {
            deadline: Math.min(deadline, now() + Math.min(length * 1000, Math.max(1000, (deadline - now()) / rivals))),
            work: Infinity,
          }
    return { ...this.settings, seed: this.settings.seed + turns, limits: own }
  }

  end(subproblem: Subproblem, { revision, statistics }: Scheduled): void {
    subproblem.turns++
    // Setting a problem up is work too, or a solve that does none could be repeated for ever.
    this.work -= Math.max(workOf(statistics), subproblem.turns > 1 ? TURNS.first * WORK_A_SECOND : 0)
    this.statistics = {
      ...this.statistics,
      usage: mergeStatistics({ usage: this.statistics.usage }, { usage: statistics.usage }).usage,
    }
    this.search.warn(revision.warnings)
  }

  conclude(): Scheduled {
    return { revision: this.search.revision(), statistics: this.statistics }
  }
}

export async function reviseDated(
  project: DatedProject,
  settings: SolveSettings,
  { start, signal, onPlan, onProgress }: Listeners,
  solvers: { onThreads: Solver; inPlace: SolverInPlace },
): Promise<Scheduled> {
  const started = now()
  const search = new DatedSearch(project, start)
  const turns = new Turns(search, settings)
  let announced = Infinity
  const review = (): Subproblem[] => {
    const open = turns.review()
    if (search.score < announced) onPlan?.(search.revision())
    announced = search.score
    return open
  }
  const timer = setInterval(() => {
    const revision = search.revision()
    const { cost, bound = 0 } = revision
    onProgress?.({
      seconds: secondsSince(started),
      cost,
      bound,
      unplaced: cost === undefined ? undefined : unplacedCount(revision),
    })
  }, REPORT_INTERVAL)

  /** What it finds is passed on as it comes, and it is stopped once nothing depends on it. With a work limit it runs undisturbed. */
  const solveOnThreads = async (subproblem: Subproblem, own: SolveSettings): Promise<Scheduled> => {
    const { project: plain, start: hint, record } = subproblem.open(search.latest)
    const isNeedless = new AbortController()
    let [nextReview, hasNews] = [0, false]
    const listeners: Listeners = {
      onPlan: found => {
        record(found)
        hasNews = true
      },
      onProgress: ({ bound, unplaced }) => {
        const before = subproblem.bound
        if (unplaced === 0) subproblem.hearBound(bound)
        hasNews ||= subproblem.bound > before
        if (!hasNews || now() < nextReview) return
        hasNews = false
        const open = review()
        nextReview = now() + turns.pause
        if (!open.includes(subproblem) || open.some(other => other !== subproblem && other.turns === 0))
          isNeedless.abort()
      },
    }
    const solved = await solvers.onThreads(plain, own, {
      ...(own.limits.work === Infinity && listeners),
      start: hint,
      signal: AbortSignal.any([isNeedless.signal, ...(signal ? [signal] : [])]),
    })
    record(solved.revision)
    return solved
  }

  try {
    for (let open = review(); open.length > 0 && !turns.isSpent && !signal?.aborted; open = review()) {
      for (const subproblem of turns.next(open)) {
        if (turns.isSpent || signal?.aborted) break
        const own = turns.settingsFor(subproblem, open.length)
        const isInPlace =
          subproblem.turns === 0 && subproblem.calls <= MOST_CALLS_IN_PLACE && settings.options.solver !== 'milp'
        turns.end(
          subproblem,
          isInPlace ? solveHere(search, subproblem, own, solvers.inPlace) : await solveOnThreads(subproblem, own),
        )
        await setImmediate()
      }
    }
    return turns.conclude()
  } finally {
    clearInterval(timer)
  }
}

/** Like `reviseDated`, but without HiGHS and on the calling thread. */
export function reviseDatedInPlace(
  project: DatedProject,
  settings: SolveSettings,
  start: Timetable | undefined,
  solver: SolverInPlace,
): Scheduled {
  const search = new DatedSearch(project, start)
  const turns = new Turns(search, settings)
  for (let open = turns.review(); open.length > 0 && !turns.isSpent; open = turns.review()) {
    for (const subproblem of turns.next(open))
      if (!turns.isSpent)
        turns.end(subproblem, solveHere(search, subproblem, turns.settingsFor(subproblem, open.length), solver))
  }
  return turns.conclude()
}

function solveHere(
  search: DatedSearch,
  subproblem: Subproblem,
  settings: SolveSettings,
  solver: SolverInPlace,
): Scheduled {
  const { project, start, record } = subproblem.open(search.latest)
  const solved = solver(project, settings, start)
  record(solved.revision)
  return solved
}
