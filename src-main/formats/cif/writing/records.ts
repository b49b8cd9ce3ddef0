// CIF records, field by field. Positions count from 0.
import { formatDay, weekdayOf, type Day } from '../../../railway/calendar/day'
import { DAY, formatTime, type Time } from '../../../railway/calendar/time'

export const WIDTH = 80

type Field = readonly [from: number, width: number]

export const SCHEDULE = {
  transaction: [2, 1],
  uid: [3, 6],
  from: [9, 6],
  until: [15, 6],
  weekdays: [21, 7],
  bankHolidays: [28, 1],
  status: [29, 1],
  category: [30, 2],
  headcode: [32, 4],
  kind: [79, 1],
} as const

export const LOCATIONS = {
  LO: {
    place: [2, 8],
    departure: [10, 5],
    publicDeparture: [15, 4],
    platform: [19, 3],
    line: [22, 3],
    allowances: [25, 4],
    activity: [29, 12],
    performance: [41, 2],
  },
  LI: {
    place: [2, 8],
    arrival: [10, 5],
    departure: [15, 5],
    pass: [20, 5],
    publicArrival: [25, 4],
    publicDeparture: [29, 4],
    platform: [33, 3],
    line: [36, 3],
    path: [39, 3],
    activity: [42, 12],
    allowances: [54, 4],
    performance: [58, 2],
  },
  LT: { place: [2, 8], arrival: [10, 5], publicArrival: [15, 4], platform: [19, 3], path: [22, 3], activity: [25, 12] },
} as const

export type Fields<Layout> = { [Name in keyof Layout]?: string }

export const ascii = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/g, '?')

export function withFields<Layout extends Record<string, Field>>(
  record: string,
  layout: Layout,
  fields: Fields<Layout>,
): string {
  let written = record.padEnd(WIDTH)
  for (const [name, [from, width]] of Object.entries(layout)) {
    const text = fields[name]
    if (text !== undefined)
      written = written.slice(0, from) + ascii(text).padEnd(width).slice(0, width) + written.slice(from + width)
  }
  return written
}

export function fieldsOf(record: string, layout: Record<string, Field>): Record<string, string | undefined> {
  return Object.fromEntries(
    Object.entries(layout).map(([name, [from, width]]) => [name, record.slice(from, from + width).trimEnd()]),
  )
}

export const cifDate = (day: Day): string => formatDay(day).slice(2).replaceAll('-', '')

/** To the nearest half minute. */
export function cifTime(time: Time): string {
  const [hours, minutes, seconds] = formatTime((((Math.round(time / 30) * 30) % DAY) + DAY) % DAY).split(':')
  return hours + minutes + (seconds === '30' ? 'H' : '')
}

export function timeOf(text = ''): Time | undefined {
  return /^\d{4}/.test(text)
    ? Number(text.slice(0, 2)) * 3600 + Number(text.slice(2, 4)) * 60 + (text[4] === 'H' ? 30 : 0)
    : undefined
}

type Range = Record<'from' | 'until' | 'weekdays', string>

/** A schedule has one range and one set of weekdays, and no exceptions, so other days take several. */
export function rangesOf(days: readonly Day[]): Range[] {
  const all = new Set(days)
  const ranges: Range[] = []
  for (let at = 0; at < days.length;) {
    const first = days[at]
    const weekdays = new Set<number>()
    for (let day = first; at < days.length && (day < first + 7 || all.has(day) === all.has(day - 7)); day++) {
      if (!all.has(day)) continue
      weekdays.add(weekdayOf(day))
      at++
    }
    const mask = Array.from({ length: 7 }, (_, weekday) => Number(weekdays.has(weekday))).join('')
    ranges.push({ from: cifDate(first), until: cifDate(days[at - 1]), weekdays: mask })
  }
  return ranges
}
