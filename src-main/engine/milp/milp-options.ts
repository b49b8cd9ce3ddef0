import { z } from 'zod'

export const onOrOff = z.stringbool({ truthy: ['on', 'true'], falsy: ['off', 'false'], error: 'must be on or off' })

/** The MILP's options, each read from the text of a `NAME=VALUE`. docs/milp.md explains them. */
export const milpOptionsSchema = z.object({
  model: z.enum(['touched', 'whole', 'basic']).default('touched'),
  /** On by default, but for the basic model. */
  sharpM: onOrOff.optional(),
  /** HiGHS's own heuristics, restarts, symmetry detection and strong branching. Off by default, but for the basic model. */
  heuristics: onOrOff.optional(),
  /** On by default, but for the basic model. */
  passages: onOrOff.optional(),
  freeRuns: onOrOff.default(true),
  thresholds: onOrOff.default(true),
  stretches: onOrOff.default(true),
  symmetry: onOrOff.default(true),
  vie1: onOrOff.default(false),
  vie2: z.enum(['off', 'on', 'updated']).default('off'),
  vie3: onOrOff.default(false),
  ladder: onOrOff.default(false),
  fixing: z.enum(['none', 'master', 'random', 'bySeed']).default('none'),
  order: z.enum(['train', 'track', 'random']).default('train'),
  /** Of HiGHS, and of whatever is done at random. */
  milpSeed: z.coerce
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(0),
})

export type MilpOptions = z.output<typeof milpOptionsSchema>
