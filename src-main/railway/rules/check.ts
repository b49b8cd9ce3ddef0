// The judge of every plan. It shares no code with the engine.
import { isDated } from '../dates/occurrence'
import { groupBy } from '../group-by'
import { eventsOf, masterTimetable, type TrackEvent } from '../model/events'
import { journeysOf, type Journey } from '../model/journeys'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { partnersTracks, stockMovesOf } from '../model/stock-moves'
import { closureFaults } from './closures'
import { findConflicts, type Conflict } from './conflicts'
import { connectionFaults } from './connections'
import { costOf, type CostBreakdown } from './cost'
import { checkDated, datedConflicts } from './dated/check-dated'
import { cancellationFaults } from './disruption/cancelling'
import { stablingFaults } from './disruption/stabling'
import { stockFaults } from './disruption/stock-faults'
import { Additions } from './driving/additions'
import { pinFaults } from './driving/pins'
import { checkWithCancelled, orderFaults } from './driving/rulings'
import type { Fault } from './fault'
import { callFaults, listingFaults } from './form'
import { resolutionFaults } from './resolution'
import { crossoverFaults } from './guesses/crossovers'
import { guessFaults } from './guesses/guess-faults'
import { timeFaults } from './time-faults'
import { trackFaults } from './tracks'

export type { Conflict, CostBreakdown, Fault }

export interface Verdict {
  faults: Fault[]
  cost: CostBreakdown
}

/** Judges a timetable by every rule, and works out its cost. A request that is listed as unplaced is no fault. */
export function checkTimetable(project: Project, timetable: Timetable): Verdict {
  if (isDated(project)) return checkDated(project, timetable, checkTimetable)
  if (project.pins.some(({ runs }) => runs === false)) return checkWithCancelled(project, timetable, checkTimetable)
  const journeys = journeysOf(project, timetable)
  const events = eventsOf(project, timetable, journeys)
  const moves = stockMovesOf(timetable, journeys)
  const turning = partnersTracks(moves.turns)
  const delays = groupBy(project.delays, delay => delay.train)
  const additions = new Additions(project, timetable)
  const lacksCrossovers = [...project.stations.values()].some(station => station.crossovers === false)
  const faults = [
    listingFaults(project, timetable, journeys),
    ...journeys.flatMap(journey => [
      callFaults(project, journey),
      timeFaults(project, journey, delays.get(journey.train.id) ?? [], additions),
      pinFaults(project, journey),
      trackFaults(project, journey, turning.get(journey)),
      lacksCrossovers ? crossoverFaults(project, journey) : [],
      cancellationFaults(project, timetable, journey, delays.get(journey.train.id) ?? []),
    ]),
    stockFaults(project, moves),
    ...moves.stablings.map(stabling => stablingFaults(project, timetable, journeys, stabling)),
    connectionFaults(project, journeys),
    orderFaults(project, journeys),
    resolutionFaults(project, timetable, journeys),
    closureFaults(project, timetable),
    findConflicts(project, withoutExcused(events, journeys), true),
    guessFaults(project, journeys, events),
  ].flat()
  return { faults, cost: costOf(project, timetable, journeys, events) }
}

/** Where the master itself breaks the rules of clearance, headway and arrivals, in order of time. */
export function masterConflicts(project: Project): Conflict[] {
  if (isDated(project)) return datedConflicts(project, masterConflicts)
  return findConflicts(project, eventsOf(project, masterTimetable(project)), false)
}

function withoutExcused(events: TrackEvent[], journeys: Journey[]): TrackEvent[] {
  const excused = journeys.filter(({ planned }) => planned.some(call => call.actual?.excused))
  if (excused.length === 0) return events
  const callsOf = new Map(excused.map(({ train, planned }) => [train.id, planned]))
  return events.filter(({ train = '', call = 0, kind }) => !callsOf.get(train)?.[call].actual?.excused?.includes(kind))
}
