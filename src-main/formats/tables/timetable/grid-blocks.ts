// Where the headers of a grid are. A sheet often has one for each direction, and each may have several lines.
import { leastBy } from '../../collections'
import { isBlank } from '../clock'
import { isNameOf, plain } from '../columns'
import type { Sheet, SheetRow } from '../sheet'
import { isCallCell, isClock, isRemark, sideOf, TIME_LIKE } from './grid-cells'

export interface Block {
  /** The line of the header that names the trains. */
  trains: SheetRow
  /** All its lines, that one too. */
  heading: SheetRow[]
  body: SheetRow[]
  /** The column of the stations. */
  labels: number
}

/** A line of the header may have its label at the left edge, above the kilometres. */
export function labelColumn({ cells }: SheetRow, labels: number): number {
  const before = cells[labels - 1] ?? ''
  return !cells[labels] && before !== '' && isHeadingLabel(before) ? labels - 1 : labels
}

const REMARK_LABELS = new Set(
  `notes note from to remarks origin destination origdeptime origlocname destarrtime destlocname`.split(' '),
)
/** Rows of these hold numbers that look like times. With a time such as 07:10, the row is a station of that name. */
const TECHNICAL_LABELS = new Set(
  `timingload timingtype load tonnage weight speed maxspeed power powertype traction stock rollingstock formation unit
  units cars coaches seats diagram uid formedby formedoff previousworking trainuid servicecode operatingcharacteristics`.split(
    /\s+/,
  ),
)
/** What a row may say of each train. */
const TRAITS = ['category', 'days', 'operator', 'length', 'forms'] as const
const DATES = /^(dates(ofoperation|run)?|runningdates|validity|period)$/
const LINES_ABOVE = 4
/** In minutes. Numbers that are this near to the times above them are departures, and not the numbers of trains. */
const LONGEST_STOP = 45

export const isRemarkLabel = (label: string, cells: string[] = []): boolean =>
  REMARK_LABELS.has(plain(label)) || (TECHNICAL_LABELS.has(plain(withoutBrackets(label))) && !cells.some(isClock))
const withoutBrackets = (label: string): string => label.replace(/[([][^()[\]]*[)\]]$/, '')
export const traitOf = (label: string): (typeof TRAITS)[number] | 'dates' | undefined =>
  DATES.test(plain(label)) ? 'dates' : TRAITS.find(field => isNameOf(field, withoutBrackets(label)))
const isTrainLabel = (label: string): boolean => isNameOf('train', label) && plain(label).length > 3
const isHeadingLabel = (label: string): boolean =>
  label === '' ||
  isTrainLabel(label) ||
  isRemarkLabel(label) ||
  isNameOf('station', label) ||
  traitOf(label) !== undefined

/** `arr` and `dep`, under each train that has a column for each. */
export function isLineOfSides({ cells }: SheetRow, labels: number): boolean {
  const sides = cells.slice(labels + 1).flatMap(cell => cell || [])
  return sides.length > 1 && sides.every(sideOf)
}

/** How many columns at the left are empty throughout. */
const marginOf = (rows: SheetRow[]): number =>
  rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)

/** The header is the first row that is nearly as full as the table is wide, above rows of a name and times. */
export function findGridHeader({ rows }: Sheet): number | undefined {
  const margin = marginOf(rows.slice(0, 60))
  const sample = rows.slice(0, 60).map(row => ({ ...row, cells: row.cells.slice(margin) }))
  const filled = (row: SheetRow): number => row.cells.slice(1).filter(cell => cell && !sideOf(cell)).length
  const widest = Math.max(...sample.map(filled))
  const isFull = (row: SheetRow, at: number): boolean => {
    const hasPairs = sample.slice(at + 1, at + 2).some(next => isLineOfSides(next, 0))
    return filled(row) * (hasPairs ? 2 : 1) >= Math.max(0.6 * widest, 1)
  }
  const isOfTrains = ({ cells }: SheetRow): boolean =>
    isNameOf('train', cells[0] ?? '') && cells.some(cell => /\d/.test(cell)) && !cells.some(isClock)
  const firstFull = sample.findIndex((row, at) => isFull(row, at) || (widest <= 3 && isOfTrains(row)))
  // In a narrow grid, a title with a comma in it is as full as the header.
  const labelled = sample
    .slice(0, firstFull + 3)
    .findIndex((row, at) => isFull(row, at) && isNameOf('station', row.cells[0]))
  const index = Math.max(firstFull, labelled)
  if (sample.at(index)?.cells.some(isClock)) return undefined
  const body = sample.slice(index + 1)
  const timed = body.filter(({ cells }) => cells.slice(1).some(cell => TIME_LIKE.test(cell)))
  const stations = new Set(timed.map(({ cells }) => cells[0] + (TIME_LIKE.test(cells[1]) ? '' : cells[1])))
  const ofStations = body.filter(({ cells: [label] }) => !label || !isHeadingLabel(label))
  return index >= 0 && stations.size > 1 && timed.length >= ofStations.length / 3 ? index : undefined
}

