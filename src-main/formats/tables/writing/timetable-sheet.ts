import { formatTime, type Time } from '../../../railway/calendar/time'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { stationName, type PublishedTrain } from '../../exporting/published'
import { daysCell } from '../../exporting/variants'
import { furtherColumns } from './further-columns'

/** A string is always written as text, whatever it looks like. */
export type OutputCell = string | number | undefined

export const timeCell = (time: Time | undefined): OutputCell => (time === undefined ? undefined : formatTime(time))
export const yesNo = (value: boolean): string => (value ? 'yes' : 'no')

/** One row a call, under a header that the import recognises. */
export function timetableSheet(
  project: Project,
  timetable: Timetable,
  trains: readonly PublishedTrain[],
): OutputCell[][] {
  const further = furtherColumns(project, timetable, trains)
  const hasBuffers = trains.some(({ train }) => train.buffer > 0)
  const hasPublicTimes = trains.some(({ calls }) => calls.some(call => call.public))
  const header =
    'train category station name arrival departure stop track line_track master_arrival master_departure ' +
    'cancelled_run remark date km length passenger' +
    (hasPublicTimes ? ' public_arrival public_departure' : '') +
    (project.period ? ' days public_number timezone' : '')
  const rows = trains.flatMap(({ train, calls }) => {
    const dated = project.period ? [daysCell(train), train.number, project.timezone] : []
    return calls.map(call => [
      train.id,
      train.category,
      call.station,
      stationName(project, call.station),
      timeCell(call.arrival),
      timeCell(call.departure),
      yesNo(call.stop),
      call.track,
      call.line,
      timeCell(call.planned?.arrival),
      timeCell(call.planned?.departure),
      call.cancelled ? 'yes' : undefined,
      call.remarks.join('; '),
      project.period ? undefined : project.date,
      project.stations.get(call.station)?.km,
      train.length || undefined,
      yesNo(train.passenger),
      ...(hasPublicTimes ? [timeCell(call.public?.arrival), timeCell(call.public?.departure)] : []),
      ...dated,
      ...(hasBuffers ? [train.buffer || undefined] : []),
      ...further.map(column => column.cell(train, call)),
    ])
  })
  return [[...header.split(' '), ...(hasBuffers ? ['buffer (s)'] : []), ...further.map(({ title }) => title)], ...rows]
}
