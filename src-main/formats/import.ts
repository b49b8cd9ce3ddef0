// From a planner's own files to a project.
import { isTimeZone } from '../railway/calendar/day-start'
import { writePeriod } from '../railway/calendar/days-entry'
import { DAY } from '../railway/calendar/time'
import type { ProjectFile } from '../railway/file/project-file'
import { readProject } from '../railway/file/read-project'
import { InputError } from '../railway/input-error'
import type { Project } from '../railway/model/project'
import { readCif } from './cif/read-cif'
import { completeForDriving, type DrivingOptions } from './driving/for-driving'
import { readGtfs } from './gtfs/read-gtfs'
import { furtherUntil, readWantedDays, wantedDays, type DayOptions, type WantedDays } from './importing/chosen-days'
import { withClosedTracks } from './importing/closed-tracks'
import { keepExcerpt, type Excerpt } from './importing/excerpt'
import { withSource } from './importing/keep-source'
import { withSharedCalendars } from './importing/many-days'
import { begunAtMidnight } from './importing/midnight'
import { Notes, type ImportNote } from './importing/notes'
import { withRailway } from './importing/railway-under'
import { wholePeriod, type Schedule } from './importing/schedule'
import { openSource, type ImportSource } from './importing/source'
import { filesAt, within, type SourceFile } from './io/source-files'
import { readNetex } from './netex/read-netex'
import { isMap } from './osm/read/read-maps'
import { readRailml } from './railml/read-railml'
import { classify, classifySheets, isTimetable, type Classified, type TableMapping } from './tables/classify'
import {
  closuresIn,
  noteUnusedColumns,
  previewTable,
  readTables,
  requestsIn,
  withTables,
  type TablePreview,
} from './tables/read-tables'
import { addShapesAndRestrictions, connectionsIn, noteUnvisited } from './tables/side/driving-tables'
import { noteClosureClashes } from './updating/closure-clashes'
import { daysOfUpdate } from './updating/days-of-update'
import { updateProject, withNewRequests } from './updating/update-project'

export type ImportStage = 'opening' | 'reading' | 'inferring' | 'checking'

/** What is known before the result, and even where the import then fails. */
export interface ImportProgress {
  stage: ImportStage
  table?: TablePreview
  /** The first and last day on which a train of the file runs. Null where it names no dates. */
  period?: { from: string; until: string } | null
  /** Every station of the whole network, from which a corridor can be chosen. */
  stations?: { id: string; name: string }[]
}

export interface ImportOptions extends DayOptions, DrivingOptions, Excerpt, TableMapping {
  /** For a table or a railML file, which name none: such as Europe/Stockholm. */
  timezone?: string
  /** False for a table with no dates whose trains do not run again the next day. */
  daily?: boolean
  /** For text in a code page that is guessed wrongly. */
  encoding?: string
  /** The project that gets the requests, where the files hold requests and no timetable. */
  into?: ProjectFile
  /** The project whose railway the timetable is put on, and whose requests, pins and closures are kept. */
  onto?: ProjectFile
  onProgress?: (progress: ImportProgress) => void
}

export interface ImportResult {
  format: ImportSource['format']
  /** It has passed `readProject`. */
  file: ProjectFile
  /** The files held only requests, so `file` is `into` with those added. */
  onlyRequests: boolean
  notes: ImportNote[]
}

/** Reads files, folders and archives. Several are read as one: a timetable with its maps, stations and requests. */
export async function importTimetable(paths: readonly string[], options: ImportOptions = {}): Promise<ImportResult> {
  try {
    return await importFiles(paths.flatMap(filesAt), options)
  } catch (error) {
    throw error instanceof InputError ? error.inFile(paths.join(', ')) : error
  }
}

export async function importFiles(files: readonly SourceFile[], options: ImportOptions = {}): Promise<ImportResult> {
  const { result, project } = await importOnce(files, options)
  // Requests can be read only against a project, so one that reaches into the next day needs a second pass.
  const until = !result.onlyRequests && (options.until ?? DAY) >= DAY ? furtherUntil(project) : undefined
  return until === undefined ? result : (await importOnce(files, { ...options, until })).result
}

interface Imported {
  result: ImportResult
  project: Project
}

