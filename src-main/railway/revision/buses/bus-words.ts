import { formatClock, formatDuration, type Time } from '../../calendar/time'
import { nameIn } from '../../model/names'
import type { Project } from '../../model/project'
import type { BusTrip } from './bus-trips'

/** How a bus connects with what is left of its train. Empty where nothing is. */
export function busConnections(
  project: Project,
  { train, feeder, earlier, onward }: BusTrip,
  clock: (time: Time) => string | undefined = formatClock,
): string {
  const name = nameIn(project, train)
  const then = onward?.next
    ? `the next train is ${nameIn(project, onward.next.train)} at ${clock(onward.next.departure)}`
    : 'no later train follows'
  const parts = [
    feeder !== undefined && `waits for ${name}, in at ${clock(feeder)}`,
    earlier > 0 && `leaves ${formatDuration(earlier)} before the train was due to`,
    onward?.missedBy === 0 && `meets ${name}, out at ${clock(onward.departure)}`,
    onward?.missedBy && `misses ${name} by ${formatDuration(onward.missedBy)}, and ${then}`,
  ]
  return parts.filter(Boolean).join('; ')
}
