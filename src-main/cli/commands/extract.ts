import { Command } from 'commander'
import { writeJsonFile } from '../../formats/io/json'
import { readRevisionFile, writeRevisionFile } from '../../formats/project/project-files'
import { requireDay } from '../../railway/calendar/day'
import { daysIn } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { extract } from '../../railway/dates/extract'
import { isDated } from '../../railway/dates/occurrence'
import { fromRevisionFile, toRevisionFile } from '../../railway/file/revision-file'
import { InputError } from '../../railway/input-error'
import { examples } from '../options'
import { checkOutput, count } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'

interface Flags {
  from: string
  until: string
  output: string
  revisionOutput?: string
}

export const command = new Command('extract')
  .description('write some days of a project with a period as a one-day project, with each run as ID@DATE')
  .argument('<PROJECT>', 'a project file with a period')
  .argument('[REVISION]', 'a revision of it')
  .requiredOption('--from <DATE>', 'the first day, from whose midnight the times will count')
  .requiredOption('--until <DATE>', 'the last day')
  .requiredOption('-o, --output <PROJECT>', 'the project file to write')
  .option('--revision-output <FILE>', 'the revision file to write (default: it is saved in the project)')
  .addHelpText(
    'after',
    examples(
      'railslot extract weeks.railslot --from 2026-03-03 --until 2026-03-03 -o tuesday.railslot',
      'railslot extract weeks.railslot plan.json --from 2026-03-02 --until 2026-03-08 -o week.railslot --revision-output week.json',
    ),
  )
  .action(async (projectPath: string, revisionPath: string | undefined, flags: Flags) => {
    const { output, revisionOutput } = flags
    const days = { from: requireDay(flags.from, '--from'), until: requireDay(flags.until, '--until') }
    const { file, project } = await readProjectAndWarn(projectPath)
    if (!isDated(project))
      throw InputError.at('period', 'is missing: the project is of one day already').inFile(projectPath)
    const saved = revisionOutput !== undefined && file.revision ? fromRevisionFile(file.revision) : undefined
    const given = revisionPath === undefined ? saved : await readRevisionFile(revisionPath)
    if (revisionOutput !== undefined && !given)
      throw InputError.at('--revision-output', 'needs a REVISION, since the project holds none')
    if (revisionOutput === output) throw InputError.at('--revision-output', 'names the same file as --output')
    for (const path of [output, revisionOutput ?? []].flat()) await checkOutput(path, projectPath, revisionPath)

    const { file: extracted, revision, notes } = extract(file, project, days, given)
    const holdsRevision = revision && revisionOutput === undefined
    await writeJsonFile(output, holdsRevision ? { ...extracted, revision: toRevisionFile(revision) } : extracted)
    if (revision && revisionOutput !== undefined) await writeRevisionFile(revisionOutput, revision)
    const holds = `${count(extracted.trains.length, 'train')} and ${count(extracted.requests?.length ?? 0, 'request')}`
    const written = [`${output}: ${holds}, ${daysInWords(daysIn(days), { year: true })}`, revisionOutput ?? []].flat()
    console.log([...notes, ...written.map(what => `Wrote ${what}`)].join('\n'))
  })
