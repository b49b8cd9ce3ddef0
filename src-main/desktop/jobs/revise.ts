import * as z from 'zod'
import { revise } from '../../planning/solve/revise'
import type { Progress } from '../../planning/solve/revise-options'
import { masterTimetable } from '../../railway/model/events'
import type { Revision, Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { projectInput, timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

/** A passing plan goes without its unchanged trains, since reading a whole national one would hold up the window. */
export type ReviseProgress = { kind: 'progress'; progress: Progress } | { kind: 'plan'; revision: Revision }

export const job = defineJob({
  input: z.object({
    project: projectInput,
    timeLimit: z.number().positive().optional(),
    threads: z.int().min(1).max(256).optional(),
    seed: z.int().optional(),
    engine: z.record(z.string(), z.string()).optional(),
    start: timetableInput.optional(),
  }),
  async run({ project, ...options }, { signal, report }: JobContext<ReviseProgress>): Promise<Revision> {
    let master: Timetable | undefined
    const { statistics, ...revision } = await revise(project, {
      ...options,
      signal,
      onProgress: progress => report({ kind: 'progress', progress }),
      onPlan: plan => report({ kind: 'plan', revision: withoutUnchanged((master ??= masterTimetable(project)), plan) }),
    })
    return revision
  },
})
