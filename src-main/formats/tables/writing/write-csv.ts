import Papa from 'papaparse'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { publishedTrains } from '../../exporting/published'
import { variantsOf } from '../../exporting/variants'
import { encodeText } from '../../io/text'
import { timetableSheet, type OutputCell } from './timetable-sheet'

/** What a spreadsheet would run as a formula. Apostrophes before it count too, so that the import can undo ours. */
const FORMULA = /^'*[=+\-@\t\r]/

export function writeCsv(source: Project, plan: Timetable): Uint8Array {
  const { project, timetable } = variantsOf(source, plan)
  return csvBytes(timetableSheet(project, timetable, publishedTrains(project, timetable)))
}

/** With a byte-order mark, without which Excel reads UTF-8 in the local code page. */
export function csvBytes(rows: OutputCell[][]): Uint8Array {
  return encodeText(`\ufeff${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`)
}
