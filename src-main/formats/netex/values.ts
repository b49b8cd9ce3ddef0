// NeTEx has its values in the text of child elements, and its references in their attribute `ref`.
import { parseDay, type Day } from '../../railway/calendar/day'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { withPlainDigits } from '../io/text'
import { parseXmlDuration, parseXmlTime, type XmlElement } from '../io/xml'

/** No train is on its way for longer. */
const MOST_DAYS = 30

export const idOf = (element: XmlElement): string => element.get('id') ?? `line ${element.line}`

export const textOf = (element: XmlElement | undefined, ...path: string[]): string | undefined =>
  element
    ?.first(...path)
    ?.text.trim()
    .replace(/\s+/g, ' ')
    .normalize() || undefined

/** The first of these references that the element has. */
export function refOf(element: XmlElement | undefined, ...names: string[]): string | undefined {
  return element?.children.find(child => names.includes(child.name))?.get('ref')
}

/** All the references in a list, such as `dayTypes`. */
export const refsIn = (element: XmlElement, list: string): string[] =>
  element.first(list)?.children.flatMap(child => child.get('ref') ?? []) ?? []

function parsed<Value>(expected: string, parse: (text: string) => Value | undefined) {
  return (element: XmlElement | undefined, name: string): Value | undefined => {
    const child = element?.first(name)
    const text = child && withPlainDigits(child.text.trim())
    if (!child || !text) return undefined
    const value = parse(text)
    if (value === undefined) throw InputError.at(`line ${child.line}, ${name}`, `"${text}" is not ${expected}`)
    return value
  }
}

const FLAGS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }))

export const flagOf = parsed<boolean>('true or false', text => FLAGS.get(text.toLowerCase()))
export const numberOf = parsed<number>('a number', text => (Number.isFinite(Number(text)) ? Number(text) : undefined))
export const durationOf = parsed<Duration>('a duration such as PT5M', parseXmlDuration)
/** Of a date, or of a date with a time. */
export const dateOf = parsed<Day>('a date such as 2026-03-02', text =>
  parseDay(text.replace(/(?<=^.{10})[TZ+ -].*/, '')),
)

const clockOf = parsed<Time>('a time such as 07:05:00', parseXmlTime)
const daysOf = parsed<number>('a number of days', text =>
  /^[+-]?\d+$/.test(text) && Math.abs(Number(text)) <= MOST_DAYS ? Number(text) : undefined,
)

/** A time with its day offset: `ArrivalTime` and `ArrivalDayOffset` for the prefix `Arrival`. */
export function timeOf(element: XmlElement | undefined, prefix: string, dayPrefix = prefix): Time | undefined {
  const clock = clockOf(element, `${prefix}Time`)
  return clock === undefined ? undefined : clock + (daysOf(element, `${dayPrefix}DayOffset`) ?? 0) * DAY
}

/** What a reference leads to. A data set that lacks it is most often one line's file without the shared one. */
export function found<Value>(objects: ReadonlyMap<string, Value>, ref: string | undefined, owner: string): Value {
  const value = objects.get(ref ?? '')
  if (value !== undefined) return value
  if (ref === undefined) throw InputError.at(owner, 'lacks a reference that it needs')
  throw InputError.at(
    owner,
    `refers to ${ref}, which is in none of the files; import the whole archive, with its shared file`,
  )
}
