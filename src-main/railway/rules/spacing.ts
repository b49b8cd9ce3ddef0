// The gaps that one rule demands between two events, and how the master's own conflicts lower them (rule 4).
import type { Duration } from '../calendar/time'
import type { Edge, Occupation, TrackEvent } from '../model/track-event'
import type { ConflictRule } from './fault'

/** A rule that binds two events, and its full gap. `SeparationRules` says which rules do. */
export interface RuleSpacing {
  rule: ConflictRule
  gap: Duration
  /** The part of the gap that is a train's or a closure's buffer. */
  buffer?: Duration
  /** Where a track has parts: whether two different tracks cannot be used together. */
  overlap?: (one: string, other: string) => boolean
  /** For crossing moves: when each of the two makes its move, and the gap that rule 4 leaves behind the first. */
  moves?: { edgeOf: (event: TrackEvent) => Edge; gapBehind: (first: TrackEvent) => Duration }
}

export type { Edge }

/** The second event's edge `to` comes at least `least` after the first event's edge `from`. */
export interface LeastGap {
  from: Edge
  to: Edge
  least: Duration
}

/** All that `second` must keep to behind `first`. */
export function gapsBehind(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent): LeastGap[] {
  const [entering, leaving] = demandedGaps(spacing, first, second)
  if (spacing.moves) return [{ from: spacing.moves.edgeOf(first), to: spacing.moves.edgeOf(second), least: entering }]
  const gaps: LeastGap[] = [{ from: waitsForEnd(spacing.rule) ? 'end' : 'begin', to: 'begin', least: entering }]
  if (spacing.rule === 'headway') gaps.push({ from: 'end', to: 'end', least: leaving })
  return gaps
}

/** How much later `second` would have to be to follow `first`. At 0 it follows as closely as it may. */
export function shortfallOf(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent, tolerant = true): Duration {
  const [entering, leaving] = measuredGaps(spacing, first, second)
  const demanded = tolerant ? demandedGaps(spacing, first, second) : [spacing.gap, spacing.gap]
  return Math.max(demanded[0] - entering, demanded[1] - leaving)
}

/** Whether the two break the rule, whichever is taken to go first. */
export function areTooClose(spacing: RuleSpacing, a: TrackEvent, b: TrackEvent, tolerant = true): boolean {
  return shortfallOf(spacing, a, b, tolerant) > 0 && shortfallOf(spacing, b, a, tolerant) > 0
}

/** The gaps on entering and on leaving that a rule measures when `first` goes first. Only headway's differ. */
export function measuredGaps(
  { rule, moves }: RuleSpacing,
  first: TrackEvent,
  second: TrackEvent,
): [Duration, Duration] {
  if (!moves) return gapsOnTrack(rule, first, second)
  const gap = second[moves.edgeOf(second)] - first[moves.edgeOf(first)]
  return [gap, gap]
}

const waitsForEnd = (rule: ConflictRule): boolean => rule === 'clearance' || rule === 'block'

function gapsOnTrack(rule: ConflictRule, first: Occupation, second: Occupation): [Duration, Duration] {
  const entering = second.begin - (waitsForEnd(rule) ? first.end : first.begin)
  return [entering, rule === 'headway' ? second.end - first.end : entering]
}

/** The two gaps that `second` must leave behind `first`, lowered where the master itself leaves less. */
export function demandedGaps(spacing: RuleSpacing, first: TrackEvent, second: TrackEvent): [Duration, Duration] {
  if (spacing.moves) return [spacing.moves.gapBehind(first), spacing.moves.gapBehind(first)]
  // The master has neither run on the wrong line.
  if (spacing.rule === 'block') return [spacing.gap, spacing.gap]
  if (!first.turn && !second.turn) return toleratedGaps(spacing, first.master, second.master)
  // A turn is tolerated wherever either of its calls is. It is at a station, where the two gaps are the same.
  const [firsts, seconds] = [first, second].map(({ master, turn }) => [master, ...(turn?.masters ?? [])])
  const gap = Math.min(...firsts.flatMap(a => seconds.map(b => toleratedGaps(spacing, a, b)[0])))
  return [gap, gap]
}

/** `a` and `b` are the two events as the master has them. */
function toleratedGaps({ rule, gap, overlap }: RuleSpacing, a?: Occupation, b?: Occupation): [Duration, Duration] {
  const together = a && b && (rule === 'arrivals' || isOnTrackOf(a, b, overlap) || isOnTrackOf(b, a, overlap))
  if (!together || a.begin > b.begin || Math.min(...gapsOnTrack(rule, b, a)) >= gap) return [gap, gap]
  const [entering, leaving] = gapsOnTrack(rule, a, b)
  return [Math.min(gap, entering), Math.min(gap, leaving)]
}

function isOnTrackOf({ track }: Occupation, other: Occupation, overlap: RuleSpacing['overlap']): boolean {
  if (track === undefined) return false
  const meets = (held: string | undefined): boolean =>
    held === track || (held !== undefined && !!overlap?.(held, track))
  return meets(other.track) || other.closed?.some(meets) === true
}