async function importOnce(files: readonly SourceFile[], options: ImportOptions): Promise<Imported> {
  const { into, onto, onProgress = () => undefined } = options
  if (onto && options.corridor?.length)
    throw InputError.at('corridor', 'an update keeps the whole railway of its project')
  const wanted = wantedDays(options)
  const notes = new Notes()
  onProgress({ stage: 'opening' })
  const source = await openSource(files, options, notes)
  const { format } = source
  const tables = format === 'table' ? classifySheets(source.sheets, options) : source.sheets.map(classify)
  onProgress({ stage: 'reading', table: format === 'table' ? previewTable(source.sheets, tables) : undefined })
  noteUnusedColumns(tables, notes)

  const withRequests = (bare: ProjectFile, onlyRequests: boolean): Imported => {
    const requests =
      onto && !onlyRequests
        ? withNewRequests(bare, requestsIn(tables, { ...bare, requests: [] }, notes), notes)
        : requestsIn(tables, bare, notes)
    const connections = connectionsIn(tables, { ...bare, requests }, notes)
    // Through JSON, which drops the fields that are undefined.
    const json: unknown = JSON.parse(
      JSON.stringify({ ...bare, connections, requests: requests.length > 0 ? requests : undefined }),
    )
    const { file, project } = readProject(json)
    if ((onto || format === 'railml') && !onlyRequests) noteClosureClashes(project, notes)
    return { result: { format, file, onlyRequests, notes: notes.list() }, project }
  }
  const hasTimetable = format !== 'table' || tables.some(isTimetable)
  if (into && !hasTimetable && tables.some(({ kind }) => kind === 'requests')) return withRequests(into, true)

  const schedule = readSchedule(source, tables, options, wanted, notes)
  const period = wholePeriod(schedule)
  onProgress({ stage: 'reading', period: period ? writePeriod(period) : null })
  const { covers, ...read } = readWantedDays(schedule, onto ? daysOfUpdate(wanted, onto, period) : wanted, notes)
  const stated = format === 'table' ? read : withTables(read, tables, notes)
  stated.closures = closuresIn(tables, stated, notes)
  onProgress({ stage: 'inferring' })
  const open = withRailway(stated, { name: projectName(files), onto, map: source.map, tables }, notes)
  const whole = withClosedTracks(open, stated, notes)
  onProgress({ stage: 'checking', stations: whole.stations.map(({ id, name = id }) => ({ id, name })) })
  if (!onto) noteUnvisited(tables, whole, notes)
  const excerpt = keepExcerpt({ ...whole, covers }, options, notes)
  addShapesAndRestrictions(tables, whole, excerpt, stated, notes)
  completeForDriving(excerpt, stated, options, notes)
  const built = withSharedCalendars(withSource(begunAtMidnight(excerpt), stated))
  return withRequests(onto ? updateProject(onto, stated, built, notes) : built, false)
}

function readSchedule(
  source: ImportSource,
  tables: Classified[],
  options: ImportOptions,
  wanted: WantedDays,
  notes: Notes,
): Schedule {
  const { timezone, daily, encoding } = options
  if (timezone !== undefined && !isTimeZone(timezone)) {
    throw InputError.at('timezone', `"${timezone}" is not a time zone such as Europe/Stockholm`)
  }
  if (source.format === 'gtfs') return readGtfs(source.feeds, { notes, encoding })
  if (source.format === 'table') {
    const { date, period } = wanted
    const near = typeof period === 'object' ? period : date === undefined ? undefined : { from: date, until: date }
    return readTables(tables, options, { date: date ?? near?.from, near, timezone, daily }, notes)
  }
  if (source.format !== 'railml') {
    return source.format === 'cif' ? readCif(source.files, notes) : readNetex(source.files, timezone, notes)
  }
  const schedule = within(source.name, () => readRailml(source.text, timezone, notes))
  return { ...schedule, read: kept => within(source.name, () => schedule.read(kept)) }
}

/** That of the file, or of the folder that holds the files. */
function projectName(files: readonly SourceFile[]): string {
  const { name } = files.find(file => !isMap(file)) ?? files[0]
  return name.split('/')[0].replace(/(\.\w{2,6})+$/, '') || 'Imported timetable'
}
