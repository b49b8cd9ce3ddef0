import { changeListsOf, figuresInWords, figuresOf, qualityInWords } from '../railway/comparison/plan-figures'
import { groupBy } from '../railway/group-by'
import type { Project } from '../railway/model/project'
import { hasPlan, unplacedCount, type RevisedTrain, type Revision, type Status } from '../railway/model/revision'
import { allDaysOf, timesOf } from '../railway/rules/dated/series'
import { PINS_WARNING } from '../railway/model/pins'
import { byDays, clockOn, onDays, spanOn, summariseChangedRuns } from './dated-summary'
import { count, formatCost } from './output'
import { summariseRoutes } from './route-summary'
import { summariseBuses, summariseConnections, summariseService } from './service-summary'

const VERDICTS: Record<Status, string> = {
  optimal: 'Optimal plan',
  feasible: 'Valid plan, not proven optimal',
  infeasible: 'No plan exists: the policy cannot absorb the delays',
  unknown: 'No plan was found in time, though one may exist',
}

/** The days on which a train differs only in its tracks are told together. */
function byPath(trains: RevisedTrain[]): RevisedTrain[] {
  const paths = groupBy(trains, train => JSON.stringify([train.id, timesOf(train)]))
  return [...paths.values()].map(alike => (alike.length > 1 ? { ...alike[0], days: allDaysOf(alike) } : alike[0]))
}

/** The outcome of a solve in a few lines: its status, and what became of each request. */
export function summarise(project: Project, revision: Revision): string[] {
  const { status, cost = 0, bound = 0, seconds = 0 } = revision
  // After a failure it was not the time that ran out.
  if (status === 'unknown' && revision.warnings) return ['No plan was found, though one may exist']
  if (revision.warnings?.some(({ kind }) => kind === PINS_WARNING))
    return [`No plan exists: the pins cannot be kept (${seconds.toFixed(1)} s)`]
  if (!hasPlan(revision)) return [`${VERDICTS[status]} (${seconds.toFixed(1)} s)`]
  const distance = status === 'feasible' && bound > 0 ? `, ${qualityInWords(revision)}` : ''
  const unplaced = unplacedCount(revision)
  const shortfall = unplaced > 0 ? `; ${count(unplaced, revision.dated ? 'day' : 'request')} not placed` : ''
  const extraIds = new Set(project.extraTrains.map(train => train.id))
  const stationName = (id: string): string => project.stations.get(id)?.name ?? id
  const trains = byPath(revision.trains.filter(train => extraIds.has(train.id))).map(train => {
    const { id, calls } = train
    const [first, last] = [calls[0], calls[calls.length - 1]]
    const departure = `${stationName(first.station)} ${clockOn(train, first.departure ?? 0)}`
    return `  Train ${id}${onDays(train)}: ${departure} → ${stationName(last.station)} ${clockOn(train, last.arrival ?? 0)}`
  })
  return [
    figuresInWords(figuresOf(changeListsOf(project, revision))) + shortfall,
    `${VERDICTS[status]}: cost ${formatCost(cost)}, bound ${formatCost(bound)}${distance} (${seconds.toFixed(1)} s)`,
    ...trains,
    ...revision.closures.map(each => `  Closure ${each.id}${onDays(each)}: ${spanOn(each, each.start, each.end)}`),
    ...summariseChangedRuns(project, revision),
    ...byDays(project, revision, (plain, plan) =>
      [summariseRoutes, summariseService, summariseConnections].flatMap(linesOf => linesOf(plain, plan)),
    ),
    ...summariseBuses(project, revision),
    ...revision.unplaced.map(each => `  Not placed, ${each.id}${onDays(each)}: ${each.reason}`),
  ]
}
