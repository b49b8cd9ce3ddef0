import type { Project } from '../../railway/project'
import type { ProjectFile } from '../../railway/project-file'
import { readProject, readRevision } from '../../railway/read-project'
import type { Revision } from '../../railway/revision'
import { toRevisionFile } from '../../railway/revision-file'
import { readJsonFile, writeJsonFile } from './json'

export function readProjectFile(path: string): Promise<{ file: ProjectFile; project: Project }> {
  return readJsonFile(path, readProject)
}

export function readRevisionFile(path: string): Promise<Revision> {
  return readJsonFile(path, readRevision)
}

export function writeRevisionFile(path: string, revision: Revision): Promise<void> {
  return writeJsonFile(path, toRevisionFile(revision))
}
