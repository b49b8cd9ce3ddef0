import * as z from 'zod'
import { revise } from '../../planning/solve/revise'
import type { Progress, ReviseOptions } from '../../planning/solve/revise-options'
import { goingOn } from '../../planning/stopping/going-on'
import { untilSettled, type Solve } from '../../planning/stopping/stopping-rule'
import { masterTimetable } from '../../railway/model/events'
import type { Revision, Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { projectInput, revisionInput, timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

/** A passing plan goes without its unchanged trains, since reading a whole national one would hold up the window. */
export type ReviseProgress = { kind: 'progress'; progress: Progress } | { kind: 'plan'; revision: Revision }

export type ReviseOutcome = Revision & { hasSettled: boolean }

export const job = defineJob({
  input: z.object({
    project: projectInput,
    timeLimit: z.number().positive().optional(),
    threads: z.int().min(1).max(256).optional(),
    seed: z.int().optional(),
    engine: z.record(z.string(), z.string()).optional(),
    start: timetableInput.optional(),
    stopsOnceSettled: z.boolean().optional(),
    /** The plan to go on from, and whether its bound was proven for this very project. */
    earlier: z.object({ revision: revisionInput, keepsBound: z.boolean() }).optional(),
  }),
  async run(
    { project, stopsOnceSettled, earlier, ...given },
    { signal, report }: JobContext<ReviseProgress>,
  ): Promise<ReviseOutcome> {
    let master: Timetable | undefined
    const afresh: Solve = options => revise(project, options)
    const solve = earlier ? goingOn(project, earlier.revision, afresh, earlier.keepsBound).solve : afresh
    const options: ReviseOptions = {
      ...given,
      signal,
      onProgress: progress => report({ kind: 'progress', progress }),
      onPlan: plan => report({ kind: 'plan', revision: withoutUnchanged((master ??= masterTimetable(project)), plan) }),
    }
    const {
      revision: { statistics, ...revision },
      hasSettled,
    } = stopsOnceSettled ? await untilSettled(solve, options) : { revision: await solve(options), hasSettled: false }
    return { ...revision, hasSettled }
  },
})
