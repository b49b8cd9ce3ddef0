// Replacement buses, as new short-term schedules.
import type { Day } from '../../../railway/calendar/day'
import { listDays } from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import type { BusRun } from '../../exporting/bus-runs'
import { locationRecords } from './locations'
import { factsFor, schedules, type Writing } from './schedules'

/** The status of a short-term bus, the category of one that replaces a train, and the identity that all buses share. */
const REPLACEMENT_BUS = { status: '5', category: 'BR', headcode: '0B00', kind: 'N' }

/** `date` is that of a one-day project. */
export function busSchedules(bus: BusRun, date: Day, { project, source, names, shared, clock }: Writing): string[] {
  const facts = { BS: 'BS', BX: factsFor(bus.replaces, project, source).BX }
  const part = bus.calls.map(call => ({ call, late: { arrival: 0, departure: 0 } }))
  const whole = { days: bus.days ? listDays(bus.days) : [date], parts: [part], shift: 0 }
  return clock.timed(whole, bus.name).flatMap(({ days, parts: [timed] }) => {
    const uid = names.newUid(`bus ${bus.replaces.id} ${bus.calls[0].station} ${days[0]}`)
    const later = Math.floor((timed[0].call.departure ?? 0) / DAY)
    const rows = locationRecords(timed, { ...shared, rows: [], shift: 0, isPassenger: true })
    return schedules(
      facts,
      { ...REPLACEMENT_BUS, uid },
      days.map(day => day + later),
      rows,
    )
  })
}
