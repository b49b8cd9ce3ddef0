// No night on a platform: the passenger trains that a plan makes very late, and the policy that would cut them instead.
import { daysInBoth, hasNoDays } from '../calendar/day-set'
import { writeDates } from '../calendar/days-entry'
import { formatDuration, MINUTE, type Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import { nameIn } from '../model/names'
import { TIME_FIELDS, type Closure, type Delay, type Policy, type Project, type Train } from '../model/project'
import type { RevisedTrain, Timetable } from '../model/revision'
import type { Warning } from '../model/warning'
import { placeName } from '../routes/routes'
import { meetsClosure } from '../rules/disruption/cancelling'
import { farSwitches } from './far-switches'

export const LONG_HOLD: Duration = 30 * MINUTE
const MOST_NAMED = 3

export type CuttingPolicy = Partial<Pick<Policy, 'cancellations' | 'stabling' | 'buses' | 'maxDelay'>>

export interface HeldTrain {
  train: string
  /** At its latest, beyond what its own delay requests account for. */
  late: Duration
  /** Where it first is over the limit. */
  station: string
  /** With a period. */
  days?: string[]
}

export interface LongHold extends Warning {
  kind: 'long-hold'
  /** The latest first. */
  trains: HeldTrain[]
  /** What to add to the policy so that they are cut instead, where a closure holds one that may be cut. */
  remedy?: CuttingPolicy
}

export const isLongHold = (warning: Warning): warning is LongHold => warning.kind === 'long-hold'

/** What a policy lacks to cut, stable and replace the trains that would be held long. Undefined if it lacks nothing. */
export function cuttingPolicy({
  cancellations,
  stabling,
  buses,
  maxDelay = Infinity,
}: Policy): CuttingPolicy | undefined {
  const lacking = {
    ...(!cancellations && { cancellations: true }),
    ...(!stabling && { stabling: true }),
    ...(!buses && { buses: true }),
    ...(maxDelay > LONG_HOLD && { maxDelay: LONG_HOLD }),
  }
  return Object.keys(lacking).length > 0 ? lacking : undefined
}

export function longHolds(project: Project, timetable: Timetable): LongHold[] {
  const master = new Map(project.trains.map(train => [train.id, train]))
  const delays = groupBy(project.delays, delay => delay.train)
  const held = timetable.trains.flatMap(entry => {
    const train = master.get(entry.id)
    const own = (delays.get(entry.id) ?? []).filter(
      ({ days }) => !days || !entry.days || !hasNoDays(daysInBoth(days, entry.days)),
    )
    const hold = train?.passenger ? holdOf(train, entry, own) : undefined
    // A train with a delay of its own is not bound by `maxDelay`.
    return train && hold ? [{ train, hold, mayBeCut: own.length === 0 && isCuttable(project, train) }] : []
  })
  if (held.length === 0) return []

  const trains = held.map(({ hold }) => hold).sort((a, b) => b.late - a.late)
  const distinct = [...groupBy(trains, ({ train }) => train).values()].map(([latest]) => latest)
  const named = distinct.slice(0, MOST_NAMED).map(({ train, late, station }) => {
    return `${nameIn(project, train)} by ${formatDuration(late)}, from ${placeName(project, 'station', station)}`
  })
  if (distinct.length > MOST_NAMED) named.push(`and ${distinct.length - MOST_NAMED} more`)
  const subject = distinct.length === 1 ? 'A passenger train is' : `${distinct.length} passenger trains are`
  const [cause] = project.closures
    .filter(closure => held.some(({ train }) => isHeldBy(closure, train)))
    .flatMap(closure => farSwitches(project, closure) ?? [])
  const message = [`${subject} made over ${formatDuration(LONG_HOLD)} late: ${named.join('; ')}.`, cause ?? []]
    .flat()
    .join(' ')
  const remedy = held.some(({ mayBeCut }) => mayBeCut) ? cuttingPolicy(project.policy) : undefined
  return [{ kind: 'long-hold', message, trains, ...(remedy && { remedy }) }]
}

function holdOf(train: Train, { calls, days }: RevisedTrain, delays: Delay[]): HeldTrain | undefined {
  const excused = Math.max(0, ...delays.map(each => each.departure)) + delays.reduce((sum, { run }) => sum + run, 0)
  let [late, next] = [0, 0]
  let station: string | undefined
  for (const call of calls) {
    // A diversion has calls that the master lacks.
    let own = next
    while (own < train.calls.length && train.calls[own].station !== call.station) own++
    if (own === train.calls.length) continue
    next = own + 1
    for (const field of TIME_FIELDS)
      late = Math.max(late, (call[field] ?? -Infinity) - (train.calls[own][field] ?? Infinity) - excused)
    if (late > LONG_HOLD) station ??= call.station
  }
  return station === undefined ? undefined : { train: train.id, late, station, ...(days && { days: writeDates(days) }) }
}

function isCuttable({ closures, pins }: Project, train: Train): boolean {
  if (train.locked || pins.some(pin => pin.train === train.id)) return false
  return closures.some(closure => isHeldBy(closure, train))
}

const isHeldBy = (closure: Closure, { calls }: Train): boolean =>
  closure.kind !== 'accepted' && meetsClosure(closure, calls, { first: 0, last: calls.length - 1 })
