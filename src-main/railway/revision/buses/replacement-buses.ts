import { countDays } from '../../calendar/day-set'
import { isDated } from '../../dates/occurrence'
import { journeysOf } from '../../model/journeys'
import type { OnDays, Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { datedChangesOf } from '../dated-changes'
import { serviceChangesOf, type Cancellation } from '../service-changes'
import { busesNeeded } from './bus-fleet'
import type { BusTrip } from './bus-trips'

export interface ReplacementBuses {
  /** In order of time. With a period, a trip that repeats is here once, and its times count from each of its `days`. */
  trips: (BusTrip & OnDays)[]
  /** These two count every day. */
  tripCount: number
  missedConnections: number
  /** The fewest vehicles that can run them. */
  needed: number
}

/** The buses of a plan, of one day or dated. There are none unless `policy.buses` is on. */
export function replacementBuses(project: Project, plan: Timetable): ReplacementBuses {
  if (!project.policy.buses || !plan.trains.some(({ calls }) => calls.some(call => call.cancelled)))
    return busesOf(project, [])
  const { cancellations } = isDated(project)
    ? datedChangesOf(project, plan).changes
    : serviceChangesOf(plan, journeysOf(project, plan), project)
  return busesOf(project, cancellations)
}

/** The same, for one who has the plan's changes already. */
export function busesOf(project: Project, cancellations: readonly (Cancellation & OnDays)[]): ReplacementBuses {
  const trips = cancellations
    .flatMap(({ bus, days }) => (bus ? [{ ...bus, ...(days && { days }) }] : []))
    .sort((a, b) => a.calls[0].departure - b.calls[0].departure)
  const count = (some: OnDays[]): number => some.reduce((sum, { days }) => sum + (days ? countDays(days) : 1), 0)
  return {
    trips,
    tripCount: count(trips),
    missedConnections: count(trips.filter(({ onward }) => onward?.missedBy)),
    needed: busesNeeded(project, trips),
  }
}
