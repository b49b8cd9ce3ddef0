import { formatClock } from '../../railway/calendar/time'
import type { TimeInterval } from './requests'

const MOST_LISTED = 4

/** `a, b and c`, with `and 3 more` for a long list. */
export function listed(items: string[]): string {
  const shown =
    items.length > MOST_LISTED + 1 ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} more`] : items
  return new Intl.ListFormat('en-GB').format(shown)
}

/** `10:05–10:12`, or one time for an instant. */
export function formatInterval({ from, until }: TimeInterval): string {
  return from === until ? formatClock(from) : `${formatClock(from)}–${formatClock(until)}`
}
