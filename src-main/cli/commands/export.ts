import { Command, Option } from 'commander'
import { EXPORT_FORMATS, exportAs, isPrinted, type ExportOptions } from '../../formats/export'
import { writeAtomically } from '../../formats/io/disk'
import { readRevisionFile } from '../../formats/project/project-files'
import type { ReviseOptions } from '../../planning/solve/revise-options'
import { HOUR, type Time } from '../../railway/calendar/time'
import type { NamedPlan } from '../../railway/comparison/kept-variants'
import { InputError } from '../../railway/input-error'
import { masterTimetable } from '../../railway/model/events'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision } from '../../railway/model/revision'
import { checkTimetable } from '../../railway/rules/check'
import { calendarDate, commaList, engineOption, examples, timeOfDay } from '../options'
import { checkOutput, count } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'

type Flags = ExportOptions & { format: string; output: string; engine?: Record<string, string>; robustness?: Time }

/** One that belongs to another project is refused. One that breaks a rule is exported with a warning. */
async function readPlan(project: Project, path: string): Promise<Revision> {
  const revision = await readRevisionFile(path)
  if (!hasPlan(revision)) throw InputError.at('status', `is "${revision.status}", so there is no plan`).inFile(path)
  const { faults } = checkTimetable(project, revision)
  const misfits = faults.filter(fault => fault.rule === 'form')
  if (misfits.length > 0)
    throw new InputError(
      misfits.map(({ message }) => ({ place: 'does not fit the project', cause: message })),
      path,
    )
  if (faults.length > 0)
    console.error(`Warning: ${path} has ${count(faults.length, 'fault')}, which railslot check lists.`)
  return revision
}

/** The model is written by the engine, which no other format needs to load. */
async function modelOf(path: string, project: Project, options: ReviseOptions): Promise<Uint8Array> {
  const { writeMps } = await import('../../planning/solve/write-mps')
  return writeMps(project, options).catch((error: unknown) => {
    const isOfOptions = error instanceof InputError && error.faults[0].place.startsWith('engine option')
    throw error instanceof InputError && !isOfOptions ? error.inFile(path) : error
  })
}

async function robustnessOf(
  plan: Omit<NamedPlan, 'name'>,
  from: Time,
  date?: string,
): Promise<ExportOptions['studied']> {
  const { studyForNotice } = await import('../../planning/comparison/compare-robustness')
  return studyForNotice(plan, { date: plan.project.period && date, from, until: from + 2 * HOUR })
}

function dates(text: string): ExportOptions['period'] {
  const [from, until = from] = text.split('..').map(date => calendarDate(date))
  return { from, until }
}

export const command = new Command('export')
  .description('write a revised timetable, or without one the master, in another format')
  .argument('<PROJECT>', 'a project file')
  .argument('[REVISION]', 'a revision file')
  .addOption(
    new Option('--format <FORMAT>', 'what to write')
      .choices([...Object.keys(EXPORT_FORMATS), 'pdf', 'mps'])
      .makeOptionMandatory(),
  )
  .requiredOption('-o, --output <FILE>', 'the file to write; a picture, notice or sheet named .pdf is a PDF')
  .option(
    '--date <YYYY-MM-DD>',
    'the day drawn of a project with a period, or the date of one that has none',
    calendarDate,
  )
  .option('--source <FEED>', 'gtfs: the feed that was imported, to write it whole with the revision applied')
  .option('--no-extension', "railml: leave out Railslot's own attributes")
  .optionsGroup('The notice (html, pdf) and the sheets (stations, drivers):')
  .option('--operator <NAME>', "only this operator's trains")
  .option('--category <NAME>', 'only trains of this category')
  .option('--period <FROM..UNTIL>', 'only these dates, or one date', dates)
  .option('--robustness <TIME>', 'the notice: run the variants under random delays, for two hours from then', timeOfDay)
  .optionsGroup('Pictures (svg, and the diagram in html):')
  .addOption(new Option('--paper <SIZE>', 'the sheet (default: A4)').choices(['A4', 'A3']))
  .addOption(
    new Option('--show <WHAT>', 'the timetables drawn (default: both)').choices(['master', 'revision', 'both']),
  )
  .option('--from <TIME>', 'the first time drawn (default: the hours that change, or else all)', timeOfDay)
  .option('--until <TIME>', 'the last time drawn', timeOfDay)
  .option('--corridor <STATIONS>', 'the ids of the ends of the line, and any between, with commas', commaList)
  .option('--train <ID>', 'make a train stand out; without --corridor, draw its route. With drivers, its sheet')
  .option('--swap', 'stations across and time down')
  .option('--station <ID>', "draw this station's track occupancy in place of the diagram. With stations, its sheet")
  .option('--section <ID>', 'the same for a section')
  .optionsGroup('The model (mps):')
  .addOption(engineOption())
  .addHelpText(
    'after',
    examples(
      'railslot export example.railslot revision.json --format csv -o timetable.csv',
      'railslot export example.railslot revision.json --format svg --corridor HM,M --paper A3 -o diagram.svg',
    ),
  )
  .action(
    async (
      projectPath: string,
      revisionPath: string | undefined,
      { format, output, engine, robustness, ...options }: Flags,
    ) => {
      const { file, project } = await readProjectAndWarn(projectPath)
      if (project.period && options.date !== undefined && !['svg', 'html', 'pdf'].includes(format)) {
        throw InputError.at('--date', `${format} holds the whole period; railslot extract takes days out of it`)
      }
      const revision = revisionPath === undefined ? undefined : await readPlan(project, revisionPath)
      const timetable = revision ?? masterTimetable(project)
      if (robustness !== undefined && !(revision && file.variants?.length && ['html', 'pdf'].includes(format)))
        throw InputError.at('--robustness', 'is for the notice of a revision, in a project that has variants')
      await checkOutput(output, projectPath, revisionPath, options.source)
      const pdf = format === 'pdf' || (isPrinted(format) && /\.pdf$/i.test(output))
      const onWarning = (message: string): void => console.error(`Warning: ${message}`)
      const studied =
        revision && robustness !== undefined
          ? await robustnessOf({ file, project, revision }, robustness, options.date)
          : undefined
      const bytes =
        format === 'mps'
          ? await modelOf(projectPath, project, { engine, start: revisionPath === undefined ? undefined : timetable })
          : await exportAs(format === 'pdf' ? 'html' : format, project, timetable, {
              ...options,
              variantsOf: file,
              studied,
              pdf,
              onWarning,
            })
      await writeAtomically(output, bytes)
      console.error(`Wrote ${output}`)
    },
  )
