// The gaps that one rule demands between two events, and how the master's own conflicts lower them (rule 4).
import type { Duration } from '../calendar/time'
import type { Occupation, TrackEvent } from '../model/track-event'
import type { ConflictRule } from './fault'

/** A rule that binds two events, and its full gap. `SeparationRules` says which rules do. */
export interface RuleSpacing {
  rule: ConflictRule
  gap: Duration
}

export type Edge = 'begin' | 'end'

/** The second event's edge `to` comes at least `least` after the first event's edge `from`. */
export interface LeastGap {
  from: Edge
  to: Edge
  least: Duration
}

/** All that `second` must keep to behind `first`. */
export function gapsBehind(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent): LeastGap[] {
  const [entering, leaving] = demandedGaps(spacing, first, second)
  const gaps: LeastGap[] = [{ from: spacing.rule === 'clearance' ? 'end' : 'begin', to: 'begin', least: entering }]
  if (spacing.rule === 'headway') gaps.push({ from: 'end', to: 'end', least: leaving })
  return gaps
}

/** How much later `second` would have to be to follow `first`. At 0 it follows as closely as it may. */
export function shortfallOf(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent, tolerant = true): Duration {
  const [entering, leaving] = measuredGaps(spacing.rule, first, second)
  const demanded = tolerant ? demandedGaps(spacing, first, second) : [spacing.gap, spacing.gap]
  return Math.max(demanded[0] - entering, demanded[1] - leaving)
}

/** Whether the two break the rule, whichever is taken to go first. */
export function areTooClose(spacing: RuleSpacing, a: TrackEvent, b: TrackEvent, tolerant = true): boolean {
  return shortfallOf(spacing, a, b, tolerant) > 0 && shortfallOf(spacing, b, a, tolerant) > 0
}

/** The gaps on entering and on leaving that a rule measures when `first` goes first. Only headway's differ. */
export function measuredGaps(rule: ConflictRule, first: Occupation, second: Occupation): [Duration, Duration] {
  const entering = second.begin - (rule === 'clearance' ? first.end : first.begin)
  return [entering, rule === 'headway' ? second.end - first.end : entering]
}

/** The two gaps that `second` must leave behind `first`, lowered where the master itself leaves less. */
export function demandedGaps(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent): [Duration, Duration] {
  if (!first.turn && !second.turn) return toleratedGaps(spacing, first.master, second.master)
  // A turn is tolerated wherever either of its calls is. It is at a station, where the two gaps are the same.
  const [firsts, seconds] = [first, second].map(({ master, turn }) => [master, ...(turn?.masters ?? [])])
  const gap = Math.min(...firsts.flatMap(a => seconds.map(b => toleratedGaps(spacing, a, b)[0])))
  return [gap, gap]
}

/** `a` and `b` are the two events as the master has them. */
function toleratedGaps({ rule, gap }: RuleSpacing, a?: Occupation, b?: Occupation): [Duration, Duration] {
  const together = a && b && (rule === 'arrivals' || isOnTrackOf(a, b) || isOnTrackOf(b, a))
  if (!together || a.begin > b.begin || Math.min(...measuredGaps(rule, b, a)) >= gap) return [gap, gap]
  const [entering, leaving] = measuredGaps(rule, a, b)
  return [Math.min(gap, entering), Math.min(gap, leaving)]
}

function isOnTrackOf({ track }: Occupation, other: Occupation): boolean {
  return track !== undefined && (track === other.track || other.closed?.includes(track) === true)
}
