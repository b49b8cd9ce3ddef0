import type { Call, Project } from '../../railway/project'
import type { RevisedCall, Timetable } from '../../railway/revision'
import type { Time } from '../../railway/time'

/** The project of one step: what the plan has up to `now` has happened, and all else comes after it. */
export function withFrozenPast(project: Project, plan: Timetable, now: Time): Project {
  const planned = new Map(plan.trains.map(({ id, calls }) => [id, calls]))
  const trains = project.trains.map(train => {
    const revised = planned.get(train.id) ?? []
    return { ...train, calls: train.calls.map((call, index) => ({ ...call, actual: actualAt(revised[index], now) })) }
  })
  return { ...project, trains, policy: { ...project.policy, now: now + 1 } }
}

function actualAt({ arrival = Infinity, departure = Infinity, track, line }: RevisedCall, now: Time): Call['actual'] {
  return {
    arrival: arrival <= now ? arrival : undefined,
    departure: departure <= now ? departure : undefined,
    track: Math.min(arrival, departure) <= now ? track : undefined,
    line: departure <= now ? line : undefined,
  }
}
