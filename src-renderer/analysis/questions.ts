import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { changesOf } from '../../src-main/railway/revision/changes'
import { checkTimetable, masterConflicts } from '../../src-main/railway/rules/check'

/** What the window asks about a project, and would be blocked by on a large one. */
export const QUESTIONS = {
  conflicts: (project: Project) => masterConflicts(project),
  review: (project: Project, timetable: Timetable) => ({
    ...checkTimetable(project, timetable),
    changes: changesOf(project, timetable),
  }),
}

export type Question = keyof typeof QUESTIONS
export type Answer<Name extends Question> = ReturnType<(typeof QUESTIONS)[Name]>
export type Reply<Name extends Question> = { answer: Answer<Name> } | { error: string }
