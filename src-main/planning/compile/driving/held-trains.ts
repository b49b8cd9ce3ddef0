import type { Project } from '../../../railway/model/project'
import type { RevisedCall } from '../../../railway/model/revision'
import { narrow } from './pinned-options'
import type { RunEvent, TrainEvents } from './train-events'

/** `held` is no rule, but a repair's choice of where not to search. A bound that is found under it is none on the project. */
export interface ProjectInRepair extends Project {
  held?: ReadonlyMap<string, readonly RevisedCall[]>
}

/** Leaves a held train only the route, the times and the tracks that it has. */
export function keepHeld({ runs, stands }: TrainEvents, held: NonNullable<ProjectInRepair['held']>): void {
  const callsOf = ({ itinerary: { train, planned } }: RunEvent): readonly RevisedCall[] | undefined => {
    const calls = held.get(train.id)
    const isOnRoute =
      calls?.length === planned.length && planned.every(({ station }, at) => station === calls[at].station)
    return isOnRoute ? calls : undefined
  }
  for (const run of runs) {
    const call = callsOf(run)?.[run.index]
    if (call) narrow(run.event, call.departure, call.line)
    else if (held.has(run.itinerary.train.id)) run.event.spec.options = []
  }
  for (const { event, runsIn, runsOut } of stands) {
    for (const call of runsIn.map(run => callsOf(run)?.[run.index + 1])) narrow(event, call?.arrival, call?.track)
    for (const call of runsOut.map(run => callsOf(run)?.[run.index])) narrow(event, undefined, call?.track)
  }
}
