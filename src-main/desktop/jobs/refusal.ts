import * as z from 'zod'
import { explainRefusal, type Refusal } from '../../planning/advice/refusals'
import { requestNamed } from '../../planning/advice/requests'
import { Trials } from '../../planning/advice/trials'
import { reviseInPlace } from '../../planning/solve/revise'
import { projectInput, revisionInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

export const job = defineJob({
  input: z.object({
    project: projectInput,
    request: z.string(),
    revision: revisionInput,
    timeLimit: z.number().positive(),
  }),
  run: ({ project, request, revision, timeLimit }, { report }: JobContext<Refusal>): Refusal =>
    explainRefusal(project, revision, requestNamed(project, request), new Trials(reviseInPlace, { timeLimit }), report),
})
