// Pins: the plan has exactly what the planner has decided. Their times are among a train's `AllowedTimes`.
import { groupBy } from '../../group-by'
import { knownTrack, type Journey } from '../../model/journeys'
import { isRuling, type Pin } from '../../model/pins'
import type { Project, Train } from '../../model/project'
import { placeName } from '../../routes/routes'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'

const NO_PINS: readonly Pin[] = []
const byTrain = new WeakMap<readonly Pin[], Map<string, Pin[]>>()

/** Those of times and tracks. A train that has any is free of rules 9 and 10. */
export function pinsOf({ pins }: Project, { id }: Train): readonly Pin[] {
  if (pins.length === 0) return NO_PINS
  if (!byTrain.has(pins))
    byTrain.set(
      pins,
      groupBy(
        pins.filter(pin => !isRuling(pin)),
        pin => pin.train,
      ),
    )
  return byTrain.get(pins)?.get(id) ?? NO_PINS
}

/** The index of the call that a pin holds at, or -1 on a route that does not come by its station so often. */
export function pinnedCall(
  calls: readonly { station: string }[],
  { station, visit = 1 }: Pick<Pin, 'station' | 'visit'>,
): number {
  let seen = 0
  return calls.findIndex(call => call.station === station && ++seen === visit)
}

export function pinFaults(project: Project, journey: Journey): Fault[] {
  const { train, planned, revised } = journey
  return pinsOf(project, train).flatMap(pin => {
    const index = pinnedCall(planned, pin)
    if (index < 0) {
      const what = `takes a route that misses ${placeName(project, 'station', pin.station)}, where it is pinned`
      return [journeyFault(project, journey, 'pin', 'station', 0, what)]
    }
    const track = knownTrack(revised[index].track, project.stations.get(pin.station))
    const line = knownTrack(revised[index].line, project.sections.get(planned[index].run?.section ?? ''))
    const kept = [
      { kind: 'station', used: track, pinned: pin.track },
      { kind: 'section', used: line, pinned: pin.line },
    ] as const
    return kept.flatMap(({ kind, used, pinned }) =>
      pinned === undefined || used === undefined || used === pinned
        ? []
        : [journeyFault(project, journey, 'pin', kind, index, `is on track ${used}, but is pinned to ${pinned}`)],
    )
  })
}
