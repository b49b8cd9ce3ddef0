// Workbooks written part by part, with what a writing library will not put in them.
import { zipOf } from '../imports'

const letter = index => String.fromCharCode(65 + index)

/** A cell is text, a number, or `{ attributes, xml }`. Style 1 is a time, and style 2 a date. */
function cellXml(cell, address) {
  if (cell === null || cell === '') return ''
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`
  return `<c r="${address}" ${cell.attributes ?? ''}>${cell.xml}</c>`
}

export function workbookParts(rows, { merged = [], settings = '', hiddenRows = [] } = {}) {
  const data = rows.map((cells, at) => {
    const xml = cells.map((cell, column) => cellXml(cell, letter(column) + (at + 1)))
    return `<row r="${at + 1}" hidden="${hiddenRows.includes(at + 1)}">${xml.join('')}</row>\n`
  })
  const merges = merged.map(range => `<mergeCell ref="${range}"/>`).join('')
  return {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets><sheet name="Times" r:id="a"/></sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="a" Target="/xl/one.xml"/></Relationships>',
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    'xl/one.xml': `<worksheet><sheetData>${data.join('')}</sheetData><mergeCells>${merges}</mergeCells></worksheet>`,
  }
}

export const workbookOf = (rows, options) => zipOf(workbookParts(rows, options))
