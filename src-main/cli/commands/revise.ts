import { Command } from 'commander'
import { readRevisionFile, writeRevisionFile } from '../../formats/project/project-files'
import { revise } from '../../planning/solve/revise'
import { DEFAULT_TIME_LIMIT } from '../../planning/solve/revise-options'
import { goingOn } from '../../planning/stopping/going-on'
import { untilSettled, type Solve } from '../../planning/stopping/stopping-rule'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import { hasPlan } from '../../railway/model/revision'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, withSolveFlags, type SolveFlags } from '../options'
import { isLongHold } from '../../railway/revision/long-holds'
import { checkOutput, printWarnings, progressPrinter } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { summarise } from '../revision-summary'
import { summariseStatistics } from '../statistics-summary'
import { summariseStop } from '../stopping-summary'

type Flags = SolveFlags & { output: string; start?: string; stats?: boolean }

async function solveOf(project: Project, startPath: string | undefined): Promise<Solve> {
  const afresh: Solve = options => revise(project, options)
  if (startPath === undefined) return afresh
  const earlier = await readRevisionFile(startPath)
  if (!hasPlan(earlier))
    throw InputError.at('', `holds no plan to start from: its status is ${earlier.status}`).inFile(startPath)
  const { solve, faults } = goingOn(project, earlier, afresh)
  const doubt = `${startPath} is no valid plan for this project, so it serves only as a hint.`
  printWarnings(faults.slice(0, 1).map(({ message }) => ({ message: `${doubt} ${message}` })))
  return solve
}

export const command = withSolveFlags(
  new Command('revise')
    .description("place a project's requests, and write the revised timetable")
    .argument('<PROJECT>', 'a project file')
    .requiredOption('-o, --output <REVISION>', 'the revision file to write')
    .option('--start <REVISION>', 'go on from this plan, and end with none worse; it may be the output too')
    .option('--stats', 'print who found each plan and bound, and when'),
  `until the plan has settled near its bound, and ${DEFAULT_TIME_LIMIT} at most`,
)
  .addHelpText(
    'after',
    examples(
      'railslot revise example.railslot -o revision.json --time-limit 10',
      'railslot revise example.railslot -o revision.json --start revision.json --time-limit 120',
      'railslot revise example.railslot -o revision.json --threads 1 --seed 7 --work-limit 2',
    ),
  )
  .action(async (projectPath: string, { output, start, stats, ...flags }: Flags) => {
    const { project } = await readProjectAndWarn(projectPath)
    await checkOutput(output, projectPath)
    const solve = await solveOf(project, start)
    const options = { ...flags, signal: interruptSignal(), onProgress: progressPrinter() }
    const hasLimit = flags.timeLimit !== undefined || flags.workLimit !== undefined
    const { revision, hasSettled } = hasLimit
      ? { revision: await solve(options), hasSettled: false }
      : await untilSettled(solve, options)
    await writeRevisionFile(output, revision)
    const statistics = stats ? summariseStatistics(revision.statistics) : []
    const stop = { hasSettled, project: projectPath, output, engine: flags.engine }
    const offer = hasLimit || options.signal.aborted ? [] : summariseStop(revision, stop)
    console.log([...summarise(project, revision), ...statistics, `Wrote ${output}`, ...offer].join('\n'))
    printWarnings(revision.warnings)
    const remedy = revision.warnings?.find(isLongHold)?.remedy
    if (remedy)
      console.error(`To cut such trains instead, add ${JSON.stringify(remedy).slice(1, -1)} to the project's "policy".`)
    if (!hasPlan(revision) || revision.unplaced.length > 0) process.exitCode = EXIT.shortfall
  })
