import type { Time } from '../../../railway/calendar/time'
import type { Pin } from '../../../railway/model/pins'
import type { Call } from '../../../railway/model/project'
import type { PendingEvent } from '../step-writer'
import type { RunEvent, TrainEvents } from './train-events'

const callOf = ({ station, visit = 1 }: Pin, planned: readonly Call[]): number | undefined =>
  planned.flatMap((call, index) => (call.station === station ? [index] : [])).at(visit - 1)

/** Leaves the steps of pinned calls only the pinned times and tracks, and closes the routes that miss a pin. */
export function keepToPins({ runs, stands }: TrainEvents, pins: ReadonlyMap<string, Pin[]>): void {
  const pinsAt = ({ itinerary: { train, planned }, index }: RunEvent, end: 0 | 1): Pin[] =>
    pins.get(train.id)?.filter(pin => callOf(pin, planned) === index + end) ?? []
  for (const run of runs) {
    const { train, planned } = run.itinerary
    if (pins.get(train.id)?.some(pin => callOf(pin, planned) === undefined)) run.event.spec.options = []
    for (const { departure, line } of pinsAt(run, 0)) narrow(run.event, departure, line)
  }
  for (const { event, runsIn, runsOut } of stands) {
    for (const { arrival, track } of runsIn.slice(0, 1).flatMap(run => pinsAt(run, 1))) narrow(event, arrival, track)
    for (const { track } of runsOut.slice(0, 1).flatMap(run => pinsAt(run, 0))) narrow(event, undefined, track)
  }
}

export function narrow({ spec }: PendingEvent, time: Time | undefined, track: string | undefined): void {
  if (track !== undefined) spec.options = spec.options.filter(option => option.track === track)
  if (time === undefined) return
  spec.earliest = Math.max(spec.earliest ?? 0, time)
  spec.latest = Math.min(spec.latest ?? Infinity, time)
}
