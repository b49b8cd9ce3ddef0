// Which departures must wait for another train's arrival, whatever tracks they use.
import type { Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import { mustHold } from '../model/connections'
import type { Journey } from '../model/journeys'
import type { Project } from '../model/project'
import { usesYard, type Timetable } from '../model/revision'
import { stockMovesOf, type PartEnd, type ShuntMove, type TurnMove } from '../model/stock-moves'
import { connectionOutcomes } from './connections'
import { leastTurnTime } from './disruption/turning'

/** The departure `to` comes at least `least` after the arrival `from`. */
export interface AwaitedArrival {
  from: PartEnd
  to: PartEnd
  least: Duration
}

/** A departure waits for its stock, which turns, is stabled or passes through a yard. */
export function awaitedArrivals(project: Project, timetable: Timetable, journeys: Journey[]): AwaitedArrival[] {
  const { turns, shunts, stablings } = stockMovesOf(timetable, journeys)
  const yards = groupBy(shunts.filter(usesYard), ({ end }) => `${end.station}\n${end.journey.train.stock}`)
  const throughYards = [...yards.values()].flatMap(moves => throughYard(project, moves))
  const stabled = stablings.flatMap(({ from, to }) => (to ? [{ from, to, planned: false }] : []))
  return [...turns, ...stabled, ...throughYards].flatMap(({ from, to, planned }) => {
    const station = project.stations.get(from.station)
    return station ? [{ from, to, least: leastTurnTime(station, from.journey.train, to.journey.train, planned) }] : []
  })
}

/** A departure waits for each connection that must hold, and for each other that the timetable keeps. */
export function awaitedConnections(project: Project, journeys: Journey[]): AwaitedArrival[] {
  return connectionOutcomes(project, journeys).flatMap(({ connection, from, to, least, state }) =>
    from && to && (state === 'kept' || mustHold(connection)) ? [{ from, to, least }] : [],
  )
}

/** Units of one kind leave a yard in the order in which they came, after those that stood there at first. */
function throughYard(project: Project, moves: ShuntMove[]): TurnMove[] {
  const ends = (move: ShuntMove['move']): PartEnd[] =>
    moves.flatMap(each => (each.move === move ? [each.end] : [])).sort((a, b) => a.time - b.time)
  const { station, journey } = moves[0].end
  const stock = project.stations.get(station)?.yard?.stock.filter(kind => kind === journey.train.stock) ?? []
  const leaving = ends('fromYard').slice(stock.length)
  return ends('toYard')
    .slice(0, leaving.length)
    .map((from, index) => ({ from, to: leaving[index], planned: false }))
}
