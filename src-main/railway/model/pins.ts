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
  /** False cancels the whole train. True keeps it from being cancelled. */
  runs?: boolean
  /** It enters the section that it takes from the station before this other train does. */
  before?: string
  days?: DaySet
}

/** A pin that names no time and no track, and so does not free its train of rules 9 and 10. */
export const isRuling = ({ runs, before }: Pick<Pin, 'runs' | 'before'>): boolean =>
  runs !== undefined || before !== undefined

/** Of a plain project. */
export function cancelledByHand(pins: readonly Pin[]): Set<string> {
  return new Set(pins.flatMap(({ train, runs }) => (runs === false ? [train] : [])))
}

/** The kind of the warning that names the pins for which there is no plan. */
export const PINS_WARNING = 'pins'
