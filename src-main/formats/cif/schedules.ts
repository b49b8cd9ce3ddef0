// The first pass over the files: the schedules that stand once every change is applied, without their calls.
import type { Day } from '../../railway/calendar/day'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'
import type { StatedStation } from '../importing/stated-timetable'
import { within } from '../io/source-files'
import { Associations } from './associations'
import type { Extract } from './extracts'
import { dateIn, field, forEachRecord, isLocation, isPublicCategory } from './records'

export interface CifSchedule {
  uid: string
  first: Day
  last: Day
  /** Seven flags, from Monday. */
  weekdays: string
  /** The short-term planning indicator. */
  kind: string
  /** Which of the extracts it is in, and its line there, counted from 1. */
  file: number
  line: number
  isTrain: boolean
  /** X for bank holiday Mondays, and G or E for the holidays of Glasgow or Edinburgh. */
  restsOn?: string
  headcode: string
  category?: string
  passenger: boolean
}

const ROAD_OR_SEA = /[BS45]/
const BANK_HOLIDAY_MARK = /[XEG]/
const FREIGHT = /[F23T]/
const KNOWN_RECORDS = /^(HD|TI|TA|TD|AA|BS|BX|TN|LO|LI|CR|LT|LN|ZZ|\/!)/

export function readSchedules(
  extracts: readonly Extract[],
  notes: Notes,
): { stations: Map<string, StatedStation>; schedules: CifSchedule[]; associations: Associations } {
  const stations = new Map<string, StatedStation>()
  const schedules = new Map<string, CifSchedule>()
  const associations = new Associations()
  const apply = (transaction: string, schedule: CifSchedule): void => {
    const { uid, first, kind, file, line } = schedule
    // A revision or a deletion names the schedule that it replaces by these three.
    const key = `${uid} ${first} ${kind}`
    if (file > 0 && transaction !== 'N' && !schedules.has(key)) {
      notes.differs('An update revises or deletes a schedule that the files before it lack', uid)
    }
    if (transaction === 'D') schedules.delete(key)
    else schedules.set(transaction === 'N' && schedules.has(key) ? `${key} ${file} ${line}` : key, schedule)
  }
  const readExtract = ({ name, pieces }: Extract, file: number): void => {
    const seen = new Set<string>()
    forEachRecord(pieces(), (record, line) => {
      const type = record.slice(0, 2)
      if (type === 'TI' || type === 'TA') {
        const id = (type === 'TA' && field(record, 72, 79)) || field(record, 2, 9)
        stations.set(id, { id, name: field(record, 18, 44) || undefined, code: field(record, 53, 56) || undefined })
      } else if (type === 'BS') {
        apply(record[2], readSchedule(record, file, line))
      } else if (type === 'AA') {
        associations.add(record, from => dateIn(record, from, `line ${line}`))
      } else if (!seen.has('BS') && isLocation(record)) {
        throw InputError.at(`line ${line}`, 'a location comes before any schedule (BS) record')
      } else if (!KNOWN_RECORDS.test(record) && record.replace('\x1a', '').trim() !== '') {
        throw InputError.at(`line ${line}`, `"${type}" is not a kind of CIF record`)
      }
      seen.add(type)
    })
    if (seen.has('HD') && !seen.has('ZZ')) {
      notes.assumed('The file has no end (ZZ) record, and may have been cut short', name || undefined)
    }
  }
  extracts.forEach((extract, file) => within(extract.name, () => readExtract(extract, file)))
  if (schedules.size === 0) throw InputError.at('', 'holds no timetable: it has no schedule (BS) record')
  return { stations, schedules: [...schedules.values()], associations }
}

function readSchedule(record: string, file: number, line: number): CifSchedule {
  const place = `line ${line}`
  const kind = record.trimEnd().slice(-1)
  if (!'CNOP'.includes(kind)) throw InputError.at(place, 'the schedule does not end in C, N, O or P')
  const first = dateIn(record, 9, place)
  const last = record[2] === 'D' ? first : dateIn(record, 15, place)
  if (record[2] !== 'D' && !/^[01]{7}$/.test(record.slice(21, 28))) {
    throw InputError.at(place, `"${record.slice(21, 28)}" is not seven days such as 1111100`)
  }
  const category = field(record, 30, 32) || undefined
  return {
    uid: field(record, 3, 9),
    first,
    last,
    weekdays: record.slice(21, 28),
    kind,
    file,
    line,
    isTrain: kind !== 'C' && !ROAD_OR_SEA.test(record[29]),
    // A schedule for one date is meant for it, whatever mark it has copied.
    restsOn: first < last ? BANK_HOLIDAY_MARK.exec(record[28])?.[0] : undefined,
    headcode: field(record, 32, 36),
    category,
    passenger: category ? isPublicCategory(category) : !FREIGHT.test(record[29]),
  }
}
