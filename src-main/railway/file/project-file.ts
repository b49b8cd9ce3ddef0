// The project as it is saved: times are text, defaults are left out, and fields that we do not know are kept.
import * as z from 'zod'
import { DATED_VERSION, daysSchema as days, periodFields, seriesFields } from './days-schemas'
import { crossingMovesSchema, pinSchema, restrictionSchema, slowingSchema, wrongLineSchema } from './driving-schemas'
import { durationSchema as duration, idSchema as id, timeSchema as time } from './field-schemas'
import { revisionFileSchema } from './revision-file'
import { sourceIndexSchema, sourceSchema } from './source-schema'
import { lineProfileFields, rollingStockSchema, supplementSchema, tractionFields } from './traction-schemas'

/** Of a one-day project. */
export const PROJECT_VERSION = 1

const metres = z.number().min(0)
const kilometres = z.number().min(-100_000).max(100_000)
const weight = z.number().min(0).max(1e7)
/** Names of the fields that an import guessed, for the planner to confirm. */
const inferred = z.array(z.string()).optional()
/** A track that is sure to be there, though the list that it is in was guessed. */
const known = z.boolean().optional()

const station = z.looseObject({
  id,
  name: z.string().optional(),
  code: z.string().optional(),
  km: kilometres.optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
  tracks: z
    .array(
      z.looseObject({
        id,
        length: metres.optional(),
        platform: z.boolean().optional(),
        sections: z.array(id).optional(),
        partOf: id.optional(),
        known,
      }),
    )
    .min(1),
  clearance: duration.min(1).optional(),
  simultaneousArrivals: z.boolean().optional(),
  switches: z.boolean().optional(),
  crossovers: z.boolean().optional(),
  turning: z.boolean().optional(),
  minTurn: duration.optional(),
  crossoverLoss: duration.optional(),
  conflicts: z.array(crossingMovesSchema).max(1000).optional(),
  stabling: z.boolean().optional(),
  yard: z.looseObject({ places: z.int().min(0), stock: z.array(z.string()).optional() }).optional(),
  inferred,
})

const section = z.looseObject({
  id,
  from: id,
  to: id,
  km: kilometres.min(0).optional(),
  roadTime: duration.optional(),
  tracks: z
    .array(
      z.looseObject({ id, normal: z.enum(['forward', 'backward']).optional(), oneWay: z.boolean().optional(), known }),
    )
    .min(1),
  clearance: duration.min(1).optional(),
  headway: duration.optional(),
  knownHeadway: duration.optional(),
  wrongLine: wrongLineSchema.optional(),
  ...lineProfileFields,
  inferred,
})

const untimedCall = z.looseObject({
  station: id,
  stop: z.boolean().optional(),
  track: id.optional(),
  minDwell: duration.optional(),
  line: id.optional(),
  minRun: duration.optional(),
})

const call = untimedCall.extend({
  arrival: time.optional(),
  departure: time.optional(),
  inferred,
  importedAs: sourceIndexSchema,
})

const trainTraits = {
  id,
  number: z.string().optional(),
  category: z.string().optional(),
  operator: z.string().optional(),
  length: metres.optional(),
  passenger: z.boolean().optional(),
  weight: weight.optional(),
  locked: z.boolean().optional(),
  brakeLoss: duration.optional(),
  startLoss: duration.optional(),
  ...tractionFields,
  buffer: duration.optional(),
}

const repeat = z.looseObject({ every: duration.min(1), until: time }).optional()

const train = z.looseObject({
  ...trainTraits,
  stock: z.string().optional(),
  forms: id.optional(),
  days,
  repeat,
  calls: z.array(call).min(2),
  importedAs: sourceIndexSchema,
  inferred,
})

const window = z.looseObject({ earliest: time.optional(), latest: time.optional(), wish: time.optional() })
const callWindows = { arrival: window.optional(), departure: window.optional() }
const enabled = z.boolean().optional()
const closes = z.array(z.looseObject({ section: id.optional(), station: id.optional(), track: id.optional() })).min(1)

const NO_STOP =
  'must be the id of a station, or { "station", "dwell" } with the dwell in whole seconds, and any "arrival" or "departure" as a window'

const trainRequest = z.looseObject({
  type: z.literal('train'),
  ...trainTraits,
  enabled,
  ...seriesFields,
  departure: window.optional(),
  arrival: window.optional(),
  repeat,
  calls: z.array(untimedCall.extend(callWindows)).min(2).optional(),
  // The short form, in place of `calls`.
  from: id.optional(),
  to: id.optional(),
  via: z.array(id).optional(),
  stops: z
    .array(z.union([id, z.looseObject({ station: id, dwell: duration.optional(), ...callWindows })], NO_STOP))
    .optional(),
  like: id.optional(),
  speed: z.number().min(1).max(1000).optional(),
})

