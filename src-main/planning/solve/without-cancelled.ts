// The solver never sees a train that the planner has cancelled. It is put back into each plan, and paid for.
import { withTrains } from '../../railway/adjust/some-trains'
import { journeysOf } from '../../railway/model/journeys'
import { cancelledByHand } from '../../railway/model/pins'
import type { Cost, Project, Train } from '../../railway/model/project'
import { hasPlan, type RevisedTrain, type Revision } from '../../railway/model/revision'
import { costOf } from '../../railway/rules/cost'

export interface Running<Plain> {
  project: Plain
  /** What the cancellations add to the cost of every plan. */
  price: Cost
  restore: (revision: Revision) => Revision
}

const cancelledWhole = ({ id, calls }: Train): RevisedTrain => ({
  id,
  calls: calls.map(({ station, run }) => (run ? { station, cancelled: true } : { station })),
})

export function withoutCancelled<Plain extends Project>(project: Plain): Running<Plain> {
  const ids = cancelledByHand(project.pins)
  if (ids.size === 0) return { project, price: 0, restore: revision => revision }
  const cancelled = project.trains.filter(({ id }) => ids.has(id)).map(cancelledWhole)
  const nothing = { trains: cancelled, closures: [], unplaced: [], turns: [], shunts: [] }
  const lost = project.connections.filter(({ from, to }) => ids.has(from) || ids.has(to))
  /** A connection with an extra train is paid for only if that is placed. */
  const lostAmong = (trains: { id: string }[]): Cost => {
    const present = new Set([...ids, ...trains.map(({ id }) => id)])
    return lost.reduce((sum, { from, to, cost = 0 }) => sum + (present.has(from) && present.has(to) ? cost : 0), 0)
  }
  const { cancel } = costOf(project, nothing, journeysOf(project, nothing), [])
  const price = cancel + lostAmong(project.trains)
  const order = new Map(project.trains.map(({ id }, index) => [id, index]))
  const placeOf = ({ id }: RevisedTrain): number => order.get(id) ?? order.size
  return {
    project: withTrains(project, id => !ids.has(id)),
    price,
    restore(revision) {
      if (!hasPlan(revision)) return revision
      const paid = cancel + lostAmong(revision.trains)
      return {
        ...revision,
        // The solver did not weigh what a lost connection adds to an extra train.
        status: paid > price && revision.unplaced.length > 0 ? 'feasible' : revision.status,
        trains: [...revision.trains, ...cancelled].sort((one, other) => placeOf(one) - placeOf(other)),
        cost: (revision.cost ?? 0) + paid,
        bound: (revision.bound ?? 0) + (revision.unplaced.length > 0 ? price : paid),
      }
    },
  }
}
