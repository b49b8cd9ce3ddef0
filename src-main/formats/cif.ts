// Network Rail's Common Interface File: records of 80 characters, each field at a fixed position.
import { groupBy } from '../railway/group-by'
import { InputError } from '../railway/input-error'
import { DAY, HOUR, MINUTE, type Time } from '../railway/time'
import { chooseDay, dayOf, formatDay, trainsOfDay, weekdayOf, type Day } from './calendar'
import { leastBy } from './collections'
import type { Draft, DraftCall, DraftStation, DraftTrain } from './draft'
import type { Notes } from './notes'

interface Schedule {
  uid: string
  first: Day
  last: Day
  /** Seven flags, from Monday. */
  weekdays: string
  /** The short-term planning indicator. */
  kind: string
  record: string
  /** Indexes of its location records, which are read only if it runs on the day. */
  locations: number[]
}

/** On any day the first of these holds: cancellation, new short-term schedule, overlay, permanent schedule. */
const PRECEDENCE = 'CNOP'
const ROAD_OR_SEA = /[BS45]/
const BANK_HOLIDAY_MARK = /[XEG]/
const FREIGHT = /[F23T]/
const PUBLIC_CATEGORY = /^[OX]/
const PUBLIC_ACTIVITIES = new Set(['T', 'D', 'U', 'R'])
const KNOWN_RECORDS = /^(HD|TI|TA|TD|AA|BS|BX|TN|LO|LI|CR|LT|LN|ZZ|\/!)/

export const looksLikeCif = (start: string): boolean => /^\s*(\/!.*\s+)*(HD.{20}\d{10}|BS[NRD].{6}\d{6})/.test(start)

const field = (record: string, from: number, to: number): string => record.slice(from, to).trim()

export function readCif(text: string, date: Day | undefined, notes: Notes): Draft {
  const records = text.split(/\r\n|\r|\n/)
  const stations = new Map<string, DraftStation>()
  const schedules = new Map<string, Schedule>()
  let current: Schedule | undefined
  records.forEach((record, index) => {
    const type = record.slice(0, 2)
    if (type === 'TI' || type === 'TA') {
      const id = field(record, 2, 9)
      stations.set(id, { id, name: field(record, 18, 44) || undefined })
    } else if (type === 'BS') {
      current = readSchedule(record, `line ${index + 1}`)
      const key = `${current.uid} ${current.first} ${current.kind}`
      // A revision or a deletion names the schedule that it replaces by these three.
      if (record[2] === 'D') schedules.delete(key)
      else schedules.set(record[2] === 'N' && schedules.has(key) ? `${key} ${index}` : key, current)
    } else if (type === 'LO' || type === 'LI' || type === 'LT') {
      if (!current) throw InputError.at(`line ${index + 1}`, 'a location comes before any schedule (BS) record')
      current.locations.push(index)
    } else if (type === 'AA') {
      notes.skipped('Associations (joins, splits and next workings)', `line ${index + 1}`)
    } else if (!KNOWN_RECORDS.test(record) && record.replace('\x1a', '').trim() !== '') {
      throw InputError.at(`line ${index + 1}`, `"${type}" is not a kind of CIF record`)
    }
  })
  if (schedules.size === 0) throw InputError.at('', 'holds no timetable: it has no schedule (BS) record')

  const all = [...schedules.values()]
  const byTrain = [...groupBy(all, schedule => schedule.uid).values()]
  const inForce = (day: Day): Schedule[] =>
    byTrain.flatMap(versions => {
      const valid = versions.filter(one => one.first <= day && day <= one.last && one.weekdays[weekdayOf(day)] === '1')
      return leastBy(valid, ({ kind }) => PRECEDENCE.indexOf(kind)) ?? []
    })
  const isTrain = ({ kind, record }: Schedule): boolean => kind !== 'C' && !ROAD_OR_SEA.test(record[29])
  const first = all.reduce((least, one) => Math.min(least, one.first), Infinity)
  const last = all.reduce((most, one) => Math.max(most, one.last), -Infinity)
  const day = chooseDay({ first, last, countOn: day => inForce(day).filter(isTrain).length }, date, notes)

  for (const schedule of inForce(day)) {
    if (schedule.kind === 'C') notes.skipped('Trains cancelled on this day', schedule.uid)
    else if (!isTrain(schedule)) notes.skipped('Buses and ships', schedule.uid)
    else if (schedule.kind === 'O') notes.assumed('An overlay replaces the permanent schedule', schedule.uid)
    if (isTrain(schedule) && BANK_HOLIDAY_MARK.test(schedule.record[28])) {
      notes.assumed('The day is no bank holiday, on which some trains do not run', schedule.uid)
    }
  }
  const trains = trainsOfDay(day, start => {
    const running = inForce(start).filter(isTrain)
    const byHeadcode = groupBy(running, ({ record }) => field(record, 32, 36))
    return running.map(schedule => {
      const headcode = field(schedule.record, 32, 36)
      const id = byHeadcode.get(headcode)?.length === 1 ? headcode : `${headcode} ${schedule.uid}`.trim()
      return readTrain(id || schedule.uid, schedule, records)
    })
  })
  return { date: formatDay(day), timezone: 'Europe/London', lists: 'junctions', trains, stations, sections: [] }
}

