// Days as people write them: `Mon–Fri`, `SX`, `2026-03-02..2026-03-27`, `Tue and Thu from 3 March for 8 weeks, not 17 March`.
import { dayOf, weekdayOf, type Day } from '../../../railway/calendar/day'
import { isInPeriod, type Period } from '../../../railway/calendar/day-set'
import { weekdaysInWords } from '../../../railway/calendar/days-in-words'
import { DAY } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import { leastBy } from '../../collections'
import type { Notes } from '../../importing/notes'
import { plain } from '../columns'
import { languages, weekdaysCalled, weekdaysCoded, type Language } from './day-names'

/** Those of its weekdays that lie in one of its ranges. Either may be left open, and so may the ends of a range. */
interface Clause {
  weekdays?: number[]
  ranges: Period[]
}

export interface WrittenDays {
  main: Clause
  also: Clause[]
  not: Clause[]
}

export interface DateReading {
  /** Reads a date in figures. */
  date: (text: string) => Day | undefined
  /** A date with no year is the one nearest to these. */
  near?: Period
}

const inClause = ({ weekdays, ranges }: Clause, day: Day): boolean =>
  (weekdays?.includes(weekdayOf(day)) ?? true) && (ranges.length === 0 || ranges.some(range => isInPeriod(range, day)))

export function holdsOn({ main, also, not }: WrittenDays, day: Day): boolean {
  return [main, ...also].some(clause => inClause(clause, day)) && !not.some(clause => inClause(clause, day))
}

/** The dates that it names as its own, and so not its exceptions. */
export function datesNamed({ main, also }: WrittenDays): Day[] {
  const ends = [main, ...also].flatMap(({ ranges }) => ranges.flatMap(({ from, until }) => [from, until]))
  return ends.filter(Number.isFinite)
}

/** Weekdays from one cell, and dates from another. */
export function withDates(weekdays: WrittenDays | undefined, dates: WrittenDays | undefined): WrittenDays | undefined {
  if (!weekdays || !dates) return weekdays ?? dates
  const ranges = dates.main.ranges.length > 0 ? dates.main.ranges : weekdays.main.ranges
  return {
    main: { weekdays: weekdays.main.weekdays ?? dates.main.weekdays, ranges },
    also: [...weekdays.also, ...dates.also],
    not: [...weekdays.not, ...dates.not],
  }
}

const words = (list: string): Set<string> => new Set(list.split(' '))
const NOT = words(
  'not except excluding excl without nicht ausser außer ohne ej inte utom ikke unntatt niet behalve sauf',
)
const ALSO = words('also plus auch aven ocksa ogsa ook aussi')
const TO = words('to until till through thru bis til tot tm au a')
const FROM = words('from starting ab vom von fran fra vanaf van du')
const FILLERS = words(
  'every each any on only and but the of for day days night nights und och og en et nur am st nd rd',
)
const WEEKS = words('week weeks wochen veckor uker uger weken semaines')
const TOKEN =
  /\d{4}-\d\d-\d\d|\d{8}|\d\d?([./-])\d\d?\1\d{4}|\d\d?([./])\d\d?\2\d\d|\d{4}[./]\d\d?[./]\d\d?|\d+(?:st|nd|rd|th)?|t\/m|\p{L}+|\.\.+|[^\s.,;&+/()]/gu
const LONGEST = 20_000

/** Reads each text once, so that trains with the same days share them, and tells how it took a code. */
export function daysReader(reading: DateReading, notes: Notes): (text: string) => WrittenDays {
  const known = new Map<string, WrittenDays>()
  return text => {
    const days = known.get(text) ?? parseDays(text, reading)
    const { weekdays = [] } = days.main
    if (!known.has(text) && /^([A-Z][A-Za-z]*[OX]|[1-7])$/.test(text) && weekdays.length > 0) {
      notes.assumed('Codes for days are read so', `${text} as ${weekdaysInWords(weekdays)}`)
    }
    known.set(text, days)
    return days
  }
}

/** Throws an error with no place, which the caller adds. */
export function parseDays(text: string, reading: DateReading): WrittenDays {
  const coded = weekdaysCoded(text)
  if (coded) return { main: { weekdays: coded, ranges: [] }, also: [], not: [] }
  const tokens = text.length > LONGEST ? [] : (text.normalize().match(TOKEN) ?? [])
  for (const language of tokens.length > 0 ? languages() : []) {
    const days = readClauses(tokens, language, reading)
    if (days) return days
  }
  const examples = 'Mon–Fri, SX, 1111100, 2026-03-03 or Tue and Thu 3–26 March 2026'
  throw InputError.at('', `"${text.slice(0, 80)}" is not days such as ${examples}`)
}

