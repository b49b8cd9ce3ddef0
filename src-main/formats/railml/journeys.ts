// Which parts of a railML train run together, on which days.
import type { Day } from '../../railway/calendar/day'
import {
  daySetOf,
  daysInBoth,
  daysWithout,
  hasNoDays,
  shiftedDays,
  type DaySet,
  type Period,
} from '../../railway/calendar/day-set'
import { DAY, HOUR, type Time } from '../../railway/calendar/time'
import { withoutUndefined } from '../../railway/without-undefined'
import { afterMidnights, firstTime, lastTime, shiftedTrain, type StatedCall } from '../importing/stated-timetable'
import { datedDetailsOf, type Holds } from './calls'
import type { OperatingDays } from './operating-days'
import type { XmlElement } from '../io/xml'

/** One way in which a train runs. Its times count from the day on which its first part starts. */
export interface Journey {
  /** For each stretch, the parts that run coupled over it. */
  parts: XmlElement[][]
  calls: StatedCall[]
  days: DaySet
}

export type CallsOf = (part: XmlElement, holds: Holds) => StatedCall[]

interface Part {
  element: XmlElement
  calls: StatedCall[]
  dated: XmlElement[]
  /** How many midnights after the start of the whole train its times count from. */
  midnights: number
  /** How many days after that start its operating period is asked about. */
  daysLater: number
  ends: Time
}

/** A time that goes back by more has passed a midnight that the file does not mark. */
const SLIP = HOUR
const LONGEST_WAIT = DAY / 2

/** The parts of a sequence that run on one day are coupled. A part after midnight has the next day's date. */
export function journeysOf(
  sequences: XmlElement[][],
  callsOf: CallsOf,
  calendar: OperatingDays,
  read: Period,
): Journey[] {
  const timed = inTimeOrder(sequences, callsOf)
  const all = timed.flat()
  const journeys = new Map<string, Omit<Journey, 'days'> & { days: Day[] }>()
  for (let day = read.from - Math.max(...all.map(part => part.daysLater)); day <= read.until; day++) {
    const holdsFor =
      (part: Part): Holds =>
      element =>
        calendar.holdsOn(element, day + part.daysLater)
    const callsThatDay = (part: Part): StatedCall[] =>
      part.dated.length > 0 ? unwrapped(callsOf(part.element, holdsFor(part))).calls : part.calls
    const chosen = timed.map(choices => choices.filter(part => calendar.runsOn(part.element, day + part.daysLater)))
    for (const row of unbroken(chosen)) {
      const [[{ midnights }]] = row
      const key = row
        .flat()
        .map(part => `${all.indexOf(part)} ${part.dated.map(holdsFor(part)).join()}`)
        .join()
      const journey = journeys.get(key) ?? {
        parts: row.map(coupled => coupled.map(({ element }) => element)),
        calls: row.flatMap(coupled =>
          later(together(coupled.map(callsThatDay)), (coupled[0].midnights - midnights) * DAY),
        ),
        days: [],
      }
      journeys.set(key, journey)
      journey.days.push(day + midnights)
    }
  }
  return [...journeys.values()].map(journey => ({ ...journey, days: daySetOf(journey.days) }))
}

/** Coupled parts have the times and stops of the first. Each may tell what the others leave out. */
function together([first, ...others]: StatedCall[][]): StatedCall[] {
  return first.map((call, index) =>
    others.reduce((known, calls) => {
      const other = calls.at(index)
      if (other?.station !== call.station) return known
      return { ...other, ...withoutUndefined(known), station: call.station, stop: call.stop }
    }, call),
  )
}

/** The primary and secondary runs of one train, joined on the days when one starts where another has just ended. */
export function joinedJourneys(pieces: Journey[]): Journey[] {
  const timeOf = (end: typeof firstTime, { calls }: Journey): Time => end({ id: '', calls })
  const journeys = pieces.map(piece => ({ ...piece }))
  // A joined one is added to the list, and so gets its own turn to run on.
  for (const before of journeys) {
    for (const after of journeys) {
      if (before === after || before.calls.at(-1)?.station !== after.calls.at(0)?.station) continue
      const [arrives, leaves] = [timeOf(lastTime, before), timeOf(firstTime, after)]
      const daysLater = Math.ceil((arrives - leaves) / DAY)
      if (!(Math.abs(daysLater) <= 1 && leaves + daysLater * DAY - arrives <= LONGEST_WAIT)) continue
      const days = daysInBoth(before.days, shiftedDays(after.days, -daysLater))
      if (hasNoDays(days)) continue
      before.days = daysWithout(before.days, days)
      after.days = daysWithout(after.days, shiftedDays(days, daysLater))
      const calls = [...before.calls, ...later(after.calls, daysLater * DAY)]
      journeys.push({ parts: [...before.parts, ...after.parts], calls, days })
    }
  }
  return journeys.filter(({ days }) => !hasNoDays(days))
}

function inTimeOrder(sequences: XmlElement[][], callsOf: CallsOf): Part[][] {
  const periodOf = (part: XmlElement): string | undefined => part.first('operatingPeriodRef')?.get('ref')
  let before: Part[] = []
  return sequences.map(choices => {
    const arrives = before.length > 0 ? Math.min(...before.map(({ ends }) => ends)) : -Infinity
    before = choices.map(element => {
      const { calls, ends } = unwrapped(callsOf(element, () => true))
      const leaves = firstTime({ id: '', calls })
      const midnights = Number.isFinite(leaves) ? (afterMidnights(leaves, arrives, SLIP) - leaves) / DAY : 0
      // Some writers start the clock again at midnight, and yet leave the whole train one operating period.
      const sibling = before.find(part => periodOf(part.element) === periodOf(element))
      const daysLater = sibling?.daysLater ?? midnights
      return {
        element,
        calls,
        dated: datedDetailsOf(element),
        midnights,
        daysLater,
        ends: Math.max(arrives, ends + midnights * DAY),
      }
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
function unbroken(chosen: Part[][]): Part[][][] {
  const rows: Part[][][] = []
  chosen.forEach((coupled, index) => {
    if (coupled.length === 0) return
    const row = rows.at(-1)
    const meets = row?.at(-1)?.[0].calls.at(-1)?.station === coupled[0].calls.at(0)?.station
    if (row && (chosen[index - 1].length > 0 || meets)) row.push(coupled)
    else rows.push([coupled])
  })
  return rows
}

const later = (calls: StatedCall[], by: number): StatedCall[] => shiftedTrain({ id: '', calls }, by, '').calls
