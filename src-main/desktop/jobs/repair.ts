import { setTimeout } from 'node:timers/promises'
import * as z from 'zod'
import { masterAsFormer, repair, warmUp, type Repair } from '../../planning/repair/repair'
import { projectFileSchema, type ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import { masterTimetable } from '../../railway/model/events'
import { withoutUnchanged, withUnchanged } from '../../railway/revision/changed-trains'
import { timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

/** Milliseconds. An edit that has not come by then is still being made. */
const LULL = 10

/** The parts of the file that have changed. Null for one that has gone. */
type Edit = Record<string, unknown>
const editedParts = projectFileSchema.partial()

/**
 * It is started when a drag begins, reads the project meanwhile, and is told the edit when the planner lets go.
 * Plans cross both ways without their unchanged trains.
 */
export const job = defineJob({
  input: z.object({
    /** The project that `plan` answers. Without a plan, the master is repaired. */
    project: z.custom<ProjectFile>(),
    plan: timetableInput.optional(),
    timeLimit: z.number().positive(),
  }),
  message: z.record(z.string(), z.unknown()),
  async run({ project: json, plan, timeLimit }, { signal, onMessage }: JobContext<never, Edit>): Promise<Repair> {
    const { file, project: before } = readProject(json)
    const former = plan
      ? { project: before, plan: withUnchanged(masterTimetable(before), plan) }
      : masterAsFormer(before)
    const told = new Promise<Edit>(resolve => onMessage(resolve))
    if (!(await Promise.race([told, setTimeout(LULL)]))) warmUp(former)
    const edit = await told
    const parts = Object.entries(edit).map(([name, part]) => [name, part ?? undefined])
    const project = resolveProject({ ...file, ...editedParts.parse(Object.fromEntries(parts)) })
    const { revision, isLocal } = await repair(project, former, { timeLimit, signal })
    return { revision: project.period ? revision : withoutUnchanged(masterTimetable(project), revision), isLocal }
  },
})
