import { DEFAULT_CLEARANCE, DEFAULT_MIN_TURN, type Section, type Station } from '../../model/project'
import { placeOf, type Network } from '../../routes/routes'
import { quoted, type FaultList, type JsonPath } from '../fault-list'
import { LIMITS } from '../limits'
import type { ProjectFile, SectionEntry, StationEntry } from '../project-file'

export function resolveNetwork(file: ProjectFile, faults: FaultList): Network {
  for (const [key, kind] of [
    ['stations', 'station'],
    ['sections', 'section'],
  ] as const) {
    faults.addDuplicates([key], file[key], kind)
    file[key].forEach(({ tracks }, index) => {
      faults.refuseOver(LIMITS.tracksOfOnePlace, tracks.length, [key, index, 'tracks'], 'tracks')
      faults.addDuplicates([key, index, 'tracks'], tracks, `track of this ${kind}`)
    })
  }
  const network: Network = {
    stations: new Map(file.stations.map(entry => [entry.id, resolveStation(entry)])),
    sections: new Map(file.sections.map(entry => [entry.id, resolveSection(entry)])),
  }
  file.stations.forEach(({ yard, stabling, switches }, index) => {
    if (stabling && switches === false)
      faults.add(['stations', index, 'stabling'], 'stock cannot be stabled at a station without switches')
    if (yard?.stock && yard.stock.length > yard.places)
      faults.add(['stations', index, 'yard', 'stock'], `${yard.stock.length} units do not fit in ${yard.places} places`)
  })
  const sectionsByEnds = new Map<string, string>()
  file.sections.forEach(({ id, from, to, tracks }, index) => {
    const path = ['sections', index]
    findPlace(network, 'station', from, [...path, 'from'], faults)
    findPlace(network, 'station', to, [...path, 'to'], faults)
    const ends = JSON.stringify([from, to].sort())
    const twin = sectionsByEnds.get(ends)
    if (from === to) faults.add([...path, 'to'], `the section begins and ends at ${from}; it must join two stations`)
    else if (twin === undefined) sectionsByEnds.set(ends, id)
    else faults.add([...path, 'to'], `section ${twin} already joins ${from} and ${to}; give that one another track`)
    tracks.forEach(({ oneWay, normal }, track) => {
      if (oneWay && !normal)
        faults.add([...path, 'tracks', track, 'normal'], 'a one-way track needs its direction: "forward" or "backward"')
    })
  })
  return network
}

function resolveStation(entry: StationEntry): Station {
  return {
    id: entry.id,
    name: entry.name || entry.id,
    km: entry.km,
    lat: entry.lat,
    lon: entry.lon,
    tracks: entry.tracks.map(({ id, length = Infinity, platform = true, sections, partOf }) => ({
      id,
      length,
      platform,
      sections,
      partOf,
    })),
    clearance: entry.clearance ?? DEFAULT_CLEARANCE,
    simultaneousArrivals: entry.simultaneousArrivals ?? true,
    switches: entry.switches ?? true,
    ...(entry.crossovers === false && { crossovers: false }),
    turning: entry.turning ?? entry.switches ?? true,
    minTurn: entry.minTurn ?? DEFAULT_MIN_TURN,
    crossoverLoss: entry.crossoverLoss ?? 0,
    conflicts: (entry.conflicts ?? []).map(({ between: [one, other], margin }) => ({ between: [one, other], margin })),
    stabling: entry.stabling,
    yard: entry.yard && { places: entry.yard.places, stock: entry.yard.stock ?? [] },
  }
}

function resolveSection({
  id,
  from,
  to,
  km,
  tracks,
  clearance = DEFAULT_CLEARANCE,
  headway,
  wrongLine,
  roadTime,
  speed,
  speeds,
  gradient,
  gradients,
}: SectionEntry): Section {
  return {
    id,
    from,
    to,
    km,
    tracks: tracks.map(track => ({ id: track.id, normal: track.normal, oneWay: track.oneWay ?? false })),
    clearance,
    headway,
    speed,
    speeds,
    gradient,
    gradients,
    roadTime,
    wrongLine: wrongLine && { add: wrongLine.add ?? 0, block: wrongLine.block ?? false },
  }
}

/** Looks a place up, and reports it where there is none. */
export function findPlace(
  network: Network,
  kind: 'station' | 'section',
  id: string,
  path: JsonPath,
  faults: FaultList,
): Station | Section | undefined {
  const place = placeOf(network, kind, id)
  if (place) return place
  const typed = id.trim().toLowerCase()
  const candidates = kind === 'station' ? [...network.stations.values()] : [...network.sections.values()]
  const meant = candidates.find(
    other => other.id.toLowerCase() === typed || ('name' in other && other.name.toLowerCase() === typed),
  )
  faults.add(path, `there is no ${kind} ${quoted(id)}${meant ? `; did you mean ${quoted(meant.id)}?` : ''}`)
  return undefined
}

export function hasTrack(place: Station | Section, track: string): boolean {
  return place.tracks.some(({ id }) => id === track)
}

export function noSuchTrack(place: Station | Section, track: string): string {
  const tracks = place.tracks.map(({ id }) => id).join(', ')
  return `${'name' in place ? 'station' : 'section'} ${place.id} has no track ${quoted(track)}; it has ${tracks}`
}
