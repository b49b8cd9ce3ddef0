// Schedules by the clock. The night of a change gets its own, where the project's times are not the clock's.
import { formatDay, type Day } from '../../../railway/calendar/day'
import { DAY, formatClock, type Duration, type Time } from '../../../railway/calendar/time'
import { daysByClock, movedCall } from '../../exporting/by-the-clock'
import type { TripCall } from '../../exporting/revised-trips'
import { startOf } from './locations'

const TRAINS_NAMED = 8

export interface Timed {
  days: Day[]
  /** Each stretch that is a schedule of its own. */
  parts: TripCall[][]
  /** A call's times less those on these days. */
  shift: Duration
}

export class CifClock {
  private readonly repeated = new Set<string>()

  constructor(private readonly timezone: string | undefined) {}

  /** `rows` are the source's, for a part that starts where the project does not hold it. */
  timed<Way extends Timed>(way: Way, name: string, rows: readonly string[] = []): Way[] {
    const starts = way.parts.map(part => startOf(part, { rows, shift: way.shift }))
    return daysByClock(this.timezone, way.days, starts, way.shift).map(({ days, clocks }) => {
      const parts = clocks.map(({ by, secondTime }, at) => {
        if (secondTime !== undefined) for (const day of days) this.noteRepeated(name, day, starts[at] + by)
        return by === 0 ? way.parts[at] : way.parts[at].map(call => moved(call, by))
      })
      return { ...way, days, parts }
    })
  }

  warning(): string | undefined {
    const { size } = this.repeated
    if (size === 0) return undefined
    const named = [...this.repeated].slice(0, TRAINS_NAMED).join(', ')
    const more = size > TRAINS_NAMED ? `, and ${size - TRAINS_NAMED} more` : ''
    return `The clocks go back, and CIF cannot say that a train leaves the second time that they show its time. Tell those who read the file: ${named}${more}.`
  }

  private noteRepeated(name: string, day: Day, leaves: Time): void {
    const later = Math.floor(leaves / DAY)
    this.repeated.add(`${name} at ${formatClock(leaves - later * DAY)} on ${formatDay(day + later)}`)
  }
}

const moved = ({ call, late, ...rest }: TripCall, by: Duration): TripCall => ({
  ...rest,
  call: call && movedCall(call, by),
  late: { arrival: late.arrival + by, departure: late.departure + by },
})
