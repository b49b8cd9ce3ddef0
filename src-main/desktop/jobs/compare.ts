import * as z from 'zod'
import { withRobustness } from '../../planning/comparison/compare-robustness'
import { candidateOf, keptCandidates, type ComparedPlan } from '../../railway/comparison/comparison'
import { revisionInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'
import { studyInput } from './study-inputs'

/** The project's variants, and then the plan on the screen. */
export const job = defineJob({
  input: z.object({
    project: studyInput.shape.project,
    current: z.object({ name: z.string(), revision: revisionInput }).optional(),
    robustness: studyInput.pick({ date: true, from: true, until: true }).optional(),
  }),
  async run(
    { project: { file, project }, current, robustness },
    { signal }: JobContext<never>,
  ): Promise<ComparedPlan[]> {
    const candidates = [...keptCandidates(file), ...(current ? [candidateOf({ ...current, file, project })] : [])]
    return robustness
      ? withRobustness(candidates, { ...robustness, signal })
      : candidates.map(({ compared }) => compared)
  },
})
