import * as z from 'zod'
import { simulate } from '../../planning/robustness/simulate'
import type { StudyProgress } from '../../planning/robustness/study-pool'
import { defineJob, type JobContext } from './job'
import { drawFields, revisedProject, studyInput } from './study-inputs'

export const job = defineJob({
  input: studyInput.extend({ ...drawFields, runs: z.int().min(1).max(10_000), control: z.boolean() }),
  run: ({ project: { file, project }, revision, ...options }, { signal, report }: JobContext<StudyProgress>) =>
    simulate(project, { ...options, signal, onProgress: report }, revisedProject(file, revision)),
})
