// A buffer is added to every gap of rules 1 to 3 between its train or closure and another.
import type { Duration } from '../calendar/time'
import type { TrackEvent } from '../model/track-event'
import type { RuleSpacing } from './spacing'

/** Of two buffers, the greater counts. */
export const bufferBetween = (a: TrackEvent, b: TrackEvent): Duration => Math.max(a.buffer ?? 0, b.buffer ?? 0)

export function buffered(spacing: RuleSpacing, a: TrackEvent, b: TrackEvent): RuleSpacing {
  const buffer = bufferBetween(a, b)
  return buffer === 0 ? spacing : { ...spacing, gap: spacing.gap + buffer, buffer }
}

/** Among events, trains or closures. */
export function greatestBuffer(list: readonly { buffer?: Duration }[]): Duration {
  return list.reduce((most, { buffer = 0 }) => Math.max(most, buffer), 0)
}
