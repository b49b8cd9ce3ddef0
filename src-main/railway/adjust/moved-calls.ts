// A train's times when one of them, or all, is moved. The rest give way only as far as its least times demand.
import type { Duration } from '../calendar/time'
import type { Journey } from '../model/journeys'
import { TIME_FIELDS, type Project } from '../model/project'
import type { RevisedCall, Timetable } from '../model/revision'
import { Additions } from '../rules/driving/additions'
import { firstTimeFrom } from '../rules/resolution'
import type { TrainGrip } from './grip'

export interface CallTime {
  call: number
  field: (typeof TIME_FIELDS)[number]
  time: number
}

/** In running order. */
export function timesOf(calls: readonly RevisedCall[]): CallTime[] {
  return calls.flatMap((each, call) =>
    TIME_FIELDS.flatMap(field => (each[field] === undefined ? [] : [{ call, field, time: each[field] }])),
  )
}

export function movedCalls(
  project: Project,
  plan: Timetable,
  journey: Journey,
  grip: Exclude<TrainGrip, { kind: 'track' }>,
  shift: Duration,
): RevisedCall[] {
  const { train, planned, revised } = journey
  const additions = new Additions(project, plan)
  const delays = project.delays.filter(delay => delay.train === train.id)
  const times = timesOf(revised)
  const leastBefore = (at: number): Duration => {
    const { call, field } = times[at]
    if (times[at - 1].call === call) return planned[call].minDwell
    return field === 'arrival' ? additions.limits(journey, delays, call - 1).least : 0
  }
  const held =
    grip.kind === 'path' ? 0 : times.findIndex(({ call, field }) => call === grip.call && field === grip.field)
  const moved = times.map(({ time }, at) => (grip.kind === 'path' || at === held ? time + shift : time))
  for (let at = held + 1; at < times.length; at++) {
    const time = Math.max(moved[at], moved[at - 1] + leastBefore(at))
    moved[at] = time === times[at].time ? time : firstTimeFrom(project, time)
  }
  const { resolution } = project.policy
  for (let at = held - 1; at >= 0; at--) {
    const latest = moved[at + 1] - leastBefore(at + 1)
    if (latest < moved[at]) moved[at] = Math.floor(latest / resolution) * resolution
  }
  const calls = revised.map(call => ({ ...call }))
  times.forEach(({ call, field }, at) => (calls[call][field] = moved[at]))
  return calls
}
