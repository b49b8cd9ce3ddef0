import * as z from 'zod'
import type { DaySet } from '../calendar/day-set'
import { readDates, writeDates } from '../calendar/days-entry'
import { formatOptionalTime, formatTime, parseOptionalTime, parseTime } from '../calendar/time'
import { SHUNT_MOVES, type Revision } from '../model/revision'
import { DATED_VERSION, datesSchema } from './days-schemas'
import { idSchema as id, revisedTimeSchema as time } from './field-schemas'

/** Of the revision of a one-day project. */
export const REVISION_VERSION = 1

const days = datesSchema.optional()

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
  version: z.literal([REVISION_VERSION, DATED_VERSION]),
  status: z.enum(['optimal', 'feasible', 'infeasible', 'unknown']),
  cost: z.number().nullish(),
  bound: z.number().nullish(),
  seconds: z.number().optional(),
  warnings: z.array(z.looseObject({ kind: z.string(), message: z.string() })).optional(),
  trains: z.array(z.looseObject({ id, days, calls: z.array(call) })),
  closures: z.array(z.looseObject({ id, days, start: time, end: time })).optional(),
  unplaced: z
    .array(z.looseObject({ id, days, reason: z.string().optional(), proven: z.boolean().optional() }))
    .optional(),
  turns: z
    .array(z.looseObject({ station: id, from: id, to: id, days, daysLater: z.int().min(-400).max(400).optional() }))
    .optional(),
  shunts: z
    .array(
      z.looseObject({
        station: id,
        train: id,
        days,
        move: z.enum(SHUNT_MOVES),
        track: id.optional(),
        stays: z.int().min(0).optional(),
      }),
    )
    .optional(),
})

export type RevisionFile = z.infer<typeof revisionFileSchema>

export function fromRevisionFile(file: RevisionFile): Revision {
  const dated = file.version === DATED_VERSION
  const onDays = (entry: { days?: string[] }): { days?: DaySet } => (dated ? { days: readDates(entry.days) } : {})
  return {
    ...(dated && { dated }),
    status: file.status,
    cost: file.cost ?? undefined,
    bound: file.bound ?? undefined,
    seconds: file.seconds,
    warnings: file.warnings,
    trains: file.trains.map(train => ({
      id: train.id,
      ...onDays(train),
      calls: train.calls.map(({ station, arrival, departure, track, line, cancelled }) => ({
        station,
        arrival: parseOptionalTime(arrival),
        departure: parseOptionalTime(departure),
        track,
        line,
        cancelled,
      })),
    })),
    closures: (file.closures ?? []).map(({ id, days, start, end }) => ({
      id,
      ...onDays({ days }),
      start: parseTime(start),
      end: parseTime(end),
    })),
    unplaced: (file.unplaced ?? []).map(({ id, days, reason, proven }) => ({
      id,
      ...onDays({ days }),
      reason: reason ?? '',
      proven,
    })),
    turns: (file.turns ?? []).map(({ days, ...turn }) => ({ ...turn, ...onDays({ days }) })),
    shunts: (file.shunts ?? []).map(({ days, ...shunt }) => ({ ...shunt, ...onDays({ days }) })),
  }
}

const datesOf = ({ days }: { days?: DaySet }): { days?: string[] } => (days ? { days: writeDates(days) } : {})

function withDates<Entry extends { days?: DaySet }>(entry: Entry): Omit<Entry, 'days'> & { days?: string[] } {
  const { days, ...rest } = entry
  return { ...rest, ...datesOf({ days }) }
}

export function toRevisionFile(revision: Revision): RevisionFile {
  return {
    format: 'railslot-revision',
    version: revision.dated ? DATED_VERSION : REVISION_VERSION,
    status: revision.status,
    cost: revision.cost,
    bound: revision.bound,
    seconds: revision.seconds,
    warnings: revision.warnings?.map(warning => ({ ...warning })),
    trains: revision.trains.map(train => ({
      id: train.id,
      ...datesOf(train),
      calls: train.calls.map(({ station, arrival, departure, track, line, cancelled }) => ({
        station,
        arrival: formatOptionalTime(arrival),
        departure: formatOptionalTime(departure),
        track,
        line,
        cancelled: cancelled || undefined,
      })),
    })),
    closures: revision.closures.map(({ id, days, start, end }) => ({
      id,
      ...datesOf({ days }),
      start: formatTime(start),
      end: formatTime(end),
    })),
    unplaced: revision.unplaced.map(withDates),
    turns: revision.turns.length > 0 ? revision.turns.map(withDates) : undefined,
    shunts: revision.shunts.length > 0 ? revision.shunts.map(withDates) : undefined,
  }
}
