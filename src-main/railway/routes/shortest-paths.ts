// Dijkstra's search. No cost is negative, so the nearest station of the frontier can be reached no sooner, and is
// settled. Of stations equally near, the one found first is taken, so ties fall the same way every time.

/** For each station, its neighbours and the edge to each. */
export type Neighbours<Edge> = ReadonlyMap<string, ReadonlyMap<string, Edge>>

/** Infinity bars the edge. */
export type EdgeCost<Edge> = (edge: Edge, to: string) => number

export interface Reached {
  station: string
  distance: number
  previous?: Reached
}

/** Every station within `limit` of `from`. */
export function* nearestFirst<Edge>(
  neighbours: Neighbours<Edge>,
  from: string,
  costOf: EdgeCost<Edge>,
  limit = Infinity,
): Generator<Reached> {
  const settled = new Set<string>()
  // A railway's frontier is a handful of stations, so a scan beats a heap.
  const frontier = new Map<string, Reached>([[from, { station: from, distance: 0 }]])
  for (;;) {
    let nearest: Reached | undefined
    for (const open of frontier.values()) if (!nearest || open.distance < nearest.distance) nearest = open
    if (!nearest) return
    frontier.delete(nearest.station)
    settled.add(nearest.station)
    yield nearest
    for (const [station, edge] of neighbours.get(nearest.station) ?? []) {
      if (settled.has(station)) continue
      const distance = nearest.distance + costOf(edge, station)
      if (distance > limit || distance >= (frontier.get(station)?.distance ?? Infinity)) continue
      frontier.set(station, { station, distance, previous: nearest })
    }
  }
}

/** The stations on the cheapest way, both ends included, if there is one that costs at most `limit`. */
export function cheapestPath<Edge>(
  neighbours: Neighbours<Edge>,
  from: string,
  to: string,
  costOf: EdgeCost<Edge>,
  limit?: number,
): string[] | undefined {
  for (const reached of nearestFirst(neighbours, from, costOf, limit)) {
    if (reached.station !== to) continue
    const path: string[] = []
    for (let step: Reached | undefined = reached; step; step = step.previous) path.push(step.station)
    return path.reverse()
  }
  return undefined
}
