// The judge of every plan. It shares no code with the engine.
import { eventsOf, masterTimetable } from './events'
import { groupBy } from './group-by'
import { journeysOf, type Journey } from './journeys'
import type { Project } from './project'
import type { Timetable } from './revision'
import { closureFaults } from './rules/closures'
import { findConflicts, type Conflict } from './rules/conflicts'
import { costOf, type CostBreakdown } from './rules/cost'
import type { Fault } from './rules/fault'
import { callFaults, listingFaults } from './rules/form'
import { journeyFault } from './rules/journey-fault'
import { timeFaults } from './rules/times'
import { trackFaults } from './rules/tracks'

export type { Conflict, CostBreakdown, Fault }

export interface Verdict {
  faults: Fault[]
  cost: CostBreakdown
}

/** Judges a timetable by every rule, and works out its cost. A request that is listed as unplaced is no fault. */
export function checkTimetable(project: Project, timetable: Timetable): Verdict {
  const journeys = journeysOf(project, timetable)
  const events = eventsOf(project, timetable, journeys)
  const delays = groupBy(project.delays, delay => delay.train)
  const faults = [
    listingFaults(project, timetable, journeys),
    ...journeys.flatMap(journey => [
      callFaults(project, journey),
      timeFaults(project, journey, delays.get(journey.train.id) ?? []),
      trackFaults(project, journey),
      cancellationFaults(project, journey),
    ]),
    closureFaults(project, timetable),
    findConflicts(project, events, true),
  ].flat()
  return { faults, cost: costOf(project, timetable, journeys, events) }
}

/** Where the master itself breaks the rules of clearance, headway and arrivals, in order of time. */
export function masterConflicts(project: Project): Conflict[] {
  return findConflicts(project, eventsOf(project, masterTimetable(project)), false)
}

function cancellationFaults(project: Project, journey: Journey): Fault[] {
  return journey.revised.flatMap(({ cancelled }, index) =>
    cancelled
      ? [journeyFault(project, journey, 'cancellation', 'station', index, 'is cancelled, which is not allowed')]
      : [],
  )
}
