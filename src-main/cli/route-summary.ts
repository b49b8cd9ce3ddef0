import { journeysOf } from '../railway/model/journeys'
import type { Project } from '../railway/model/project'
import type { Timetable } from '../railway/model/revision'
import { placeName } from '../railway/routes/routes'

/** A line for each train that leaves its own route. */
export function summariseRoutes(project: Project, timetable: Timetable): string[] {
  const name = ({ station }: { station: string }): string => placeName(project, 'station', station)
  return journeysOf(project, timetable).flatMap(({ train, extra, route }) => {
    if (!route) return []
    const added = route.calls.filter((_, index) => route.ownCalls[index] < 0)
    const missed = train.calls.filter(({ stop }, index) => stop && !route.ownCalls.includes(index))
    const way = added.length > 0 ? name(added[added.length >> 1]) : 'a direct line'
    const unserved = missed.length > 0 ? `, not stopping at ${missed.map(name).join(', ')}` : ''
    return [`  ${extra ? 'Another route' : 'Diverted'}, ${train.id}: by ${way}${unserved}`]
  })
}
