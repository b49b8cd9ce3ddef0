// Programs hold project files and write them themselves, so theirs never have their owner's fields aside.
import type { ProjectFile } from '../../railway/file/project-file'
import { asSaved, readProject as check, type CheckedProject } from '../../railway/file/read-project'
import { importTimetable as importPaths, type ImportOptions, type ImportResult } from '../import'
import { readJsonFile } from '../io/json'

/** Checks parsed JSON as a project. `file` is the same document, with every field that it came with. */
export function readProject(json: unknown): CheckedProject {
  return { ...check(json), file: json as ProjectFile }
}

export function readProjectFile(path: string): Promise<CheckedProject> {
  return readJsonFile(path, readProject)
}

/** Reads files, folders and archives. Several are read as one: a timetable with its maps, stations and requests. */
export async function importTimetable(paths: readonly string[], options: ImportOptions = {}): Promise<ImportResult> {
  const [into, onto] = [options.into, options.onto].map(file => file && check(file).file)
  const result = await importPaths(paths, { ...options, into, onto })
  return { ...result, file: asSaved(result.file) }
}
