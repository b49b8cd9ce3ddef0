// From a planner's own files to a project.
import { requireDay } from '../railway/calendar/day'
import type { ProjectFile } from '../railway/file/project-file'
import { readProject } from '../railway/file/read-project'
import { InputError } from '../railway/input-error'
import { readCif } from './cif/read-cif'
import { readGtfs } from './gtfs/read-gtfs'
import { keepExcerpt, type Excerpt } from './importing/excerpt'
import { Notes, type ImportNote } from './importing/notes'
import { openSource, type ImportSource } from './importing/source'
import type { StatedTimetable } from './importing/stated-timetable'
import { buildProject } from './inference/build-project'
import { filesAt, within, type SourceFile } from './io/source-files'
import { readRailml } from './railml/read-railml'
import { classify, classifySheets, isTimetable, type Classified, type TableMapping } from './tables/classify'
import { previewTable, readTables, requestsIn, withTables, type TablePreview } from './tables/read-tables'

export type ImportStage = 'opening' | 'reading' | 'inferring' | 'checking'

/** What is known before the result, and even where the import then fails. */
export interface ImportProgress {
  stage: ImportStage
  table?: TablePreview
  /** Every station of the whole network, from which a corridor can be chosen. */
  stations?: { id: string; name: string }[]
}

export interface ImportOptions extends Excerpt, TableMapping {
  /** The day of service, as YYYY-MM-DD. Without it, a typical weekday. */
  date?: string
  /** For text in a code page that is guessed wrongly. */
  encoding?: string
  /** The project that gets the requests, where the files hold requests and no timetable. */
  into?: ProjectFile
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

/** Reads files, folders and archives. Several are read as one: a timetable with its stations, sections and requests. */
export async function importTimetable(paths: readonly string[], options: ImportOptions = {}): Promise<ImportResult> {
  try {
    return await importFiles(paths.flatMap(filesAt), options)
  } catch (error) {
    throw error instanceof InputError ? error.inFile(paths.join(', ')) : error
  }
}

export async function importFiles(files: readonly SourceFile[], options: ImportOptions = {}): Promise<ImportResult> {
  const { into, onProgress = () => undefined } = options
  const notes = new Notes()
  onProgress({ stage: 'opening' })
  const source = await openSource(files, options.encoding, notes)
  const tables = source.format === 'table' ? classifySheets(source.sheets, options) : source.sheets.map(classify)
  onProgress({ stage: 'reading', table: source.format === 'table' ? previewTable(source.sheets, tables) : undefined })

  const hasTimetable = source.format !== 'table' || tables.some(isTimetable)
  const onlyRequests = into !== undefined && !hasTimetable && tables.some(({ kind }) => kind === 'requests')
  let file = into
  if (!file || !onlyRequests) {
    const stated = readStated(source, tables, options, notes)
    onProgress({ stage: 'inferring' })
    const whole = buildProject(stated, projectName(files), notes)
    onProgress({ stage: 'checking', stations: whole.stations.map(({ id, name = id }) => ({ id, name })) })
    file = keepExcerpt(whole, options, notes)
  }
  const requests = requestsIn(tables, file, notes)
  // Through JSON, which drops the fields that are undefined.
  const json: unknown = JSON.parse(JSON.stringify({ ...file, requests: requests.length > 0 ? requests : undefined }))
  return { format: source.format, file: readProject(json).file, onlyRequests, notes: notes.list() }
}

function readStated(source: ImportSource, tables: Classified[], options: ImportOptions, notes: Notes): StatedTimetable {
  const date = options.date === undefined ? undefined : requireDay(options.date, 'date')
  if (source.format === 'table') return readTables(tables, options, date, notes)
  const stated =
    source.format === 'gtfs'
      ? readGtfs(source.feeds, date, { notes, encoding: options.encoding })
      : within(source.name, () =>
          source.format === 'cif' ? readCif(source.pieces, date, notes) : readRailml(source.text, date, notes),
        )
  return withTables(stated, tables, notes)
}

/** That of the file, or of the folder that holds the files. */
function projectName([{ name }]: readonly SourceFile[]): string {
  return name.split('/')[0].replace(/(\.\w{2,6})+$/, '') || 'Imported timetable'
}
