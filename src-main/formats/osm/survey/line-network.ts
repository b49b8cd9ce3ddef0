// The lines that a timetable uses, as stretches of a map's track between neighbouring sites.
import { claimId } from '../../claim-id'
import { pairs, pushTo } from '../../collections'
import type { StatedSection } from '../../importing/stated-timetable'
import { StationGraph } from '../../inference/station-graph'
import { metresBetween, type Metres } from '../ground/geometry'
import type { Foot, TrackGraph } from '../ground/track-graph'
import { findPath, type TrackPath } from '../ground/track-path'
import type { Position } from '../read/rail-map'
import type { Site } from './sites'

export interface Stretch {
  from: string
  to: string
  path: TrackPath
  /** The files give this section, so it stays whole. */
  stated?: StatedSection
}

/** A railway may wind, but a way much longer than this is round a gap in the map. */
const DETOUR = { factor: 3, margin: 5000 }
/** A station that no train names is left out this close to another, as a part of it or of another railway. */
const CLOSEST: Metres = 300

export class LineNetwork {
  readonly stretches = new StationGraph<Stretch>()
  private readonly sitesOnTrack = new Map<number, { site: Site; foot: Foot }[]>()
  private readonly ids: Set<string>

  constructor(
    readonly graph: TrackGraph,
    readonly sites: Map<string, Site>,
    otherIds: Iterable<string>,
  ) {
    this.ids = new Set([...sites.keys(), ...otherIds])
    for (const site of sites.values()) {
      for (const foot of site.berths) if (foot.penalty === 0) pushTo(this.sitesOnTrack, foot.step >> 1, { site, foot })
    }
  }

  all(): Stretch[] {
    return [...new Set(this.stretches.stations().flatMap(station => [...this.stretches.around(station).values()]))]
  }

  /** The paths that lead away from a station, by the station that each leads to. */
  pathsFrom(station: string): Map<string, TrackPath> {
    const around = [...this.stretches.around(station)]
    return new Map(around.map(([other, { from, path }]) => [other, from === station ? path : path.reversed()]))
  }

  route(from: string, to: string): string[] | undefined {
    return this.stretches.path(from, to, ({ path }) => path.length)
  }

  pathBetween(from: string, to: string): TrackPath | undefined {
    const [a, b] = [this.sites.get(from), this.sites.get(to)]
    if (!a || !b) return undefined
    const path = findPath(
      this.graph,
      a.berths,
      b.berths,
      DETOUR.factor * metresBetween(a.position, b.position) + DETOUR.margin,
    )
    return path && path.length >= 1 ? path : undefined
  }

  addStated(section: StatedSection, path: TrackPath): void {
    const { from, to } = section
    this.stretches.set(from, to, { from, to, path, stated: section })
    for (const { id } of this.passed(path)) if (!this.sites.get(id)?.isCalledAt) this.sites.delete(id)
  }

  /** Adds a train's way, cut at every station that it passes. */
  addWay(from: string, to: string, path: TrackPath): void {
    const passed = this.passed(path).filter(({ id }) => id !== from && id !== to)
    const named = [0, path.length, ...passed.filter(({ id }) => this.sites.get(id)?.isCalledAt).map(({ at }) => at)]
    const stops = [{ id: from, at: 0 }]
    for (const stop of passed) {
      const isApart = [...named, stops[stops.length - 1].at].every(at => Math.abs(at - stop.at) >= CLOSEST)
      const isWithin = stop.at >= stops[stops.length - 1].at + 1 && stop.at <= path.length - 1
      if (isWithin && (isApart || this.sites.get(stop.id)?.isCalledAt)) stops.push(stop)
    }
    this.addCut(path, [...stops, { id: to, at: path.length }])
  }

  /** Puts stations into the stretch between two, each at its distance from the first. */
  split(from: string, to: string, stops: { id: string; at: Metres }[]): void {
    const path = this.pathsFrom(from).get(to)
    if (!path) return
    this.stretches.delete(from, to)
    this.addCut(path, [{ id: from, at: 0 }, ...stops, { id: to, at: path.length }])
  }

  /** A place that neither the timetable nor the map has as a station. */
  addSite(name: string, position: Position, traits: Pick<Site, 'isJunction' | 'isLoop'>): string {
    const id = claimId(name, this.ids)
    this.sites.set(id, { station: { id }, position, berths: [], placed: 'mapped', isCalledAt: false, ...traits })
    return id
  }

  /** Gives a site's place to a station of the timetable. */
  rename(id: string, site: Site): void {
    const around = [...this.stretches.around(id)]
    this.sites.delete(id)
    this.sites.set(site.station.id, site)
    for (const [other, stretch] of around) {
      this.stretches.delete(id, other)
      stretch[stretch.from === id ? 'from' : 'to'] = site.station.id
      this.stretches.set(stretch.from, stretch.to, stretch)
    }
  }

  private addCut(path: TrackPath, stops: { id: string; at: Metres }[]): void {
    for (const [a, b] of pairs(stops)) {
      if (a.id === b.id || this.stretches.get(a.id, b.id)) continue
      this.stretches.set(a.id, b.id, { from: a.id, to: b.id, path: path.slice(a.at, b.at) })
    }
  }

  private passed(path: TrackPath): { id: string; at: Metres }[] {
    const found = new Map<string, Metres>()
    path.steps.forEach((step, index) => {
      for (const { site, foot } of this.sitesOnTrack.get(step >> 1) ?? []) {
        const [{ id }, at] = [site.station, path.distanceOf(index, foot)]
        if (at > 0 && at < path.length && this.sites.has(id) && !found.has(id)) found.set(id, at)
      }
    })
    return [...found].map(([id, at]) => ({ id, at })).sort((a, b) => a.at - b.at)
  }
}
