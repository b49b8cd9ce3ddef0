// An XLSX workbook, packed a few thousand rows at a time, so that a national timetable never lies in memory as XML.
import { constants, deflateRawSync } from 'node:zlib'
import { Zip, ZipPassThrough } from 'fflate'
import { escapeXml } from '../../io/markup'
import { encodeText } from '../../io/text'
import type { OutputCell } from './timetable-sheet'

type Rows = OutputCell[][]

/** Excel's, with the header. */
const MOST_ROWS = 1_048_576
const ROWS_AT_ONCE = 2000
const WIDTH = { least: 8, most: 60, rowsMeasured: 500 }
const STYLE = { bold: 1, text: 2 }

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`
const STYLES =
  `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill>' +
  '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="3"><xf numFmtId="0" fontId="0" xfId="0"/><xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/>' +
  '<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'

/** Packed by zlib, which is several times as quick as the library's own code. Flushed pieces join up as one stream. */
class PackedFile extends ZipPassThrough {
  override compression = 8
  override mtime = new Date(2000, 0, 1)

  protected override process(piece: Uint8Array, isLast: boolean): void {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH
    this.ondata(null, deflateRawSync(piece, { level: 2, finishFlush }), isLast)
  }
}

/** Each sheet's first row is its header, which stays in view. Strings are stored as text, never as formulas. */
export function workbookBytes(sheets: Record<string, Rows | (() => Rows)>, mostRows = MOST_ROWS): Uint8Array {
  const packed: Uint8Array[] = []
  const zip = new Zip((error, piece) => {
    if (error) throw error
    packed.push(piece)
  })
  const add = (path: string, pieces: Iterable<string>): void => {
    const file = new PackedFile(path)
    zip.add(file)
    file.push(encodeText(DECLARATION))
    for (const piece of pieces) file.push(encodeText(piece))
    file.push(new Uint8Array(), true)
  }
  const strings = new Map<string, number>()
  const names: string[] = []
  for (const [name, rows] of Object.entries(sheets)) {
    splitSheet(typeof rows === 'function' ? rows() : rows, mostRows).forEach((part, index) => {
      names.push(index === 0 ? name : `${name} ${index + 1}`)
      add(`xl/worksheets/sheet${names.length}.xml`, sheetXml(part, strings))
    })
  }
  const texts = [...strings.keys()].map(text => `<si><t xml:space="preserve">${storedText(text)}</t></si>`)
  add('xl/sharedStrings.xml', [`<sst ${MAIN}>${texts.join('')}</sst>`])
  add('xl/styles.xml', [STYLES])
  for (const [path, xml] of indexParts(names)) add(path, [xml])
  zip.end()
  return Buffer.concat(packed)
}

/** Each part has the header. Rows that share their first cell, as a train's do, stay together where they can. */
function splitSheet(rows: Rows, mostRows: number): Rows[] {
  if (rows.length <= mostRows) return [rows]
  const parts: Rows[] = []
  for (let from = 1; from < rows.length;) {
    const limit = Math.min(from + mostRows - 1, rows.length)
    let end = limit
    while (end > from && rows.at(end)?.[0] === rows[end - 1][0]) end--
    if (end - from < (limit - from) / 2) end = limit
    parts.push([rows[0], ...rows.slice(from, end)])
    from = end
  }
  return parts
}

/** Excel reads `_x0041_` as a character, unless its first underscore is so written. */
const storedText = (text: string): string => escapeXml(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')

const columnName = (index: number): string =>
  (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))

function* sheetXml(rows: Rows, strings: Map<string, number>): Generator<string> {
  const measured = rows.slice(0, WIDTH.rowsMeasured)
  const columns = rows[0].map((_, at) => {
    const width = Math.max(WIDTH.least, ...measured.map(row => String(row[at] ?? '').length + 2))
    return `<col min="${at + 1}" max="${at + 1}" width="${Math.min(width, WIDTH.most)}" customWidth="1"/>`
  })
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>`
  const letters: string[] = []
  const cell = (value: OutputCell, column: number, row: number): string => {
    if (value === undefined || value === '') return ''
    const place = `r="${(letters[column] ??= columnName(column))}${row}"`
    if (typeof value === 'number') return Number.isFinite(value) ? `<c ${place}><v>${value}</v></c>` : ''
    let index = strings.get(value)
    if (index === undefined) strings.set(value, (index = strings.size))
    // The text format keeps such a cell from turning into a formula when someone edits it.
    const style = row === 1 ? ` s="${STYLE.bold}"` : '=+-@'.includes(value[0]) ? ` s="${STYLE.text}"` : ''
    return `<c ${place}${style} t="s"><v>${index}</v></c>`
  }
  for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
    yield rows
      .slice(from, from + ROWS_AT_ONCE)
      .map(
        (cells, at) =>
          `<row r="${from + at + 1}">${cells.map((value, column) => cell(value, column, from + at + 1)).join('')}</row>`,
      )
      .join('')
  }
  yield '</sheetData></worksheet>'
}

/** The parts that say where the others are. */
function indexParts(names: string[]): [path: string, xml: string][] {
  const parts = [
    ...names.map((_, at) => ['worksheet', `worksheets/sheet${at + 1}.xml`]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ]
  const relations = (targets: string[][]): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([kind, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${kind}" Target="${path}"/>`).join('')}</Relationships>`
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([kind, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  )
  const sheets = names.map((name, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`)
  const relationType =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
  return [
    ['xl/workbook.xml', `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${sheets.join('')}</sheets></workbook>`],
    ['xl/_rels/workbook.xml.rels', relations(parts)],
    ['_rels/.rels', relations([['officeDocument', 'xl/workbook.xml']])],
    [
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">${relationType}<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    ],
  ]
}
