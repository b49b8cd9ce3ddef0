import { Command } from 'commander'
import { writeJsonFile } from '../../formats/io/json'
import { DEFAULT_SHARE } from '../../planning/operations/robustness/draws'
import {
  simulate,
  type CaseFigures,
  type SimulateOptions,
  type SimulationReport,
} from '../../planning/operations/robustness/simulate'
import { formatDuration } from '../../railway/calendar/time'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, positiveNumber, seedOption, threadsOption, timeOfDay, wholeNumber } from '../options'
import { checkOutput, count } from '../output'
import {
  alignColumns,
  distributionOption,
  inMinutes,
  minutes,
  readWithRevision,
  shareOfTrains,
  studyProgressPrinter,
} from '../study-options'

const MOST_RUNS = 10_000

function summary(report: SimulationReport): string[] {
  const row = (name: string, figures?: CaseFigures): string[][] => {
    if (!figures) return []
    const { totalDelay, secondaryDelay, punctuality, controlActions } = figures
    const punctual = `${(100 * punctuality).toFixed(1)} %`
    return [[name, inMinutes(totalDelay), inMinutes(secondaryDelay), punctual, controlActions.toFixed(1)]]
  }
  const { uncontrolled, controlled } = report
  const saved = (figure: 'totalDelay' | 'secondaryDelay'): string =>
    `${(100 * (1 - (controlled ?? uncontrolled)[figure] / uncontrolled[figure])).toFixed(1)} %`
  const saving = `On the master, control saves ${saved('totalDelay')} of the total delay, and ${saved('secondaryDelay')} of the secondary.`
  const within = formatDuration(report.settings.punctualWithin)
  return [
    `Means of ${count(report.runs, 'run')} on ${count(report.trains, 'train')}, delays in minutes over all arrivals and departures:`,
    ...alignColumns([
      ['', 'Total delay', 'Secondary', `Within ${within}`, 'Control actions'],
      ...row('Master, uncontrolled', report.uncontrolled),
      ...row('Master, controlled', report.controlled),
      ...row('Revision, uncontrolled', report.revision?.uncontrolled),
      ...row('Revision, controlled', report.revision?.controlled),
    ]),
    ...(controlled && uncontrolled.secondaryDelay > 0 ? [saving] : []),
  ]
}

export const command = new Command('simulate')
  .description('run seeded delay scenarios, uncontrolled and controlled, on the master and beside it a revision')
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision of it, to run on the same draws')
  .requiredOption('--from <TIME>', 'trains are delayed from this time', timeOfDay)
  .requiredOption('--until <TIME>', 'until this time', timeOfDay)
  .option('--share <FRACTION>', 'of the trains that are delayed', shareOfTrains, DEFAULT_SHARE)
  .option('--runs <N>', 'scenarios to draw', wholeNumber(1, MOST_RUNS), 10)
  .addOption(distributionOption())
  .addOption(seedOption().default(1))
  .option('--punctual-within <MINUTES>', 'the lateness that still counts as punctual (default: 5)', minutes)
  .option('--no-control', 'run the scenarios uncontrolled only')
  .option('--work-limit <UNITS>', 'for each solve, about a second a unit (default: 1 to 10, by size)', positiveNumber)
  .option('--time-limit <SECONDS>', 'for each solve, in place of the work limit', positiveNumber)
  .addOption(threadsOption())
  .option('-o, --output <REPORT>', 'the JSON report to write')
  .addHelpText(
    'after',
    examples(
      'railslot simulate example.railslot --from 17:00 --until 19:00 --share 0.08 --runs 10 -o report.json',
      'railslot simulate example.railslot revision.json --from 20:00 --until 22:00 --runs 200 --no-control',
    ),
  )
  .action(
    async (projectPath: string, revisionPath: string | undefined, flags: SimulateOptions & { output?: string }) => {
      const { master, revised } = await readWithRevision(projectPath, revisionPath)
      if (flags.output !== undefined) await checkOutput(flags.output, projectPath, revisionPath)
      const options = { ...flags, signal: interruptSignal(), onProgress: studyProgressPrinter() }
      const report = await simulate(master.project, options, revised?.project)
      console.log(summary(report).join('\n'))
      if (report.cancelled) process.exitCode = EXIT.shortfall
      if (flags.output === undefined) return
      await writeJsonFile(flags.output, report)
      console.log(`Wrote ${flags.output}`)
    },
  )
