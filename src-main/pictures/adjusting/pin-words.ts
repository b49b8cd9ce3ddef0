import type { Time } from '../../railway/calendar/time'
import { nameIn } from '../../railway/model/names'
import type { Pin } from '../../railway/model/pins'
import type { Project } from '../../railway/model/project'
import { placeName } from '../../railway/routes/routes'

/** What a pin asks of its train: `Lund: departs 10:15, track 2`. */
export function pinWords(project: Project, pin: Pin, clock: (time: Time) => string): string {
  const { arrival, departure, track, line, runs, before } = pin
  const station = placeName(project, 'station', pin.station) + ((pin.visit ?? 1) > 1 ? `, call ${pin.visit} there` : '')
  if (runs !== undefined) return runs ? 'Kept running' : 'Cancelled'
  if (before !== undefined) return `Goes before ${nameIn(project, before)} from ${station}`
  const parts = [
    arrival !== undefined && `arrives ${clock(arrival)}`,
    departure !== undefined && `departs ${clock(departure)}`,
    track !== undefined && `track ${track}`,
    line !== undefined && `leaves on line ${line}`,
  ]
  return `${station}: ${parts.filter(Boolean).join(', ')}`
}
