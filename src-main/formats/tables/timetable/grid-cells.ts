// What one cell of a grid says: a call, a remark, or nothing.
import { isBlank, type TableClock } from '../clock'
import { isNameOf, plain } from '../columns'
import type { WrittenCall } from './written-trains'

export type Side = 'arrival' | 'departure'
export type CellCall = Omit<WrittenCall, 'place' | 'station'>

export const TIME_LIKE = /^\d{1,3}[:.,h]\d|^\d{3,4}\D?$|^[0-2]\d[ /][0-5]\d½?$|^\d{4}-\d\d-\d\d/
const PASSES = /^([|¦│↓↑レ]|pass)$/i
const OTHER_ROUTE = /^[<>≀⌇‖]$/
/** These stand where a time should, so to skip them would drop a call. */
const UNKNOWN_TIME = /^(tb[acd]|unknown|noon|midday|midnight|stops?|(on )?request|error|err:\d+|xx.?xx)\W*$/i
const FOOTNOTE = /^[*†‡§#x] ?(?=\d)|(?<=\d) ?[*†‡§#b-gi-oq-y]$|(?<=^\d\d)(\*|[a-gi-z][a-z]?)(?=\d\d½?$)/i

export const isClock = (text: string): boolean => /^\d{1,3}:\d\d(:\d\d)?$/.test(text)
export const isCallCell = (text: string): boolean => TIME_LIKE.test(text) || PASSES.test(text)

export function sideOf(text: string): Side | undefined {
  const word = plain(text)
  if (word === 'a' || text === 't' || word === '着' || isNameOf('arrival', word)) return 'arrival'
  return word === 'd' || text === 'fr' || word === '発' || isNameOf('departure', word) ? 'departure' : undefined
}

/** What a working timetable has on a station's other rows, named where `arr` and `dep` are. */
export function sideRowOf(text: string): 'track' | 'pass' | 'other' | undefined {
  if (isNameOf('track', text)) return 'track'
  if (plain(text) === 'pass') return 'pass'
  return /^((arr|dep)?line|path|mgn|allowances?|activity)$/.test(plain(text)) ? 'other' : undefined
}

/** Words, with nothing in them that could be a mistyped time. */
export function isRemark(text: string): boolean {
  if (
    !/\p{L}{2}/u.test(text.replace(/^\d\d\p{L}{2}\d\d½?$/u, '')) ||
    isBlank(text) ||
    PASSES.test(text) ||
    UNKNOWN_TIME.test(text)
  )
    return false
  return !/[\dOl][:.,;h][\dO]|\d[:;]|^\W*\d{3}|^\d+ ?[ap]\.?m|^[\dOlI]+$|^(arr|dep|an|ab)\W*\d/.test(
    text.replace(/[AP]M/, 'am'),
  )
}

/** `07:10*`, `07:10 x` and `07s10` are 07:10, with a sign that a footnote explains. */
export function withoutFootnote(text: string): string {
  return text.replace(FOOTNOTE, '')
}

export function readCell(text: string, side: Side | undefined, clock: TableClock): CellCall | undefined {
  if (isBlank(text) || OTHER_ROUTE.test(text)) return undefined
  if (PASSES.test(text)) return { stop: false }
  const passing = /^\((.+)\)$/.exec(text)?.[1] ?? (/^\d\d\/\d\d½?$/.test(text) ? text.replace('/', ':') : undefined)
  const both = /^([\d:.]{4,8})\s*[/–\n-]\s*([\d:.]{4,8})$/.exec(text)
  if (both) return { stop: true, arrival: clock.cellTime(both[1]), departure: clock.cellTime(both[2]) }
  const cellTime = clock.cellTime(passing ?? text)
  return { stop: passing === undefined, ...(side ? { [side]: cellTime } : { arrival: cellTime, departure: cellTime }) }
}
