import { Command } from 'commander'
import { writeRevisionFile } from '../../formats/project/project-files'
import { revise } from '../../planning/solve/revise'
import { hasPlan } from '../../railway/model/revision'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { examples, withSolveFlags, type SolveFlags } from '../options'
import { isLongHold } from '../../railway/revision/long-holds'
import { checkOutput, printWarnings, progressPrinter } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { summarise } from '../revision-summary'
import { summariseStatistics } from '../statistics-summary'

export const command = withSolveFlags(
  new Command('revise')
    .description("place a project's requests, and write the revised timetable")
    .argument('<PROJECT>', 'a project file')
    .requiredOption('-o, --output <REVISION>', 'the revision file to write')
    .option('--stats', 'print who found each plan and bound, and when'),
)
  .addHelpText(
    'after',
    examples(
      'railslot revise example.railslot -o revision.json --time-limit 10',
      'railslot revise example.railslot -o revision.json --threads 1 --seed 7 --work-limit 2',
    ),
  )
  .action(
    async (projectPath: string, { output, stats, ...flags }: SolveFlags & { output: string; stats?: boolean }) => {
      const { project } = await readProjectAndWarn(projectPath)
      await checkOutput(output, projectPath)
      const revision = await revise(project, { ...flags, signal: interruptSignal(), onProgress: progressPrinter() })
      await writeRevisionFile(output, revision)
      const statistics = stats ? summariseStatistics(revision.statistics) : []
      console.log([...summarise(project, revision), ...statistics, `Wrote ${output}`].join('\n'))
      printWarnings(revision.warnings)
      const remedy = revision.warnings?.find(isLongHold)?.remedy
      if (remedy)
        console.error(
          `To cut such trains instead, add ${JSON.stringify(remedy).slice(1, -1)} to the project's "policy".`,
        )
      if (!hasPlan(revision) || revision.unplaced.length > 0) process.exitCode = EXIT.shortfall
    },
  )
