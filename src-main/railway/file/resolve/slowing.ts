import type { Slowing } from '../../model/restrictions'
import { sectionLength, type Network } from '../../routes/routes'
import type { SlowingEntry } from '../driving-schemas'
import type { FaultList, JsonPath } from '../fault-list'
import type { ClosesEntry } from '../project-file'

/** The slow running beside a closure. */
export function resolveBeside(
  network: Network,
  { beside, closes }: { beside?: SlowingEntry; closes: ClosesEntry },
  path: JsonPath,
  faults: FaultList,
): Slowing | undefined {
  const sections = closes.flatMap(({ section }) => section ?? [])
  return beside && resolveSlowing(network, beside, sections, [...path, 'beside'], faults)
}

export function resolveSlowing(
  network: Network,
  { add, speed, length }: SlowingEntry,
  sections: string[],
  path: JsonPath,
  faults: FaultList,
): Slowing {
  if (speed === undefined) {
    if (add === undefined) faults.add([...path, 'add'], 'is missing; give the seconds that a run loses, or a "speed"')
    else if (length !== undefined) faults.add([...path, 'length'], 'goes with "speed"; "add" is the whole loss')
    return { add: add ?? 0 }
  }
  if (add !== undefined) faults.add([...path, 'speed'], 'cannot stand beside "add"; give one of the two')
  const unmeasured = length === undefined ? sections.find(id => !hasLength(network, id)) : undefined
  if (unmeasured !== undefined)
    faults.add(
      [...path, 'speed'],
      `what it costs is unknown, since section ${unmeasured} has no "km"; give a "length", or use "add"`,
    )
  return { speed, length }
}

/** A section that is not there has been reported already. */
function hasLength(network: Network, id: string): boolean {
  const section = network.sections.get(id)
  return !section || sectionLength(network, section) !== undefined
}
