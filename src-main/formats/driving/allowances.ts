// Least run times from the allowances that a file states.
import type { Duration, Time } from '../../railway/calendar/time'
import { sum } from '../collections'

interface Timed {
  arrival: Time
  departure: Time
  minRun?: Duration
  allowance?: Duration
}

/** However much a file allows, this share of the time is left to run in. */
const LEAST_SHARE = 0.2

/** `calls` run from one stated time to the next. What may be made up between those is shared among the runs. */
export function shareAllowance(calls: readonly Timed[]): void {
  const allowance = sum(calls.slice(0, -1).map(call => call.allowance ?? 0))
  const total = calls[calls.length - 1].arrival - calls[0].departure
  if (allowance <= 0 || total <= 0) return
  const share = Math.max(LEAST_SHARE, 1 - allowance / total)
  const leastTo = (time: Time): Duration => Math.round((time - calls[0].departure) * share)
  calls
    .slice(0, -1)
    .forEach((call, index) => (call.minRun ??= leastTo(calls[index + 1].arrival) - leastTo(call.departure)))
}
