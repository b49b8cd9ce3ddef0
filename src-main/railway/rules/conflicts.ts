// Rules 1 to 4: what keeps two trains, or a train and a closure, apart.
import { formatClock, formatDuration, type Duration, type Time } from '../calendar/time'
import { groupBy } from '../group-by'
import { eventsByPlace, ownerOf, type Occupation, type TrackEvent } from '../model/events'
import type { Project } from '../model/project'
import { shareOwner } from '../model/turn-events'
import { placeName, placeOf } from '../routes/routes'
import { runsOut } from './disruption/running-out'
import type { ConflictRule, Fault, Place } from './fault'

/** Two events that are too close. */
export interface Conflict extends Fault {
  rule: ConflictRule
  place: Place
  /** When the second begins. */
  time: Time
  /** Absent under the rule of arrivals, which holds whatever the tracks. */
  track?: string
  /** In the order in which they begin. */
  events: [TrackEvent, TrackEvent]
  /** How much later the second would have to be. */
  shortfall: Duration
}

/** A timetable with all its trains on one spot would otherwise fill the memory with their pairs. */
export const MOST_CONFLICTS = 50_000

/** The rule between two events of one place, and the gap that it demands. */
export interface Spacing {
  rule: ConflictRule
  gap: Duration
}

export function trackSpacing(
  place: { clearance: Duration; headway?: Duration },
  a: TrackEvent,
  b: TrackEvent,
): Spacing {
  return place.headway !== undefined && a.direction !== undefined && a.direction === b.direction
    ? { rule: 'headway', gap: place.headway }
    : { rule: 'clearance', gap: place.clearance }
}

/** The gaps that a rule measures when `first` goes first. Only headway has two that differ. */
function gapsOf(rule: ConflictRule, first: Occupation, second: Occupation): [Duration, Duration] {
  const entering = second.begin - (rule === 'clearance' ? first.end : first.begin)
  return [entering, rule === 'headway' ? second.end - first.end : entering]
}

/** The two gaps that `second` must leave behind `first`, lowered where the master itself leaves less (rule 4). */
export function demandedGaps(spacing: Spacing, first: TrackEvent, second: TrackEvent): [Duration, Duration] {
  if (!first.turn && !second.turn) return toleratedGaps(spacing, first.master, second.master)
  // A turn is tolerated wherever either of its calls is. It is at a station, where the two gaps are the same.
  const [firsts, seconds] = [first, second].map(({ master, turn }) => [master, ...(turn?.masters ?? [])])
  const gap = Math.min(...firsts.flatMap(a => seconds.map(b => toleratedGaps(spacing, a, b)[0])))
  return [gap, gap]
}

/** `a` and `b` are the two events as the master has them. */
function toleratedGaps({ rule, gap }: Spacing, a?: Occupation, b?: Occupation): [Duration, Duration] {
  const together = a && b && (rule === 'arrivals' || isOnTrackOf(a, b) || isOnTrackOf(b, a))
  if (!together || a.begin > b.begin || Math.min(...gapsOf(rule, b, a)) >= gap) return [gap, gap]
  const [entering, leaving] = gapsOf(rule, a, b)
  return [Math.min(gap, entering), Math.min(gap, leaving)]
}

function isOnTrackOf({ track }: Occupation, other: Occupation): boolean {
  return track !== undefined && (track === other.track || other.closed?.includes(track) === true)
}

/** How much later `second` would have to be to follow `first`. At 0 it follows as closely as it may. */
export function shortfallOf(spacing: Spacing, first: TrackEvent, second: TrackEvent, tolerant = true): Duration {
  const [entering, leaving] = gapsOf(spacing.rule, first, second)
  const demanded = tolerant ? demandedGaps(spacing, first, second) : [spacing.gap, spacing.gap]
  return Math.max(demanded[0] - entering, demanded[1] - leaving)
}

/** With `tolerant`, the master's own conflicts pass as long as they are no worse. */
export function findConflicts(project: Project, events: readonly TrackEvent[], tolerant: boolean): Conflict[] {
  const conflicts: Conflict[] = []
  const sweep = (sorted: TrackEvent[], reachOf: (event: TrackEvent) => Time, spacingOf: SpacingOf): void => {
    for (let index = 0; index < sorted.length && conflicts.length < MOST_CONFLICTS; index++) {
      const first = sorted[index]
      const reach = reachOf(first)
      for (let next = index + 1; next < sorted.length && sorted[next].begin < reach; next++) {
        const second = sorted[next]
        if (shareOwner(first, second) || runsOut(project, first, second) || runsOut(project, second, first)) continue
        const spacing = spacingOf(first, second)
        const shortfall = shortfallOf(spacing, first, second, tolerant)
        if (shortfall > 0 && shortfallOf(spacing, second, first, tolerant) > 0)
          conflicts.push(conflictOf(project, spacing, first, second, shortfall))
      }
    }
  }
  for (const here of eventsByPlace(events)) {
    const place = placeOf(project, here[0].kind, here[0].place)
    if (!place) continue
    const widestGap = Math.max(place.clearance, 'headway' in place ? (place.headway ?? 0) : 0)
    for (const [track, onTrack] of groupBy(here, event => event.track)) {
      if (track !== undefined)
        sweep(
          onTrack,
          ({ end }) => end + widestGap,
          (a, b) => trackSpacing(place, a, b),
        )
    }
    if ('simultaneousArrivals' in place && !place.simultaneousArrivals) {
      const spacing: Spacing = { rule: 'arrivals', gap: place.clearance }
      sweep(
        here.filter(event => event.arrives),
        ({ begin }) => begin + spacing.gap,
        () => spacing,
      )
    }
  }
  return conflicts.sort((a, b) => a.time - b.time)
}

type SpacingOf = (first: TrackEvent, second: TrackEvent) => Spacing

function conflictOf(
  project: Project,
  spacing: Spacing,
  first: TrackEvent,
  second: TrackEvent,
  shortfall: Duration,
): Conflict {
  const { rule, gap } = spacing
  const { kind, place, track, begin } = second
  const [a, b] = [first, second].map(event => `${event.train === undefined ? 'closure' : 'train'} ${ownerOf(event)}`)
  const actual = Math.min(...gapsOf(rule, first, second))
  const needed = gap - actual === shortfall ? `the ${rule === 'headway' ? rule : 'clearance'} is` : 'the master has'
  const demand = `${needed} ${formatDuration(actual + shortfall)}`
  const where = `${placeName(project, kind, place)}${rule === 'arrivals' ? '' : `, track ${track}`}`
  const what = {
    arrivals: `${b} arrives ${formatDuration(actual)} after ${a}`,
    headway: actual < 0 ? `${b} overtakes ${a} on the line` : `${b} follows ${formatDuration(actual)} behind ${a}`,
    clearance:
      actual < 0
        ? `${b} takes the track while ${a} holds it until ${formatClock(first.end)}`
        : `${b} takes the track ${formatDuration(actual)} after ${a} frees it`,
  }[rule]
  return {
    rule,
    message: `${where}, ${formatClock(begin)}: ${what}; ${demand}.`,
    trains: [ownerOf(first), ownerOf(second)],
    place: { kind, id: place },
    time: begin,
    track: rule === 'arrivals' ? undefined : track,
    events: [first, second],
    shortfall,
  }
}
