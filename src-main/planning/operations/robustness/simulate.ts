// Seeded delay scenarios, after Rudan et al.: how much delay a timetable spreads, and how much control saves.
import { formatClock, HOUR, MINUTE, type Duration } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import type { Project } from '../../../railway/model/project'
import { mergeWarnings, type Warning } from '../../../railway/model/warning'
import { DEFAULT_PUNCTUAL_WITHIN, mean, punctuality } from './delay-figures'
import { drawDelays, type DrawOptions } from './draws'
import { operatingProject, firstDeparture, trainsBetween } from './operating-project'
import type { CaseOutcome, ScenarioResult, ScenarioTask } from './scenario-runner'
import { runStudy, type StudyOptions } from './study-pool'
import { failedStudy, warningsOfRuns } from './study-warnings'

/** Trains that start this long after the last delay is drawn are still counted, since they may inherit some. */
const AFTERMATH: Duration = HOUR
/** The upper ends of the classes of lateness at the last call. One more class holds the rest. */
const LATENESS_CLASSES: Duration[] = [0, 1, 3, 5, 10, 15, 30, 60].map(minutes => minutes * MINUTE)
const TRAINS_A_WORK_UNIT = 150
const WORK_A_SOLVE = { least: 1, most: 10 }

export interface SimulateOptions extends DrawOptions, StudyOptions {
  runs: number
  /** False leaves out the controlled runs, which take nearly all the time. */
  control?: boolean
  /** For each solve. By default it follows the number of trains. */
  workLimit?: number
  /** Seconds for each solve, in place of the default work limit. */
  timeLimit?: number
  punctualWithin?: Duration
}

/** Delays are seconds, added up over every arrival and departure. */
export interface RunFigures {
  totalDelay: number
  secondaryDelay: number
  /** The share of trains that end their run punctually. */
  punctuality: number
  controlActions: number
  orderChanges: number
  trackChanges: number
}

/** Means over the runs, and the runs themselves. */
export interface CaseFigures extends RunFigures {
  /** The share of trains in each class of lateness at the last call. The last class has no `upTo`. */
  lateness: { upTo?: Duration; share: number }[]
  runs: RunFigures[]
}

/** The shares of the delay under first come, first served that control takes away: 1 − controlled ÷ first come. */
export interface Saving {
  /** Both are summed over this many runs: all but those that fell back to held orders. */
  runs: number
  totalDelay: number
  secondaryDelay: number
}

export interface Robustness {
  trains: number
  /** What the delays would add up to if each train had the railway to itself. */
  primaryDelay: number
  uncontrolled: CaseFigures
  /** `fallbacks` has the indexes of the runs that it could not get through. Their figures are those of held orders. */
  firstCome: CaseFigures & { fallbacks: number[] }
  controlled?: CaseFigures
  /** Absent without control, and where first come, first served leaves no secondary delay. */
  saving?: Saving
}

export interface SimulationReport extends Robustness {
  settings: Omit<DrawOptions, 'from' | 'until'> & { from: string; until: string; punctualWithin: Duration }
  /** Fewer than were asked for if the study is incomplete. */
  runs: number
  cancelled: boolean
  /** Whether runs are missing, through a cancel or because workers failed. */
  incomplete: boolean
  warnings?: Warning[]
  /** The revision, on the same draws. The figures beside it are the master's. */
  revision?: Robustness
}

