// Splits the network into zones of about equal traffic, with few trains crossing between them.
import type { Project } from '../../../railway/model/project'

/** As in Cavone et al. */
const ZONE_COUNT = 4
/** How far a zone's traffic may exceed the mean, for the sake of a quieter border. */
const IMBALANCE = 1.15

interface Graph {
  /** The calls at each station. */
  load: Map<string, number>
  /** The trains between each station and each of its neighbours. */
  links: Map<string, Map<string, number>>
}

/** The zone of each station, numbered from 0. The stations of `together` are all in zone 0. */
export function zonesOf(project: Project, together: ReadonlySet<string>): Map<string, number> {
  const graph = graphOf(project)
  const zones = grow(graph, together)
  refine(graph, zones, together)
  return zones
}

function graphOf({ stations, sections, trains }: Project): Graph {
  const load = new Map([...stations.keys()].map(id => [id, 1]))
  const runs = new Map<string, number>()
  for (const { calls } of trains) {
    for (const { station, run } of calls) {
      load.set(station, (load.get(station) ?? 0) + 1)
      if (run) runs.set(run.section, (runs.get(run.section) ?? 0) + 1)
    }
  }
  const links = new Map([...stations.keys()].map(id => [id, new Map<string, number>()]))
  for (const { id, from, to } of sections.values()) {
    links.get(from)?.set(to, runs.get(id) ?? 0)
    links.get(to)?.set(from, runs.get(id) ?? 0)
  }
  return { load, links }
}

/** All stations, nearest to `sources` first. Those that cannot be reached come last. */
function byDistance({ links }: Graph, sources: Iterable<string>): string[] {
  const reached = new Set(sources)
  for (const station of reached) for (const next of links.get(station)?.keys() ?? []) reached.add(next)
  return [...new Set([...reached, ...links.keys()])]
}

/** Each zone in turn spreads over its share of the traffic, from the free station farthest from the first zone. */
function grow(graph: Graph, together: ReadonlySet<string>): Map<string, number> {
  const zones = new Map<string, number>()
  const inwards = byDistance(graph, together).reverse()
  let left = [...graph.load.values()].reduce((sum, load) => sum + load, 0)
  for (let zone = 0; zone < ZONE_COUNT && zones.size < graph.load.size; zone++) {
    const free = inwards.filter(station => !zones.has(station))
    const seeds = zone === 0 && together.size > 0 ? together : free.slice(0, 1)
    const enough = left - left / (ZONE_COUNT - zone)
    for (const station of byDistance(graph, seeds)) {
      if (zones.has(station)) continue
      if (left <= enough && !together.has(station)) break
      zones.set(station, zone)
      left -= graph.load.get(station) ?? 0
    }
  }
  return zones
}

/** Moves stations over a border for as long as that lets fewer trains cross. */
function refine({ load, links }: Graph, zones: Map<string, number>, together: ReadonlySet<string>): void {
  const loads = new Array<number>(ZONE_COUNT).fill(0)
  for (const [station, zone] of zones) loads[zone] += load.get(station) ?? 0
  const most = (IMBALANCE * loads.reduce((sum, each) => sum + each)) / ZONE_COUNT
  for (let moved = true; moved;) {
    moved = false
    for (const [station, own] of zones) {
      const weight = load.get(station) ?? 0
      const pull = new Array<number>(ZONE_COUNT).fill(0)
      for (const [next, trains] of links.get(station) ?? []) pull[zones.get(next) ?? own] += trains
      const better = pull.findIndex((trains, zone) => trains > pull[own] && loads[zone] + weight <= most)
      if (better < 0 || together.has(station)) continue
      zones.set(station, better)
      loads[own] -= weight
      loads[better] += weight
      moved = true
    }
  }
}
