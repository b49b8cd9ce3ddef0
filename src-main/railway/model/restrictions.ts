import type { DaySet } from '../calendar/day-set'
import type { Duration, Time } from '../calendar/time'

/** In km/h, over `length` metres, or else over the whole section. */
export interface SpeedLimit {
  speed: number
  length?: number
}

/** What slows a run: the same time for every train, or a speed that costs each train its own. */
export type Slowing = { add: Duration } | SpeedLimit

/** Slow running on some tracks of a section, for a run that enters before `until` and leaves after `from`. */
export interface Restriction {
  id: string
  /** An accepted restriction is part of the master, whose times already allow for it. */
  isAccepted: boolean
  section: string
  tracks: string[]
  from: Time
  until: Time
  slowing: Slowing
  days?: DaySet
}
