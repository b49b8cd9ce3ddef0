import { LATER_IN_REVISION, withOwnBack } from '../../railway/file/own-fields'
import type { ProjectFile } from '../../railway/file/project-file'
import { asSaved, readProject, readRevision, type CheckedProject } from '../../railway/file/read-project'
import { toRevisionFile } from '../../railway/file/revision-file'
import type { Revision } from '../../railway/model/revision'
import { readJsonFile, writeJsonFile } from '../io/json'

export function readProjectFile(path: string): Promise<CheckedProject> {
  return readJsonFile(path, readProject)
}

export function writeProjectFile(path: string, file: ProjectFile): Promise<void> {
  return writeJsonFile(path, asSaved(file))
}

export function readRevisionFile(path: string): Promise<Revision> {
  return readJsonFile(path, readRevision)
}

export function writeRevisionFile(path: string, revision: Revision): Promise<void> {
  return writeJsonFile(path, withOwnBack(toRevisionFile(revision), LATER_IN_REVISION))
}
