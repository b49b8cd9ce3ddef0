// Schemas for what most jobs take.
import * as z from 'zod'
import type { ProjectFile } from '../../railway/file/project-file'
import { readProject } from '../../railway/file/read-project'
import { SHUNT_MOVES, type Revision, type Timetable } from '../../railway/model/revision'

/** The window sends a `ProjectFile`, and the job gets the checked `Project`. */
export const projectInput = z.custom<ProjectFile>().transform(json => readProject(json).project)

const id = z.string()
const time = z.int()

const call = z.looseObject({
  station: id,
  arrival: time.optional(),
  departure: time.optional(),
  track: id.optional(),
  line: id.optional(),
  cancelled: z.boolean().optional(),
})

const timetable = z.looseObject({
  trains: z.array(z.looseObject({ id, calls: z.array(call) })),
  closures: z.array(z.looseObject({ id, start: time, end: time })),
  unplaced: z.array(z.looseObject({ id, reason: z.string() })),
  turns: z.array(z.looseObject({ station: id, from: id, to: id })),
  shunts: z.array(z.looseObject({ station: id, train: id, move: z.enum(SHUNT_MOVES) })),
})

export const timetableInput: z.ZodType<Timetable, Timetable> = timetable

export const revisionInput: z.ZodType<Revision, Revision> = timetable.extend({
  status: z.enum(['optimal', 'feasible', 'infeasible', 'unknown']),
})
