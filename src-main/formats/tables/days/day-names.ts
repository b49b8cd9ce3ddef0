// Weekdays and months by name, in the languages of the column titles, and the codes of working timetables.
import { DAY } from '../../../railway/calendar/time'
import { plain } from '../columns'

export interface Language {
  /** Monday is 0. */
  weekday(word: string): number | undefined
  /** January is 1. */
  month(word: string): number | undefined
}

const MONDAY = 4
const range = (from: number, until: number): number[] => Array.from({ length: until - from + 1 }, (_, at) => from + at)

function language(locale: string): Language {
  const namesOf = (options: Intl.DateTimeFormatOptions, dates: number[]): string[] => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' })
    return dates.map(date => plain(format.format(date)))
  }
  const weekdays = namesOf(
    { weekday: 'long' },
    range(MONDAY, MONDAY + 6).map(day => day * DAY * 1000),
  )
  const months = namesOf(
    { month: 'long' },
    range(0, 11).map(month => Date.UTC(2001, month)),
  )
  const only = (names: string[], word: string): number | undefined => {
    const found = names.filter(name => name.startsWith(word) || `${name}s` === word)
    return found.length === 1 ? names.indexOf(found[0]) : undefined
  }
  return {
    // S is Saturday in Britain, and Sunday in Sweden.
    weekday: word => (word === 's' ? undefined : only(weekdays, word === 'weds' ? 'wed' : word)),
    month(word) {
      const index = word.length < 3 ? undefined : only(months, word)
      return index === undefined ? undefined : index + 1
    },
  }
}

let known: Language[] | undefined

/** In the order in which they are tried. */
export const languages = (): Language[] => (known ??= ['en', 'de', 'nl', 'sv', 'nb', 'da', 'fr'].map(language))

const GROUPS: [words: string, weekdays: number[]][] = [
  ['daily everyday all alldays taglich tgl dagligen dagl daglig dagelijks quotidien touslesjours', range(0, 6)],
  ['weekday weekdays weeknights workdays vardagar hverdager hverdage werkdagen', range(0, 4)],
  ['werktags ewd', range(0, 5)],
  ['weekend weekends wochenende helg helger', [5, 6]],
]

/** Such as `daily` or `weekends`. */
export const weekdaysCalled = (word: string): number[] | undefined =>
  GROUPS.find(([words]) => words.split(' ').includes(word))?.[1]

const BRITISH_DAYS = ['M', 'T', 'W', 'TH', 'F', 'S', 'SU']

/** `1111100`, `MTWTF--`, `12345`, `1-5`, and Britain's `SX` (Saturdays excepted) and `MFO` (Mondays and Fridays only). */
export function weekdaysCoded(text: string): number[] | undefined {
  const marked = (isOn: (mark: string, weekday: number) => boolean): number[] =>
    range(0, 6).filter(weekday => isOn(text[weekday], weekday))
  if (/^([01]{7}|[YN]{7})$/i.test(text)) return marked(mark => /[1Y]/i.test(mark))
  if (/^[MX._–-][TDX._–-][WMOX._–-][TDRX._–-][FVX._–-][SLZX._–-][SZUX._–-]$/.test(text)) {
    return marked(mark => /[A-Z]/.test(mark))
  }
  const digits = text
    .normalize('NFKC')
    .replace(/^([1-7]) ?[-–] ?([1-7])$|([1-7])[-–]([1-7])(?=[ ,;]|$)(?<!^.{7})/g, (...found: string[]) =>
      range(Number(found[1] ?? found[3]), Number(found[2] ?? found[4])).join(''),
    )
  const bare = digits.replace(/[ ,;._+–-]/g, '')
  if (bare !== '' && /^1?2?3?4?5?6?7?$/.test(bare) && !/^\d\.\d\.$/.test(text))
    return [...bare].map(digit => Number(digit) - 1)

  const british = /^((?:T[Hh]|S[Uu]|[MTWFS])+)([OX])$/.exec(text)
  if (!british) return weekdaysCalled(plain(text))
  const named = (british[1].toUpperCase().match(/TH|SU|./g) ?? []).map(code => BRITISH_DAYS.indexOf(code))
  // Sundays have a timetable of their own, so a train that runs on days "excepted" does not run on them.
  return british[2] === 'O' ? named : range(0, 5).filter(weekday => !named.includes(weekday))
}
