// Times and dates as people and spreadsheets write them. What one cell leaves open, the rest of the table may settle.
import { dayOf, parseDay, type Day } from '../../railway/calendar/day'
import { DAY, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'

export interface CellTime {
  time: Time
  /** Where the cell has a date too. */
  day?: Day
  /** From UTC, where the cell names one. */
  offset?: Duration
}

const CLOCK = /^(\d{1,4}) ?[:h] ?(\d\d)(?::(\d\d)(?:[.,]\d+)?)?$|^(\d{1,3})\.(\d\d)\.(\d\d)$/
const DECIMAL = /^(\d*)[.,](\d+(?:e-\d+)?)$/
const DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)|^(\d\d?)([-/.])(\d\d?)\5(\d{4}|\d\d)(?!\d)/
const WORDY_DATE = /^(?:[a-z]+,? )?(\d\d?[ -][a-z]{3,9}\.?[ -]\d{4}|[a-z]{3,9}\.? \d\d?,? \d{4})/i
const ZONE = /(?<=:\d\d(?:\.\d+)?) ?(?:z|utc|([+-])(\d\d)(?::?(\d\d))?)$/
const PAST_12 = /^(1[3-9]|2\d)[:.]?[0-5]\d(?!\d|[-/.]\d+[-/.])|^\d\d?[:.]?\d\d ?d$/
const NO_VALUE = /^([-–—.…/]+|n\/?a|null|none|nan)$/i
/** 1 January 1970, as a spreadsheet counts days. Numbers from 1954 on are dates. */
const SERIAL = { epoch: 25_569, leastDate: 20_000 }
const EXAMPLES = 'such as 07:05, 0705, 7:05 PM or 2025-10-07T07:05'

const unclear = (cell: string): InputError =>
  InputError.at('', `"${cell}" could be read in several ways; write it as 07:05`)

export const isBlank = (text: string): boolean => text === '' || NO_VALUE.test(text)

export class TableClock {
  /** Decimals are shares of a day, as a spreadsheet holds times, rather than hours and minutes. */
  private readonly decimalsAreDays: boolean
  /** Without another cell like 7.05, or 705, a spreadsheet's 7.1 or 5 could mean anything. */
  private readonly has = {
    dottedClock: false,
    packedClock: false,
    dayFirst: false,
    monthFirst: false,
    hoursPast12: false,
  }

  /** `cells` are all the table's times and dates. `wanted` settles a date that reads both ways. */
  constructor(
    cells: Iterable<string>,
    private readonly notes: Notes,
    private readonly wanted?: Day,
  ) {
    let longDecimals = false
    let swappable: [Day | undefined, Day | undefined][] = []
    for (const cell of cells) {
      this.has.hoursPast12 ||= PAST_12.test(cell)
      if (cell[2] === ':' || cell[4] === '-') continue
      const decimals = DECIMAL.exec(cell)?.[2].length ?? 0
      longDecimals ||= decimals > 3 || (decimals === 3 && /^0?[.,]/.test(cell))
      this.has.dottedClock ||= decimals === 2
      this.has.packedClock ||= /^\d{3,4}$/.test(cell)
      const readings = bothReadings(cell)
      if (readings && swappable.length < 100_000) swappable.push(readings)
    }
    this.decimalsAreDays = longDecimals
    if (swappable.every(([a, b]) => a !== undefined && b !== undefined)) {
      const matching = (order: number): boolean => swappable.some(readings => readings[order] === wanted)
      swappable = [[matching(0) ? 0 : undefined, matching(1) ? 0 : undefined]]
    }
    this.has.dayFirst = swappable.some(([a, b]) => a !== undefined && b === undefined)
    this.has.monthFirst = swappable.some(([a, b]) => a === undefined && b !== undefined)
  }

  /** Throws an error with no place, which the caller adds. */
  cellTime(cell: string): CellTime | undefined {
    if (isBlank(cell)) return undefined
    const text = cell.toLowerCase()
    const dated = /\d[ t,]+\d\d?[:.]\d/.test(text) ? this.leadingDate(text) : undefined
    if (dated) {
      const rest = dated.rest.replace(/^[ t,]+/, '')
      const [zone, sign, hours = 0, minutes = 0] = ZONE.exec(rest) ?? []
      const offset = zone ? (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) : undefined
      return { day: dated.day, time: this.timeOfDay(rest.replace(ZONE, ''), cell), offset }
    }
    const serial = Number(text.replace(',', '.'))
    if (serial >= SERIAL.leastDate && serial < 1e5 && (this.decimalsAreDays || DECIMAL.test(text))) {
      const seconds = Math.round((serial - SERIAL.epoch) * DAY)
      return { day: Math.floor(seconds / DAY), time: ((seconds % DAY) + DAY) % DAY }
    }
    return { time: this.timeOfDay(text, cell) }
  }

