// Network Rail's Common Interface File: records of 80 characters, each field at a fixed position.
import { dayOf, weekdayOf, type Day } from '../../railway/calendar/day'
import { daySetOf, type Period } from '../../railway/calendar/day-set'
import { HOUR, MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { pushTo } from '../collections'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import {
  afterMidnights,
  type StatedCall,
  type StatedStation,
  type StatedTimetable,
} from '../importing/stated-timetable'
import { byTheClock } from '../importing/wall-clock'
import { wholeLines } from '../io/delimited'
import { LIMITS, refuseCount } from '../io/limits'
import { Associations } from './associations'
import { allowanceOf, isOperational } from './least-times'

interface CifSchedule {
  uid: string
  first: Day
  last: Day
  /** Seven flags, from Monday. */
  weekdays: string
  /** The short-term planning indicator. */
  kind: string
  /** Its place in the file, counted from 1. */
  line: number
  isTrain: boolean
  restsOnBankHolidays: boolean
  headcode: string
  category?: string
  passenger: boolean
}

/** On any day the first of these holds: cancellation, new short-term schedule, overlay, permanent schedule. */
const PRECEDENCE = 'CNOP'
const ROAD_OR_SEA = /[BS45]/
const BANK_HOLIDAY_MARK = /[XEG]/
const FREIGHT = /[F23T]/
const PUBLIC_CATEGORY = /^[OX]/
const PUBLIC_ACTIVITIES = new Set(['T', 'D', 'U', 'R'])
const TIMEZONE = 'Europe/London'
/** CIF has no count of days, and a train may stand for most of one. */
const SLIP = HOUR
const KNOWN_RECORDS = /^(HD|TI|TA|TD|AA|BS|BX|TN|LO|LI|CR|LT|LN|ZZ|\/!)/

export const looksLikeCif = (start: string): boolean =>
  /^\s*(\/!.*[\r\n]+)*(HD.{20}\d{10}|BS[NRD].{6}\d{6})/.test(start)

const field = (record: string, from: number, to: number): string => record.slice(from, to).trim()

const isLocation = (record: string): boolean => /^L[OIT]/.test(record)

function forEachRecord(pieces: Iterable<string>, onRecord: (record: string, line: number) => void): void {
  let line = 0
  for (const { lines } of wholeLines(pieces)) {
    for (const record of lines.split('\n').slice(0, -1)) onRecord(record, ++line)
    refuseCount('', line, LIMITS.feedRows, 'lines')
  }
}

/** A national file does not fit in memory, so it is read twice: for its schedules, then for those that are wanted. */
export function readCif(pieces: () => Iterable<string>, notes: Notes): Schedule {
  const { stations, schedules, associations, extractEnds } = readSchedules(pieces())
  const byPrecedence = schedules.toSorted((a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind))
  const byTrain = [...groupBy(byPrecedence, schedule => schedule.uid).values()]
  const inForce = (day: Day): CifSchedule[] => {
    const weekday = weekdayOf(day)
    const holds = (one: CifSchedule): boolean => one.first <= day && day <= one.last && one.weekdays[weekday] === '1'
    return byTrain.map(versions => versions.find(holds)).filter(schedule => schedule !== undefined)
  }
  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const daysOf = new Map<CifSchedule, Day[]>()
    for (let day = around.from; day <= around.until; day++) for (const one of inForce(day)) pushTo(daysOf, one, day)
    for (const [schedule, days] of daysOf) {
      if (days.some(day => day >= kept.from && day <= kept.until)) noteSchedule(schedule, kept, notes)
    }
    const wanted = [...daysOf.keys()].filter(({ isTrain }) => isTrain).sort((a, b) => a.line - b.line)
    const calls = readCalls(pieces(), wanted)
    const trains = wanted.map(schedule => {
      const { uid, line, headcode, category, passenger } = schedule
      const names = { id: `${headcode} ${uid}`.trim(), number: headcode || undefined }
      return { ...names, days: daySetOf(daysOf.get(schedule) ?? []), category, passenger, calls: calls.get(line) ?? [] }
    })
    const byUid = new Map<string, typeof trains>()
    wanted.forEach(({ uid }, index) => pushTo(byUid, uid, trains[index]))
    const links = associations.links(byUid, around)
    const timed = byTheClock(trains, around, TIMEZONE, notes)
    return { timezone: TIMEZONE, lists: 'junctions', trains: timed, stations, sections: [], links }
  }
  const from = schedules.reduce((least, one) => Math.min(least, one.first), Infinity)
  const last = schedules.reduce((most, one) => Math.max(most, one.last), -Infinity)
  // Schedules may run until further notice, but the file holds no others past the end that its header states.
  const isOpenEnded = last - from >= LIMITS.periodDays && extractEnds !== undefined && extractEnds >= from
  const span = { from, until: isOpenEnded ? Math.min(last, extractEnds) : last }
  return { span, countOn: day => inForce(day).filter(({ isTrain }) => isTrain).length, read }
}

