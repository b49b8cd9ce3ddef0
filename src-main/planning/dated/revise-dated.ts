// Solves a project with a period, by handing plain projects to the solver of one day. See docs/dates.md.
import { setImmediate } from 'node:timers/promises'
import { now, secondsSince } from '../../engine'
import type { DatedProject } from '../../railway/dates/occurrence'
import type { Project } from '../../railway/model/project'
import { unplacedCount, type Timetable } from '../../railway/model/revision'
import { REPORT_INTERVAL, type Listeners } from '../solve/revise-options'
import type { SolveSettings } from '../solve/solve-settings'
import type { Scheduled } from '../solve/solve-statistics'
import { DatedSearch } from './search/dated-search'
import type { Subproblem } from './search/subproblem'
import { Turns, type Turn } from './search/turns'

type Solver = (project: Project, settings: SolveSettings, listeners: Listeners) => Promise<Scheduled>
type SolverInPlace = (project: Project, settings: SolveSettings, start?: Timetable) => Scheduled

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
  const report = (): void => {
    const revision = search.revision()
    const { cost, bound = 0 } = revision
    const unplaced = cost === undefined ? undefined : unplacedCount(revision)
    onProgress?.({ seconds: secondsSince(started), cost, bound, unplaced })
  }

  /** What it finds is passed on as it comes, and it is stopped once nothing depends on it. */
  const takeOnThreads = async (turn: Turn): Promise<void> => {
    const { subproblem } = turn
    const { project: plain, start: hint, record } = subproblem.open(search.latest)
    const stop = new AbortController()
    let [nextReview, hasNews] = [0, false]
    const listeners: Listeners = {
      onPlan: found => {
        record(found)
        hasNews = true
      },
      onProgress: ({ bound, unplaced }) => {
        if (unplaced === 0 && subproblem.hearBound(bound)) hasNews = true
        if (!hasNews || now() < nextReview) return
        const open = review()
        ;[nextReview, hasNews] = [now() + turns.pause, false]
        if (!open.includes(subproblem) || open.some(other => other !== subproblem && other.turns === 0)) stop.abort()
      },
    }
    const solved = await solvers.onThreads(plain, turn.settings, {
      // Under a work limit it runs undisturbed, so that the plan is the same every time.
      ...(turn.settings.limits.work === Infinity && listeners),
      start: hint,
      signal: AbortSignal.any([stop.signal, ...(signal ? [signal] : [])]),
    })
    record(solved.revision)
    turns.end(turn, solved, !stop.signal.aborted && !turn.isBrief)
  }

  const timer = setInterval(report, REPORT_INTERVAL)
  try {
    for (let open = review(); open.length > 0 && !turns.isSpent && !signal?.aborted; open = review()) {
      for (const turn of turns.next(open)) {
        if (signal?.aborted) break
        const isInPlace = turn.isBrief && settings.options.solver !== 'milp'
        if (isInPlace) turns.end(turn, takeInPlace(search, turn, solvers.inPlace), false)
        else await takeOnThreads(turn)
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
  for (let open = turns.review(); open.length > 0 && !turns.isSpent; open = turns.review())
    for (const turn of turns.next(open)) turns.end(turn, takeInPlace(search, turn, solver), true)
  return turns.conclude()
}

function takeInPlace(search: DatedSearch, { subproblem, settings }: Turn, solver: SolverInPlace): Scheduled {
  const { project, start, record } = subproblem.open(search.latest)
  const solved = solver(project, settings, start)
  record(solved.revision)
  return solved
}
