import { Command, InvalidArgumentError, Option } from 'commander'
import { importTimetable, type ImportOptions } from '../../formats/import'
import { describeNote } from '../../formats/importing/notes'
import { writeProjectFile } from '../../formats/project/project-files'
import { plain, TABLE_LAYOUTS, TIMETABLE_FIELDS } from '../../formats/tables/columns'
import { InputError } from '../../railway/input-error'
import { calendarDate, commaList, examples, timeOfDay } from '../options'
import { checkOutput, count } from '../output'
import { readProjectAndWarn } from '../read-project-and-warn'

type Flags = Omit<ImportOptions, 'into' | 'onto' | 'columns'> & {
  output: string
  into?: string
  onto?: string
  column?: ImportOptions['columns']
}

function columnMapping(text: string, earlier: ImportOptions['columns']): ImportOptions['columns'] {
  const [name, ...title] = text.split('=')
  const field = TIMETABLE_FIELDS.find(known => plain(known) === plain(name))
  if (!field || title.length === 0) {
    throw new InvalidArgumentError(`It must have the form FIELD=COLUMN, with one of ${TIMETABLE_FIELDS.join(', ')}.`)
  }
  return { ...earlier, [field]: title.join('=') }
}

function periodOption(text: string): ImportOptions['period'] {
  if (text === 'all') return text
  const ends = text.split('..')
  if (ends.length !== 2)
    throw new InvalidArgumentError('It must be "all", or two dates such as 2026-03-02..2026-03-29.')
  return { from: calendarDate(ends[0]), until: calendarDate(ends[1]) }
}

export const command = new Command('import')
  .description('make a project from a timetable in CSV, XLSX, GTFS, railML, NeTEx or CIF')
  .argument(
    '<FILE...>',
    'a file, a zip archive or a folder; more files add OpenStreetMap maps, stations, sections and requests',
  )
  .requiredOption('-o, --output <PROJECT>', 'the project file to write')
  .option('--date <YYYY-MM-DD>', 'the day of service (default: a typical weekday)', calendarDate)
  .option('--period <FROM..UNTIL>', 'keep the calendar of these dates, or of "all", in place of one day', periodOption)
  .option('--timezone <NAME>', 'the time zone of a table or a railML file, such as Europe/Stockholm')
  .option('--no-daily', 'a table with no dates holds one day only, with no train of the night before')
  .option('--corridor <STATIONS>', 'keep the line through these stations, such as HM,LU,M', commaList)
  .option('--from <TIME>', 'keep the trains that still run at this time or later', timeOfDay)
  .option('--until <TIME>', 'keep the trains that start by this time, which may be in the next day', timeOfDay)
  .option('--file-resolution', "keep guessed and revised times as coarse as the file's own, such as whole minutes")
  .option('--sheet <NAME>', 'the sheet that holds the timetable')
  .addOption(
    new Option('--layout <LAYOUT>', 'a row for each call or each leg, or stations down and trains across').choices(
      TABLE_LAYOUTS,
    ),
  )
  .option('--column <FIELD=COLUMN>', 'map a column by its title or letter; may be repeated', columnMapping)
  .option('--encoding <NAME>', 'the code page of the text, such as windows-1250')
  .option('--into <PROJECT>', 'add a table of requests to this project')
  .addOption(
    new Option('--onto <PROJECT>', "put the timetable on this project's railway, and keep its requests").conflicts(
      'into',
    ),
  )
  .addHelpText(
    'after',
    examples(
      'railslot template -o template.xlsx',
      'railslot import template.xlsx -o project.railslot',
      'railslot import feed.zip --date 2025-09-25 --from 06:00 --until 10:00 -o morning.railslot',
      'railslot import feed.zip --period 2025-09-01..2025-10-31 -o autumn.railslot',
      'railslot import timetable.cif devon.osm.pbf -o devon.railslot',
      'railslot import next-week.zip --onto project.railslot -o next-week.railslot',
      'railslot import times.csv --column train=Kurs --column station=Ort -o project.railslot',
      'railslot import requests.csv --into project.railslot -o project.railslot',
    ),
  )
  .action(
    async (paths: string[], { output, into: intoPath, onto: ontoPath, column: columns, daily, ...options }: Flags) => {
      await checkOutput(output, ...paths)
      const into = intoPath === undefined ? undefined : (await readProjectAndWarn(intoPath)).file
      const onto = ontoPath === undefined ? undefined : (await readProjectAndWarn(ontoPath)).file
      const { file, notes, onlyRequests } = await importTimetable(paths, {
        ...options,
        daily: daily && undefined,
        columns,
        into,
        onto,
      })
      if (into && !onlyRequests)
        throw InputError.at('', 'holds a timetable, and --into adds only requests').inFile(paths[0])
      await writeProjectFile(output, file)
      for (const note of notes) console.error(describeNote(note))
      const { trains, stations, sections, requests = [], date, period } = file
      const sizes = { train: trains, station: stations, section: sections, request: requests }
      const held = Object.entries(sizes).flatMap(([noun, { length }]) => (length > 0 ? count(length, noun) : []))
      const when = period ? `, from ${period.from} to ${period.until}` : date ? `, on ${date}` : ''
      console.error(`Wrote ${output}: ${held.join(', ')}${when}`)
    },
  )
