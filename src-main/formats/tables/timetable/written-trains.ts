// From the calls as a table gives them, in any layout, to trains whose times count from their own day.
import type { Day } from '../../../railway/calendar/day'
import { dayAt, dayStart } from '../../../railway/calendar/day-start'
import { DAY, formatClock, HOUR, MINUTE, type Time } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import type { Facts } from '../../../railway/model/source'
import { pairs } from '../../collections'
import { partId, splitAtCancellations } from '../../exporting/published'
import type { Notes } from '../../importing/notes'
import { afterMidnights, type StatedCall, type StatedTrain } from '../../importing/stated-timetable'
import { instantAt } from '../../importing/wall-clock'
import type { CellTime } from '../clock'
import { zoneOf, type TableZone } from '../days/utc-offsets'
import type { WrittenDays } from '../days/written-days'

export interface WrittenCall extends Omit<StatedCall, 'arrival' | 'departure'> {
  place: string
  arrival?: CellTime
  departure?: CellTime
  /** From a column of dates. */
  day?: Day
  /** The run to the next call is cancelled. */
  cancelled?: boolean
  /** The call itself is cancelled. */
  isUnserved?: boolean
  /** The train that is formed where this one ends. */
  forms?: string
}

export interface WrittenTrain extends Omit<StatedTrain, 'calls'> {
  calls: WrittenCall[]
  /** From a column of days. */
  runs?: WrittenDays
  forms?: string
  /** From the columns that are not used. */
  facts?: Facts
}

/** It runs on one date, or on the days written, or else every day. */
export interface TableTrain {
  train: StatedTrain
  day?: Day
  runs?: WrittenDays
  forms?: string
  facts?: Facts
  /** Each of its times had a date, so that clock changes are already allowed for. */
  isExact: boolean
}

/** Calls of one train number on different days and this far apart belong to two runs of it. */
const NEXT_RUN = 6 * HOUR
/** A large table may have a few small slips, which are mended and listed. Any other time that goes back is an error. */
const SLIPS = { share: 0.001, most: 10 * MINUTE }

/** Seconds since 1970 where there is a date, else since midnight. */
export function instantOf(call: WrittenCall, cellTime = call.arrival ?? call.departure): Time | undefined {
  return cellTime && (cellTime.day ?? call.day ?? 0) * DAY + cellTime.time - (cellTime.offset ?? 0)
}

const dayWritten = (call: WrittenCall): Day | undefined => call.day ?? (call.arrival ?? call.departure)?.day

export function trainsOfTable(
  written: WrittenTrain[],
  knownZone: string | undefined,
  notes: Notes,
): { trains: TableTrain[]; timezone?: string } {
  for (const { id, calls } of written) mendFirstDates(id, calls, notes)
  const separate = written.flatMap(separateRuns)
  const rows = separate.reduce((total, { calls }) => total + calls.length, 0)
  const slips = { left: Math.floor(SLIPS.share * rows) }
  const times = separate.flatMap(({ calls }) =>
    calls.flatMap(call => [call.arrival ?? [], call.departure ?? []].flat()),
  )
  const zone = zoneOf(times, knownZone, notes)
  const trains = separate.flatMap(({ calls, runs, forms, facts, ...train }) => {
    const day = startDay(calls, zone)
    const parts = stretchesThatRun(train.id, calls, notes)
    if (parts.length === 0) notes.skipped('Trains that are cancelled throughout', train.id)
    if (parts.length > 1) notes.assumed('A train with a cancelled run in its middle becomes two', train.id)
    const isExact = calls.some(call => (call.arrival ?? call.departure)?.day !== undefined)
    return parts.map((part, index) => {
      const names = { id: partId(train.id, index), number: partId(train.number ?? train.id, index) }
      const own = { ...train, ...names, calls: timedCalls(train.id, part, day, zone, slips) }
      return { day, runs, isExact, facts, forms: part.findLast(call => call.forms)?.forms ?? forms, train: own }
    })
  })
  return { trains, timezone: zone.timezone }
}

/** A train ends before its cancelled calls and starts after them. Between others it keeps its path, and passes. */
function stretchesThatRun(id: string, calls: WrittenCall[], notes: Notes): WrittenCall[][] {
  if (!calls.some(call => call.cancelled || call.isUnserved)) return [calls]
  const isServed = (call: WrittenCall): boolean => !call.isUnserved
  const parts = splitAtCancellations(calls)
    .map(part => part.slice(Math.max(part.findIndex(isServed), 0), part.findLastIndex(isServed) + 1))
    .filter(part => part.length > 1)
  const kept = new Set(parts.flat())
  for (const call of parts.length > 0 ? calls.filter(each => each.isUnserved) : []) {
    if (kept.has(call)) notes.assumed('A train passes where a call on its way is cancelled', `${id} at ${call.station}`)
    else notes.skipped('Rows that are marked as cancelled', call.place)
  }
  return parts.map(part => part.map(call => (call.isUnserved ? { ...call, stop: false } : call)))
}