function noteSchedule({ uid, kind, isTrain, restsOnBankHolidays }: CifSchedule, kept: Period, notes: Notes): void {
  const isOneDay = kept.from === kept.until
  if (kind === 'C') notes.skipped(isOneDay ? 'Trains cancelled on this day' : 'Days on which trains are cancelled', uid)
  else if (!isTrain) notes.skipped('Buses and ships', uid)
  else if (kind === 'O') notes.assumed('An overlay replaces the permanent schedule', uid)
  if (isTrain && restsOnBankHolidays) {
    notes.assumed(`${isOneDay ? 'The day is no' : 'No day is a'} bank holiday, on which some trains do not run`, uid)
  }
}

function readSchedules(
  pieces: Iterable<string>,
): Pick<StatedTimetable, 'stations'> & { schedules: CifSchedule[]; associations: Associations; extractEnds?: Day } {
  const stations = new Map<string, StatedStation>()
  const schedules = new Map<string, CifSchedule>()
  const associations = new Associations()
  let extractEnds: Day | undefined
  forEachRecord(pieces, (record, line) => {
    const type = record.slice(0, 2)
    if (type === 'HD') {
      const [date, month, year] = [54, 56, 58].map(at => Number(record.slice(at, at + 2)))
      extractEnds = dayOf(2000 + year, month, date)
    } else if (type === 'TI' || type === 'TA') {
      const id = field(record, 2, 9)
      stations.set(id, { id, name: field(record, 18, 44) || undefined, code: field(record, 53, 56) || undefined })
    } else if (type === 'BS') {
      const schedule = readSchedule(record, line)
      const key = `${schedule.uid} ${schedule.first} ${schedule.kind}`
      // A revision or a deletion names the schedule that it replaces by these three.
      if (record[2] === 'D') schedules.delete(key)
      else schedules.set(record[2] === 'N' && schedules.has(key) ? `${key} ${line}` : key, schedule)
    } else if (type === 'AA') {
      associations.add(record, from => dateIn(record, from, `line ${line}`))
    } else if (schedules.size === 0 && isLocation(record)) {
      throw InputError.at(`line ${line}`, 'a location comes before any schedule (BS) record')
    } else if (!KNOWN_RECORDS.test(record) && record.replace('\x1a', '').trim() !== '') {
      throw InputError.at(`line ${line}`, `"${type}" is not a kind of CIF record`)
    }
  })
  if (schedules.size === 0) throw InputError.at('', 'holds no timetable: it has no schedule (BS) record')
  return { stations, schedules: [...schedules.values()], associations, extractEnds }
}

function dateIn(record: string, from: number, place: string): Day {
  const text = record.slice(from, from + 6)
  const [year, month, date] = text === '999999' ? [59, 12, 31] : [0, 2, 4].map(at => Number(text.slice(at, at + 2)))
  const day = /^\d{6}$/.test(text) ? dayOf(year + (year < 60 ? 2000 : 1900), month, date) : undefined
  if (day === undefined) throw InputError.at(place, `"${text}" is not a date (YYMMDD)`)
  return day
}

function readSchedule(record: string, line: number): CifSchedule {
  const place = `line ${line}`
  const kind = record.trimEnd().slice(-1)
  if (!PRECEDENCE.includes(kind)) throw InputError.at(place, 'the schedule does not end in C, N, O or P')
  const first = dateIn(record, 9, place)
  const last = record[2] === 'D' ? first : dateIn(record, 15, place)
  const category = field(record, 30, 32) || undefined
  return {
    uid: field(record, 3, 9),
    first,
    last,
    weekdays: record.slice(21, 28),
    kind,
    line,
    isTrain: kind !== 'C' && !ROAD_OR_SEA.test(record[29]),
    restsOnBankHolidays: BANK_HOLIDAY_MARK.test(record[28]),
    headcode: field(record, 32, 36),
    category,
    passenger: category ? PUBLIC_CATEGORY.test(category) : !FREIGHT.test(record[29]),
  }
}

/** The calls of each wanted schedule, by its line. */
function readCalls(pieces: Iterable<string>, wanted: CifSchedule[]): Map<number, StatedCall[]> {
  const calls = new Map(wanted.map(({ line }): [number, StatedCall[]] => [line, []]))
  let current: StatedCall[] | undefined
  let unendedAt: number | undefined
  const refuseUnended = (): void => {
    if (unendedAt) throw InputError.at(`line ${unendedAt}`, 'the schedule has no terminating (LT) record')
  }
  forEachRecord(pieces, (record, line) => {
    if (record.startsWith('BS')) {
      refuseUnended()
      current = calls.get(line)
    } else if (current && isLocation(record)) {
      current.push(readCall(record, `line ${line}`, current.at(-1)?.departure))
      unendedAt = record.startsWith('LT') ? undefined : line
    }
  })
  refuseUnended()
  return calls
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
