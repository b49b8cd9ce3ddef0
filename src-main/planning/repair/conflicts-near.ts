import { MINUTE, type Duration } from '../../railway/calendar/time'
import { eventsOf } from '../../railway/model/events'
import { journeysOf } from '../../railway/model/journeys'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { findConflicts, type Conflict } from '../../railway/rules/conflicts'
import { Footprint } from './footprint'

/** More than most headways and clearances. */
const REACH: Duration = 15 * MINUTE

/**
 * What the trains of `solved` run into where they have left the `former` plan. It costs a fraction of judging the
 * whole, and may miss some, so it only steers the search.
 */
export function conflictsNear(project: Project, plan: Timetable, solved: Timetable, former: Timetable): Conflict[] {
  const own = new Set(solved.trains.map(({ id }) => id))
  const were = new Map(former.trains.flatMap(({ id, calls }) => (own.has(id) ? [[id, calls] as const] : [])))
  const footprint = new Footprint(project)
  for (const { id, calls } of solved.trains) footprint.addTrain(calls, 0, were.get(id))
  const near = new Set(footprint.near(plan.trains, REACH))
  const journeys = journeysOf(project, { trains: plan.trains.filter(({ id }) => near.has(id)) })
  const events = eventsOf(project, { ...plan, closures: [], shunts: [] }, journeys, footprint.stations)
  return findConflicts(project, events, true).filter(({ trains: [one, other] }) => own.has(one) !== own.has(other))
}
