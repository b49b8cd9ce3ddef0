// An .xlsx workbook as its user sees it. Libraries give only values, and so lose merged cells, hidden sheets and errors.
import path from 'node:path'
import { InputError } from '../../../railway/input-error'
import { LIMITS, refuseCount, refuseSize } from '../../io/limits'
import { within } from '../../io/source-files'
import { decodePieces } from '../../io/text'
import { parseXml, type XmlElement, type XmlReading } from '../../io/xml'
import { unzipPieces, zipEntries } from '../../io/zip'
import { addRow, columnLetter, type Sheet, type SheetRow } from '../sheet'
import { cellText, stringOf, styleOf, stylesOf, type WorkbookFacts } from './cell-values'

export interface Worksheet extends Sheet {
  isHidden: boolean
  /** Those that hold something, as `row 7` and `column C`. */
  hiddenLines: string[]
  /** As `C4`. */
  struckOut: string[]
}

type ReadPart = (name: string | undefined, reading?: XmlReading) => XmlElement | undefined

/** Rows count from 1, and columns from 0. */
interface Address {
  row: number
  column: number
}

const damaged = (): InputError => InputError.at('', 'the workbook is damaged, or is not in the .xlsx format')

export function readWorkbook(bytes: Uint8Array): Worksheet[] {
  const entries = zipEntries(bytes).filter(({ name }) => /\.(xml|rels)$/i.test(name))
  const size = entries.reduce((total, entry) => total + entry.originalSize, 0)
  refuseSize('', size, LIMITS.workbookBytes, 'unpacks to')
  const readPart: ReadPart = (name, reading) => {
    const entry = entries.find(each => each.name.replaceAll('\\', '/').toLowerCase() === name?.toLowerCase())
    return entry && parseXml(decodePieces(unzipPieces(bytes, entry)), reading)
  }
  const readNamed: ReadPart = (name, reading) => within(name ?? '', () => readPart(name, reading))

  const workbook = readNamed('xl/workbook.xml')
  const relations = readNamed('xl/_rels/workbook.xml.rels')?.all('Relationship')
  if (!workbook || !relations) throw damaged()
  const partOf = (isWanted: (relation: XmlElement) => boolean | undefined): string | undefined => {
    const target = relations.find(isWanted)?.get('Target')
    return target && path.posix.resolve('/xl', target).slice(1)
  }
  const partOfType = (type: string): string =>
    partOf(relation => relation.get('Type')?.endsWith(`/${type}`)) ?? `xl/${type}.xml`

  const facts: WorkbookFacts = {
    strings: [],
    styles: stylesOf(readNamed(partOfType('styles'))),
    countsFrom1904: workbook.first('workbookPr')?.flag('date1904') ?? false,
    isUncalculated: workbook.first('calcPr')?.flag('fullCalcOnLoad') ?? false,
  }
  readNamed(partOfType('sharedStrings'), { take: item => item.name === 'si' && facts.strings.push(stringOf(item)) > 0 })

  const spent = { cells: 0 }
  return workbook.all('sheets', 'sheet').map(sheet => {
    const id = Object.entries(sheet.attributes).find(([key]) => key.endsWith(':id'))?.[1]
    const name = `sheet ${sheet.get('name') ?? ''}`
    const part = partOf(relation => relation.get('Id') === id)
    const content = within(name, () => readSheet(reading => readPart(part, reading), facts, spent))
    return { name, isHidden: (sheet.get('state') ?? 'visible') !== 'visible', ...content }
  })
}

function addressOf(text: string): Address {
  const match = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(text.toUpperCase())
  if (!match) throw damaged()
  const column = [...match[1]].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1
  return { row: Number(match[2]), column }
}

function readSheet(
  read: (reading: XmlReading) => XmlElement | undefined,
  facts: WorkbookFacts,
  spent: { cells: number },
): Pick<Worksheet, 'rows' | 'hiddenLines' | 'struckOut'> {
  const grid = new Map<number, string[]>()
  const put = ({ row, column }: Address, text: string): void => {
    const cells = grid.get(row) ?? []
    refuseCount('', row, LIMITS.rows, 'rows')
    refuseCount('', (spent.cells += Math.max(column + 1 - cells.length, 1)), LIMITS.cells, 'cells')
    while (cells.length < column) cells.push('')
    cells[column] = text
    grid.set(row, cells)
  }
  const [hiddenLines, struckOut]: string[][] = [[], []]
  let row = 0
  const take = (element: XmlElement): boolean => {
    if (element.name !== 'row') return false
    row = element.number('r') ?? row + 1
    let column = -1
    for (const cell of element.all('c')) {
      const [address, text] = [cell.get('r'), cellText(cell, facts)]
      column = address === undefined ? column + 1 : addressOf(address).column
      if (text === '') continue
      put({ row, column }, text)
      if (styleOf(cell, facts)?.isStruckOut) struckOut.push(`${columnLetter(column)}${row}`)
    }
    if (element.flag('hidden') && grid.has(row)) hiddenLines.push(`row ${row}`)
    return true
  }
  const root = read({ take })
  if (!root) throw damaged()
  fillMerged(root.all('mergeCells', 'mergeCell'), grid, put)

  const rows: SheetRow[] = []
  for (const [number, cells] of [...grid].sort(([a], [b]) => a - b)) addRow(rows, cells, number)
  const filled = new Set<number>()
  const hidden = root.all('cols', 'col').filter(each => each.flag('hidden'))
  if (hidden.length > 0) for (const { cells } of rows) cells.forEach((text, at) => text && filled.add(at + 1))
  for (const at of filled) {
    const isHidden = hidden.some(each => (each.number('min') ?? 0) <= at && at <= (each.number('max') ?? 0))
    if (isHidden) hiddenLines.push(`column ${columnLetter(at - 1)}`)
  }
  return { rows, hiddenLines, struckOut }
}

/** A merged cell holds for each row and column that it covers. At the left edge it is a title or a label, said once. */
function fillMerged(
  merges: XmlElement[],
  grid: ReadonlyMap<number, string[]>,
  put: (address: Address, text: string) => void,
): void {
  if (merges.length === 0) return
  let [edge, covered] = [Infinity, 0]
  for (const cells of grid.values()) edge = Math.min(edge, cells.findIndex(Boolean))
  for (const merge of merges) {
    const [first, last = first] = (merge.get('ref') ?? '').split(':').map(addressOf)
    const text = grid.get(first.row)?.[first.column]
    const lastColumn = first.column === edge ? edge : last.column
    refuseCount('', (covered += Math.max(last.row - first.row, 0)), LIMITS.cells, 'merged cells')
    for (let row = first.row; text && row <= last.row; row++) {
      // A row that holds nothing else only gives the cell its height.
      if (!grid.has(row)) continue
      for (let column = first.column; column <= lastColumn; column++) put({ row, column }, text)
    }
  }
}
