import type { Day } from '../calendar/day'
import type { DaySet } from '../calendar/day-set'
import type { Time } from '../calendar/time'

export type ConflictRule = 'clearance' | 'headway' | 'arrivals' | 'block' | 'crossing'

export type Rule =
  | ConflictRule
  /** The timetable does not fit the project: a train, call, time or track is missing or unknown. */
  | 'form'
  | 'minimum-time'
  | 'pathing'
  | 'track'
  | 'early'
  | 'max-delay'
  | 'delay'
  | 'fixed'
  | 'window'
  | 'past'
  | 'pin'
  | 'guess'
  | 'same-times'
  | 'count'
  | 'connection'
  | 'resolution'
  | 'cancellation'
  /** A turn or a shunt is missing, or cannot be made. */
  | 'stock'

export interface Place {
  kind: 'station' | 'section'
  id: string
}

/** One way in which a timetable breaks the rules. */
export interface Fault {
  rule: Rule
  /** A whole sentence for a planner, with the trains, the place and the time. */
  message: string
  /** The ids of the trains and closures concerned. */
  trains: string[]
  place?: Place
  time?: Time
  /** In a project with a period: the day from whose start `time` counts. */
  day?: Day
  /** Of a conflict in such a master: every day on which it comes. */
  days?: DaySet
}
