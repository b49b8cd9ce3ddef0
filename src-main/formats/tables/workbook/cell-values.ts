// What the cells of a workbook show, as text (ECMA-376, part 1, 18.3.1.4 and 18.8.30).
import { DAY, formatTime } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import { LIMITS } from '../../io/limits'
import type { XmlElement } from '../../io/xml'
import { cleanCell, isUnreadable, NO_STORED_VALUE } from '../sheet'
import { isUnitName } from '../units'

export interface CellStyle {
  /** It shows a number as a date or a time. */
  isDate: boolean
  /** Shown after a number, and not stored with it: `%`, `min`. */
  unit?: string
  /** Those that are filled with zeros, as in `0705`. */
  digits: number
  isStruckOut: boolean
}

/** What the cells of every sheet refer to. */
export interface WorkbookFacts {
  strings: string[]
  styles: CellStyle[]
  countsFrom1904: boolean
  /** The program that wrote it calculates nothing, and stores 0 for every formula. */
  isUncalculated: boolean
}

const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) }
/** 31 December 9999. */
const LAST_SERIAL = 2_958_465

const BUILT_IN = new Map([
  ['9', '0%'],
  ['10', '0.00%'],
])

export function stylesOf(styles: XmlElement | undefined): CellStyle[] {
  const codes = new Map(styles?.all('numFmts', 'numFmt').map(each => [each.get('numFmtId'), each.get('formatCode')]))
  const fonts = styles?.all('fonts', 'font') ?? []
  return (styles?.all('cellXfs', 'xf') ?? []).map(style => {
    const id = style.get('numFmtId') ?? '0'
    const code = codes.get(id) ?? BUILT_IN.get(id)
    const fields = code?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '')
    const word = /[0#] ?([\p{L}/]+)\.?$/u.exec(
      code
        ?.split(';')[0]
        .replace(/["\\]/g, '')
        .replace(/general/i, '0') ?? '',
    )?.[1]
    const strike = fonts.at(style.number('fontId') ?? 0)?.first('strike')
    return {
      isDate: fields === undefined ? BUILT_IN_DATES.test(id) : /[ymdhs]/i.test(fields),
      unit: fields?.includes('%') ? '%' : word && isUnitName(word.toLowerCase()) ? word : undefined,
      digits: /^0+$/.test(fields ?? '') ? (fields?.length ?? 0) : 0,
      isStruckOut: strike !== undefined && (strike.flag('val') ?? true),
    }
  })
}

export const styleOf = (cell: XmlElement, { styles }: WorkbookFacts): CellStyle | undefined =>
  styles[Number(cell.get('s') ?? 0)]

/** Plain or in runs of several styles, and without its phonetic guide. */
export function stringOf(item: XmlElement | undefined): string {
  const runs = item ? [...item.all('t'), ...item.all('r', 't')] : []
  return unescaped(runs.map(({ text }) => text).join(''))
}

const unescaped = (text: string): string =>
  cleanCell(text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))))

export function cellText(cell: XmlElement, facts: WorkbookFacts): string {
  const [type, stored] = [cell.get('t'), cell.first('v')?.text]
  if (type === 'inlineStr' && cell.first('is')) return stringOf(cell.first('is'))
  const value = stored?.trim() ?? ''
  if (cell.first('f')) {
    const isMissing = type === 'str' ? stored === undefined : value === ''
    if (isMissing || (facts.isUncalculated && value === '0')) return NO_STORED_VALUE
  }
  if (type === 'e') return isUnreadable(value) ? value : '#VALUE!'
  if (value === '' || type === 'str') return unescaped(value)
  if (type === 'b') return String(value === '1' || value === 'true')
  if (type === 'd') return value.replace(/^(1899-12-3[01])?T|(\.\d+)?Z?$/g, '')
  const number = Number(value)
  if (type === 's' ? !(number in facts.strings) : !Number.isFinite(number)) {
    throw InputError.at(`cell ${cell.get('r') ?? ''}`.trim(), 'the workbook is damaged')
  }
  if (type === 's') return facts.strings[number]
  const { isDate, unit, digits = 0 } = styleOf(cell, facts) ?? {}
  if (isDate) return momentOf(number, facts)
  const text = String(Number((unit === '%' ? number * 100 : number).toPrecision(15)))
  return unit ? `${text} ${unit}` : /^\d+$/.test(text) ? text.padStart(digits, '0') : text
}

/** A time with no date is a moment soon after the day from which the workbook counts. */
function momentOf(serial: number, { countsFrom1904 }: WorkbookFacts): string {
  const seconds = Math.round(serial * DAY)
  // A spreadsheet shows these as a row of signs too.
  if (seconds < 0 || serial > LAST_SERIAL) return '#####'
  if (serial < LIMITS.days) return formatTime(seconds)
  const moment = EPOCHS[countsFrom1904 ? 1904 : 1900] + seconds * 1000
  // A time that was pasted from a workbook of the other system.
  const since1904 = (moment - EPOCHS[1904]) / 1000
  return since1904 >= 0 && since1904 < LIMITS.days * DAY
    ? formatTime(since1904)
    : new Date(moment).toISOString().slice(0, 19)
}
