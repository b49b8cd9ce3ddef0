import * as z from 'zod'
import { reportFile } from '../../formats/reports/report-file'
import type { LiveStep } from '../../planning/operations/live/live-step'
import { startLive } from '../../planning/operations/live/start-live'
import type { Closure } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { defineJob, type JobContext } from './runner/job'
import { drawFields, studiedDay, studyInput } from './study-inputs'

export interface LiveProgress {
  step: LiveStep
  /** Of its trains, only those that have changed since the last step. */
  changes: Timetable
  /** The accepted closures, and the blockades that the controller knows of. */
  closures: Closure[]
}

/** Takes the first step at once, and each later one when the window asks for it. */
export const job = defineJob({
  input: studyInput.partial({ from: true, until: true }).extend({
    ...drawFields,
    step: z.int().positive(),
    horizon: z.int().positive(),
    file: z.object({ handle: z.string(), follow: z.boolean() }).optional(),
  }),
  message: z.literal('step'),
  async run(
    { project: read, revision, date, file, ...options },
    context: JobContext<LiveProgress, 'step'>,
  ): Promise<null> {
    const { signal } = context
    const { master, revised: project = master } = studiedDay({ project: read, revision, date, until: options.until })
    const reports = file && reportFile(context.pathToRead(file.handle), project, file.follow)
    const { controller, steps } = await startLive(project, { ...options, reports, follow: file?.follow, signal })
    let goOn = (): void => {}
    context.onMessage(() => goOn())
    signal.addEventListener('abort', () => goOn())

    let sent = new Map<string, string>()
    for await (const step of steps) {
      const { plan } = controller
      const current = new Map(plan.trains.map(({ id, calls }) => [id, JSON.stringify(calls)]))
      const trains = plan.trains.filter(({ id }) => current.get(id) !== sent.get(id))
      sent = current
      const { closures } = controller.knowledge.projectSoFar([])
      context.report({ step, closures, changes: { ...plan, trains, turns: controller.turnsOfTheDay() } })
      if (!signal.aborted && step.time !== options.until) await new Promise<void>(resolve => (goOn = resolve))
    }
    return null
  },
})
