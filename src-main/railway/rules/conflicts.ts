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
  /** Absent under the rule of arrivals, which holds whatever the tracks. */
  track?: string
  /** In the order in which they begin. */
  events: [TrackEvent, TrackEvent]
  /** How much later the second would have to be. */
  shortfall: Duration
}

/** A timetable with all its trains on one spot would otherwise fill the memory with their pairs. */
export const MOST_CONFLICTS = 50_000

/** With `tolerant`, the master's own conflicts pass as long as they are no worse. */
export function findConflicts(project: Project, events: readonly TrackEvent[], tolerant: boolean): Conflict[] {
  const conflicts: Conflict[] = []
  const sweep = ({ events: sorted, spacing: spacingOf, freeFrom }: Queue): void => {
    for (let index = 0; index < sorted.length && conflicts.length < MOST_CONFLICTS; index++) {
      const first = sorted[index]
      const free = freeFrom(first)
      for (let next = index + 1; next < sorted.length && sorted[next].begin < free; next++) {
        const second = sorted[next]
        if (shareOwner(first, second) || runsOut(project, first, second) || runsOut(project, second, first)) continue
        const spacing = spacingOf(first, second)
        if (areTooClose(spacing, first, second, tolerant))
          conflicts.push(conflictOf(project, spacing, first, second, shortfallOf(spacing, first, second, tolerant)))
      }
    }
  }
  for (const here of eventsByPlace(events)) {
    for (const queue of separationAt(project, here[0])?.queues(here) ?? []) sweep(queue)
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
  const { rule, gap } = spacing
  const { kind, place, track, begin } = second
  const [a, b] = [first, second].map(event => `${event.train === undefined ? 'closure' : 'train'} ${ownerOf(event)}`)
  const actual = Math.min(...measuredGaps(rule, first, second))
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
