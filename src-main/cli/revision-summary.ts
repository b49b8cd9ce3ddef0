import { formatClock } from '../railway/calendar/time'
import type { Project } from '../railway/model/project'
import { hasPlan, type Revision, type Status } from '../railway/model/revision'
import { PINS_WARNING } from '../railway/model/pins'
import { formatCost } from './output'
import { summariseRoutes } from './route-summary'
import { summariseConnections, summariseService } from './service-summary'

const VERDICTS: Record<Status, string> = {
  optimal: 'Optimal plan',
  feasible: 'Valid plan, not proven optimal',
  infeasible: 'No plan exists: the policy cannot absorb the delays',
  unknown: 'No plan was found in time, though one may exist',
}

/** The outcome of a solve in a few lines: its status, and what became of each request. */
export function summarise(project: Project, revision: Revision): string[] {
  const { status, cost = 0, bound = 0, seconds = 0 } = revision
  // After a failure it was not the time that ran out.
  if (status === 'unknown' && revision.warnings) return ['No plan was found, though one may exist']
  if (revision.warnings?.some(({ kind }) => kind === PINS_WARNING))
    return [`No plan exists: the pins cannot be kept (${seconds.toFixed(1)} s)`]
  if (!hasPlan(revision)) return [`${VERDICTS[status]} (${seconds.toFixed(1)} s)`]
  const extraIds = new Set(project.extraTrains.map(train => train.id))
  const stationName = (id: string): string => project.stations.get(id)?.name ?? id
  const trains = revision.trains
    .filter(train => extraIds.has(train.id))
    .map(({ id, calls }) => {
      const [first, last] = [calls[0], calls[calls.length - 1]]
      const departure = `${stationName(first.station)} ${formatClock(first.departure ?? 0)}`
      return `  Train ${id}: ${departure} → ${stationName(last.station)} ${formatClock(last.arrival ?? 0)}`
    })
  return [
    `${VERDICTS[status]}: cost ${formatCost(cost)}, bound ${formatCost(bound)} (${seconds.toFixed(1)} s)`,
    ...trains,
    ...revision.closures.map(({ id, start, end }) => `  Closure ${id}: ${formatClock(start)}–${formatClock(end)}`),
    ...summariseRoutes(project, revision),
    ...summariseService(project, revision),
    ...summariseConnections(project, revision),
    ...revision.unplaced.map(({ id, reason }) => `  Not placed, ${id}: ${reason}`),
  ]
}
