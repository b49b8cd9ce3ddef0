// The package's public API: read, check, revise, export. Everything named here is a promise to later releases.
export { exportAs, type ExportFormatName, type ExportOptions } from './formats/export'
export { projectJsonSchema } from './formats/files/json-schema'
export { readProjectFile, readRevisionFile, writeRevisionFile } from './formats/files/project-files'
export { importTimetable, type ImportOptions, type ImportResult } from './formats/import'
export type { ImportNote } from './formats/notes'
export { revise } from './planning/revise'
export type { Progress, ReviseOptions } from './planning/revise-options'
export {
  checkTimetable,
  masterConflicts,
  type Conflict,
  type CostBreakdown,
  type Fault,
  type Verdict,
} from './railway/check'
export { masterTimetable } from './railway/events'
export { InputError, type InputFault } from './railway/input-error'
export type { Project } from './railway/project'
export type { ProjectFile } from './railway/project-file'
export { readProject, readRevision } from './railway/read-project'
export { hasPlan, type Revision, type Status, type Timetable } from './railway/revision'
export { toRevisionFile, type RevisionFile } from './railway/revision-file'
export { formatTime, type Time } from './railway/time'
