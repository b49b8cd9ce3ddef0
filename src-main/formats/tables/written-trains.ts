// From the calls as a table gives them, in any layout, to the trains of one day.
import { formatDay, type Day } from '../../railway/calendar/day'
import { DAY, formatClock, HOUR, MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { pairs } from '../collections'
import { partId, splitAtCancellations } from '../exporting/published'
import type { Notes } from '../importing/notes'
import { chooseDay, trainsOfDay } from '../importing/service-day'
import { shiftedTrain, type StatedCall, type StatedTrain } from '../importing/stated-timetable'
import { afterMidnights } from '../inference/tidy-trains'
import type { CellTime } from './clock'

export interface WrittenCall extends Omit<StatedCall, 'arrival' | 'departure'> {
  place: string
  arrival?: CellTime
  departure?: CellTime
  /** From a column of dates. */
  day?: Day
  cancelled?: boolean
}

export interface WrittenTrain extends Omit<StatedTrain, 'calls'> {
  calls: WrittenCall[]
}

/** Calls of one train number on different days and this far apart belong to two runs of it. */
const NEXT_RUN = 6 * HOUR
/** A large table may have a few small slips, which are mended and listed. Any other time that goes back is an error. */
const SLIPS = { share: 0.001, most: 10 * MINUTE }
/** A day's traffic, with the trains that start in the small hours after it. */
const ONE_DAY_OF_TRAFFIC = DAY + 5 * HOUR

/** Seconds since 1970 where there is a date, else since midnight. */
export function instantOf(call: WrittenCall, cellTime = call.arrival ?? call.departure): Time | undefined {
  return cellTime && (cellTime.day ?? call.day ?? 0) * DAY + cellTime.time
}

const dayWritten = (call: WrittenCall): Day | undefined => call.day ?? (call.arrival ?? call.departure)?.day

export function trainsOfTable(
  written: WrittenTrain[],
  wanted: Day | undefined,
  notes: Notes,
): { day?: Day; trains: StatedTrain[] } {
  const runs = written.flatMap(separateRuns)
  const rows = runs.reduce((total, { calls }) => total + calls.length, 0)
  const slips = { left: Math.floor(SLIPS.share * rows) }
  const dated = runs.flatMap(({ calls, ...train }) => {
    const day = calls.map(dayWritten).find(day => day !== undefined)
    const parts = calls.some(call => call.cancelled) ? splitAtCancellations(calls) : [calls]
    if (parts.length === 0) notes.skipped('Trains that are cancelled throughout', train.id)
    if (parts.length > 1) notes.assumed('A train with a cancelled run in its middle becomes two', train.id)
    return parts.map((part, index) => ({
      day,
      train: { ...train, id: partId(train.id, index), calls: timedCalls(train.id, part, day, slips) },
    }))
  })

  const days = [...new Set(dated.flatMap(({ day }) => day ?? []))].sort((a, b) => a - b)
  if (days.length === 0) return { day: wanted, trains: dated.map(({ train }) => train) }
  const [first, last] = [days[0], days[days.length - 1]]
  const byDay = groupBy(dated, ({ day }) => day)
  const on = (day: Day | undefined): StatedTrain[] => byDay.get(day)?.map(({ train }) => train) ?? []
  const day = chooseDay({ first, last, countOn: day => on(day).length }, wanted ?? onlyDay(days, on), notes)

  const smallHours = onlyDay(days, on) === day ? on(day + 1).map(train => shiftedTrain(train, DAY, train.id)) : []
  if (smallHours.length > 0) notes.assumed('Trains that start in the small hours of the next day belong to this one')
  for (const other of days.filter(other => other !== day && (other !== day + 1 || smallHours.length === 0))) {
    notes.skipped('Other days, but for trains that run past midnight into this one', formatDay(other))
  }
  for (const { id } of on(undefined)) notes.assumed('Trains without a date run on this day', id)
  return { day, trains: [...trainsOfDay(day, on), ...smallHours, ...on(undefined)] }
}

function onlyDay([first, ...later]: Day[], on: (day: Day) => StatedTrain[]): Day | undefined {
  const startsInTime = ({ calls }: StatedTrain): boolean =>
    DAY + (calls.at(0)?.departure ?? calls.at(0)?.arrival ?? 0) < ONE_DAY_OF_TRAFFIC
  return later.every(day => day === first + 1 && on(day).every(startsInTime)) ? first : undefined
}

function separateRuns({ calls, ...train }: WrittenTrain): WrittenTrain[] {
  const runs: WrittenCall[][] = [[]]
  let previous: WrittenCall | undefined
  for (const call of calls) {
    const [now, before] = [instantOf(call), previous && instantOf(previous, previous.departure)]
    if (previous && now !== undefined && before !== undefined && dayWritten(call) !== dayWritten(previous)) {
      // With a column of service dates, the clock may have wrapped before the date changed.
      if (Math.abs(now - before) > NEXT_RUN) runs.push([])
    }
    runs[runs.length - 1].push(call)
    if (now !== undefined) previous = call
  }
  return runs.map(run => ({ ...train, calls: run }))
}

function timedCalls(id: string, calls: WrittenCall[], day: Day | undefined, slips: { left: number }): StatedCall[] {
  let latest = -Infinity
  return calls.map(({ place, arrival, departure, station, stop, track, line, minDwell, minRun, day: ownDay }) => {
    const read = (cellTime: CellTime | undefined): Time | undefined => {
      if (!cellTime) return undefined
      const written = ((cellTime.day ?? ownDay ?? day ?? 0) - (day ?? 0)) * DAY + cellTime.time
      const time = cellTime.day === undefined ? afterMidnights(written, latest) : written
      if (time < latest && (latest - time > SLIPS.most || slips.left-- <= 0)) {
        const [now, before] = [time, latest].map(at => formatClock(at < 0 ? ((at % DAY) + DAY) % DAY : at))
        throw InputError.at(
          place,
          `train ${id} is at ${station} at ${now}, which is before its previous time, ${before}`,
        )
      }
      latest = Math.max(latest, time)
      return time
    }
    return { station, arrival: read(arrival), departure: read(departure), stop, track, line, minDwell, minRun }
  })
}

/** How many times the clock goes back from one call to the next, midnight aside. */
export function stepsBack(calls: WrittenCall[]): number {
  const times = calls.flatMap(call => instantOf(call) ?? [])
  return pairs(times).filter(([before, now]) => afterMidnights(now, before) < before || now - before > DAY * 0.75)
    .length
}

/** In order of time, from the end of the longest pause, so that a train that crosses midnight stays whole. */
export function inTimeOrder<Item>(items: Item[], callOf: (item: Item) => WrittenCall): Item[] {
  const timeOf = (item: Item): Time => instantOf(callOf(item)) ?? 0
  const sorted = items.toSorted((a, b) => timeOf(a) - timeOf(b))
  const isDated = (item: Item): boolean => (callOf(item).arrival ?? callOf(item).departure)?.day !== undefined
  const wrap = pairs(sorted).findIndex(([a, b]) => {
    const sameDay = callOf(a).day === callOf(b).day
    return sameDay && !isDated(a) && timeOf(b) - timeOf(a) > DAY / 2
  })
  return [...sorted.slice(wrap + 1), ...sorted.slice(0, wrap + 1)]
}
