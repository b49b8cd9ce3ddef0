// Which parts of a railML train run together, on which days.
import type { Day } from '../../railway/calendar/day'
import { daySetOf, type DaySet, type Period } from '../../railway/calendar/day-set'
import { DAY, HOUR, type Time } from '../../railway/calendar/time'
import { afterMidnights, firstTime, shiftedTrain, type StatedCall } from '../importing/stated-timetable'
import type { OperatingDays } from './operating-days'
import type { XmlElement } from '../io/xml'

/** One way in which a train runs. Its times count from the day on which its first part starts. */
export interface Journey {
  parts: XmlElement[]
  calls: StatedCall[]
  days: DaySet
}

interface Part {
  element: XmlElement
  calls: StatedCall[]
  /** How many midnights after the start of the whole train its times count from. */
  midnights: number
  /** How many days after that start its operating period is asked about. */
  daysLater: number
  ends: Time
}

/** A time that goes back by more has passed a midnight that the file does not mark. */
const SLIP = HOUR

/** Each sequence gives the first of its parts that runs. A part after midnight has the next day's date. */
export function journeysOf(
  sequences: XmlElement[][],
  callsOf: (part: XmlElement) => StatedCall[],
  calendar: OperatingDays,
  read: Period,
): Journey[] {
  const timed = inTimeOrder(sequences, callsOf)
  const all = timed.flat()
  const journeys = new Map<string, { parts: Part[]; days: Day[] }>()
  for (let day = read.from - Math.max(...all.map(part => part.daysLater)); day <= read.until; day++) {
    const chosen = timed.map(choices => choices.find(part => calendar.runsOn(part.element, day + part.daysLater)))
    for (const parts of unbroken(chosen)) {
      const key = parts.map(part => all.indexOf(part)).join()
      const journey = journeys.get(key) ?? { parts, days: [] }
      journeys.set(key, journey)
      journey.days.push(day + parts[0].midnights)
    }
  }
  return [...journeys.values()].map(({ parts, days }) => ({
    parts: parts.map(({ element }) => element),
    calls: parts.flatMap(({ calls, midnights }) => later(calls, (midnights - parts[0].midnights) * DAY)),
    days: daySetOf(days),
  }))
}

function inTimeOrder(sequences: XmlElement[][], callsOf: (part: XmlElement) => StatedCall[]): Part[][] {
  const periodOf = (part: XmlElement): string | undefined => part.first('operatingPeriodRef')?.get('ref')
  let before: Part[] = []
  return sequences.map(choices => {
    const arrives = before.length > 0 ? Math.min(...before.map(({ ends }) => ends)) : -Infinity
    before = choices.map(element => {
      const { calls, ends } = unwrapped(callsOf(element))
      const leaves = firstTime({ id: '', calls })
      const midnights = Number.isFinite(leaves) ? (afterMidnights(leaves, arrives, SLIP) - leaves) / DAY : 0
      // Some writers start the clock again at midnight, and yet leave the whole train one operating period.
      const sibling = before.find(part => periodOf(part.element) === periodOf(element))
      const daysLater = sibling?.daysLater ?? midnights
      return { element, calls, midnights, daysLater, ends: Math.max(arrives, ends + midnights * DAY) }
    })
    return before
  })
}

function unwrapped(calls: StatedCall[]): { calls: StatedCall[]; ends: Time } {
  let ends = -Infinity
  const onwards = (time: Time | undefined): Time | undefined =>
    time === undefined ? undefined : (ends = afterMidnights(time, ends, SLIP))
  const timed = calls.map(call => ({ ...call, arrival: onwards(call.arrival), departure: onwards(call.departure) }))
  return { calls: timed, ends }
}

/** Where a part in the middle does not run, those on either side are two trains. */
function unbroken(chosen: (Part | undefined)[]): Part[][] {
  const rows: Part[][] = []
  chosen.forEach((part, index) => {
    if (!part) return
    const row = rows.at(-1)
    const joins = chosen[index - 1] !== undefined || row?.at(-1)?.calls.at(-1)?.station === part.calls.at(0)?.station
    if (row && joins) row.push(part)
    else rows.push([part])
  })
  return rows
}

const later = (calls: StatedCall[], by: number): StatedCall[] => shiftedTrain({ id: '', calls }, by, '').calls
