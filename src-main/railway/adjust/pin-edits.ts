// What letting go writes into the project file. Each changes a draft of it in place.
import { formatDay, type Day } from '../calendar/day'
import { daySetOf, daysWithout, hasDay, hasNoDays } from '../calendar/day-set'
import { dayOffset } from '../calendar/day-start'
import { readDays, readPeriod, writeDays } from '../calendar/days-entry'
import { formatClock, type Time } from '../calendar/time'
import { splitRunId } from '../dates/occurrence'
import type { PinEntry } from '../file/driving-schemas'
import type { ProjectFile } from '../file/project-file'
import { InputError } from '../input-error'
import type { Journey } from '../model/journeys'
import { isRuling, type Pin } from '../model/pins'
import type { Project } from '../model/project'
import type { PlacedClosure, RevisedCall } from '../model/revision'
import { pinnedCall } from '../rules/driving/pins'
import { withoutUndefined } from '../without-undefined'
import type { TrainGrip } from './grip'
import { timesOf } from './moved-calls'

/** The pins that a train has once it is put down at `calls`. Those that it had follow it, so none contradicts the move. */
export function pinsAfterMove({ pins }: Project, journey: Journey, grip: TrainGrip, calls: RevisedCall[]): Pin[] {
  const { train, planned } = journey
  const own = pins.filter(pin => pin.train === train.id)
  const byCall = new Map<number, Pin>()
  const pin = (call: number, field: 'arrival' | 'departure' | 'track' | 'line'): void => {
    const { station } = planned[call]
    const visit = planned.slice(0, call + 1).filter(each => each.station === station).length
    const known = byCall.get(call) ?? { train: train.id, station, ...(visit > 1 && { visit }) }
    if (calls[call][field] !== undefined) byCall.set(call, { ...known, [field]: calls[call][field] })
  }
  for (const old of own.filter(each => !isRuling(each))) {
    const call = pinnedCall(planned, old)
    if (call < 0) continue
    const known = { ...byCall.get(call), ...withoutUndefined(old) }
    byCall.set(call, known)
    // A pin that the plan on the screen does not keep yet stays as it is.
    for (const field of ['arrival', 'departure'] as const)
      if (old[field] !== undefined && calls[call][field] !== journey.revised[call][field]) pin(call, field)
  }
  if (grip.kind !== 'path') pin(grip.call, grip.field)
  else {
    const times = timesOf(calls)
    for (const [at, { call, field }] of times.entries())
      if (at === 0 || at === times.length - 1 || (planned[call].stop && field === 'departure')) pin(call, field)
  }
  const rulings = own.filter(each => isRuling(each) && each.runs !== false)
  return [...[...byCall].sort(([one], [other]) => one - other).map(([, each]) => each), ...rulings]
}

/** Of a train or a closure in `plain`, which is the project or some days of it. */
function inFile(plain: Project, run: string): { id: string; day?: Day; clock: (time: Time) => string } {
  const { id, day } = (plain.origin === undefined ? undefined : splitRunId(run)) ?? { id: run, day: undefined }
  const start = day === undefined ? 0 : dayOffset(plain.origin ?? day, day, plain.timezone)
  const clock = (time: Time): string => {
    if (time < start) throw InputError.at(id, 'cannot be moved to before the start of its day')
    return formatClock(time - start)
  }
  return { id, day, clock }
}

/** Gives one run of a train these pins and no others. Its pins on other days stay. */
export function setPins(file: ProjectFile, plain: Project, run: string, pins: Pin[]): void {
  const { id, day, clock } = inFile(plain, run)
  const others = (file.pins ?? []).flatMap((entry): PinEntry[] => {
    if (entry.train !== id) return [entry]
    if (day === undefined || !file.period) return []
    const days = readDays(entry.days, readPeriod(file.period), file.calendars)
    if (!hasDay(days, day)) return [entry]
    const left = daysWithout(days, daySetOf([day]))
    return hasNoDays(left) ? [] : [{ ...entry, days: writeDays(left) }]
  })
  const written = pins.map(({ arrival, departure, before, ...pin }) =>
    withoutUndefined({
      ...pin,
      train: id,
      arrival: arrival === undefined ? undefined : clock(arrival),
      departure: departure === undefined ? undefined : clock(departure),
      before: before === undefined ? undefined : inFile(plain, before).id,
      days: day === undefined ? undefined : [formatDay(day)],
    }),
  )
  file.pins = [...others, ...written]
  if (file.pins.length === 0) delete file.pins
}

/** A request has one time for all its days. A blockade or a restriction has no window to return to, so it is simply changed. */
export function placeClosure(file: ProjectFile, plain: Project, { id: run, start, end }: PlacedClosure): void {
  const { id, clock } = inFile(plain, run)
  const request = file.requests?.find(each => each.id === id)
  const span = { from: clock(start), until: clock(end) }
  if (request?.type === 'maintenance') request.pin = span
  else if (request?.type === 'blockade' || request?.type === 'restriction') Object.assign(request, span)
}
