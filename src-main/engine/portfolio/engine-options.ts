import * as z from 'zod'
import { milpOptionsSchema, onOrOff } from '../milp/milp-options'

/** The engine's options, each read from the text of a `NAME=VALUE`. docs/engine.md explains them. */
export const engineOptionsSchema = milpOptionsSchema.extend({
  solver: z.enum(['both', 'search', 'milp']).default('both'),
  // For blockades: docs/disruptions.md explains these.
  decisions: z.enum(['search', 'dispatcher']).default('search'),
  bilevel: onOrOff.default(true),
  zones: onOrOff.default(false),
})

export type EngineOptions = z.output<typeof engineOptionsSchema>
