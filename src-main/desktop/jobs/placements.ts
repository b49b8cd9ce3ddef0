import * as z from 'zod'
import { studyPlacements, type PlacementStudy } from '../../planning/advice/placements'
import { requestNamed } from '../../planning/advice/requests'
import { Trials } from '../../planning/advice/trials'
import { reviseInPlace } from '../../planning/solve/revise'
import { projectInput, timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

/** Each report holds every plan so far, which is too much to send after each of many quick trials. */
const REPORT_MILLISECONDS = 400

export const job = defineJob({
  input: z.object({
    project: projectInput,
    request: z.string(),
    current: timetableInput.optional(),
    timeLimit: z.number().positive(),
  }),
  run({ project, request, current, timeLimit }, { report }: JobContext<PlacementStudy>): PlacementStudy {
    let reported = -Infinity
    const trials = new Trials(reviseInPlace, { timeLimit })
    return studyPlacements(project, requestNamed(project, request), current, trials, study => {
      if (performance.now() - reported < REPORT_MILLISECONDS) return
      reported = performance.now()
      report(study)
    })
  },
})
