// The columns for running times: a section's speeds and gradients, and a request's rolling stock.
import type { ProjectFile } from '../../railway/file/project-file'
import type { LineProfile, StatedTraction } from '../../railway/model/traction'
import { availableStock } from '../../railway/running-times/generic-stock'
import { plain } from '../tables/columns'
import type { SheetRow } from '../tables/sheet'
import type { Table } from '../tables/table'
import { parseNumber, parseSpeed, parseWhole } from '../tables/units'
import type { OutputCell } from '../tables/writing/timetable-sheet'

export const PROFILE_COLUMNS = ['speed', 'speeds', 'gradient', 'gradients'] as const

const FRACTION = /^([+−-]?)1 ?(?:in|:) ?([1-9]\d*)$/i

/** In per mille, from `12.5`, `12.5 ‰`, `1.25 %` or `1 in 80`. */
function parseGradient(text: string): number | undefined {
  const [, sign, run] = FRACTION.exec(text) ?? []
  if (run) return Number(((sign === '' || sign === '+' ? 1000 : -1000) / Number(run)).toFixed(2))
  const value = parseNumber(text.replace(/[‰%]$/, ''))
  return value !== undefined && text.endsWith('%') ? Number((value * 10).toFixed(6)) : value
}

export function readLineProfile(table: Table<(typeof PROFILE_COLUMNS)[number]>, row: SheetRow): LineProfile {
  const changes = (field: 'speeds' | 'gradients', parse: typeof parseNumber): [number, number][] | undefined =>
    table.parsed(row, field, 'a list of km = value, such as "2.5 = 80; 4 = 120"', text => {
      const parts = text.split(';').filter(part => part.trim() !== '')
      const read = parts.flatMap((part): [number, number][] => {
        const sides = part.split('=').map(side => side.trim())
        const [km, value] = sides.length === 2 ? [parseNumber(sides[0]), parse(sides[1])] : []
        return km === undefined || value === undefined ? [] : [[km, value]]
      })
      return read.length === parts.length ? read : undefined
    })
  const isInPerCent = /%|per ?cent/i.test(table.title('gradient'))
  const isOneIn = /\b1 ?(in|:)/i.test(table.title('gradient'))
  const withUnit = (text: string): string => {
    if (!parseNumber(text)) return text
    return isOneIn ? text.replace(/^[+−-]?/, '$&1 in ') : isInPerCent ? `${text}%` : text
  }
  return {
    speed: table.speed(row, 'speed'),
    speeds: changes('speeds', text => parseSpeed(text, table.title('speeds')))?.map(([km, speed]) => ({ km, speed })),
    gradient: table.parsed(row, 'gradient', 'a gradient such as -12.5 or 1 in 80', text =>
      parseGradient(withUnit(text)),
    ),
    gradients: changes('gradients', parseGradient)?.map(([km, gradient]) => ({ km, gradient })),
  }
}

/** In the order of `PROFILE_COLUMNS`. */
export function lineProfileCells({ speed, speeds, gradient, gradients }: LineProfile): OutputCell[] {
  return [
    speed,
    speeds?.map(change => `${change.km} = ${change.speed}`).join('; '),
    gradient,
    gradients?.map(change => `${change.km} = ${change.gradient}`).join('; '),
  ]
}

/** Rolling stock goes by its id or its name. */
export function readTraction(
  table: Table<'traction' | 'units' | 'load' | 'supplement'>,
  row: SheetRow,
  { rollingStock }: ProjectFile,
): Partial<StatedTraction> {
  const available = availableStock(rollingStock)
  const known = `rolling stock; there is ${available
    .slice(0, 12)
    .map(({ id }) => id)
    .join(', ')}`
  const named = (text: string): string | undefined =>
    (
      available.find(({ id }) => id === text) ??
      available.find(({ id, name = id }) => [id, name].map(plain).includes(plain(text)))
    )?.id
  const supplement = table.parsed(row, 'supplement', 'a number of per cent', text =>
    parseNumber(text.replace(/%$/, '')),
  )
  // A workbook stores 5 % as 0.05.
  if (supplement !== undefined && supplement > 0 && supplement < 0.5)
    throw table.error(
      row,
      'supplement',
      `${supplement} may mean ${Math.round(supplement * 100)} %; write the per cent as a plain number`,
    )
  return {
    traction: table.parsed(row, 'traction', known, named),
    units: table.number(row, 'units'),
    // No train hauls 1.2 tonnes, so `1,200` has a mark between the thousands, as a length does.
    load: table.parsed(row, 'load', 'a load in tonnes', text => parseWhole(text.replace(/ ?t(onnes|ons)?$/i, ''))),
    supplement,
  }
}
