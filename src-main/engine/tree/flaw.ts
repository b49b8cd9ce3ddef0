/** What can keep a partial plan from being a valid plan at its present cost. */
export const FlawKind = {
  /** Claims `one` and `other` are too close. */
  conflict: 0,
  /** Claim `one` begins before `other`, against their queue, and the swap is not paid for. */
  swap: 1,
  /** The duration of step `other` does not suit the chosen options, among them option `one`. */
  misfit: 2,
  /** Step `other` starts past the jump of term `one`, which is not paid for. */
  jump: 3,
  /** Tie `one` is broken, and not paid for. */
  tie: 4,
  /** Step `other` starts at the flaw's time, which is not on its grid. */
  offGrid: 5,
} as const
export type FlawKind = (typeof FlawKind)[keyof typeof FlawKind]

export interface Flaw {
  kind: FlawKind
  one: number
  other: number
  /** The two steps concerned, which may be the same. */
  oneStep: number
  otherStep: number
  time: number
}

/** Each flaw splits the plans below it into this many branches, some of them empty. */
export const branchCount = ({ kind }: Flaw): number => (kind === FlawKind.conflict || kind === FlawKind.swap ? 4 : 2)
