import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { replacementBuses } from '../../../railway/revision/buses/replacement-buses'
import { publishedTrains } from '../../exporting/published'
import { variantsOf } from '../../exporting/variants'
import { busSheet } from './bus-sheet'
import { drivingSheets } from './driving-sheets'
import { timetableSheet } from './timetable-sheet'
import { workbookBytes } from './workbook'
import { allocationSheet, changesSheet, closuresSheet, sectionsSheet, stationsSheet } from './workbook-sheets'

export function writeXlsx(source: Project, plan: Timetable): Uint8Array {
  const { project, timetable } = variantsOf(source, plan)
  const trains = publishedTrains(project, timetable)
  const buses = replacementBuses(source, plan)
  return workbookBytes({
    Timetable: () => timetableSheet(project, timetable, trains),
    Changes: changesSheet(project, timetable, trains),
    ...(buses.trips.length > 0 && { Buses: busSheet(source, buses) }),
    'Track allocation': () => allocationSheet(project, timetable),
    Closures: closuresSheet(project, timetable),
    Stations: stationsSheet(project),
    Sections: sectionsSheet(project),
    ...drivingSheets(source),
    ...(project.credits && { Credits: [['Credit'], ...project.credits.map(credit => [credit])] }),
  })
}
