import { shortDate } from '../calendar/clock'
import { linksIn } from '../dates/links'
import { occurrencesOf, happensOn } from '../dates/occurrence'
import { mustHold } from '../model/connections'
import { nameIn } from '../model/names'
import type { Project } from '../model/project'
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
    const turning = project.period
      ? days.flatMap(day => links.turnsOf({ thing: train, day }).map(({ thing }) => thing.id))
      : project.trains.filter(({ id, forms }) => forms === train.id || id === train.forms).map(({ id }) => id)
    const partners = [...new Set([...turning, ...coupled].map(id => nameIn(project, id)))]
    if (partners.length === 0) return []
    const when = days.length === 1 ? ` on ${shortDate(days[0])}` : ''
    const message = `Train ${nameIn(project, train.id)} is cancelled by hand${when}, but shares its stock with ${partners.join(' and ')}. The plan does not move that stock: arrange it.`
    return [{ kind: 'cancelled-stock', message }]
  })
}
