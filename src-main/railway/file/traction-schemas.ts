// Rolling stock, and what a section and a train say about running times.
import * as z from 'zod'
import { idSchema as id } from './field-schemas'

const speed = z.number().min(1).max(1000)
const gradient = z.number().min(-200).max(200)
const along = z.number().min(0).max(100_000)
const tonnes = z.number().min(0).max(100_000)
const metres = z.number().min(0).max(10_000)
const kilonewtons = z.number().min(0).max(10_000)
const rotatingMass = z.number().min(1).max(2).optional()
const perMille = z.number().min(0).max(100).optional()
const resistance = z.looseObject({ base: perMille, rolling: perMille, air: perMille }).optional()

export const supplementSchema = z.number().min(0).max(100).optional()

export const lineProfileFields = {
  speed: speed.optional(),
  speeds: z
    .array(z.looseObject({ km: along, speed }))
    .max(10_000)
    .optional(),
  gradient: gradient.optional(),
  gradients: z
    .array(z.looseObject({ km: along, gradient }))
    .max(10_000)
    .optional(),
}

export const tractionFields = {
  traction: id.optional(),
  units: z.int().min(1).max(20).optional(),
  load: tonnes.optional(),
  maxSpeed: speed.optional(),
  supplement: supplementSchema,
}

/** The wagons or coaches behind a locomotive. */
const hauls = z.looseObject({
  kind: z.enum(['wagons', 'coaches']),
  load: tonnes.min(1),
  tare: tonnes.optional(),
  length: metres.optional(),
  maxSpeed: speed.optional(),
  rotatingMass,
  resistance,
})

export const rollingStockSchema = z.looseObject({
  id,
  name: z.string().optional(),
  kind: z.enum(['locomotive', 'unit']),
  length: metres,
  mass: tonnes.min(1),
  payload: tonnes.optional(),
  drivenMass: tonnes.min(0.1).optional(),
  maxSpeed: speed,
  power: z.number().min(1).max(100_000).optional(),
  startingEffort: kilonewtons.min(1).optional(),
  effort: z
    .array(z.looseObject({ speed: z.number().min(0).max(1000), force: kilonewtons }))
    .min(1)
    .max(2000)
    .optional(),
  braking: z.number().min(0.01).max(5).optional(),
  rotatingMass,
  resistance,
  hauls: hauls.optional(),
})

export type RollingStockEntry = z.infer<typeof rollingStockSchema>
export type HaulsEntry = z.infer<typeof hauls>
