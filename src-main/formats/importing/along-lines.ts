import { edgeKey, type StationGraph } from '../inference/station-graph'

/**
 * Every edge once, as a walk from a line's end meets them. Neighbours on a plain line then point the same way, so that
 * track 1 is the same track in both.
 */
export function edgesAlongLines<Edge>(graph: StationGraph<Edge>): [string, string][] {
  const edges = new Map<string, [string, string]>()
  const rank = (station: string): number => [1, 0, 2][graph.around(station).size] ?? 1
  for (const start of graph.stations().sort((a, b) => rank(a) - rank(b))) {
    const leaving = (station: string): [string, string][] =>
      [...graph.around(station).keys()].map(next => [station, next])
    const open = leaving(start)
    for (let edge = open.pop(); edge; edge = open.pop()) {
      if (edges.has(edgeKey(...edge))) continue
      edges.set(edgeKey(...edge), edge)
      open.push(...leaving(edge[1]))
    }
  }
  return [...edges.values()]
}
