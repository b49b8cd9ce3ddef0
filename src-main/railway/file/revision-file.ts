import * as z from 'zod'
import { formatOptionalTime, formatTime, parseOptionalTime, parseTime } from '../calendar/time'
import type { Revision } from '../model/revision'
import { idSchema as id, revisedTimeSchema as time } from './field-schemas'

export const REVISION_VERSION = 1

const call = z.looseObject({
  station: id,
  arrival: time.optional(),
  departure: time.optional(),
  track: id.optional(),
  line: id.optional(),
  cancelled: z.boolean().optional(),
})

export const revisionFileSchema = z.looseObject({
  format: z.literal('railslot-revision'),
  version: z.literal(REVISION_VERSION),
  status: z.enum(['optimal', 'feasible', 'infeasible', 'unknown']),
  cost: z.number().nullish(),
  bound: z.number().nullish(),
  seconds: z.number().optional(),
  warnings: z.array(z.looseObject({ kind: z.string(), message: z.string() })).optional(),
  trains: z.array(z.looseObject({ id, calls: z.array(call) })),
  closures: z.array(z.looseObject({ id, start: time, end: time })).optional(),
  unplaced: z.array(z.looseObject({ id, reason: z.string().optional(), proven: z.boolean().optional() })).optional(),
  turns: z.array(z.looseObject({ station: id, from: id, to: id })).optional(),
  shunts: z.array(z.looseObject({ station: id, train: id, move: z.enum(['toYard', 'fromYard']) })).optional(),
})

export type RevisionFile = z.infer<typeof revisionFileSchema>

export function fromRevisionFile(file: RevisionFile): Revision {
  return {
    status: file.status,
    cost: file.cost ?? undefined,
    bound: file.bound ?? undefined,
    seconds: file.seconds,
    warnings: file.warnings,
    trains: file.trains.map(train => ({
      id: train.id,
      calls: train.calls.map(({ station, arrival, departure, track, line, cancelled }) => ({
        station,
        arrival: parseOptionalTime(arrival),
        departure: parseOptionalTime(departure),
        track,
        line,
        cancelled,
      })),
    })),
    closures: (file.closures ?? []).map(({ id, start, end }) => ({ id, start: parseTime(start), end: parseTime(end) })),
    unplaced: (file.unplaced ?? []).map(({ id, reason, proven }) => ({ id, reason: reason ?? '', proven })),
    turns: file.turns ?? [],
    shunts: file.shunts ?? [],
  }
}

export function toRevisionFile(revision: Revision): RevisionFile {
  return {
    format: 'railslot-revision',
    version: REVISION_VERSION,
    status: revision.status,
    cost: revision.cost,
    bound: revision.bound,
    seconds: revision.seconds,
    warnings: revision.warnings?.map(warning => ({ ...warning })),
    trains: revision.trains.map(train => ({
      id: train.id,
      calls: train.calls.map(({ station, arrival, departure, track, line, cancelled }) => ({
        station,
        arrival: formatOptionalTime(arrival),
        departure: formatOptionalTime(departure),
        track,
        line,
        cancelled: cancelled || undefined,
      })),
    })),
    closures: revision.closures.map(({ id, start, end }) => ({ id, start: formatTime(start), end: formatTime(end) })),
    unplaced: revision.unplaced.map(request => ({ ...request })),
    turns: revision.turns.length > 0 ? revision.turns.map(turn => ({ ...turn })) : undefined,
    shunts: revision.shunts.length > 0 ? revision.shunts.map(shunt => ({ ...shunt })) : undefined,
  }
}
