// What the jobs that study or run a timetable have in common.
import * as z from 'zod'
import { DISTRIBUTIONS } from '../../planning/operations/robustness/draws'
import { acceptedFile } from '../../planning/operations/robustness/operating-project'
import type { ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { timetableInput } from './inputs'

const time = z.int().min(0)

export const studyInput = z.object({
  project: z.custom<ProjectFile>().transform(readProject),
  revision: timetableInput.optional(),
  from: time,
  until: time,
})

export const drawFields = { share: z.number().min(0).max(1), distribution: z.enum(DISTRIBUTIONS), seed: z.int().min(0) }

/** The project whose master is the revision, if there is one. */
export function revisedProject(file: ProjectFile, revision: Timetable | undefined): Project | undefined {
  return revision && resolveProject(acceptedFile(file, revision))
}
