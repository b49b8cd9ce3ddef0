/** A command sets `process.exitCode` to `shortfall` itself. The two after it follow from what it throws. */
export const EXIT = {
  done: 0,
  /** It ran, but a request is unplaced, there is no plan, or a check found faults. */
  shortfall: 1,
  badInput: 2,
  internalError: 70,
  /** A second Ctrl-C, which does not wait for the best plan. */
  interrupted: 130,
} as const
