import type { Revision } from '../../railway/revision'

const SHARES = { blockade: 1, news: 0.2, quiet: 0.05 }
/** Polishing ends after this many solves in a row that gain nothing. */
const MOST_FRUITLESS = 3

export type Urgency = keyof typeof SHARES

/** Decides what share of the limit each step's solve gets. */
export class StepEffort {
  /** What the next step gets even if it brings no news. */
  private owed = 0
  private fruitless = 0

  shareFor(urgency: Urgency): number {
    return Math.max(this.owed, urgency === 'quiet' ? 0 : SHARES[urgency])
  }

  spent(share: number, { status }: Revision, gained: boolean): void {
    const wasPolishing = share <= SHARES.quiet
    this.fruitless = wasPolishing && !gained ? this.fruitless + 1 : 0
    if (status === 'optimal' || status === 'infeasible' || this.fruitless >= MOST_FRUITLESS) this.owed = 0
    else this.owed = status === 'unknown' && !wasPolishing ? Math.min(1, 2 * share) : SHARES.quiet
  }
}
