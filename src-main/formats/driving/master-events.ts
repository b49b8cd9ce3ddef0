// The events of an imported master, to ask the rules whether a change would give it a conflict.
import { daysInBoth, hasNoDays, shiftedDays, type DaySet } from '../../railway/calendar/day-set'
import { DAY, HOUR, type Duration } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { eventsOf, masterTimetable, type TrackEvent } from '../../railway/model/events'
import type { Project } from '../../railway/model/project'
import { separationAt, type SeparationRules } from '../../railway/rules/separation'
import { pushTo } from '../collections'

interface Place {
  rules: SeparationRules | undefined
  /** The events that touch each hour of the clock. */
  hours: Map<number, TrackEvent[]>
}

/** Events may be moved by this much without being entered again. */
const LEEWAY: Duration = 240

export class MasterEvents {
  private readonly places = new Map<string, Place>()
  private readonly byTrain: Map<string | undefined, TrackEvent[]>
  private readonly days: Map<string | undefined, DaySet | undefined>
  /** Those of a turn, which has only the days on which both its trains run. */
  private readonly ownDays = new Map<TrackEvent, DaySet | undefined>()

  constructor(private readonly project: Project) {
    const events = eventsOf(project, masterTimetable(project))
    this.byTrain = groupBy(events, event => event.train)
    this.days = new Map(project.trains.map(({ id, days }) => [id, days]))
    for (const event of events) this.add(event)
  }

  /** In running order: a station, a section, a station. */
  of(train: string): TrackEvent[] {
    return this.byTrain.get(train) ?? []
  }

  add(event: TrackEvent, days?: DaySet): void {
    if (days) this.ownDays.set(event, days)
    const place = this.placeOf(event)
    for (const hour of hoursOf(event, 0)) pushTo(place.hours, hour, event)
  }

  /** How many others the event is too close to. */
  conflicts(event: TrackEvent): number {
    return new Set(this.near(event).filter(this.clashesWith(event, this.days.get(event.train)))).size
  }

  /** Whether it is clear of all others on each of these days. */
  isClear(event: TrackEvent, days = this.days.get(event.train)): boolean {
    const { hours } = this.placeOf(event)
    const clashes = this.clashesWith(event, days)
    return this.hoursNear(event).every(hour => !hours.get(hour)?.some(clashes))
  }

  private near(event: TrackEvent): TrackEvent[] {
    const { hours } = this.placeOf(event)
    return new Array<TrackEvent>().concat(...this.hoursNear(event).map(hour => hours.get(hour) ?? []))
  }

  private hoursNear(event: TrackEvent): number[] {
    return hoursOf(event, (this.placeOf(event).rules?.reach ?? 0) + LEEWAY)
  }

  private clashesWith(event: TrackEvent, days: DaySet | undefined): (other: TrackEvent) => boolean {
    const { rules } = this.placeOf(event)
    return other => {
      const apart = this.project.period ? Math.round((event.begin - other.begin) / DAY) : 0
      const moved = apart === 0 ? other : { ...other, begin: other.begin + apart * DAY, end: other.end + apart * DAY }
      if (!rules?.broken(event, moved).length) return false
      const its = this.ownDays.get(other) ?? this.days.get(other.train)
      return !days || !its || !hasNoDays(daysInBoth(days, shiftedDays(its, -apart)))
    }
  }

  private placeOf(event: TrackEvent): Place {
    const key = `${event.kind} ${event.place}`
    const place = this.places.get(key) ?? { rules: separationAt(this.project, event), hours: new Map() }
    this.places.set(key, place)
    return place
  }
}

function hoursOf({ begin, end }: TrackEvent, margin: Duration): number[] {
  const first = Math.floor((begin - margin + DAY) / HOUR)
  const last = Math.min(first + 23, Math.floor((end + margin + DAY) / HOUR))
  const hours: number[] = []
  for (let hour = first; hour <= last; hour++) hours.push(hour % 24)
  return hours
}
