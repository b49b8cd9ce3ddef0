import { Command, Option } from 'commander'
import { writeRevisionFile, writeProjectFile } from '../../formats/project/project-files'
import { reportFile } from '../../formats/reports/report-file'
import { asRunFile } from '../../planning/operations/live/as-run'
import { LIVE_DEFAULTS, type LiveStep } from '../../planning/operations/live/live-step'
import { startLive, type LiveOptions } from '../../planning/operations/live/start-live'
import { formatClock, formatDuration } from '../../railway/calendar/time'
import { operatingFile } from '../../railway/dates/operating-day'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import { InputError } from '../../railway/input-error'
import { withNames } from '../../railway/model/names'
import { checkTimetable } from '../../railway/rules/check'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, positiveNumber, seedOption, timeOfDay, wholeNumber } from '../options'
import { checkOutput, count, formatCost, printWarnings } from '../output'
import {
  dateOption,
  distributionOption,
  minutes,
  readWithRevision,
  shareOfTrains,
  type DayFlags,
} from '../study-options'

type Flags = Omit<LiveOptions, 'reports'> &
  DayFlags & { reports?: string; json?: boolean; output?: string; asRun?: string }

const FAULTS_SHOWN = 10

function describe(step: LiveStep): string {
  const late = `${count(step.lateTrains, 'train')} late by ${formatDuration(step.currentDelay)}`
  const outcome = { none: '', kept: 'plan kept', adopted: 'new plan' }[step.solve]
  const state = step.solve === 'none' ? '' : `${late}; ${outcome} (${step.seconds.toFixed(1)} s)`
  return [
    `${formatClock(step.time)}  ${step.mode.padEnd(10)}  ${state}`.trimEnd(),
    ...step.incidents.map(incident => `  reported  ${incident}`),
    ...step.notes.map(note => `  note      ${note}`),
    ...step.decisions.map(({ kind, time, text }) => `  ${kind.padEnd(9)} ${formatClock(time)} ${text}`),
  ].join('\n')
}

async function live(projectPath: string, revisionPath: string | undefined, flags: Flags): Promise<void> {
  const { reports, json, output, asRun, date, ...options } = flags
  if (options.follow && reports === undefined) throw InputError.at('--follow', 'needs a file to follow: add --reports')
  if (output !== undefined && output === asRun) throw InputError.at('--as-run', 'names the same file as --output')
  const { master, revised: { file, project } = master } = await readWithRevision(projectPath, revisionPath, {
    date,
    until: options.until,
  })
  for (const path of [output, asRun])
    if (path !== undefined) await checkOutput(path, projectPath, revisionPath, reports)

  const source = reports === undefined ? undefined : reportFile(reports, project, options.follow)
  const { controller, steps } = await startLive(project, { ...options, reports: source, signal: interruptSignal() })
  let isPlanValid = true
  for await (const step of steps) {
    console.log(
      json
        ? JSON.stringify(step, (key, value) => (key === 'time' ? formatClock(value) : value))
        : withNames(project, describe(step)),
    )
    printWarnings(step.warnings)
    isPlanValid = step.valid
  }

  const day = controller.finish()
  const { warnings } = controller
  printWarnings(warnings)
  const asRunProject = asRunFile(operatingFile(file, project), controller)
  const { faults, cost } = checkTimetable(resolveProject(asRunProject), day)
  if (output !== undefined)
    await writeRevisionFile(output, { ...day, status: 'feasible', cost: cost.total, bound: 0, warnings })
  if (asRun !== undefined) await writeProjectFile(asRun, asRunProject)
  const verdict = faults.length === 0 ? 'keeps every rule' : `has ${count(faults.length, 'fault')}`
  const lines = faults.slice(0, FAULTS_SHOWN).map(fault => fault.message)
  console[json ? 'error' : 'log']([...lines, `The day as it ran ${verdict}. Cost ${formatCost(cost.total)}`].join('\n'))
  // Real trains that ran early or too close are no failure of the loop.
  if (source ? !isPlanValid : faults.length > 0) process.exitCode = EXIT.shortfall
}

export const command = new Command('live')
  .description('keep the plan up to date, step by step, on reports from a file or from a simulation')
  .argument('<PROJECT>', 'a project file; in a simulation, its delays and blockades happen unannounced')
  .argument('[REVISION]', 'a revision of it, to run in place of the master')
  .addOption(dateOption())
  .option('--from <TIME>', 'the first step (default: the first report, delay or blockade)', timeOfDay)
  .option('--until <TIME>', 'the last step (default: when all runs to the master again)', timeOfDay)
  .option('--step <MINUTES>', 'between steps (default: 1)', minutes)
  .option('--horizon <MINUTES>', 'trains that start within it are planned (default: 75)', minutes)
  .addOption(
    new Option('--reports <FILE>', 'CSV or JSON Lines of actual times, in place of a simulation').conflicts([
      'share',
      'firstEstimate',
    ]),
  )
  .option('--follow', 'wait for the file to grow')
  .option('--share <FRACTION>', 'of trains to delay (default: 0.08, or 0 with delays or blockades)', shareOfTrains)
  .addOption(distributionOption())
  .option('--first-estimate <MINUTES>', 'simulated blockades are first announced as lasting this long', minutes)
  .addOption(seedOption())
  .option('--time-limit <SECONDS>', "the most for a step's solve", positiveNumber, LIVE_DEFAULTS.timeLimit)
  .option('--work-limit <UNITS>', 'in place of the time limit, for the same run every time', positiveNumber)
  .option('--reorder <COST>', "of swapping two trains (default: the project's weight, or 60)", wholeNumber(0, 1e7))
  .option('--json', 'print each step as a line of JSON')
  .option('-o, --output <REVISION>', 'write the day as it ran')
  .option('--as-run <PROJECT>', 'write the project with what went wrong, to check or export that day')
  .addHelpText(
    'after',
    examples(
      'railslot live example.railslot --from 17:00 --until 17:30 --share 0.2 -o day.json --as-run day.railslot',
      'railslot live example.railslot --reports actual.csv --follow',
    ),
  )
  .action(live)
