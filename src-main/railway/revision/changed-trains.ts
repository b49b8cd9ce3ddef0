// A plan without the trains that it leaves alone is small enough to keep dozens of, even for a whole country.
import type { RevisedCall, Timetable } from '../model/revision'

const CALL_FIELDS = ['station', 'arrival', 'departure', 'track', 'line'] as const

export function isSameCall(a: RevisedCall, b: RevisedCall): boolean {
  return !a.cancelled === !b.cancelled && CALL_FIELDS.every(field => a[field] === b[field])
}

export function withoutUnchanged<Plan extends Timetable>(master: Timetable, plan: Plan): Plan {
  const masterCalls = new Map(master.trains.map(({ id, calls }) => [id, calls]))
  const trains = plan.trains.filter(({ id, calls }) => {
    const before = masterCalls.get(id)
    if (before === calls) return false
    return before?.length !== calls.length || calls.some((call, index) => !isSameCall(call, before[index]))
  })
  return { ...plan, trains }
}

/** The master's trains in its order, and then the extra ones. A dated plan is whole without them. */
export function withUnchanged<Plan extends Timetable>(master: Timetable, plan: Plan): Plan {
  if (plan.dated) return plan
  const trains = new Map([...master.trains, ...plan.trains].map(train => [train.id, train]))
  return { ...plan, trains: [...trains.values()] }
}
