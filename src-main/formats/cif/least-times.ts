// What a location record says about the time that a train can make up.
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { sum } from '../collections'

/** Where the engineering, pathing and performance allowances stand. They are for the run to the next location. */
const ALLOWANCES = new Map([
  ['LO', [25, 27, 41]],
  ['LI', [54, 56, 58]],
])

/** Waiting for another train to overtake, or to cross. A late train need not. */
const FOR_OTHER_TRAINS = new Set(['', 'A', 'X', '*'])

export function allowanceOf(record: string, place: string): Duration | undefined {
  const amounts = (ALLOWANCES.get(record.slice(0, 2)) ?? []).map(from => {
    const text = record.slice(from, from + 2).trim()
    const match = /^(\d*)(H?)$/.exec(text)
    if (!match) throw InputError.at(place, `"${text}" is not an allowance such as 2 or 1H`)
    return Number(match[1]) * MINUTE + (match[2] ? 30 : 0)
  })
  return sum(amounts) || undefined
}

/** Whether a stop that is not for passengers has work to do: running round, changing crew, taking a token. */
export function isOperational(activities: readonly string[]): boolean {
  return activities.some(activity => !FOR_OTHER_TRAINS.has(activity.trim()))
}
