// The rolling horizon: measure, reschedule, apply one step, shift.
import { setImmediate } from 'node:timers/promises'
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Report } from '../../../railway/model/report'
import type { Timetable } from '../../../railway/model/revision'
import type { Controller } from './controller'
import { LIVE_DEFAULTS, type LiveStep } from './live-step'

/** Where reports come from. */
export interface ReportFeed {
  /** Lets the railway run to the plan until the given time, and gives the reports that have come in by then. */
  advance(plan: Timetable, until: Time): Report[] | Promise<Report[]>
  /** Whether it has nothing more to tell. */
  readonly exhausted: boolean
}

export interface LoopOptions {
  from: Time
  /** By default the loop goes on until the feed is exhausted and the railway runs to the master again. */
  until?: Time
  step?: Duration
  signal?: AbortSignal
}

export async function* liveSteps(
  controller: Controller,
  feed: ReportFeed,
  options: LoopOptions,
): AsyncGenerator<LiveStep> {
  const { from, until, step = LIVE_DEFAULTS.step, signal } = options
  for (let now = from; ; now = Math.min(now + step, until ?? Infinity)) {
    const reports = await feed.advance(controller.plan, now)
    // A solve blocks the thread, so this is where a cancel gets its turn.
    await setImmediate()
    if (signal?.aborted) return
    const result = controller.step(now, reports)
    yield result
    if (until === undefined ? feed.exhausted && result.mode === 'nominal' : now >= until) return
  }
}
