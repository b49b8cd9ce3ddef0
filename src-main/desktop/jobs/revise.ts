import * as z from 'zod'
import { revise } from '../../planning/solve/revise'
import type { Progress, ReviseOptions } from '../../planning/solve/revise-options'
import { goingOn } from '../../planning/stopping/going-on'
import { untilSettled, type Solve } from '../../planning/stopping/stopping-rule'
import { masterTimetable } from '../../railway/model/events'
import type { Revision, Timetable } from '../../railway/model/revision'
import { withoutUnchanged, withUnchanged } from '../../railway/revision/changed-trains'
import { projectInput, revisionInput, timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

export type ReviseProgress = { kind: 'progress'; progress: Progress } | { kind: 'plan'; revision: Revision }

export type ReviseOutcome = Revision & { hasSettled: boolean }

/** Plans cross both ways without their unchanged trains, since a whole national one would hold up the window. */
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
    const master = project.period ? undefined : masterTimetable(project)
    const whole = <Plan extends Timetable>(plan: Plan): Plan => (master ? withUnchanged(master, plan) : plan)
    const changes = (plan: Revision): Revision => (master ? withoutUnchanged(master, plan) : plan)
    const afresh: Solve = options => revise(project, options)
    const solve = earlier ? goingOn(project, whole(earlier.revision), afresh, earlier.keepsBound).solve : afresh
    const options: ReviseOptions = {
      ...given,
      start: given.start && whole(given.start),
      signal,
      onProgress: progress => report({ kind: 'progress', progress }),
      onPlan: plan => report({ kind: 'plan', revision: changes(plan) }),
    }
    const {
      revision: { statistics, ...revision },
      hasSettled,
    } = stopsOnceSettled ? await untilSettled(solve, options) : { revision: await solve(options), hasSettled: false }
    return { ...changes(revision), hasSettled }
  },
})
