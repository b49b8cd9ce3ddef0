import { groupBy } from '../../../railway/group-by'
import type { Project, Station } from '../../../railway/model/project'

/**
 * The project with a yard that costs nothing, and never runs out or over, wherever stock can change trains. It stands in
 * for whatever other days could lend or take, so a bound on this project holds whatever is done on those.
 */
export function withFreeStock(project: Project): Project {
  const calls = project.trains.flatMap(({ stock, calls: own }) => own.map(({ station }) => ({ station, stock })))
  const callsAt = groupBy(calls, ({ station }) => station)
  const withYard = (station: Station): Station => {
    const stock = callsAt.get(station.id)?.map(call => call.stock) ?? []
    return station.turning || station.yard ? { ...station, yard: { places: 2 * stock.length, stock } } : station
  }
  const stations = new Map([...project.stations].map(([id, station]) => [id, withYard(station)]))
  return { ...project, stations, weights: { ...project.weights, shunt: 0 } }
}
