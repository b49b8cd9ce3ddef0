// A scheduling problem, as columns of typed arrays: cheap to scan, and cheap to post to a worker.
// Lists are packed: the items of row `i` are those from `first[i]` up to `first[i + 1]`. Times are whole numbers.

/** How two claims on one resource are kept apart. */
export const Spacing = {
  /** The second begins a gap after the first ends. */
  clearance: 0,
  /** The second begins a gap after the first begins, and ends a gap after it ends. */
  headway: 1,
  /** The second begins a gap after the first begins. */
  starts: 2,
} as const
export type Spacing = (typeof Spacing)[keyof typeof Spacing]

/** What leaving out an optional train costs: so much that placing one more always comes first. */
export const DROP_COST = 2 ** 36

export const NONE = -1

/**
 * A train is an acyclic graph of steps, numbered in topological order. It takes one route from its first step to an
 * exit, a step without successors. A step ends when the next begins. An exit is an instant and claims nothing.
 */
export interface Trains {
  count: number
  firstStep: Int32Array
  optional: Uint8Array
}

export interface Steps {
  count: number
  train: Int32Array
  /** Steps of one owner never conflict. Stock that turns is one train, with one owner after another. */
  owner: Int32Array
  /** Bounds on its start. `latest` may be Infinity, except where starting later is always cheaper. */
  earliest: Float64Array
  latest: Float64Array
  /** It starts `phase` after a multiple of the resolution, or else at `offGrid`, which is NaN for most steps. */
  phase: Float64Array
  offGrid: Float64Array
  /** Its option must have as its `lane` the `exitLane` of the option of the step before. */
  keepsLane: Uint8Array
  /** Two steps of one queue that share a resource cost `swapCost` if the one of higher rank begins first. */
  queue: Int32Array
  /** The time at which it is planned to begin. */
  rank: Float64Array
  firstSuccessor: Int32Array
  successors: Int32Array
  firstOption: Int32Array
  firstTerm: Int32Array
  firstEasing: Int32Array
  /** The ties of which it is either end. */
  firstTie: Int32Array
  ties: Int32Array
}

/** The ways to take a step. Every step has at least one, and they share its times. */
export interface Options {
  count: number
  step: Int32Array
  cost: Float64Array
  minDuration: Float64Array
  maxDuration: Float64Array
  /** Added to the least and the greatest duration of the step before, and of the step after. */
  lossBefore: Float64Array
  lossAfter: Float64Array
  /** Neither is negative. Where they differ, the option passes on to the next step something of its own. */
  lane: Int32Array
  exitLane: Int32Array
  firstClaim: Int32Array
}

export interface Claims {
  count: number
  option: Int32Array
  resource: Int32Array
  /** The gap that the next claim must leave, under clearance or starts. */
  gap: Float64Array
  /** The greater of two claims' buffers is added to each gap between them, unless that is eased. Empty if all are 0. */
  buffer: Float64Array
  /** Two claims of one stream, other than 0, follow each other at the resource's headway. */
  stream: Uint8Array
}

export interface Resources {
  count: number
  headway: Float64Array
  /** Only the starts of its claims are kept apart. */
  startsOnly: Uint8Array
  /** Two steps pay for a swap only if they share such a resource. */
  isQueued: Uint8Array
}

/**
 * A step that starts at `t` pays, for each of its terms, `earlyRate` a unit of time before `at`, `lateRate` a unit
 * after it, and `jump` if `t >= at`. A rate may be negative, but the sum of the two and the jump may not.
 */
export interface Terms {
  at: Float64Array
  earlyRate: Float64Array
  lateRate: Float64Array
  jump: Float64Array
}

/** Gaps, possibly negative, that replace the usual ones of one spacing where a step goes before `second`. */
export interface Easings {
  second: Int32Array
  /** The one resource on which it holds, or `NONE` for all. */
  resource: Int32Array
  spacing: Uint8Array
  gap: Float64Array
  endGap: Float64Array
}

/** Where a plan takes both steps, `second` starts at least `gap` after `first`, or the plan pays `price`. */
export interface Ties {
  count: number
  first: Int32Array
  second: Int32Array
  /** Infinity for two steps that pay whenever both are taken. */
  gap: Float64Array
  /** Infinity for a tie that must hold. */
  price: Float64Array
}

export interface Problem {
  trains: Trains
  steps: Steps
  options: Options
  claims: Claims
  resources: Resources
  terms: Terms
  easings: Easings
  ties: Ties
  swapCost: number
  /** The distance between the times at which a step may start. */
  resolution: number
}
