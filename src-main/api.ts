// The package's public API: read, check, revise, export. Everything named here is a promise to later releases.
export { exportAs, type ExportFormatName, type ExportOptions } from './formats/export'
export { projectJsonSchema } from './formats/project/json-schema'
export { importTimetable, readProject, readProjectFile } from './formats/project/as-given'
export { readRevisionFile, writeRevisionFile } from './formats/project/project-files'
export type { ImportOptions, ImportResult } from './formats/import'
export type { ImportNote } from './formats/importing/notes'
export { revise } from './planning/solve/revise'
export type { Progress, ReviseOptions } from './planning/solve/revise-options'
export type { Improvement, SolvedRevision, SolveStatistics } from './planning/solve/solved-revision'
export type { Warning } from './railway/model/warning'
export {
  checkTimetable,
  masterConflicts,
  type Conflict,
  type CostBreakdown,
  type Fault,
  type Verdict,
} from './railway/rules/check'
export { replacementBuses, type ReplacementBuses } from './railway/revision/buses/replacement-buses'
export { masterTimetable } from './railway/model/events'
export { InputError, type InputFault } from './railway/input-error'
export type { Project } from './railway/model/project'
export type { ProjectFile } from './railway/file/project-file'
export { readRevision, type CheckedProject } from './railway/file/read-project'
export { hasPlan, type Revision, type Status, type Timetable } from './railway/model/revision'
export { toRevisionFile, type RevisionFile } from './railway/file/revision-file'
export { extract, type Extract } from './railway/dates/extract'
export { isDated, type DatedProject } from './railway/dates/occurrence'
export { formatDay, parseDay, type Day } from './railway/calendar/day'
export { listDays, type DaySet, type Period } from './railway/calendar/day-set'
export { formatTime, type Time } from './railway/calendar/time'
