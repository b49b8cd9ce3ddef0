// Which tracks of a station reach which sections, which are parts of others, and which moves cross.
import type { Station } from '../../model/project'
import { linksOf, type Network } from '../../routes/routes'
import { quoted, type FaultList, type JsonPath } from '../fault-list'
import type { StationEntry } from '../project-file'
import { hasTrack, noSuchTrack } from './network'

export function checkStationShape(network: Network, entry: StationEntry, path: JsonPath, faults: FaultList): void {
  const station = network.stations.get(entry.id)
  if (!station) return
  checkTracks(network, station, [...path, 'tracks'], faults)
  entry.conflicts?.forEach(({ between }, index) => {
    const at = [...path, 'conflicts', index, 'between']
    if (between.length > 2) faults.add(at, `must have two moves, not ${between.length}; list each pair on its own`)
    between.forEach((move, side) => {
      if (move.track !== undefined && !hasTrack(station, move.track))
        faults.add([...at, side, 'track'], noSuchTrack(station, move.track))
      if ((move.from ?? move.to ?? move.track) === undefined)
        faults.add([...at, side], 'a move needs at least one of "from", "to" and "track"')
      for (const field of ['from', 'to'] as const) {
        const neighbours = [...(linksOf(network).get(station.id)?.keys() ?? [])]
        const named = move[field]
        if (named !== undefined && !neighbours.includes(named))
          faults.add([...at, side, field], `${quoted(named)} is not next to ${station.id}${listed(neighbours)}`)
      }
    })
  })
}

function checkTracks(network: Network, station: Station, path: JsonPath, faults: FaultList): void {
  station.tracks.forEach(({ id, sections, partOf }, index) => {
    sections?.forEach((section, position) => {
      const own = [...(linksOf(network).get(station.id)?.values() ?? [])].map(link => link.section.id)
      if (!own.includes(section))
        faults.add(
          [...path, index, 'sections', position],
          `no section ${quoted(section)} ends at ${station.id}${listed(own)}`,
        )
    })
    if (partOf === undefined) return
    const at = [...path, index, 'partOf']
    const whole = station.tracks.find(track => track.id === partOf)
    if (!whole) faults.add(at, noSuchTrack(station, partOf))
    else if (partOf === id) faults.add(at, 'a track cannot be a part of itself')
    else if (whole.partOf !== undefined)
      faults.add(at, `track ${partOf} is itself a part of ${whole.partOf}; name the whole track`)
  })
}

function listed(ids: string[]): string {
  return ids.length === 0 ? '' : `; it has ${ids.join(', ')}`
}
