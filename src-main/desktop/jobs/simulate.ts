import * as z from 'zod'
import { simulate } from '../../planning/operations/robustness/simulate'
import type { StudyProgress } from '../../planning/operations/robustness/study-pool'
import { defineJob, type JobContext } from './runner/job'
import { drawFields, revisedProject, studyInput } from './study-inputs'

export const job = defineJob({
  input: studyInput.extend({ ...drawFields, runs: z.int().min(1).max(10_000), control: z.boolean() }),
  run: ({ project: { file, project }, revision, ...options }, { signal, report }: JobContext<StudyProgress>) =>
    simulate(project, { ...options, signal, onProgress: report }, revisedProject(file, revision)),
})
