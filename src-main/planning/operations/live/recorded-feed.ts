import { setTimeout } from 'node:timers/promises'
import type { Time } from '../../../railway/calendar/time'
import type { Report } from '../../../railway/model/report'
import type { ReportFeed } from './loop'

const POLL_MILLISECONDS = 200

/** Gives the reports that have been added since it was last called. */
export type ReportSource = () => Promise<Report[]>

/** Reports from a file. Each is kept back until its own time, however early it was read. */
export class RecordedFeed implements ReportFeed {
  private pending: Report[] = []
  private latest = { at: -Infinity, readAt: 0 }

  /** With `follow`, the source may grow, and the feed waits for it. */
  constructor(
    private readonly source: ReportSource,
    private readonly follow = false,
    private readonly signal?: AbortSignal,
  ) {}

  get exhausted(): boolean {
    return !this.follow && this.pending.length === 0
  }

  /** When the first readable report comes, once there is one. */
  async firstTime(): Promise<Time | undefined> {
    await this.readUntil(() => this.latest.at > -Infinity)
    return this.pending.find(({ type }) => type !== 'note')?.at
  }

  async advance(_plan: unknown, until: Time): Promise<Report[]> {
    // The clock follows the reports, and while none comes it runs on as a real one does.
    await this.readUntil(() => this.latest.at + (performance.now() - this.latest.readAt) / 1000 >= until)
    const due = this.pending.findIndex(({ at }) => at > until)
    return this.pending.splice(0, due < 0 ? Infinity : due)
  }

  private async readUntil(isEnough: () => boolean): Promise<void> {
    for (;;) {
      const reports = await this.source()
      if (reports.length > 0) this.pending = [...this.pending, ...reports].sort((a, b) => a.at - b.at)
      for (const { type, at } of reports)
        if (type !== 'note' && at > this.latest.at) this.latest = { at, readAt: performance.now() }
      if (!this.follow || this.signal?.aborted || isEnough()) return
      await setTimeout(POLL_MILLISECONDS)
    }
  }
}