/** With the rows above the first header, which belong to no block. */
export function blocksOf({ rows }: Sheet, headerIndex: number): { above: SheetRow[]; blocks: Block[] } {
  const margin = marginOf(rows)
  const near = rows.slice(Math.max(headerIndex - LINES_ABOVE, 0), headerIndex + LINES_ABOVE)
  const hasPosts = ({ cells }: SheetRow): boolean => isNameOf('km', cells[margin] ?? '')
  // The stations may stand between the two directions.
  const titles = rows[headerIndex].cells
  const middle = titles.findIndex(title => isNameOf('station', title))
  const isInMiddle = middle > margin && /\d/.test(titles[margin])
  const labels = isInMiddle ? middle : near.some(hasPosts) ? margin + 1 : margin
  const labelOf = (row: SheetRow): string => row.cells.at(labelColumn(row, labels)) ?? ''
  const isHeadingLine = (row: SheetRow): boolean =>
    (row.cells.length > labels + 1 || hasPosts(row)) && isHeadingLabel(labelOf(row)) && !row.cells.some(isClock)

  let start = headerIndex
  while (start > Math.max(headerIndex - LINES_ABOVE, 0) && isHeadingLine(rows[start - 1])) start--
  const header = rows[headerIndex]
  const linesAbove = rows.slice(start, headerIndex)
  const parts = [{ heading: [...linesAbove, header], body: [] as SheetRow[] }]
  for (const row of rows.slice(headerIndex + 1)) {
    const { heading, body } = parts[parts.length - 1]
    if (body.length === 0 && isHeadingLine(row) && !row.cells.slice(margin, labels).some(cell => /\d/.test(cell))) {
      heading.push(row)
    } else if (body.length > 1 && startsBlock(row, body[body.length - 1], header, labels)) {
      const lines = [row]
      for (const line of linesAbove.toReversed()) {
        const last = body[body.length - 1]
        const isAlike = body.length > 2 && isHeadingLine(last) && plain(labelOf(last)) === plain(labelOf(line))
        if (isAlike && !isDepartures(last, body[body.length - 2], labels)) lines.unshift(...body.splice(-1))
      }
      parts.push({ heading: lines, body: [] })
    } else body.push(row)
  }
  const blocks = parts.map(({ heading, body }) => ({ trains: lineOfTrains(heading, labels), heading, body, labels }))
  return { above: rows.slice(0, start), blocks }
}

function startsBlock(row: SheetRow, before: SheetRow, header: SheetRow, labels: number): boolean {
  const [label = '', titles] = [
    row.cells.at(labelColumn(row, labels)),
    row.cells.slice(labels + 1).filter(cell => !isBlank(cell)),
  ]
  if (titles.length === 0 || titles.some(isClock)) return false
  if (label !== '') return isTrainLabel(label) || plain(label) === plain(header.cells.at(labels) ?? '')
  if (header.cells.at(labels) || titles.some(sideOf) || isDepartures(row, before, labels)) return false
  const isNumbered = header.cells.some(cell => /\d/.test(cell))
  return !isNumbered || titles.some(title => /\d/.test(title) && (!isRemark(title) || /\d{2}/.test(title)))
}

/** Of a row with no label: `0611` under `0610` is a departure, and `1203` under it is a train. */
function isDepartures(row: SheetRow, above: SheetRow, labels: number): boolean {
  const minutesOf = (text = ''): number => {
    const match = /^\(?(\d\d?)[:.,h]?(\d\d)(?!\d)/.exec(text)
    return match ? Number(match[1]) * 60 + Number(match[2]) : NaN
  }
  const cells = row.cells.slice(labels + 1)
  if (cells.some(cell => isCallCell(cell) && !/^\d+\D?$/.test(cell))) return true
  const stands = cells
    .map((cell, at) => Math.abs(minutesOf(cell) - minutesOf(above.cells[labels + 1 + at])))
    .filter(minutes => !Number.isNaN(minutes))
  const short = stands.filter(minutes => Math.min(minutes, Math.abs(1440 - minutes)) <= LONGEST_STOP)
  return short.length > stands.length / 2
}

/** The line that says so, or else the one with the most different numbers. */
function lineOfTrains(heading: SheetRow[], labels: number): SheetRow {
  const score = (line: SheetRow): number => {
    const { cells } = line
    const [label = '', titles] = [
      cells.at(labelColumn(line, labels)),
      [...new Set(cells.slice(labels + 1))].filter(Boolean),
    ]
    if (cells.slice(0, labels + 3).some(isTrainLabel)) return Infinity
    if (isRemarkLabel(label) || traitOf(label)) return -1
    const named = titles.filter(title => !sideOf(title) && !isNameOf('km', title))
    return named.length + named.filter(title => /\d/.test(title)).length + (label === '' ? 0 : 0.5)
  }
  return leastBy(heading, line => -score(line)) ?? heading[0]
}
