// The saved form of restrictions, crossing moves and pins.
import * as z from 'zod'
import { daysSchema as days } from './days-schemas'
import { durationSchema as duration, idSchema as id, timeSchema as time } from './field-schemas'

const slowingFields = {
  add: duration.optional(),
  speed: z.number().min(1).max(1000).optional(),
  length: z.number().min(0).optional(),
}

/** Either `add`, or `speed` and perhaps `length`. */
export const slowingSchema = z.looseObject(slowingFields)

export const restrictionSchema = z.looseObject({
  id,
  section: id,
  track: id.optional(),
  from: time,
  until: time,
  ...slowingFields,
  days,
})

export const wrongLineSchema = z.looseObject({ add: duration.optional(), block: z.boolean().optional() })

const move = z.looseObject({ from: id.optional(), to: id.optional(), track: id.optional() })

export const crossingMovesSchema = z.looseObject({ between: z.array(move).min(2), margin: duration })

export const pinSchema = z.looseObject({
  train: id,
  station: id,
  visit: z.int().min(1).optional(),
  arrival: time.optional(),
  departure: time.optional(),
  track: id.optional(),
  line: id.optional(),
  runs: z.boolean().optional(),
  before: id.optional(),
  days,
})

export type SlowingEntry = z.infer<typeof slowingSchema>
export type RestrictionInForceEntry = z.infer<typeof restrictionSchema>
export type CrossingMovesEntry = z.infer<typeof crossingMovesSchema>
export type PinEntry = z.infer<typeof pinSchema>
