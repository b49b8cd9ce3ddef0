import { Command } from 'commander'
import { writeJsonFile } from '../../formats/io/json'
import { DEFAULT_SHARE } from '../../planning/operations/robustness/draws'
import {
  simulate,
  type CaseFigures,
  type Robustness,
  type SimulateOptions,
  type SimulationReport,
} from '../../planning/operations/robustness/simulate'
import { formatDuration } from '../../railway/calendar/time'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, positiveNumber, seedOption, threadsOption, timeOfDay, wholeNumber } from '../options'
import { alignColumns, checkOutput, count, printWarnings } from '../output'
import {
  dateOption,
  distributionOption,
  inMinutes,
  minutes,
  readWithRevision,
  shareOfTrains,
  studyProgressPrinter,
  type DayFlags,
} from '../study-options'

const MOST_RUNS = 10_000

const percent = (share: number): string => `${(100 * share).toFixed(1)} %`

function rows(timetable: string, robustness?: Robustness): string[][] {
  const cases: [string, CaseFigures | undefined][] = [
    ['uncontrolled', robustness?.uncontrolled],
    ['first come', robustness?.firstCome],
    ['controlled', robustness?.controlled],
  ]
  return cases.flatMap(([name, figures]) => {
    if (!figures) return []
    const { totalDelay, secondaryDelay, punctuality, controlActions } = figures
    const delays = [totalDelay, secondaryDelay].map(inMinutes)
    return [[`${timetable}, ${name}`, ...delays, percent(punctuality), controlActions.toFixed(1)]]
  })
}

function savingLines(timetable: string, robustness?: Robustness): string[] {
  if (!robustness?.saving || !robustness.controlled) return []
  const { saving, uncontrolled, firstCome, controlled } = robustness
  const over = firstCome.fallbacks.length > 0 ? `, in the ${count(saving.runs, 'run')} with no fallback` : ''
  const shares = `${percent(saving.totalDelay)} of the total delay, and ${percent(saving.secondaryDelay)} of the secondary`
  const lines = [`On the ${timetable}, against first come, first served, control saves ${shares}${over}.`]
  if (uncontrolled.totalDelay < firstCome.totalDelay) {
    const share = percent(1 - controlled.totalDelay / uncontrolled.totalDelay)
    lines.push(
      `Holding every order does better than first come there. Against that, control saves ${share} of the total.`,
    )
  }
  return lines
}

function summary(report: SimulationReport): string[] {
  const within = formatDuration(report.settings.punctualWithin)
  const savings = [...savingLines('master', report), ...savingLines('revision', report.revision)]
  return [
    `Means of ${count(report.runs, 'run')} on ${count(report.trains, 'train')}, delays in minutes over all arrivals and departures:`,
    ...alignColumns([
      ['', 'Total delay', 'Secondary', `Within ${within}`, 'Control actions'],
      ...rows('Master', report),
      ...rows('Revision', report.revision),
    ]),
    ...savings,
    ...(savings.length > 0 ? ['Only control changes tracks, and knows every delay in advance.'] : []),
  ]
}

export const command = new Command('simulate')
  .description(
    'run seeded delay scenarios on the master and a revision: uncontrolled, first come first served, and controlled',
  )
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision of it, to run on the same draws')
  .addOption(dateOption())
  .requiredOption('--from <TIME>', 'trains are delayed from this time', timeOfDay)
  .requiredOption('--until <TIME>', 'until this time', timeOfDay)
  .option('--share <FRACTION>', 'of the trains that are delayed', shareOfTrains, DEFAULT_SHARE)
  .option('--runs <N>', 'scenarios to draw', wholeNumber(1, MOST_RUNS), 10)
  .addOption(distributionOption())
  .addOption(seedOption().default(1))
  .option('--punctual-within <MINUTES>', 'the lateness that still counts as punctual (default: 5)', minutes)
  .option('--no-control', 'leave out the controlled runs, which take nearly all the time')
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
    async (
      projectPath: string,
      revisionPath: string | undefined,
      { date, ...flags }: SimulateOptions & DayFlags & { output?: string },
    ) => {
      const { master, revised } = await readWithRevision(projectPath, revisionPath, { date, until: flags.until })
      if (flags.output !== undefined) await checkOutput(flags.output, projectPath, revisionPath)
      const options = { ...flags, signal: interruptSignal(), onProgress: studyProgressPrinter() }
      const report = await simulate(master.project, options, revised?.project)
      console.log(summary(report).join('\n'))
      printWarnings(report.warnings)
      if (report.incomplete) process.exitCode = EXIT.shortfall
      if (flags.output === undefined) return
      await writeJsonFile(flags.output, { date, ...report })
      console.log(`Wrote ${flags.output}`)
    },
  )
