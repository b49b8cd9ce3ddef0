import * as z from 'zod'
import { milpOptionsSchema } from './milp/milp-options'

/** The engine's options, each read from the text of a `NAME=VALUE`. docs/engine.md explains them. */
export const engineOptionsSchema = milpOptionsSchema.extend({
  solver: z.enum(['both', 'search', 'milp']).default('both'),
})

export type EngineOptions = z.output<typeof engineOptionsSchema>
