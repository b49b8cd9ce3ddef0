import { formatClock, HOUR, parseOptionalTime } from '../../calendar/time'
import { TIME_FIELDS, type Call } from '../../model/project'
import { linksOf, type Network } from '../../routes/routes'
import type { FaultList, JsonPath } from '../fault-list'
import type { CallEntry } from '../project-file'
import { findPlace, hasTrack, noSuchTrack } from './network'

/** Resolves a train's calls, and reports stations, tracks and sections that the network does not have. */
export function resolveCalls(network: Network, entries: CallEntry[], path: JsonPath, faults: FaultList): Call[] {
  const links = linksOf(network)
  const calls = entries.map((entry): Call => ({
    station: entry.station,
    arrival: parseOptionalTime(entry.arrival),
    departure: parseOptionalTime(entry.departure),
    stop: entry.stop ?? false,
    track: entry.track,
    minDwell: 0,
    run: undefined,
    inferred: entry.inferred,
    source: entry.importedAs,
  }))
  calls.forEach((call, index) => {
    const { track, line, minDwell, minRun = Infinity } = entries[index]
    const station = network.stations.get(call.station)
    if (!station) return void findPlace(network, 'station', call.station, [...path, index, 'station'], faults)
    if (track !== undefined && !hasTrack(station, track))
      faults.add([...path, index, 'track'], noSuchTrack(station, track))

    const next = calls.at(index + 1)
    if (!next || !network.stations.has(next.station)) return
    const dwell = between(call.arrival, call.departure)
    if (index > 0) call.minDwell = Math.min(minDwell ?? (call.stop ? (dwell ?? 0) : 0), dwell ?? Infinity)

    const link = links.get(call.station)?.get(next.station)
    if (!link) return faults.add([...path, index + 1, 'station'], noSection(call.station, next.station))
    if (line !== undefined && !hasTrack(link.section, line))
      faults.add([...path, index, 'line'], noSuchTrack(link.section, line))
    const minimum = Math.min(minRun, between(call.departure, next.arrival) ?? Infinity)
    call.run = { section: link.section.id, direction: link.direction, line, minimum }
  })
  return calls
}

function between(from: number | undefined, to: number | undefined): number | undefined {
  return from === undefined || to === undefined ? undefined : to - from
}

function noSection(from: string, to: string): string {
  return from === to
    ? `the call before is at ${from} too; one call holds both the arrival and the departure`
    : `no section joins ${from} and ${to}; a train needs a call at every station that it passes`
}

/** Reports the times of a master train that are missing, out of place or going backwards. */
export function checkMasterTimes(calls: Call[], path: JsonPath, faults: FaultList): void {
  let latest: { time: number; field: string; station: string } | undefined
  calls.forEach((call, index) => {
    for (const field of TIME_FIELDS) {
      const time = call[field]
      if (index === (field === 'arrival' ? 0 : calls.length - 1)) {
        if (time !== undefined) faults.add([...path, index, field], NOT_AT_THE_END[field])
      } else if (time === undefined) {
        faults.add([...path, index, field], 'is missing; where a train passes, give both times the same')
      } else {
        if (latest && time < latest.time) {
          const hint = latest.time - time > 12 * HOUR ? '; after midnight the hours run on: 24:05, 25:10' : ''
          const before = `the ${latest.field} at ${latest.station}, ${formatClock(latest.time)}`
          faults.add([...path, index, field], `${formatClock(time)} is before ${before}${hint}`)
        }
        latest = { time, field, station: call.station }
      }
    }
  })
}

const NOT_AT_THE_END = {
  arrival: 'a train has no arrival at its first call',
  departure: 'a train has no departure from its last call',
}
