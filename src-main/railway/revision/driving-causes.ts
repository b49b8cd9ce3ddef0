// Changes that no other train is the cause of: what a run loses to works, and what a pin asks for.
import type { Duration } from '../calendar/time'
import type { Journey } from '../model/journeys'
import type { Project } from '../model/project'
import type { Addition } from '../rules/driving/additions'
import { pinnedCall, pinsOf } from '../rules/driving/pins'
import type { Place } from '../rules/fault'
import type { Cause } from './holds'

/**
 * Why a run loses time, where its additions account for at least half of what it loses. For the wrong line and a
 * crossover it is whoever has taken the train's own track.
 */
export function slowedBy(
  additions: Addition[],
  lost: Duration,
  place: Place,
  displacer: () => Cause | undefined,
): Cause | undefined {
  if (lost <= 0 || 2 * additions.reduce((sum, { seconds }) => sum + seconds, 0) < lost) return undefined
  const [{ kind, id = '' }] = additions
  return kind === 'restriction' || kind === 'closure' ? { kind, id, place } : displacer()
}

/** The train's next pinned time from a call on, or with `field`, a pin of that at the call itself. */
export function pinnedBy(
  project: Project,
  { train, planned }: Journey,
  call: number,
  field?: 'track' | 'line',
): Cause | undefined {
  const pin = pinsOf(project, train).find(each =>
    field
      ? each[field] !== undefined && pinnedCall(planned, each) === call
      : (each.arrival ?? each.departure) !== undefined && pinnedCall(planned, each) >= call,
  )
  return pin && { kind: 'pin', id: train.id, place: { kind: 'station', id: pin.station } }
}
