import { setTimeout } from 'node:timers/promises'
import * as z from 'zod'
import { masterAsFormer, repair, warmUp, type Repair } from '../../planning/repair/repair'
import { projectFileSchema, type ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { projectResolver } from '../../railway/file/resolve/resolve-project'
import type { Project } from '../../railway/model/project'
import { withoutUnchanged, withUnchanged } from '../../railway/revision/changed-trains'
import { sharedMaster } from '../../railway/revision/shared-master'
import { timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

/** Milliseconds. An edit that has not come by then is still being made. */
const LULL = 10
const WARMING_TURNS = 6

/** The parts in which a file differs from the job's own. Null for one that has gone. */
const parts = z.record(z.string(), z.unknown())
const order = z.object({
  edited: parts,
  /** The plan on the screen, and the file that it answers. Without one, the master is repaired. */
  former: z.object({ file: parts, plan: timetableInput }).optional(),
  timeLimit: z.number().positive(),
})
type Order = z.infer<typeof order>
const editedParts = projectFileSchema.partial()

/**
 * It is started when a drag begins, and reads the project meanwhile. Until it is cancelled, it then reports a repair
 * for each edit that it is told: one adjustment is mostly followed by another, and code that has run is much faster.
 * Plans cross both ways without their unchanged trains.
 */
export const job = defineJob({
  input: z.object({ project: z.custom<ProjectFile>() }),
  message: order,
  async run({ project: json }, { signal, report, onMessage }: JobContext<Repair, Order>): Promise<void> {
    const { file } = readProject(json)
    const resolve = projectResolver()
    const projectWith = (changed: Order['edited']): Project => {
      const entries = Object.entries(changed).map(([name, part]) => [name, part ?? undefined])
      return resolve({ ...file, ...editedParts.parse(Object.fromEntries(entries)) })
    }
    const nextOrder = (): Promise<Order | undefined> =>
      new Promise(heard => {
        onMessage(heard)
        signal.onabort = () => heard(undefined)
      })

    const master = masterAsFormer(resolve(file))
    let next = nextOrder()
    for (let turn = 0; turn < WARMING_TURNS && !signal.aborted; turn++) {
      if (await Promise.race([next, setTimeout(LULL)])) break
      warmUp(master, turn / WARMING_TURNS)
    }
    for (let told = await next; told && !signal.aborted; told = await next) {
      next = nextOrder()
      const before = told.former && { project: projectWith(told.former.file), plan: told.former.plan }
      const project = projectWith(told.edited)
      const former = before
        ? { ...before, plan: withUnchanged(sharedMaster(before.project), before.plan) }
        : masterAsFormer(project)
      const { revision, ...rest } = await repair(project, former, { timeLimit: told.timeLimit, signal })
      report({ ...rest, revision: project.period ? revision : withoutUnchanged(sharedMaster(project), revision) })
    }
  },
})
