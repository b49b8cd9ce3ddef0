// Other routes for an extra train, by link elimination: bar one section of its own route, and find the quickest way
// round it between the required stations on either side. The way round never touches the rest of the route.
import { linksOf, type Link, type Network } from './routes'
import { cheapestPath } from './shortest-paths'

export const MOST_OTHER_ROUTES = 3
/** Another route is offered where it takes at most this many times as long as the train's own. */
const LONGEST_ALTERNATIVE = 1.5

export function linksAlong(network: Network, stations: string[]): Link[] {
  const links = linksOf(network)
  return stations.flatMap((station, index) => links.get(station)?.get(stations[index + 1]) ?? [])
}

/** The quickest other ways for a route that still come by its `required` stations, in the same order. */
export function alternativeRoutes(
  network: Network,
  own: string[],
  required: Set<string>,
  timeOf: (link: Link) => number,
): string[][] {
  const links = linksOf(network)
  const ownLinks = linksAlong(network, own)
  const timeAlong = (route: string[]): number => linksAlong(network, route).reduce((sum, link) => sum + timeOf(link), 0)
  const isJunction = (station: string): boolean => (links.get(station)?.size ?? 0) > 2
  const found = new Map<string, string[]>()
  for (let first = 0, last = 1; last < own.length; last++) {
    if (!required.has(own[last])) continue
    const elsewhere = new Set([...own.slice(0, first), ...own.slice(last + 1)])
    elsewhere.delete(own[last])
    // Between two junctions every section has the same ways round it, so one of them stands for all.
    for (let avoided = first; avoided < last; avoided++) {
      if (avoided > first && !isJunction(own[avoided])) continue
      const leg = cheapestPath(links, own[first], own[last], (link, next) =>
        link.section === ownLinks[avoided].section || elsewhere.has(next) ? Infinity : timeOf(link),
      )
      if (!leg || leg.length < 2) continue
      const route = [...own.slice(0, first), ...leg, ...own.slice(last + 1)]
      found.set(JSON.stringify(route), route)
    }
    first = last
  }
  const longest = LONGEST_ALTERNATIVE * timeAlong(own)
  return [...found.values()]
    .map(route => ({ route, time: timeAlong(route) }))
    .filter(({ time }) => time <= longest)
    .sort((a, b) => a.time - b.time)
    .slice(0, MOST_OTHER_ROUTES)
    .map(({ route }) => route)
}

/** For each station of another route, its index on the train's own route, or -1. Both have the same ends. */
export function ownCallsOf(own: string[], other: string[]): number[] {
  let head = 0
  while (head < Math.min(own.length, other.length) - 1 && own[head] === other[head]) head++
  let tail = 0
  while (head + tail < Math.min(own.length, other.length) && own.at(-1 - tail) === other.at(-1 - tail)) tail++
  let next = head
  return other.map((station, index) => {
    if (index < head) return index
    if (index >= other.length - tail) return index + own.length - other.length
    const match = own.indexOf(station, next)
    if (match < 0 || match >= own.length - tail) return -1
    next = match + 1
    return match
  })
}