/** `revised` is a project whose master is a revision of the first. */
export async function simulate(
  project: Project,
  options: SimulateOptions,
  revised?: Project,
): Promise<SimulationReport> {
  const { from, until, share, distribution, seed, punctualWithin = DEFAULT_PUNCTUAL_WITHIN } = options
  if (until <= from) throw InputError.at('until', `must be after ${formatClock(from)}, when the period begins`)
  const operating = [project, ...(revised ? [revised] : [])].map(operatingProject)
  const projects = operating.map(each => trainsBetween(each, from, until + AFTERMATH))
  const { trains } = projects[0]
  if (!trains.some(train => firstDeparture(train) < until))
    throw InputError.at('', `no train runs between ${formatClock(from)} and ${formatClock(until)}`)

  const callsOf = new Map(trains.map(({ id, calls }) => [id, calls]))
  const tasks = Array.from({ length: options.runs }, (_, run): ScenarioTask[] => {
    const delays = drawDelays(trains, options, run).map(delay => ({
      ...delay,
      station: callsOf.get(delay.train)?.[delay.call].station ?? '',
    }))
    return projects.map((_, index) => ({ project: index, delays }))
  })
  const usualWork = Math.min(WORK_A_SOLVE.most, Math.max(WORK_A_SOLVE.least, trains.length / TRAINS_A_WORK_UNIT))
  const { timeLimit, workLimit = timeLimit === undefined ? usualWork : undefined } = options
  const effort = options.control === false ? undefined : { workLimit, timeLimit, seed }
  const { results, warnings } = await runStudy('scenarios', { projects, from, effort }, tasks.flat(), options)

  // Only the runs that every timetable has finished are comparable.
  const finished = tasks
    .map((_, run) => results.slice(run * projects.length, (run + 1) * projects.length))
    .filter(run => run.every(result => result !== undefined))
  const incomplete = finished.length < options.runs
  const cancelled = incomplete && (options.signal?.aborted ?? false)
  if (incomplete && !cancelled && finished.length === 0) throw failedStudy(warnings)
  const [master, revision] = projects.map((each, index) =>
    robustness(
      each,
      finished.map(run => run[index]),
      punctualWithin,
    ),
  )
  const ofRuns = projects.map((_, index) =>
    warningsOfRuns(
      finished.map(run => run[index]),
      `runs on the ${index === 0 ? 'master' : 'revision'}`,
    ),
  )
  return {
    settings: { from: formatClock(from), until: formatClock(until), share, distribution, seed, punctualWithin },
    runs: finished.length,
    cancelled,
    incomplete,
    warnings: mergeWarnings(warnings, ...ofRuns, ...[...operating, ...results].map(each => each?.warnings)),
    ...master,
    revision,
  }
}

function robustness(project: Project, results: ScenarioResult[], punctualWithin: Duration): Robustness {
  const figuresOf = (kind: 'uncontrolled' | 'firstCome' | 'controlled'): CaseFigures => {
    const runs = results.flatMap(result => (result[kind] ? [{ ...result[kind], primary: result.primaryDelay }] : []))
    return figures(runs, punctualWithin)
  }
  const fellBack = ({ shortcomings }: ScenarioResult): boolean => shortcomings.includes('fallback')
  return {
    trains: project.trains.length,
    primaryDelay: mean(results.map(result => result.primaryDelay)),
    uncontrolled: figuresOf('uncontrolled'),
    firstCome: { ...figuresOf('firstCome'), fallbacks: [...results.keys()].filter(run => fellBack(results[run])) },
    controlled: results.some(result => result.controlled) ? figuresOf('controlled') : undefined,
    saving: savingOf(results.filter(result => !fellBack(result))),
  }
}

function savingOf(results: ScenarioResult[]): Saving | undefined {
  let [primary, total, saved] = [0, 0, 0]
  for (const { primaryDelay, firstCome, controlled } of results) {
    if (!controlled) return undefined
    primary += primaryDelay
    total += firstCome.totalDelay
    saved += firstCome.totalDelay - controlled.totalDelay
  }
  if (total <= primary) return undefined
  return { runs: results.length, totalDelay: saved / total, secondaryDelay: saved / (total - primary) }
}

function figures(results: (CaseOutcome & { primary: Duration })[], punctualWithin: Duration): CaseFigures {
  const runs = results.map(({ totalDelay, primary, finalDelays, orderChanges, trackChanges }): RunFigures => ({
    totalDelay,
    secondaryDelay: totalDelay - primary,
    punctuality: punctuality(finalDelays, punctualWithin),
    controlActions: orderChanges + trackChanges,
    orderChanges,
    trackChanges,
  }))
  const meanOf = (figure: keyof RunFigures): number => mean(runs.map(run => run[figure]))
  const delays = results.flatMap(result => result.finalDelays)
  const sharesUpTo = [0, ...LATENESS_CLASSES.map(upTo => punctuality(delays, upTo)), 1]
  return {
    totalDelay: meanOf('totalDelay'),
    secondaryDelay: meanOf('secondaryDelay'),
    punctuality: meanOf('punctuality'),
    controlActions: meanOf('controlActions'),
    orderChanges: meanOf('orderChanges'),
    trackChanges: meanOf('trackChanges'),
    lateness: sharesUpTo.slice(1).map((share, index) => ({
      upTo: LATENESS_CLASSES.at(index),
      share: share - sharesUpTo[index],
    })),
    runs,
  }
}
