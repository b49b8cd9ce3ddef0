import { shortDate } from '../calendar/clock'
import { linksIn, type TrainRun } from '../dates/links'
import { occurrencesOf, happensOn } from '../dates/occurrence'
import { mustHold } from '../model/connections'
import { nameIn } from '../model/names'
import { cancelledByHand } from '../model/pins'
import type { Project, Train } from '../model/project'
import type { Warning } from '../model/warning'

/** A train that is cancelled by hand takes its planned turns, splits and joins with it, and no plan replaces them. */
export function cancelledStockWarnings(project: Project): Warning[] {
  return project.pins.flatMap(pin => {
    const links = pin.runs === false ? linksIn(project) : undefined
    const train = links?.trains.get(pin.train)
    if (!links || !train) return []
    const coupled = project.connections.filter(mustHold).flatMap(({ from, to }) => {
      return from === train.id ? [to] : to === train.id ? [from] : []
    })
    const days = occurrencesOf(pin).flatMap(({ day }) => (happensOn(train, day) ? [day] : []))
    const stillRuns = (run: TrainRun): boolean => !links.pinsOf(run).some(({ runs }) => runs === false)
    const cancelled = cancelledByHand(project.pins)
    const turning = project.period
      ? days.flatMap(day =>
          links
            .turnsOf({ thing: train, day })
            .filter(stillRuns)
            .map(({ thing }) => thing.id),
        )
      : project.trains.flatMap(({ id, forms }) =>
          (forms === train.id || id === train.forms) && !cancelled.has(id) ? [id] : [],
        )
    const partners = [...new Set([...turning, ...coupled].map(id => nameIn(project, id)))]
    if (partners.length === 0) return []
    const when = days.length === 1 ? ` on ${shortDate(days[0])}` : ''
    const message = `Train ${nameIn(project, train.id)} is cancelled by hand${when}, but shares its stock with ${partners.join(' and ')}. The plan does not move that stock: arrange it.`
    return [{ kind: 'cancelled-stock', message }]
  })
}

/**
 * In a plain project: the train, and those that its stock goes on to run until it is back where it started, or its day
 * ends. With all of them cancelled, no train lacks stock.
 */
export function roundTripOf(project: Project, id: string): Train[] {
  const trains = new Map(project.trains.map(train => [train.id, train]))
  const trip: Train[] = []
  for (let train = trains.get(id); train && !trip.includes(train);) {
    trip.push(train)
    const isBack = train.calls[train.calls.length - 1].station === trip[0].calls[0].station
    train = isBack || train.forms === undefined ? undefined : trains.get(train.forms)
  }
  return trip
}
