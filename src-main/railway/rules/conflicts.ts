// Finds the breaches of rules 1 to 4 by a sweep along each queue: each event against those that begin in its reach.
import { formatClock, formatDuration, type Duration, type Time } from '../calendar/time'
import { eventsByPlace, ownerOf, type TrackEvent } from '../model/events'
import type { Project } from '../model/project'
import { shareOwner } from '../model/turn-events'
import { placeName } from '../routes/routes'
import { runsOut } from './disruption/running-out'
import type { ConflictRule, Fault, Place } from './fault'
import { separationAt, type Queue } from './separation'
import { areTooClose, measuredGaps, shortfallOf, type RuleSpacing } from './spacing'

/** Two events that are too close. */
export interface Conflict extends Fault {
  rule: ConflictRule
  place: Place
  /** When the second begins. */
  time: Time
  /** Absent under the rules of arrivals and of crossing moves, which hold whatever the tracks. */
  track?: string
  /** In the order in which they begin. */
  events: [TrackEvent, TrackEvent]
  /** How much later the second would have to be. */
  shortfall: Duration
}

/** A timetable with all its trains on one spot would otherwise fill the memory with their pairs. */
export const MOST_CONFLICTS = 50_000

const GAP_NAMES: Record<ConflictRule, string> = {
  clearance: 'clearance',
  headway: 'headway',
  arrivals: 'clearance',
  block: 'clearance',
  crossing: 'margin',
}

/** With `tolerant`, the master's own conflicts pass as long as they are no worse. */
export function findConflicts(project: Project, events: readonly TrackEvent[], tolerant: boolean): Conflict[] {
  const conflicts: Conflict[] = []
  const compare = (spacing: RuleSpacing, first: TrackEvent, second: TrackEvent): void => {
    if (conflicts.length < MOST_CONFLICTS && areTooClose(spacing, first, second, tolerant))
      conflicts.push(conflictOf(project, spacing, first, second, shortfallOf(spacing, first, second, tolerant)))
  }
  const sweep = ({ events: sorted, spacing: spacingOf, freeFrom, isRepeat }: Queue): void => {
    for (let index = 0; index < sorted.length && conflicts.length < MOST_CONFLICTS; index++) {
      const first = sorted[index]
      const free = freeFrom(first)
      for (let next = index + 1; next < sorted.length && sorted[next].begin < free; next++) {
        const second = sorted[next]
        if (shareOwner(first, second) || runsOut(project, first, second) || runsOut(project, second, first)) continue
        if (!isRepeat?.(first, second)) compare(spacingOf(first, second), first, second)
      }
    }
  }
  for (const here of eventsByPlace(events)) {
    const separation = separationAt(project, here[0])
    for (const queue of separation?.queues(here) ?? []) sweep(queue)
    for (const { spacing, first, second } of separation?.crossings(here) ?? []) compare(spacing, first, second)
  }
  return conflicts.sort((a, b) => a.time - b.time)
}

function conflictOf(
  project: Project,
  spacing: RuleSpacing,
  first: TrackEvent,
  second: TrackEvent,
  shortfall: Duration,
): Conflict {
  const { rule, gap, buffer } = spacing
  const { kind, place } = second
  const begin = second[spacing.moves?.edgeOf(second) ?? 'begin']
  const track = rule === 'arrivals' || rule === 'crossing' ? undefined : second.track
  const [a, b] = [first, second].map(event => `${event.train === undefined ? 'closure' : 'train'} ${ownerOf(event)}`)
  const actual = Math.min(...measuredGaps(spacing, first, second))
  const needed =
    gap - actual === shortfall ? `the ${GAP_NAMES[rule]}${buffer ? ' with the buffer' : ''} is` : 'the master has'
  const demand = `${needed} ${formatDuration(actual + shortfall)}`
  const where = `${placeName(project, kind, place)}${track === undefined ? '' : `, track ${track}`}`
  const held = first.track === second.track ? 'it' : `track ${first.track}`
  const what = {
    arrivals: `${b} arrives ${formatDuration(actual)} after ${a}`,
    headway: actual < 0 ? `${b} overtakes ${a} on the line` : `${b} follows ${formatDuration(actual)} behind ${a}`,
    clearance:
      actual < 0
        ? `${b} takes the track while ${a} holds ${held} until ${formatClock(first.end)}`
        : `${b} takes the track ${formatDuration(actual)} after ${a} frees ${held}`,
    block: `${b} enters the wrong line ${actual < 0 ? `while ${a} is on it` : `${formatDuration(actual)} after ${a} has left it`}, where trains go one at a time`,
    crossing: `${b} crosses the way of ${a} ${formatDuration(actual)} after it`,
  }[rule]
  return {
    rule,
    message: `${where}, ${formatClock(begin)}: ${what}; ${demand}.`,
    trains: [ownerOf(first), ownerOf(second)],
    place: { kind, id: place },
    time: begin,
    track,
    events: [first, second],
    shortfall,
  }
}