/** For text that may be days, or anything else. Undefined where it has digits, or cannot be read. */
export function weekdaysWritten(text: string): WrittenDays | undefined {
  try {
    return /\d/.test(text) ? undefined : parseDays(text, { date: () => undefined })
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

function readClauses(tokens: string[], language: Language, reading: DateReading): WrittenDays | undefined {
  const parts: { kind: 'main' | 'also' | 'not'; tokens: string[] }[] = [{ kind: 'main', tokens: [] }]
  for (const token of tokens) {
    const kind = NOT.has(plain(token)) ? 'not' : ALSO.has(plain(token)) ? 'also' : undefined
    if (kind) parts.push({ kind, tokens: [] })
    else parts[parts.length - 1].tokens.push(token)
  }
  const days: WrittenDays = { main: { ranges: [] }, also: [], not: [] }
  for (const { kind, tokens: own } of parts) {
    const named = datesNamed(days)
    const near = named.length > 0 ? { from: Math.min(...named), until: Math.max(...named) } : reading.near
    const clause = readClause(own, language, { ...reading, near })
    const isEmpty = !clause?.weekdays && clause?.ranges.length === 0
    if (!clause || (isEmpty && (kind !== 'main' || parts.length === 1))) return undefined
    if (kind === 'main') days.main = clause
    else days[kind].push(clause)
  }
  return days
}

/** A date that may wait for its month and its year, which are written after the last of several. */
interface WrittenDate {
  day?: Day
  date?: number
  month?: number
  year?: number
  /** The word before it. */
  link?: 'from' | 'to'
}

function readClause(tokens: string[], language: Language, reading: DateReading): Clause | undefined {
  const weekdays: number[] = []
  const dates: WrittenDate[] = []
  let link: WrittenDate['link']
  let weeks: number | undefined
  /** Written before its dates, as in March 3. */
  let leadingMonth: number | undefined
  let last: 'weekday' | 'date' | undefined
  for (let index = 0; index < tokens.length; index++) {
    const [token, word] = [tokens[index], plain(tokens[index])]
    const number = /^\d{1,4}(st|nd|rd|th)?$/.test(token) ? parseInt(token) : undefined
    const awaitsMonth = dates.some(({ day, month }) => day === undefined && month === undefined)
    const month = awaitsMonth || /^\d\d?(\D|$)/.test(tokens[index + 1] ?? '') ? language.month(word) : undefined
    const weekday = word === '' ? undefined : language.weekday(word)
    const group =
      weekdaysCalled(word) ?? (/^[A-Z][A-Za-z]*[OX]$/.test(token) && index === 0 ? weekdaysCoded(token) : undefined)
    if (number !== undefined && WEEKS.has(plain(tokens[index + 1] ?? ''))) {
      weeks = number
      index++
    } else if (number !== undefined && token.length === 4 && number > 1900) {
      for (const date of dates) date.year ??= number
    } else if (/^\d/.test(token)) {
      dates.push(
        number === undefined ? { day: reading.date(token), link } : { date: number, month: leadingMonth, link },
      )
      ;[link, last] = [undefined, 'date']
    } else if (month !== undefined) {
      if (!awaitsMonth) leadingMonth = month
      for (const date of dates) date.month ??= month
    } else if (weekday !== undefined && (link === 'to' || (!(TO.has(word) && last) && !FILLERS.has(word)))) {
      // In "Fri 6 to Mon 9 March" the weekdays only name the dates.
      if (link === 'to' && last === 'date') weekdays.length = 0
      else {
        const from = link === 'to' && last === 'weekday' ? weekdays[weekdays.length - 1] : weekday
        for (let step = 0; step <= (weekday - from + 7) % 7; step++) weekdays.push((from + step) % 7)
        ;[link, last] = [undefined, 'weekday']
      }
    } else if (group) {
      weekdays.push(...group)
      last = 'weekday'
    } else if (TO.has(word) || /^([-–—−…]|\.\.+)$/.test(token)) link = 'to'
    else if (FROM.has(word)) link = 'from'
    else if (!FILLERS.has(word)) return undefined
  }
  if (link || dates.some(({ day, month }) => day === undefined && month === undefined)) return undefined
  const ranges = rangesOf(dates, reading.near)
  if (weeks !== undefined) {
    if (ranges.length !== 1 || dates.length !== 1 || dates[0].link === 'to') return undefined
    ranges[0].until = ranges[0].from + 7 * weeks - 1
  }
  return { weekdays: weekdays.length > 0 ? [...new Set(weekdays)].sort() : undefined, ranges }
}

function rangesOf(dates: WrittenDate[], near: Period | undefined): Period[] {
  const ranges: Period[] = []
  dates.forEach((date, index) => {
    const day = dayWritten(date, near)
    const range = ranges.at(-1)
    if (date.link !== 'to') ranges.push({ from: day, until: date.link === 'from' ? Infinity : day })
    else if (!range) ranges.push({ from: -Infinity, until: day })
    else {
      range.until = day
      // In "20 December–6 January 2027" the year is that of the end.
      const start = dates[index - 1]
      if (range.from > day && start.year && start.month !== date.month)
        range.from = dayWritten({ ...start, year: start.year - 1 }, near)
      if (range.from > day) throw InputError.at('', 'a range of dates ends before it begins')
    }
  })
  return ranges
}

function dayWritten({ day, date = 0, month = 0, year }: WrittenDate, near: Period | undefined): Day {
  if (day !== undefined) return day
  if (year === undefined && !near) throw InputError.at('', 'a date needs its year, as in 3 March 2026')
  const { from, until } = near ?? { from: 0, until: 0 }
  const [first, last] = [from, until].map(end => new Date(end * DAY * 1000).getUTCFullYear())
  const years = year === undefined ? Array.from({ length: last - first + 3 }, (_, at) => first - 1 + at) : [year]
  const days = years.flatMap(one => dayOf(one, month, date) ?? [])
  if (year === undefined && days.filter(one => one >= from && one <= until).length > 1) {
    throw InputError.at('', 'a date needs its year, since the period has it twice')
  }
  const nearest = leastBy(days, one => Math.max(from - one, one - until, 0))
  if (nearest === undefined) throw InputError.at('', `there is no day ${date} in month ${month}`)
  return nearest
}
