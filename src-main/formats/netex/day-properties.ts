// What a day type says of its days: weekdays, weeks of the month, dates of the year, and kinds of holiday.
import { formatDay, weekdayOf, type Day } from '../../railway/calendar/day'
import { InputError } from '../../railway/input-error'
import type { XmlElement } from '../io/xml'
import { textOf } from './values'

export interface DayProperties {
  /** Undefined where it says nothing of them. */
  holds?: (day: Day) => boolean
  /** `only`: some of its days are holidays, which are left out. `except`: it rests on some days, which are kept. */
  unknown: Set<'only' | 'except'>
}

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday']
const WEEKDAY_GROUPS = new Map([
  ['everyday', [0, 1, 2, 3, 4, 5, 6]],
  ['weekdays', [0, 1, 2, 3, 4]],
  ['weekend', [5, 6]],
  ['none', []],
  ...WEEKDAYS.map((name, index): [string, number[]] => [name, [index]]),
])
const RARE_DAYS = /^((any|local|regional|national|eveof)holiday|holidaydisplacementday)$/
/** Each is written as the part of a date that it fixes: `--05`, `---17`, `--05-17`. */
const DATE_PARTS = { MonthOfYear: [5, 7], DayOfMonth: [8, 10], DayOfYear: [5, 10] }

const wordsOf = (property: XmlElement, name: string): string[] => textOf(property, name)?.toLowerCase().split(' ') ?? []

function weekdaysOf(property: XmlElement): number[] {
  return (textOf(property, 'DaysOfWeek')?.split(' ') ?? ['everyday']).flatMap(name => {
    const days = WEEKDAY_GROUPS.get(name.toLowerCase())
    if (!days) throw InputError.at(`line ${property.line}, DaysOfWeek`, `"${name}" is not a day such as Monday`)
    return days
  })
}

/** A day has a property if it agrees with all its fields. */
function testOf(property: XmlElement): (day: Day) => boolean {
  const weekdays = weekdaysOf(property)
  const weeks = wordsOf(property, 'WeeksOfMonth').map(Number).filter(Boolean)
  const parts = Object.entries(DATE_PARTS).flatMap(([name, [from, to]]) => {
    const text = textOf(property, name)
    const part = /^-+(\d\d(-\d\d(?!:))?)/.exec(text ?? '')?.[1]
    if (text !== undefined && part?.length !== to - from)
      throw InputError.at(`line ${property.line}, ${name}`, `"${text}" is not a part of a date, such as --05-17`)
    return part === undefined ? [] : { from, to, part }
  })
  return day =>
    weekdays.includes(weekdayOf(day)) &&
    (weeks.length === 0 || weeks.includes(Math.ceil(Number(formatDay(day).slice(8)) / 7))) &&
    parts.every(({ from, to, part }) => formatDay(day).slice(from, to) === part)
}

/** A day is of the type if it has any of its properties. */
export function propertiesOf(dayType: XmlElement): DayProperties {
  const unknown: DayProperties['unknown'] = new Set()
  const tests = dayType.all('properties', 'PropertyOfDay').map(property => {
    const kinds = wordsOf(property, 'HolidayTypes')
    const isDated = textOf(property, 'DayOfYear') !== undefined
    if (!isDated && kinds.length > 0 && kinds.every(kind => RARE_DAYS.test(kind))) {
      unknown.add('only')
      return () => false
    }
    const isSeasonal = wordsOf(property, 'Seasons').some(season => season !== 'perennially')
    if (isSeasonal || (!isDated && kinds.length > 0 && !kinds.includes('anyday'))) unknown.add('except')
    return testOf(property)
  })
  return { holds: tests.length > 0 ? day => tests.some(test => test(day)) : undefined, unknown }
}