function readSchedule(record: string, place: string): Schedule {
  const dateAt = (from: number): Day => {
    const text = record.slice(from, from + 6)
    const [year, month, date] = text === '999999' ? [59, 12, 31] : [0, 2, 4].map(at => Number(text.slice(at, at + 2)))
    const day = /^\d{6}$/.test(text) ? dayOf(year + (year < 60 ? 2000 : 1900), month, date) : undefined
    if (day === undefined) throw InputError.at(place, `"${text}" is not a date (YYMMDD)`)
    return day
  }
  const kind = record.trimEnd().slice(-1)
  if (!PRECEDENCE.includes(kind)) throw InputError.at(place, 'the schedule does not end in C, N, O or P')
  const first = dateAt(9)
  const last = record[2] === 'D' ? first : dateAt(15)
  return { uid: field(record, 3, 9), first, last, weekdays: record.slice(21, 28), kind, record, locations: [] }
}

function readTrain(id: string, { record, locations }: Schedule, records: string[]): DraftTrain {
  const last = locations.at(-1)
  if (last !== undefined && !records[last].startsWith('LT')) {
    throw InputError.at(`line ${last + 1}`, `the schedule of ${id} has no terminating (LT) record`)
  }
  let latest = 0
  const calls = locations.map((index): DraftCall => {
    const location = records[index]
    const timeAt = (from: number): Time | undefined => {
      const text = field(location, from, from + 5)
      if (text === '') return undefined
      const match = /^([01]\d|2[0-3])([0-5]\d)(H?)$/.exec(text)
      if (!match) throw InputError.at(`line ${index + 1}`, `"${text}" is not a time such as 0705 or 0705H`)
      let time = Number(match[1]) * HOUR + Number(match[2]) * MINUTE + (match[3] ? 30 : 0)
      while (time < latest - DAY / 2) time += DAY
      return (latest = time)
    }
    const station = field(location, 2, 9)
    if (station === '') throw InputError.at(`line ${index + 1}`, 'the location has no name')
    if (!location.startsWith('LI')) {
      const end = location.startsWith('LO') ? 'departure' : 'arrival'
      return { station, [end]: timeAt(10), stop: true, track: field(location, 19, 22) || undefined }
    }
    const [arrival, departure, pass] = [timeAt(10), timeAt(15), timeAt(20)]
    const activities = location.slice(42, 54).match(/..?/g) ?? []
    const stop = pass === undefined && activities.some(activity => PUBLIC_ACTIVITIES.has(activity.trim()))
    const track = field(location, 33, 36) || undefined
    return { station, arrival: arrival ?? pass, departure: departure ?? pass, stop, track }
  })
  const category = field(record, 30, 32) || undefined
  const passenger = category ? PUBLIC_CATEGORY.test(category) : !FREIGHT.test(record[29])
  return { id, category, passenger, calls }
}
