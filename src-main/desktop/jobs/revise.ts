import * as z from 'zod'
import { revise } from '../../planning/revise'
import type { Progress } from '../../planning/revise-options'
import type { Revision } from '../../railway/revision'
import { projectInput, timetableInput } from './inputs'
import { defineJob, type JobContext } from './job'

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
  run: ({ project, ...options }, { signal, report }: JobContext<ReviseProgress>): Promise<Revision> =>
    revise(project, {
      ...options,
      signal,
      onProgress: progress => report({ kind: 'progress', progress }),
      onPlan: revision => report({ kind: 'plan', revision }),
    }),
})