const maintenanceRequest = z.looseObject({
  type: z.literal('maintenance'),
  id,
  enabled,
  ...seriesFields,
  closes,
  duration: duration.min(1),
  start: window.extend({ earliest: time, latest: time }),
  /** Where the planner has put it. It takes the place of `start` and `duration`. */
  pin: z.looseObject({ from: time, until: time }).optional(),
  beside: slowingSchema.optional(),
  buffer: duration.optional(),
})

const delayRequest = z.looseObject({
  type: z.literal('delay'),
  id,
  enabled,
  days,
  train: id,
  station: id,
  departure: duration.optional(),
  run: duration.optional(),
})

const blockadeRequest = z.looseObject({
  type: z.literal('blockade'),
  id,
  enabled,
  days,
  section: id,
  track: id.optional(),
  from: time,
  until: time,
})

const restrictionRequest = z.looseObject({ type: z.literal('restriction'), ...restrictionSchema.shape, enabled })

const request = z.discriminatedUnion('type', [
  trainRequest,
  maintenanceRequest,
  delayRequest,
  blockadeRequest,
  restrictionRequest,
])

/** A closure of an accepted revision, which later requests must respect. */
const closureInForce = z.looseObject({
  id,
  days,
  closes,
  start: time,
  end: time,
  buffer: duration.optional(),
  beside: slowingSchema.optional(),
})

const connection = z.looseObject({
  station: id,
  from: id,
  to: id,
  min: duration,
  cost: weight.optional(),
  days,
  inferred,
})

/** An entry that did not fit a new timetable. It binds nothing, and is tried again at the next. */
const setAside = z.looseObject({ list: z.string(), reason: z.string(), entry: z.record(z.string(), z.unknown()) })

const policy = z.looseObject({
  existing: z.enum(['flexible', 'fixed']).optional(),
  early: z.boolean().optional(),
  maxDelay: duration.optional(),
  maxPathing: duration.optional(),
  now: time.optional(),
  cancellations: z.boolean().optional(),
  stabling: z.boolean().optional(),
  buses: z.boolean().optional(),
  busSpeed: z.number().min(5).max(130).optional(),
  busChange: duration.optional(),
  transition: duration.optional(),
  diversions: z.boolean().optional(),
  guesses: z.enum(['use', 'avoid']).optional(),
  supplement: supplementSchema,
  stopLosses: z.boolean().optional(),
  resolution: z.literal([1, 6, 30, 60]).optional(),
})

const weights = z.looseObject({
  deviation: weight.optional(),
  trackChange: weight.optional(),
  travel: weight.optional(),
  shift: weight.optional(),
  reorder: weight.optional(),
  cancel: weight.optional(),
  shunt: weight.optional(),
  missedStop: weight.optional(),
  punctuality: z.array(z.looseObject({ late: duration, cost: weight })).optional(),
  categories: z.array(z.looseObject({ category: z.string(), weight })).optional(),
})

/** A named revision, with all that was asked for. Of a one-day plan, only the trains that differ from the master are kept. */
const variant = z.looseObject({
  name: z.string().min(1),
  requests: z.array(request).optional(),
  pins: z.array(pinSchema).optional(),
  policy: policy.optional(),
  weights: weights.optional(),
  /** A fingerprint of the railway and the timetable that it was made for. */
  master: z.string().optional(),
  revision: revisionFileSchema,
})

export const projectFileSchema = z.looseObject({
  format: z.literal('railslot'),
  version: z.literal([PROJECT_VERSION, DATED_VERSION]),
  name: z.string(),
  date: z.iso.date().optional(),
  timezone: z.string().optional(),
  credits: z.array(z.string()).optional(),
  ...periodFields,
  stations: z.array(station),
  sections: z.array(section),
  rollingStock: z.array(rollingStockSchema).max(1000).optional(),
  trains: z.array(train),
  connections: z.array(connection).optional(),
  closures: z.array(closureInForce).optional(),
  restrictions: z.array(restrictionSchema).optional(),
  requests: z.array(request).optional(),
  pins: z.array(pinSchema).optional(),
  stockToArrange: z.array(z.string()).optional(),
  setAside: z.array(setAside).optional(),
  policy: policy.optional(),
  weights: weights.optional(),
  revision: revisionFileSchema.optional(),
  importedFrom: sourceSchema.optional(),
  variants: z.array(variant).optional(),
})

export type ProjectFile = z.infer<typeof projectFileSchema>
export type VariantEntry = z.infer<typeof variant>
export type StationEntry = z.infer<typeof station>
export type SectionEntry = z.infer<typeof section>
export type TrainEntry = z.infer<typeof train>
export type CallEntry = z.infer<typeof call>
export type ConnectionEntry = z.infer<typeof connection>
export type WindowEntry = z.infer<typeof window>
export type ClosesEntry = z.infer<typeof closes>
export type RequestEntry = z.infer<typeof request>
export type TrainRequestEntry = z.infer<typeof trainRequest>
export type MaintenanceEntry = z.infer<typeof maintenanceRequest>
export type RestrictionEntry = z.infer<typeof restrictionRequest>
export type DelayEntry = z.infer<typeof delayRequest>
export type BlockadeEntry = z.infer<typeof blockadeRequest>
