// What the jobs that study or run a timetable have in common.
import * as z from 'zod'
import { DISTRIBUTIONS } from '../../planning/operations/robustness/draws'
import { acceptedFile } from '../../planning/operations/robustness/operating-project'
import type { Time } from '../../railway/calendar/time'
import { operatingDay } from '../../railway/dates/operating-day'
import type { ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import type { Project } from '../../railway/model/project'
import { timetableInput } from './inputs'

const time = z.int().min(0)

export const studyInput = z.object({
  project: z.custom<ProjectFile>().transform(readProject),
  revision: timetableInput.optional(),
  /** The day to run, in a project with a period. Times count from it. */
  date: z.iso.date().optional(),
  from: time,
  until: time,
})

export const drawFields = { share: z.number().min(0).max(1), distribution: z.enum(DISTRIBUTIONS), seed: z.int().min(0) }

type Studied = Pick<z.output<typeof studyInput>, 'project' | 'revision' | 'date'> & { until?: Time }

/** The day to run, and the same day with the revision as its master, if there is one. */
export function studiedDay({ project, revision, date, until }: Studied): { master: Project; revised?: Project } {
  return {
    master: operatingDay(project.project, date, until),
    revised: revision && operatingDay(resolveProject(acceptedFile(project.file, revision)), date, until),
  }
}
