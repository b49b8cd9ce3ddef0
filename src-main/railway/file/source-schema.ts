import * as z from 'zod'
import { WEEKDAYS } from '../calendar/days-entry'

const dates = z.array(z.iso.date())
const rule = z.looseObject({
  from: z.iso.date().optional(),
  until: z.iso.date().optional(),
  weekdays: z.array(z.enum(WEEKDAYS)).optional(),
  add: dates.optional(),
  except: dates.optional(),
})
const days = z.union([dates, rule]).optional()
const facts = z.record(z.string(), z.string())
const [time, track] = [z.number().nullable(), z.string().nullable()]

const trip = z.looseObject({
  id: z.string(),
  days,
  facts,
  rows: z.array(z.string()).optional(),
  shift: z.int().optional(),
})

/** Written by an import, and read by the exports alone. */
export const sourceSchema = z.looseObject({
  format: z.string(),
  columns: z.array(z.string()).optional(),
  tables: z.record(z.string(), z.array(facts)).optional(),
  trains: z.array(
    z.looseObject({
      days,
      trips: z.array(trip),
      calls: z.array(z.tuple([time, time, track, track]).nullable()),
      cutAt: z.array(z.int().nonnegative()).optional(),
    }),
  ),
})

export const sourceIndexSchema = z.int().min(0).optional()
