// The time that each step's solve gets: by the urgency of its news, doubled after a solve that needed more, and none
// once the plan is proven or has stopped improving. No share is more than the whole limit.
import type { Revision } from '../../../railway/model/revision'

const LIMIT_SHARES = { urgent: 1, news: 0.2, quiet: 0.05 }
/** Quiet steps solve no more after this many solves in a row that gain nothing. */
const MOST_FRUITLESS = 3

export type Urgency = keyof typeof LIMIT_SHARES

/** Decides what share of the limit each step's solve gets. */
export class StepEffort {
  /** What the next step gets even if it brings no news. */
  private owed = 0
  private fruitless = 0

  shareFor(urgency: Urgency): number {
    return Math.max(this.owed, urgency === 'quiet' ? 0 : LIMIT_SHARES[urgency])
  }

  spent(share: number, { status, cost = 0, bound = 0 }: Revision, gained: boolean): void {
    const hadNoPlan = status === 'unknown' && share > LIMIT_SHARES.quiet
    this.fruitless = gained || hadNoPlan || share === LIMIT_SHARES.news ? 0 : this.fruitless + 1
    // A long solve that gains nothing, though it is far from its bound, has hardly got started.
    const hasFarToGo = !gained && share > LIMIT_SHARES.news && bound < cost / 2
    if (status === 'optimal' || status === 'infeasible' || this.fruitless >= MOST_FRUITLESS) this.owed = 0
    else this.owed = hadNoPlan || hasFarToGo ? Math.min(1, 2 * share) : LIMIT_SHARES.quiet
  }
}
