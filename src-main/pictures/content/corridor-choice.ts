// Which stations a diagram of a network shows.
import type { Project, Train } from '../../railway/model/project'
import { linksOf, type Links } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'

/** A train's stations, without a start or an end that only retraces the rest, as on a trip out and back. */
export function routeOfTrain(calls: readonly { station: string }[]): string[] {
  const route = calls.map(call => call.station)
  const retraced = (a: string, b: string, rest: string[]): boolean =>
    rest.some((id, at) => (id === a && rest[at + 1] === b) || (id === b && rest[at + 1] === a))
  while (route.length > 2 && retraced(route[route.length - 2], route[route.length - 1], route.slice(0, -1))) route.pop()
  while (route.length > 2 && retraced(route[0], route[1], route.slice(1))) route.shift()
  return route
}

/** The line of the first request, or else the busiest line. A railway without junctions is shown whole. */
export function defaultRoute(project: Project): string[] {
  const closed = project.closures.find(({ kind }) => kind !== 'accepted')?.tracks.at(0)
  if (closed) return routeThrough(project, { kind: closed.kind, id: closed.place })
  const slowed = project.restrictions.find(({ isAccepted }) => !isAccepted)
  if (slowed && project.extraTrains.length === 0) return routeThrough(project, { kind: 'section', id: slowed.section })
  const train = project.extraTrains.at(0) ?? project.trains.find(({ id }) => id === project.delays.at(0)?.train)
  const route = (train ?? busiest(project, project.trains))?.calls
  const section = [...project.sections.values()].at(0)
  return completed(project, route ? routeOfTrain(route) : section ? [section.from, section.to] : [])
}

/** The busiest line by way of a place. */
export function routeThrough(project: Project, place: Place): string[] {
  const passes = (train: Train): boolean =>
    train.calls.some(call => (place.kind === 'station' ? call.station : call.run?.section) === place.id)
  const train = busiest(project, project.trains.filter(passes))
  if (train) return completed(project, routeOfTrain(train.calls))
  const section = [...project.sections.values()].find(({ id, from, to }) =>
    (place.kind === 'station' ? [from, to] : [id]).includes(place.id),
  )
  return completed(project, section ? [section.from, section.to] : [])
}

/** The train whose route has the most traffic. */
function busiest(project: Project, trains: Train[]): Train | undefined {
  const traffic = new Map<string | undefined, number>()
  for (const train of project.trains) {
    for (const { run } of train.calls) if (run) traffic.set(run.section, (traffic.get(run.section) ?? 0) + 1)
  }
  let best: Train | undefined
  let most = -1
  for (const train of trains) {
    let total = 0
    for (const section of new Set(train.calls.map(call => call.run?.section))) total += traffic.get(section) ?? 0
    if (total > most) [best, most] = [train, total]
  }
  return best
}

/** Carries a route on to the next junction or terminus at both ends, and turns it the way the project lists it. */
function completed(project: Project, route: string[]): string[] {
  if (route.length === 0) return route
  const links = linksOf(project)
  const whole = extended(links, extended(links, route).reverse())
  const order = [...project.stations.keys()]
  return order.indexOf(whole[0]) <= order.indexOf(whole[whole.length - 1]) ? whole : whole.reverse()
}

function extended(links: Links, route: string[]): string[] {
  const stations = [...route]
  const seen = new Set(route)
  for (;;) {
    const neighbours = [...(links.get(stations[stations.length - 1])?.keys() ?? [])]
    const next = neighbours.length === 2 ? neighbours.find(id => !seen.has(id)) : undefined
    if (next === undefined) return stations
    stations.push(next)
    seen.add(next)
  }
}
