import writeXlsxFile from 'write-excel-file/node'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { replacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { publishedTrains } from '../../exporting/published'
import { variantsOf } from '../../exporting/variants'
import { busSheet } from './bus-sheet'
import { drivingSheets } from './driving-sheets'
import { timetableSheet, type OutputCell } from './timetable-sheet'
import { allocationSheet, changesSheet, closuresSheet, sectionsSheet, stationsSheet } from './workbook-sheets'

const WIDTH = { least: 8, most: 60, rowsMeasured: 500 }

export function writeXlsx(source: Project, plan: Timetable): Promise<Uint8Array> {
  const { project, timetable } = variantsOf(source, plan)
  const trains = publishedTrains(project, timetable)
  const buses = replacementBuses(source, plan)
  return workbookBytes({
    Timetable: timetableSheet(project, trains),
    Changes: changesSheet(project, timetable, trains),
    ...(buses.trips.length > 0 && { Buses: busSheet(source, buses) }),
    'Track allocation': allocationSheet(project, timetable),
    Closures: closuresSheet(project, timetable),
    Stations: stationsSheet(project),
    Sections: sectionsSheet(project),
    ...drivingSheets(source),
    ...(project.credits && { Credits: [['Credit'], ...project.credits.map(credit => [credit])] }),
  })
}

/** Each sheet's first row is its header, which stays in view. Strings are stored as text, never as formulas. */
export function workbookBytes(sheets: Record<string, OutputCell[][]>): Promise<Uint8Array> {
  const written = Object.entries(sheets).map(([sheet, [header, ...rows]]) => {
    const measured = [header, ...rows.slice(0, WIDTH.rowsMeasured)]
    const widthOf = (column: number): number =>
      Math.min(Math.max(WIDTH.least, ...measured.map(row => String(row[column] ?? '').length + 2)), WIDTH.most)
    return {
      sheet,
      stickyRowsCount: 1,
      columns: header.map((_, column) => ({ width: widthOf(column) })),
      data: [header.map(value => ({ value, fontWeight: 'bold' as const })), ...rows.map(row => row.map(storedCell))],
    }
  })
  return writeXlsxFile(written).toBuffer()
}

/** The text format keeps such a cell from turning into a formula when someone edits it. */
function storedCell(value: OutputCell): OutputCell | { value: string; format: string } {
  if (value === '') return undefined
  // The library looks strings up in a plain object, where "constructor" is already taken. It drops the NUL in writing.
  if (typeof value === 'string' && value in Object.prototype) return `${value}\0`
  return typeof value === 'string' && /^[=+\-@]/.test(value) ? { value, format: '@' } : value
}
