import * as z from 'zod'
import { simulate } from '../../planning/operations/robustness/simulate'
import type { StudyProgress } from '../../planning/operations/robustness/study-pool'
import { defineJob, type JobContext } from './runner/job'
import { drawFields, studiedDay, studyInput } from './study-inputs'

export const job = defineJob({
  input: studyInput.extend({ ...drawFields, runs: z.int().min(1).max(10_000), control: z.boolean() }),
  run({ project, revision, date, ...options }, { signal, report }: JobContext<StudyProgress>) {
    const { master, revised } = studiedDay({ project, revision, date, until: options.until })
    return simulate(master, { ...options, signal, onProgress: report }, revised)
  },
})
