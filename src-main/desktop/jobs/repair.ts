import * as z from 'zod'
import { masterAsFormer, repair, repairAhead, warmUp, type Former, type Repair } from '../../planning/repair/repair'
import { projectFileSchema, type ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { projectResolver } from '../../railway/file/resolve/resolve-project'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import { withoutUnchanged, withUnchanged } from '../../railway/revision/changed-trains'
import { sharedMaster } from '../../railway/revision/shared-master'
import { timetableInput } from './inputs'
import { defineJob, type JobContext } from './runner/job'

const WARMING_TURNS = 6

/** The parts in which a file differs from the job's own. Null for one that has gone. */
const parts = z.record(z.string(), z.unknown())
const order = z.object({
  edited: parts,
  /** The plan on the screen, and the file that it answers. Without one, the master is repaired. */
  former: z.object({ file: parts, plan: timetableInput }).optional(),
  timeLimit: z.number().positive(),
  /** The planner is still holding it there. Its repair is kept, and reported only if the edit is then made. */
  isForeseen: z.boolean().optional(),
})
type Order = z.infer<typeof order>
const keyOf = ({ edited, former }: Order): string => JSON.stringify([edited, former])
const editedParts = projectFileSchema.partial()

/**
 * It is started when a drag begins, and reads the project meanwhile. Until it is cancelled, it then reports a repair
 * for each edit that it is told: one adjustment is mostly followed by another, and code that has run is much faster.
 * Plans cross both ways without their unchanged trains.
 */
export const job = defineJob({
  input: z.object({ project: z.custom<ProjectFile>() }),
  message: order,
  async run({ project: json }, { signal, report, onMessage, listen }: JobContext<Repair, Order>): Promise<void> {
    const { file } = readProject(json)
    const resolve = projectResolver()
    const projectWith = (changed: Order['edited']): Project => {
      const entries = Object.entries(changed).map(([name, part]) => [name, part ?? undefined])
      return resolve({ ...file, ...editedParts.parse(Object.fromEntries(entries)) })
    }
    const caseOf = ({ edited, former }: Order): [Project, Former] => {
      const before = former && { project: projectWith(former.file), plan: former.plan }
      const project = projectWith(edited)
      if (!before) return [project, masterAsFormer(project)]
      return [project, { ...before, plan: withUnchanged(sharedMaster(before.project), before.plan) }]
    }

    // Only the latest order counts.
    let waiting: Order | undefined
    let wake = (): void => {}
    onMessage(told => {
      waiting = told
      wake()
    })
    signal.onabort = () => wake()
    /** Whether nothing has been asked for, or only this. */
    const staysWanted = (key?: string) => (): boolean => {
      listen()
      return !signal.aborted && (!waiting || keyOf(waiting) === key)
    }

    const master = masterAsFormer(resolve(file))
    for (let turn = 0; turn < WARMING_TURNS && staysWanted()(); turn++)
      warmUp(master, turn / WARMING_TURNS, staysWanted())

    let ahead: { key: string; found?: Repair } | undefined
    while (!signal.aborted) {
      if (!waiting) await new Promise<void>(woken => (wake = woken))
      const told = waiting
      waiting = undefined
      if (!told) continue
      const key = keyOf(told)
      if (told.isForeseen) {
        if (ahead?.key !== key) ahead = { key, found: foresee(told, staysWanted(key)) }
        continue
      }
      const [project, former] = caseOf(told)
      const { revision, ...rest } =
        (ahead?.key === key && ahead.found) || (await repair(project, former, { timeLimit: told.timeLimit, signal }))
      report({ ...rest, revision: project.period ? revision : withoutUnchanged(sharedMaster(project), revision) })
    }

    function foresee(told: Order, isWanted: () => boolean): Repair | undefined {
      try {
        return repairAhead(...caseOf(told), { timeLimit: told.timeLimit, isWanted })
      } catch (error) {
        // The window will refuse such an edit, if it is made.
        if (error instanceof InputError) return undefined
        throw error
      }
    }
  },
})
