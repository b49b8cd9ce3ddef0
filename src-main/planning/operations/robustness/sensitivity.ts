// After Rudan et al.: each run in turn is delayed, and trains and sections are ranked by the delay that others inherit.
import { formatClock, HOUR, MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { InputError } from '../../../railway/input-error'
import type { Project } from '../../../railway/model/project'
import { mergeWarnings, type Warning } from '../../../railway/model/warning'
import { mean } from './delay-figures'
import { operatingProject, trainsBetween } from './operating-project'
import type { ProbeTask } from './probe-runner'
import { runStudy, type StudyOptions } from './study-pool'
import { failedStudy, warningsOfRuns } from './study-warnings'

/** Which runs are also rescheduled: the worst of each train and of each section, all of them, or none. */
export const CONTROL_CHOICES = ['worst', 'all', 'none'] as const

export const SENSITIVITY_DEFAULTS = {
  delays: [5 * MINUTE, 10 * MINUTE],
  horizon: 2 * HOUR,
  control: 'worst' as (typeof CONTROL_CHOICES)[number],
  workLimit: 0.1,
  seed: 1,
}

export interface SensitivityOptions extends Partial<typeof SENSITIVITY_DEFAULTS>, StudyOptions {
  /** Only the runs that begin in this period are delayed. */
  from?: Time
  until?: Time
}

/** Secondary delays are seconds, added up over every arrival and departure within the horizon. */
export interface RunSensitivity {
  train: string
  /** The index of the call that the run leaves. */
  call: number
  section: string
  departure: string
  /** One for each of the report's `delays`. */
  uncontrolled: Duration[]
  controlled?: Duration[]
}

/** A train or a section. Its figures are means over the report's `delays`. */
export interface RankedSensitivity {
  id: string
  /** Uncontrolled, over all its runs. */
  mean: number
  /** After its worst run. */
  uncontrolled: number
  /** After the worst of its runs that were rescheduled. */
  controlled?: number
  /** An index into the report's `runs`. */
  worstRun: number
}

export interface SensitivityReport {
  delays: Duration[]
  horizon: Duration
  cancelled: boolean
  /** Whether runs are missing, through a cancel or because workers failed. */
  incomplete: boolean
  warnings?: Warning[]
  /** The most sensitive first. */
  trains: RankedSensitivity[]
  sections: RankedSensitivity[]
  runs: RunSensitivity[]
}

export async function sensitivity(whole: Project, options: SensitivityOptions = {}): Promise<SensitivityReport> {
  const { from = 0, until = Infinity, signal } = options
  const { delays = SENSITIVITY_DEFAULTS.delays, horizon = SENSITIVITY_DEFAULTS.horizon } = options
  const { control = SENSITIVITY_DEFAULTS.control } = options
  const { workLimit = SENSITIVITY_DEFAULTS.workLimit, seed = SENSITIVITY_DEFAULTS.seed } = options
  const operating = operatingProject(whole)
  const project = trainsBetween(operating, from, until + horizon)
  const setup = { project, delays, horizon, effort: { workLimit, seed } }

  const byTrain = project.trains
    .map(({ id, calls }) =>
      calls.flatMap(({ run, departure = -1 }, call): RunSensitivity[] =>
        run && departure >= from && departure < until
          ? [{ train: id, call, section: run.section, departure: formatClock(departure), uncontrolled: [] }]
          : [],
      ),
    )
    .filter(runs => runs.length > 0)
  if (byTrain.length === 0) throw InputError.at('', 'no train runs in the period')

  let incomplete = false
  let { warnings } = operating

  async function probe(groups: RunSensitivity[][], kind: 'uncontrolled' | 'controlled'): Promise<void> {
    const tasks = groups.map((runs): ProbeTask => ({
      train: runs[0].train,
      calls: runs.map(run => run.call),
      control: kind === 'controlled',
    }))
    const { results, warnings: ofWorkers } = await runStudy('probes', setup, tasks, {
      ...options,
      onProgress: progress => options.onProgress?.({ ...progress, stage: kind }),
    })
    for (const [group, result] of results.entries())
      result?.forEach((probes, index) => (groups[group][index][kind] = probes.map(each => each.secondaryDelay)))
    const probed = results.flatMap(result => result?.flat() ?? [])
    warnings = mergeWarnings(warnings, ofWorkers, warningsOfRuns(probed, `${kind} probes`))
    incomplete ||= results.includes(undefined)
  }

  await probe(byTrain, 'uncontrolled')
  const runs = byTrain.flat().filter(run => run.uncontrolled.length > 0)
  if (runs.length === 0 && !signal?.aborted && incomplete) throw failedStudy(warnings)
  if (control !== 'none') {
    const worst = [...rank(runs, 'train'), ...rank(runs, 'section')].sort((a, b) => b.uncontrolled - a.uncontrolled)
    const chosen = new Set([...worst.map(({ worstRun }) => runs[worstRun]), ...(control === 'all' ? runs : [])])
    await probe(
      [...chosen].map(run => [run]),
      'controlled',
    )
  }
  const cancelled = signal?.aborted ?? false
  const [trains, sections] = [rank(runs, 'train'), rank(runs, 'section')]
  return { delays, horizon, cancelled, incomplete, warnings, trains, sections, runs }
}

function rank(runs: RunSensitivity[], by: 'train' | 'section'): RankedSensitivity[] {
  const rows = [...groupBy(runs.keys(), index => runs[index][by])].map(([id, indexes]): RankedSensitivity => {
    const held = indexes.map(index => mean(runs[index].uncontrolled))
    const uncontrolled = Math.max(...held)
    const worstRun = indexes[held.indexOf(uncontrolled)]
    const controlled =
      runs[worstRun].controlled && Math.max(...indexes.map(index => mean(runs[index].controlled ?? [])))
    return { id, mean: mean(held), uncontrolled, controlled, worstRun }
  })
  return rows.sort((a, b) => b.uncontrolled - a.uncontrolled || b.mean - a.mean)
}