/** A date-time, counted from the start of `origin`. */
export function timeFrom(origin: Day, { day = origin, time, offset }: CellTime, zone: TableZone): Time {
  const instant = offset === undefined ? instantAt(day, time, zone.timezone) : day * DAY + time - offset + zone.offset
  return instant - dayStart(origin, zone.timezone)
}

/** A departure that is dated the day before its row, and then takes over a day to the next call, has the row's date. */
function mendFirstDates(id: string, calls: WrittenCall[], notes: Notes): void {
  pairs(calls).forEach(([first, second], index) => {
    const isFirstOfItsDate = index === 0 || (calls[index - 1].day !== first.day && second.day === first.day)
    if (!isFirstOfItsDate || first.day === undefined || first.departure?.day !== first.day - 1) return
    if ((instantOf(second) ?? 0) - (instantOf(first, first.departure) ?? 0) < DAY) return
    first.departure = { ...first.departure, day: first.day }
    notes.assumed('A departure that is dated a day too early has the date of its row', id)
  })
}

function startDay(calls: WrittenCall[], zone: TableZone): Day | undefined {
  const first = calls.find(call => dayWritten(call) !== undefined)
  const [day, leaves] = [first && dayWritten(first), first?.departure ?? first?.arrival]
  if (day === undefined || leaves?.day === undefined) return day
  const start = dayAt(day, timeFrom(day, leaves, zone), zone.timezone)
  return first?.day === undefined ? start : Math.min(start, day)
}

function separateRuns({ calls, ...train }: WrittenTrain): WrittenTrain[] {
  const runs: WrittenCall[][] = [[]]
  let previous: WrittenCall | undefined
  for (const call of calls) {
    const [now, before] = [instantOf(call), previous && instantOf(previous, previous.departure)]
    const first = runs[runs.length - 1].at(0)
    // A run that ends after midnight is followed by the next on that same date.
    const startsAgain = first?.station === call.station && dayWritten(call) !== dayWritten(first)
    if (
      previous &&
      now !== undefined &&
      before !== undefined &&
      (startsAgain || dayWritten(call) !== dayWritten(previous))
    ) {
      // With a column of service dates, the clock may have wrapped before the date changed.
      if (Math.abs(now - before) > NEXT_RUN) runs.push([])
    }
    runs[runs.length - 1].push(call)
    if (now !== undefined) previous = call
  }
  return runs.map(run => ({ ...train, calls: run }))
}

function timedCalls(
  id: string,
  calls: WrittenCall[],
  day: Day | undefined,
  zone: TableZone,
  slips: { left: number },
): StatedCall[] {
  let latest = -Infinity
  return calls.map(({ place, arrival, departure, station, stop, track, line, minDwell, minRun, day: ownDay }) => {
    const read = (cellTime: CellTime | undefined): Time | undefined => {
      if (!cellTime) return undefined
      const written = ((cellTime.day ?? ownDay ?? day ?? 0) - (day ?? 0)) * DAY + cellTime.time
      let time = cellTime.day === undefined ? afterMidnights(written, latest) : timeFrom(day ?? 0, cellTime, zone)
      // When the clocks go back, an hour is shown twice.
      const hourLater = (): Time => timeFrom(day ?? 0, { ...cellTime, time: cellTime.time + HOUR }, zone)
      if (time < latest && cellTime.day !== undefined && hourLater() > time + HOUR) time += HOUR
      if (time < latest && (latest - time > SLIPS.most || slips.left-- <= 0)) {
        const [now, before] = [time, latest].map(at => formatClock(at < 0 ? ((at % DAY) + DAY) % DAY : at))
        const hint =
          latest - time > NEXT_RUN && cellTime.day === undefined ? `; the next day's is ${formatClock(time + DAY)}` : ''
        throw InputError.at(
          place,
          `train ${id} is at ${station} at ${now}, which is before its previous time, ${before}${hint}`,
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
  // A row's own date comes first, so a misdated time cannot take it into another day's run.
  const sorted = items.toSorted((a, b) => (callOf(a).day ?? NaN) - (callOf(b).day ?? NaN) || timeOf(a) - timeOf(b))
  const isDated = (item: Item): boolean => (callOf(item).arrival ?? callOf(item).departure)?.day !== undefined
  const wrap = pairs(sorted).findIndex(([a, b]) => {
    const sameDay = callOf(a).day === callOf(b).day
    return sameDay && !isDated(a) && timeOf(b) - timeOf(a) > DAY / 2
  })
  return [...sorted.slice(wrap + 1), ...sorted.slice(0, wrap + 1)]
}
