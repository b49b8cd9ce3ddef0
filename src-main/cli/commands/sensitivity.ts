import { Command, Option } from 'commander'
import { writeJsonFile } from '../../formats/io/json'
import {
  CONTROL_CHOICES,
  sensitivity,
  SENSITIVITY_DEFAULTS,
  type SensitivityOptions,
  type SensitivityReport,
} from '../../planning/operations/robustness/sensitivity'
import { formatDuration } from '../../railway/calendar/time'
import { nameIn } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { commaList, examples, positiveNumber, seedOption, threadsOption, timeOfDay, wholeNumber } from '../options'
import { alignColumns, checkOutput, count, printWarnings } from '../output'
import { dateOption, inMinutes, minutes, readWithRevision, studyProgressPrinter, type DayFlags } from '../study-options'

const RANK_BY_CHOICES = ['uncontrolled', 'controlled'] as const

type RankBy = (typeof RANK_BY_CHOICES)[number]
type Flags = SensitivityOptions & DayFlags & { top: number; rankBy: RankBy; output?: string }

function summary(project: Project, report: SensitivityReport, top: number, rankBy: RankBy): string[] {
  const table = (title: string, by: 'trains' | 'sections'): string[] =>
    alignColumns([
      [title, 'Worst run', 'Uncontrolled', 'Controlled', 'Mean of its runs'],
      ...report[by]
        .toSorted((a, b) => (b[rankBy] ?? -1) - (a[rankBy] ?? -1))
        .slice(0, top)
        .map(({ id, worstRun, uncontrolled, controlled, mean }) => {
          const { train, section, departure } = report.runs[worstRun]
          const run = `${by === 'trains' ? section : nameIn(project, train)} at ${departure}`
          return [by === 'trains' ? nameIn(project, id) : id, run, ...[uncontrolled, controlled, mean].map(inMinutes)]
        }),
    ])
  const delays = report.delays.map(formatDuration).join(' and ')
  return [
    `Minutes of secondary delay after each of ${count(report.runs.length, 'run')} loses ${delays} in turn, on average:`,
    '',
    ...table('Train', 'trains'),
    '',
    ...table('Section', 'sections'),
  ]
}

export const command = new Command('sensitivity')
  .description('delay each run in turn, and rank trains and sections by the secondary delay that follows')
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision of it, to study in place of the master')
  .addOption(dateOption())
  .option('--from <TIME>', 'only the runs that begin from this time', timeOfDay)
  .option('--until <TIME>', 'and before this time', timeOfDay)
  .option('--delays <MINUTES,…>', 'given to each run (default: 5,10)', text => commaList(text).map(minutes))
  .option('--horizon <MINUTES>', 'for how long the delay that follows is counted (default: 120)', minutes)
  .addOption(
    new Option('--control <WHICH>', 'runs to reschedule too; worst: that of each train and each section')
      .choices(CONTROL_CHOICES)
      .default(SENSITIVITY_DEFAULTS.control),
  )
  .option(
    '--work-limit <UNITS>',
    'for each solve, about a second a unit',
    positiveNumber,
    SENSITIVITY_DEFAULTS.workLimit,
  )
  .addOption(seedOption())
  .addOption(threadsOption())
  .addOption(
    new Option('--rank-by <WAY>', 'the order of the printed lists')
      .choices(RANK_BY_CHOICES)
      .default(RANK_BY_CHOICES[0]),
  )
  .option('--top <N>', 'how many trains and sections to print', wholeNumber(1), 10)
  .option('-o, --output <REPORT>', 'the JSON report to write, with every run')
  .addHelpText(
    'after',
    examples(
      'railslot sensitivity example.railslot --control none -o sensitivity.json',
      'railslot sensitivity example.railslot revision.json --from 20:00 --until 20:30',
    ),
  )
  .action(
    async (projectPath: string, revisionPath: string | undefined, { top, rankBy, output, date, ...flags }: Flags) => {
      const { master, revised = master } = await readWithRevision(projectPath, revisionPath, {
        date,
        until: flags.until,
      })
      if (output !== undefined) await checkOutput(output, projectPath, revisionPath)
      const options = { ...flags, signal: interruptSignal(), onProgress: studyProgressPrinter() }
      const report = await sensitivity(revised.project, options)
      console.log(summary(revised.project, report, top, rankBy).join('\n'))
      printWarnings(report.warnings)
      if (report.incomplete) process.exitCode = EXIT.shortfall
      if (output === undefined) return
      await writeJsonFile(output, { date, ...report })
      console.log(`Wrote ${output}`)
    },
  )
