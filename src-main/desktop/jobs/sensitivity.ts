import * as z from 'zod'
import { CONTROL_CHOICES, sensitivity } from '../../planning/operations/robustness/sensitivity'
import type { StudyProgress } from '../../planning/operations/robustness/study-pool'
import { defineJob, type JobContext } from './runner/job'
import { revisedProject, studyInput } from './study-inputs'

export const job = defineJob({
  input: studyInput.extend({ control: z.enum(CONTROL_CHOICES) }),
  run: ({ project: { file, project }, revision, ...options }, { signal, report }: JobContext<StudyProgress>) =>
    sensitivity(revisedProject(file, revision) ?? project, { ...options, signal, onProgress: report }),
})