  date(cell: string): Day | undefined {
    if (isBlank(cell)) return undefined
    const day = /^\d{5}$/.test(cell) ? Number(cell) - SERIAL.epoch : (this.leadingDate(cell)?.day ?? parseDay(cell))
    if (day === undefined) throw InputError.at('', `"${cell}" is not a date such as 2025-10-07`)
    return day
  }

  private leadingDate(text: string): { day: Day; rest: string } | undefined {
    const match = DATE.exec(text) ?? WORDY_DATE.exec(text)
    if (!match) return undefined
    const readings = bothReadings(text)
    let day: Day | undefined
    if (/[a-z]/i.test(match[0])) day = Date.parse(`${match[1]} UTC`) / (DAY * 1000)
    else if (!readings) day = dayOf(Number(match[1]), Number(match[2]), Number(match[3]))
    else if (match[5] === '.' || readings[0] === readings[1]) day = readings[0]
    else if (this.has.dayFirst !== this.has.monthFirst) day = readings[this.has.dayFirst ? 0 : 1]
    else if (readings.some(reading => reading !== undefined)) {
      const remedy = this.wanted === undefined ? 'give the date to import' : 'write dates as 2025-10-07'
      throw InputError.at('', `"${match[0]}" could have the day or the month first; ${remedy}`)
    }
    if (day === undefined || !Number.isInteger(day)) throw InputError.at('', `there is no such date as "${match[0]}"`)
    return { day, rest: text.slice(match[0].length) }
  }

  private timeOfDay(written: string, cell: string): Time {
    const suffixes = /^(.*?)(?: ?([ap])\.? ?m\.?| ?([ap]))?( ?½|(?<=\d{4}|:\d\d)h)?(?: ?\(?\+(\d)d?\)?)?$/.exec(written)
    const [, text = '', longHalf, shortHalf, halfMinute, days = '0'] = suffixes ?? []
    // Beside times of the 24-hour clock, `a` is an arrival, and `p` may be a pass.
    if (shortHalf === 'p' && this.has.hoursPast12) throw unclear(cell)
    const meridiem = longHalf || (this.has.hoursPast12 && shortHalf === 'a' ? undefined : shortHalf)
    if (this.decimalsAreDays && !meridiem && /^\d{0,2}([.,][\de-]+)?$/.test(text)) {
      const time = Math.round(Number(text.replace(',', '.')) * DAY)
      if (time < 5 * DAY) {
        this.notes.assumed('Decimal times are shares of a day, as a spreadsheet holds them')
        return time
      }
    }
    const parts = this.clockParts(text, cell, Boolean(meridiem))
    const [hours, minutes, seconds] = parts ?? [0, 0, 0]
    if (!parts || minutes > 59 || seconds > 59 || (meridiem && hours > 12)) {
      throw InputError.at('', `"${cell}" is not a time ${EXAMPLES}`)
    }
    const hour = meridiem ? (hours % 12) + (meridiem === 'p' ? 12 : 0) : hours
    return Number(days) * DAY + hour * HOUR + minutes * MINUTE + seconds + (halfMinute ? 30 : 0)
  }

  private clockParts(text: string, cell: string, hasMeridiem: boolean): number[] | undefined {
    const clock = CLOCK.exec(text.replace(/^(\d\d) (?=\d\d$)/, '$1:'))
    if (clock)
      return clock
        .slice(clock[1] ? 1 : 4)
        .slice(0, 3)
        .map(part => Number(part || 0))
    const decimal = DECIMAL.exec(text)
    if (decimal && decimal[2].length <= 2) {
      // A printed timetable leaves out the hour where it is that of the time above.
      if (decimal[1] === '' || (decimal[2].length === 1 && !this.has.dottedClock)) throw unclear(cell)
      this.notes.assumed('Times such as 7.05 are hours and minutes')
      return [Number(decimal[1]), Number(decimal[2].padEnd(2, '0')), 0]
    }
    if (!/^\d{1,6}$/.test(text)) return undefined
    const number = Number(text)
    if (text.length > 4) return [Math.floor(number / 10_000), Math.floor(number / 100) % 100, number % 100]
    if (text.length > 2) return [Math.floor(number / 100), number % 100, 0]
    if (hasMeridiem) return [number, 0, 0]
    if (this.has.packedClock === this.has.dottedClock) throw unclear(cell)
    return this.has.packedClock ? [0, number, 0] : [number, 0, 0]
  }
}

/** A date that ends in its year, read with the day first and with the month first. */
function bothReadings(text: string): [Day | undefined, Day | undefined] | undefined {
  const match = DATE.exec(text)
  if (!match?.[4]) return undefined
  const [first, second, year] = [match[4], match[6], match[7].padStart(4, '20')].map(Number)
  return [dayOf(year, second, first), dayOf(year, first, second)]
}
