// The second pass over a file: the calls of the schedules that are wanted, and their changes en route.
import type { Facts } from '../../railway/model/source'
import { HOUR, MINUTE, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { afterMidnights, type StatedCall } from '../importing/stated-timetable'
import { allowanceOf, isOperational } from './least-times'
import { field, forEachRecord, isLocation, isPublicCategory } from './records'
import type { CifSchedule } from './schedules'

/** What a train is, from one of its calls on. */
export type Identity = Pick<CifSchedule, 'headcode' | 'category' | 'passenger'> & { from: number }

export interface Working {
  calls: StatedCall[]
  identities: Identity[]
  /** Its BS and BX records, and the record of each call with any change en route before it. */
  facts: Facts
  rows: string[]
}

const PUBLIC_ACTIVITIES = new Set(['T', 'D', 'U', 'R'])
/** CIF has no count of days, and a train may stand for most of one. */
const SLIP = HOUR

/** By the line of each schedule. */
export function readWorkings(pieces: Iterable<string>, wanted: readonly CifSchedule[]): Map<number, Working> {
  const workings = new Map(
    wanted.map(({ line, headcode, category, passenger }): [number, Working] => [
      line,
      { calls: [], facts: {}, rows: [], identities: [{ from: 0, headcode, category, passenger }] },
    ]),
  )
  let current: Working | undefined
  let change = ''
  let unendedAt: number | undefined
  const refuseUnended = (): void => {
    if (unendedAt) throw InputError.at(`line ${unendedAt}`, 'the schedule has no terminating (LT) record')
  }
  forEachRecord(pieces, (record, line) => {
    if (record.startsWith('BS')) {
      refuseUnended()
      current = workings.get(line)
      if (current) current.facts.BS = record.trimEnd().slice(0, -1).padEnd(79).slice(0, 79) + record.trimEnd().slice(-1)
    } else if (current && record.startsWith('BX')) {
      current.facts.BX = record.trimEnd()
    } else if (current && isLocation(record)) {
      const call = readCall(record, `line ${line}`, current.calls.at(-1)?.departure)
      current.calls.push({ ...call, source: current.rows.push(change + record.trimEnd()) - 1 })
      change = ''
      unendedAt = record.startsWith('LT') ? undefined : line
    } else if (current && record.startsWith('CR')) {
      change = `${record.trimEnd()}\n`
      current.identities.push(changedIdentity(record, current))
    }
  })
  refuseUnended()
  for (const working of workings.values()) closeEmptyLegs(working)
  return workings
}

/** A change stands just before the location at which it takes effect. */
function changedIdentity(record: string, { calls, identities }: Working): Identity {
  const [before, category] = [identities[identities.length - 1], field(record, 10, 12)]
  return {
    from: calls.length,
    headcode: field(record, 12, 16) || before.headcode,
    category: category || before.category,
    passenger: category ? isPublicCategory(category) : before.passenger,
  }
}

/** A train that runs empty for a part of its way needs no platform there, and its stops keep their time. */
function closeEmptyLegs({ calls, identities }: Working): void {
  if (identities.length === 1 || !identities.some(({ passenger }) => passenger)) return
  const carries = (run: number): boolean => identities.findLast(({ from }) => from <= run)?.passenger ?? false
  calls.forEach((call, index) => {
    if (!call.stop || carries(index) || carries(index - 1)) return
    call.stop = false
    call.minDwell = (call.departure ?? NaN) - (call.arrival ?? NaN) || undefined
  })
}

function readCall(record: string, place: string, latest: Time = 0): StatedCall {
  const timeAt = (from: number): Time | undefined => {
    const text = field(record, from, from + 5)
    if (text === '') return undefined
    const match = /^([01]\d|2[0-3])([0-5]\d)(H?)$/.exec(text)
    if (!match) throw InputError.at(place, `"${text}" is not a time such as 0705 or 0705H`)
    const clock = Number(match[1]) * HOUR + Number(match[2]) * MINUTE + (match[3] ? 30 : 0)
    return (latest = afterMidnights(clock, latest, SLIP))
  }
  const station = field(record, 2, 9)
  if (station === '') throw InputError.at(place, 'the location has no name')
  const allowance = allowanceOf(record, place)
  if (!record.startsWith('LI')) {
    const end = record.startsWith('LO') ? 'departure' : 'arrival'
    const runningLine = (end === 'departure' && field(record, 22, 25)) || undefined
    return { station, [end]: timeAt(10), stop: true, track: field(record, 19, 22) || undefined, runningLine, allowance }
  }
  const [arrival, departure, pass] = [timeAt(10), timeAt(15), timeAt(20)]
  const activities = record.slice(42, 54).match(/..?/g) ?? []
  const stop = pass === undefined && activities.some(activity => PUBLIC_ACTIVITIES.has(activity.trim()))
  const track = field(record, 33, 36) || undefined
  const runningLine = field(record, 36, 39) || undefined
  const stands = arrival !== undefined && departure !== undefined ? departure - arrival : 0
  const minDwell = !stop && stands > 0 && isOperational(activities) ? stands : undefined
  return {
    station,
    arrival: arrival ?? pass,
    departure: departure ?? pass,
    stop,
    track,
    runningLine,
    minDwell,
    allowance,
  }
}
