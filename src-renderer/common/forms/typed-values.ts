// Times, durations and numbers as people type them.
import {
  formatClock,
  formatDuration,
  HOUR,
  MINUTE,
  parseTime,
  type Duration,
} from '../../../src-main/railway/calendar/time'

/** How a value is typed and shown. */
export interface Notation<Value> {
  /** Undefined if the text is not such a value. */
  read(text: string): Value | undefined
  write(value: Value): string
  /** What to say when it cannot be read. */
  help: string
}

const SEPARATED_TIME = /^(\d{1,4})[:.,h ]([0-5]\d)(?:[:., ]([0-5]\d))?$/i
const COMPACT_TIME = /^(\d{1,2})(?:([0-5]\d)([0-5]\d)?)?$/

/** A time as the project file holds it, from `7:05`, `0705`, `07.05`, `25:10` or a bare hour. */
export const TIME: Notation<string> = {
  read(text) {
    const match = SEPARATED_TIME.exec(text) ?? COMPACT_TIME.exec(text)
    if (!match) return undefined
    const [, hours, minutes = '0', seconds = '0'] = match
    return formatClock(Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds))
  },
  write: time => formatClock(parseTime(time)),
  help: 'Type a time such as 7:05, 0705 or 25:10',
}

const DIGITS = String.raw`(\d+(?:\.\d+)?)\s*`
const UNIT_DURATION = new RegExp(
  String.raw`^(?:${DIGITS}h(?:ours?|rs?)?\s*)?(?:${DIGITS}(?:m(?:in(?:ute)?s?)?\s*|$))?(?:${DIGITS}(?:s(?:ec(?:ond)?s?)?)?)?$`,
  'i',
)
const LONGEST_DURATION: Duration = 10_000 * HOUR

/**
 * A duration from `1 h 30 min`, `90 s` or a bare number, which counts in `unit`.
 * `1:30` is one and a half of the next larger unit.
 */
export function duration(unit: 'min' | 's', least: Duration = 0): Notation<Duration> {
  const bare = unit === 'min' ? MINUTE : 1
  const secondsOf = (text: string): number => {
    if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * bare
    const clock = /^(\d+):([0-5]\d)$/.exec(text)
    if (clock) return (Number(clock[1]) * 60 + Number(clock[2])) * bare
    const [matched, hours = 0, minutes = 0, seconds = 0] = UNIT_DURATION.exec(text) ?? []
    return matched ? Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) : NaN
  }
  return {
    read(text) {
      const seconds = Math.round(secondsOf(text.replace(',', '.')))
      return seconds >= least && seconds <= LONGEST_DURATION ? seconds : undefined
    },
    write: formatDuration,
    help: `Type a duration${least > 0 ? ' above zero,' : ''} such as 90 s, 5 min or 1 h 30 min`,
  }
}

/** A number, with a decimal point or comma. */
export function amount({ least = 0, most = 1e7, whole = false } = {}): Notation<number> {
  return {
    read(text) {
      const digits = text.replace(/\s/g, '').replace('−', '-')
      // "30,000" could be thirty or thirty thousand.
      if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(digits) || /^[1-9]\d{0,2},000$/.test(digits)) return undefined
      const value = Number(digits.replace(',', '.'))
      return value >= least && value <= most && (!whole || Number.isInteger(value)) ? value : undefined
    },
    write: String,
    help: `Type a ${whole ? 'whole ' : ''}number from ${least} to ${most}, without separators for thousands`,
  }
}

export const TEXT: Notation<string> = { read: text => text, write: text => text, help: '' }

/** Names with commas between. */
export const NAMES: Notation<string[]> = {
  read: text => text.split(',').flatMap(name => name.trim() || []),
  write: names => names.join(', '),
  help: '',
}

export const MINUTES = duration('min')
export const SECONDS = duration('s')
export const AMOUNT = amount()
