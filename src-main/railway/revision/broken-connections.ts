import { formatDuration, type Duration, type Time } from '../calendar/time'
import type { Journey } from '../model/journeys'
import { nameIn } from '../model/names'
import type { Cost, Project } from '../model/project'
import { placeName } from '../routes/routes'
import { connectionOutcomes, priceOfOutcome, type ConnectionOutcome } from '../rules/connections'
import { timeStep } from '../rules/resolution'

/** A connection that a timetable does not keep. */
export interface BrokenConnection {
  station: string
  from: string
  to: string
  /** When `to` leaves or, if it does not, when it was to. */
  time: Time
  /** How much longer `to` would have had to wait. Absent where one of the two does not call. */
  missedBy?: Duration
  /** The train that does not call: it is cancelled there, diverted, or not placed. */
  absent?: string
  cost: Cost
}

/** In order of time. One whose onward train is an extra one with no path is left out: nobody could count on it. */
export function brokenConnections(project: Project, journeys: readonly Journey[]): BrokenConnection[] {
  const broken = connectionOutcomes(project, journeys).flatMap((outcome): BrokenConnection[] => {
    const { connection, from, to, least, state } = outcome
    if (state === 'kept' || (state === 'unplaced' && !to)) return []
    const { station } = connection
    const planned = project.trains.find(({ id }) => id === connection.to)?.calls.find(call => call.station === station)
    const time = to?.time ?? planned?.departure ?? from?.time ?? 0
    const why = from && to ? { missedBy: from.time + least - to.time } : { absent: connection[from ? 'to' : 'from'] }
    return [{ station, from: connection.from, to: connection.to, time, ...why, cost: priceOfOutcome(outcome) }]
  })
  return broken.sort((a, b) => a.time - b.time)
}

/** Whether the onward train leaves as soon as the connection lets it, and later than it otherwise would. */
export function isHeld(project: Project, { state, from, to, least }: ConnectionOutcome): boolean {
  if (state !== 'kept' || !from || !to) return false
  return (
    to.time > (to.journey.planned[to.call].departure ?? -Infinity) && to.time < from.time + least + timeStep(project)
  )
}

/** `202 leaves 3 min too soon`, or `101 does not call`. */
export function whyBroken(project: Project, { to, missedBy = 0, absent }: BrokenConnection): string {
  return absent === undefined
    ? `${nameIn(project, to)} leaves ${formatDuration(missedBy)} too soon`
    : `${nameIn(project, absent)} does not call`
}

export function describeBroken(project: Project, broken: BrokenConnection): string {
  const where = placeName(project, 'station', broken.station)
  return `The connection from ${nameIn(project, broken.from)} to ${nameIn(project, broken.to)} at ${where} is broken: ${whyBroken(project, broken)}`
}
