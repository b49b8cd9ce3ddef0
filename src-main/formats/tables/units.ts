// Numbers, lengths, speeds and durations as people write them. The unit is the cell's, else its title's, else the usual.
import { DAY, HOUR, MINUTE, type Duration } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'

const unitsOf = (sizes: [number, string][]): Map<string, number> =>
  new Map(sizes.flatMap(([size, names]) => names.split(' ').map(name => [name, size])))

export const KILOMETRE = 1000
const [MILE, CHAIN] = [1609.344, 20.1168]
const LENGTHS = unitsOf([
  [1, 'm metre metres meter meters'],
  [KILOMETRE, 'km kilometre kilometres kilometer kilometers'],
  [MILE, 'mi mile miles'],
  [CHAIN, 'ch chains'],
  [0.9144, 'yd yds yards'],
  [0.3048, 'ft feet'],
])
const SPEEDS = unitsOf([
  [1, 'km/h kmh kph km/t km/u km'],
  [MILE / KILOMETRE, 'mph'],
  [3.6, 'm/s'],
])
const DURATIONS = unitsOf([
  [DAY, 'd day days tag tage dag dagar dager dage dagen jour jours'],
  [HOUR, 'h hr hrs hour hours std stunde stunden t tim timme timmar timer u uur heure heures'],
  [MINUTE, 'm mn min mins minute minutes minuten minut minuter minutt minutter minuut'],
  [1, 's sec secs second seconds sek sekund sekunde sekunden sekunder seconde secondes seconden'],
])

export const isUnitName = (word: string): boolean => [LENGTHS, SPEEDS, DURATIONS].some(units => units.has(word))

/** The last word of a title that is one of these units: `headway (min)`, `headway_min`, `Headway in minutes`. */
function unitIn(title: string, units: Map<string, number>): number | undefined {
  const words = title.toLowerCase().match(/\p{L}+(\/\p{L})?/gu) ?? []
  return units.get(words.findLast(word => units.has(word)) ?? '')
}

/** Reads `12,5` as well as `12.5`, `1 234,5` and `12.5 km`. */
export function parseNumber(text: string): number | undefined {
  const digits = text
    .normalize('NFKC')
    .replace(/ ?(km\/h|km|m)$/i, '')
    .replace(/[ ']/g, '')
    .replace('−', '-')
  const bare = /[.,].*[.,]/.test(digits) ? digits.replace(/[.,](?=\d{3}[.,])/g, '') : digits
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(bare) ? Number(bare.replace(',', '.')) : undefined
}

/** No train or track is 1.2 metres long, so `1,200` and `1.200` have a mark between the thousands. */
export const THOUSANDS = /^[1-9][,. ]\d{3}( ?m)?$/

export const parseWhole = (text: string): number | undefined =>
  parseNumber(THOUSANDS.test(text) ? text.replace(/[,.]/, '') : text)

/** The amount, and the size of its unit, which is undefined for a word that is none of `units`. */
function measured(
  text: string,
  title: string,
  units: Map<string, number>,
  usual: number,
): [string, number | undefined] {
  const word = /(?<![\p{L}/])[\p{L}/]+\.?$/u.exec(text)?.[0] ?? ''
  const size = word === '' ? (unitIn(title, units) ?? usual) : units.get(word.toLowerCase().replace('.', ''))
  return [text.slice(0, text.length - word.length).trim(), size]
}

/** In `wanted`, which is 1 or `KILOMETRE`. A post may be `12+300`, or `12m 34ch`. */
export function parseLength(text: string, title: string, wanted: number): number | undefined {
  const inWanted = (metres: number): number => Math.round(metres) / wanted
  const post = /^(\d+)\+(\d{3})$/.exec(text)
  if (post) return inWanted(Number(post[1]) * KILOMETRE + Number(post[2]))
  const british = /^(\d+) ?mi? ?(\d\d?) ?ch$/i.exec(text)
  if (british) return inWanted(Number(british[1]) * MILE + Number(british[2]) * CHAIN)
  const [amount, size] = measured(text, title, LENGTHS, wanted)
  const value = (size ?? 0) < KILOMETRE ? parseWhole(amount) : parseNumber(amount)
  if (value === undefined || size === undefined) return undefined
  return size === wanted ? value : inWanted(value * size)
}

/** In km/h. */
export function parseSpeed(text: string, title: string): number | undefined {
  const [amount, size] = measured(text, title, SPEEDS, 1)
  const value = parseNumber(amount)
  if (value === undefined || size === undefined) return undefined
  return size === 1 ? value : Math.round(value * size * 10) / 10
}

/** `90 min`, `1 h 30 min`, `1h30` or `0:01:30`. `1:30` is in hours where `isLong`, unless the title has `mm:ss`. */
export function parseDuration(written: string, title: string, usual: Duration, isLong: boolean): Duration | undefined {
  const text = written.toLowerCase().replace(/^(\d\d?) (\d{3})\b/, '$1$2')
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text)
  if (clock) {
    const seconds = Number(clock[1]) * HOUR + Number(clock[2]) * MINUTE + Number(clock[3] ?? 0)
    const inHours = /h:mm/i.test(title) || (!/m:ss/i.test(title) && isLong)
    return clock[3] || inHours ? seconds : seconds / MINUTE
  }
  const part = /(\d+(?:[.,]\d+)?(?:e[+-]\d+)?) ?(?:(\p{L}+)\.?)? ?/guy
  if (text.replace(part, '') !== '') return undefined
  let [total, before] = [0, Infinity]
  for (const [, amount, word] of text.matchAll(part)) {
    const inTitle = /h:mm/i.test(title) ? HOUR : unitIn(title.replace(/^min(imum)?(?=\W*\p{L}|_)/iu, ''), DURATIONS)
    const bare = before === Infinity ? (inTitle ?? usual) : before === DAY ? HOUR : before / 60
    const size = word ? DURATIONS.get(word) : bare
    if (size === undefined || size >= before || size < 1 || (!word && before < Infinity && !/\p{L}/u.test(text)))
      return undefined
    const isThousands = size === 1 && THOUSANDS.test(amount) && !amount.endsWith('000')
    // It may have a mark between the thousands, or be a spreadsheet's share of a day.
    const isUnclear = THOUSANDS.test(amount) || (!word && /^0?[.,]\d\d\d*[1-9]$/.test(amount))
    if (size < HOUR && isUnclear && !isThousands)
      throw InputError.at('', `"${written}" could be read in several ways; write it as 90 min, 45 s or 1:30:00`)
    total += ((isThousands ? parseWhole(amount) : parseNumber(amount)) ?? 0) * size
    before = size
  }
  return Math.round(total)
}
