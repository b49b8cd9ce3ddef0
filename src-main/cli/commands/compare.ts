import { Command, Option } from 'commander'
import path from 'node:path'
import { readRevisionFile, writeProjectFile } from '../../formats/project/project-files'
import { DEFAULT_RUNS, withRobustness } from '../../planning/comparison/compare-robustness'
import type { Time } from '../../railway/calendar/time'
import {
  candidateOf,
  comparisonRows,
  faultsInWords,
  keptCandidates,
  type Candidate,
} from '../../railway/comparison/comparison'
import { variantOf, withVariant } from '../../railway/comparison/kept-variants'
import type { Grouping } from '../../railway/comparison/plan-figures'
import type { ProjectFile } from '../../railway/file/project-file'
import { InputError } from '../../railway/input-error'
import { EXIT } from '../exit-status'
import { interruptSignal } from '../interrupt'
import { commaList, examples, seedOption, timeOfDay, wholeNumber } from '../options'
import { alignColumns } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'
import { dateOption } from '../study-options'

interface Flags {
  variants?: string[]
  by?: Grouping
  keep?: string
  json?: boolean
  date?: string
  from?: Time
  until?: Time
  runs: number
  seed?: number
}

function chosenVariants(file: ProjectFile, names: string[] | undefined): Candidate[] {
  const chosen = names?.map(name => {
    const variant = file.variants?.find(each => each.name === name)
    if (!variant) throw InputError.at('--variants', `the project has no variant "${name}"`)
    return variant
  })
  return keptCandidates(file, chosen)
}

async function keep(projectPath: string, file: ProjectFile, given: Candidate[]): Promise<void> {
  const [{ plan, compared }] = given
  if (!plan || compared.fault !== undefined)
    throw InputError.at('--keep', `the revision is not kept. ${compared.fault}`)
  if (file.variants?.some(({ name }) => name === plan.name))
    throw InputError.at('--keep', `the project has a variant "${plan.name}" already, which would be lost`)
  await writeProjectFile(projectPath, { ...file, variants: withVariant(file.variants, variantOf(plan)) })
  console.error(`Kept "${plan.name}" in ${projectPath}`)
}

export const command = new Command('compare')
  .description("set revisions and the project's variants side by side, in a planner's terms")
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION...]', 'revisions of it')
  .option('--variants <NAMES>', "the project's variants to include, with commas (default: all)", commaList)
  .addOption(
    new Option('--by <GROUP>', 'split the figures by this alone (default: by both)').choices(['category', 'operator']),
  )
  .option('--keep <NAME>', 'also keep the one REVISION in the project file, as a variant')
  .option('--json', 'print JSON')
  .optionsGroup('Robustness:')
  .option('--from <TIME>', 'run each plan under the same random delays, from this time', timeOfDay)
  .option('--until <TIME>', 'until this time', timeOfDay)
  .addOption(dateOption())
  .option('--runs <N>', 'scenarios to draw', wholeNumber(1, 10_000), DEFAULT_RUNS)
  .addOption(seedOption())
  .addHelpText(
    'after',
    examples(
      'railslot compare example.railslot first.json second.json --by operator',
      'railslot compare example.railslot revision.json --keep "Early closure" --from 20:00 --until 22:00',
    ),
  )
  .action(async (projectPath: string, revisionPaths: string[], flags: Flags) => {
    const { from, until, date, runs, seed, by } = flags
    if ((from === undefined) !== (until === undefined)) throw InputError.at('--from', 'and --until go together')
    if (flags.keep !== undefined && (revisionPaths.length !== 1 || flags.keep.trim() === ''))
      throw InputError.at('--keep', 'takes a name, and needs just one revision')
    const { file, project } = await readProjectAndWarn(projectPath)
    const isShortNameClear = new Set(revisionPaths.map(each => path.basename(each))).size === revisionPaths.length
    const given: Candidate[] = []
    for (const each of revisionPaths) {
      const name = flags.keep ?? (isShortNameClear ? path.basename(each) : each)
      given.push(candidateOf({ name, file, project, revision: await readRevisionFile(each) }))
    }
    const candidates = [...chosenVariants(file, flags.variants), ...given]
    if (candidates.length === 0)
      throw InputError.at('', 'has no variants; name the revisions to compare').inFile(projectPath)
    const plans =
      from === undefined || until === undefined
        ? candidates.map(({ compared }) => compared)
        : await withRobustness(candidates, { from, until, date, runs, seed, signal: interruptSignal() })
    if (flags.keep !== undefined) await keep(projectPath, file, given)

    const rows = comparisonRows(plans, by ? [by] : ['category', 'operator'])
    const table = alignColumns([
      ['', ...plans.map(({ name }) => name)],
      ...rows.map(({ title, isPart, cells }) => [isPart ? `  ${title}` : title, ...cells]),
    ])
    console.log(flags.json ? JSON.stringify({ plans }, undefined, 2) : [...table, ...faultsInWords(plans)].join('\n'))
    if (plans.some(({ measures }) => !measures)) process.exitCode = EXIT.shortfall
  })
