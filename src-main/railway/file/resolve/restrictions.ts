import type { Restriction } from '../../model/restrictions'
import type { Network } from '../../routes/routes'
import type { RestrictionInForceEntry } from '../driving-schemas'
import type { FaultList, JsonPath } from '../fault-list'
import type { ProjectFile } from '../project-file'
import { fixedSpan, tracksOf } from './closures'
import { resolveSlowing } from './slowing'

export function resolveAcceptedRestrictions(file: ProjectFile, network: Network, faults: FaultList): Restriction[] {
  return (file.restrictions ?? []).map((entry, index) => ({
    ...resolveRestriction(network, entry, ['restrictions', index], faults),
    isAccepted: true,
  }))
}

export function resolveRestriction(
  network: Network,
  entry: RestrictionInForceEntry,
  path: JsonPath,
  faults: FaultList,
): Restriction {
  const { id, section, track } = entry
  const { start, duration } = fixedSpan(entry.from, entry.until, [...path, 'until'], faults)
  return {
    id,
    isAccepted: false,
    section,
    tracks: tracksOf(network, { section, track }, path, faults).map(each => each.track),
    from: start.earliest,
    until: start.earliest + duration,
    slowing: resolveSlowing(network, entry, [section], path, faults),
  }
}
