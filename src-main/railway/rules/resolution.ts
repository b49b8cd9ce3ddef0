// Resolution: a time is the master's own, or a multiple of the policy's resolution.
import { formatClock, type Duration, type Time } from '../calendar/time'
import { arrivesAt, departsFrom, type Journey } from '../model/journeys'
import { TIME_FIELDS, type Call, type Project } from '../model/project'
import type { Timetable } from '../model/revision'
import type { Fault } from './fault'
import { journeyFault } from './journey-fault'

const VERBS = { arrival: 'arrives', departure: 'departs' }

/** The first time from `time` on that a plan may give, where `own` is the master's. */
export function firstTimeFrom({ policy: { resolution } }: Project, time: Time, own?: Time): Time {
  const multiple = Math.ceil(time / resolution) * resolution
  return own !== undefined && own >= time && own < multiple ? own : multiple
}

/** A time can be later than it need be by anything less than this. */
export const timeStep = ({ policy }: Project): Duration => policy.resolution

/** What has happened in live operation takes the place of the master's time. */
export function ownTime(call: Call, field: 'arrival' | 'departure'): Time | undefined {
  return call.actual?.[field] ?? call[field]
}

/** Of a closure, only a maintenance's start is the plan's to choose. Its end follows from its duration. */
export function resolutionFaults(project: Project, timetable: Timetable, journeys: readonly Journey[]): Fault[] {
  const { resolution } = project.policy
  if (resolution === 1) return []
  const faults: Fault[] = []
  const offGrid = (time: Time): string =>
    `at ${formatClock(time)}, which is not a multiple of the resolution, ${resolution} s`
  for (const journey of journeys) {
    journey.revised.forEach((call, index) => {
      for (const field of TIME_FIELDS) {
        const time = call[field]
        if (time === undefined || !(field === 'arrival' ? arrivesAt : departsFrom)(journey.revised, index)) continue
        if (firstTimeFrom(project, time, ownTime(journey.planned[index], field)) === time) continue
        faults.push(journeyFault(project, journey, 'resolution', 'station', index, `${VERBS[field]} ${offGrid(time)}`))
      }
    })
  }
  const maintenance = new Map(
    project.closures.filter(({ kind }) => kind === 'maintenance').map(each => [each.id, each]),
  )
  for (const { id, start } of timetable.closures) {
    const [track] = maintenance.get(id)?.tracks ?? []
    if (!track || firstTimeFrom(project, start) === start) continue
    const place = { kind: track.kind, id: track.place }
    faults.push({
      rule: 'resolution',
      message: `Closure ${id} starts ${offGrid(start)}.`,
      trains: [id],
      place,
      time: start,
    })
  }
  return faults
}
