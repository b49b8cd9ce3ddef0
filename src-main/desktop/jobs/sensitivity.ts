import * as z from 'zod'
import { CONTROL_CHOICES, sensitivity } from '../../planning/operations/robustness/sensitivity'
import type { StudyProgress } from '../../planning/operations/robustness/study-pool'
import { defineJob, type JobContext } from './runner/job'
import { studiedDay, studyInput } from './study-inputs'

export const job = defineJob({
  input: studyInput.extend({ control: z.enum(CONTROL_CHOICES) }),
  run({ project, revision, date, ...options }, { signal, report }: JobContext<StudyProgress>) {
    const { master, revised = master } = studiedDay({ project, revision, date, until: options.until })
    return sensitivity(revised, { ...options, signal, onProgress: report })
  },
})
