// Two stretches that leave a station on the same track would count that track twice. So they become one, up to a
// junction where they part, or up to the nearer's station if they never do.
import { metresBetween, type Metres } from '../ground/geometry'
import type { TrackPath } from '../ground/track-path'
import type { RailMap } from '../read/rail-map'
import type { LineNetwork } from './line-network'
import { labelOf } from './sites'

const SPACING: Metres = 20
/** Two ways are on neighbouring tracks, and have parted for good. */
const GAP = { beside: 15, apart: 60 }
/** Lines that part sooner do so within the station. */
const THROAT: Metres = 400
const NAMED_WITHIN: Metres = 500

export function addJunctions(network: LineNetwork, places: RailMap['places']): void {
  const named = places.filter(({ kind }) => kind === 'junction')
  const waiting = network.stretches.stations()
  // Each change shortens the network, so this ends.
  for (let station = waiting.pop(); station !== undefined; station = waiting.pop()) {
    waiting.push(...joinOnePair(network, station, named))
  }
}

/** Returns the stations whose stretches have changed. */
function joinOnePair(network: LineNetwork, station: string, named: RailMap['places']): string[] {
  const ways = [...network.pathsFrom(station)].sort(([, a], [, b]) => a.length - b.length)
  const isFree = (end: string): boolean => !network.stretches.get(station, end)?.stated
  for (const [index, [near, short]] of ways.entries()) {
    for (const [far, long] of ways.slice(index + 1).filter(([end]) => isFree(end))) {
      const at = partingOf(short, long)
      if (at === undefined && long.length > short.length + 1 && short.length > GAP.apart) {
        network.split(station, far, [{ id: near, at: short.length }])
        return [station, near, far]
      }
      if (at === undefined || at < THROAT || !isFree(near)) continue
      const position = short.at(at)
      const name = named.find(place => metresBetween(place, position) < NAMED_WITHIN)?.names[0]
      const nearest = network.sites.get(at < short.length / 2 ? station : near)
      const id = network.addSite(name ?? `${nearest ? labelOf(nearest.station) : station} junction`, position, {
        isJunction: true,
      })
      for (const end of [near, far]) network.split(station, end, [{ id, at }])
      return [station, id]
    }
  }
  return []
}

/** Where two paths from one station last lie side by side, unless they do to the end of the shorter. */
function partingOf(short: TrackPath, long: TrackPath): Metres | undefined {
  let beside = 0
  for (const at of short.samples(SPACING)) {
    const [own, other] = [short.at(at), long.at(at)]
    const gap = metresBetween(own, other)
    if (gap > GAP.apart) return beside
    if (gap <= GAP.beside || own.step === other.step) beside = at
  }
  return undefined
}
