import type { DaySet } from '../calendar/day-set'
import type { Time } from '../calendar/time'

/** What the planner has decided for a master or an extra train, at its first call at a station. */
export interface Pin {
  train: string
  station: string
  arrival?: Time
  departure?: Time
  track?: string
  /** Of the run that leaves the station. */
  line?: string
  days?: DaySet
}

/** The kind of the warning that names the pins for which there is no plan. */
export const PINS_WARNING = 'pins'
