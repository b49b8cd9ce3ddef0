import { Spacing } from '../problem/problem'
import { Separation } from '../problem/separation'
import type { Schedule } from './schedule'

/** A place between the claims in a schedule: when a step may begin there, and when it may end. */
export interface SafeInterval {
  enterFrom: number
  enterBy: number
  leaveFrom: number
  leaveBy: number
}

/** Finds where an option fits in a schedule. */
export class SafeIntervals {
  private readonly separation: Separation

  constructor(private readonly schedule: Schedule) {
    this.separation = new Separation(schedule.problem)
  }

  /** The safe intervals for a step that begins at `from` or later and ends by `until`, in order of time. */
  of(option: number, from: number, until: number, ignores?: (step: number) => boolean): SafeInterval[] {
    const { options, claims, steps } = this.schedule.problem
    const { claimStep, widestGap } = this.schedule.traits
    const owner = steps.owner[options.step[option]]
    // For each other claim: the "from" times if we go after it, and the "by" times if we go before it.
    const others: SafeInterval[] = []
    for (let claim = options.firstClaim[option]; claim < options.firstClaim[option + 1]; claim++) {
      const bookings = this.schedule.bookings[claims.resource[claim]]
      const widest = widestGap[claims.resource[claim]]
      const { begins, ends } = bookings
      for (let at = bookings.firstReaching(from - widest); at < begins.length && begins[at] <= until + widest; at++) {
        const other = bookings.claims[at]
        if (steps.owner[claimStep[other]] === owner || ignores?.(claimStep[other])) continue
        const after = this.separation.of(other, claim)
        const enterFrom = (after.spacing === Spacing.clearance ? ends[at] : begins[at]) + after.gap
        const leaveFrom = after.spacing === Spacing.headway ? ends[at] + after.endGap : -Infinity
        const { spacing, gap, endGap } = this.separation.of(claim, other)
        const enterBy = begins[at] - gap
        const leaveBy =
          spacing === Spacing.clearance ? enterBy : spacing === Spacing.headway ? ends[at] - endGap : Infinity
        let position = others.length
        for (; position > 0 && others[position - 1].enterFrom > enterFrom; position--)
          others[position] = others[position - 1]
        others[position] = { enterFrom, enterBy, leaveFrom, leaveBy }
      }
    }
    for (let index = others.length - 2; index >= 0; index--) {
      others[index].enterBy = Math.min(others[index].enterBy, others[index + 1].enterBy)
      others[index].leaveBy = Math.min(others[index].leaveBy, others[index + 1].leaveBy)
    }
    const intervals: SafeInterval[] = []
    let enterFrom = from
    let leaveFrom = from
    for (const other of others) {
      const { enterBy, leaveBy } = other
      if (enterFrom <= enterBy && leaveFrom <= leaveBy) intervals.push({ enterFrom, enterBy, leaveFrom, leaveBy })
      enterFrom = Math.max(enterFrom, other.enterFrom)
      leaveFrom = Math.max(leaveFrom, other.leaveFrom)
    }
    intervals.push({ enterFrom, enterBy: Infinity, leaveFrom, leaveBy: Infinity })
    return intervals
  }
}
