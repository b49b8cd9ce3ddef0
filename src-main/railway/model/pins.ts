import type { DaySet } from '../calendar/day-set'
import type { Time } from '../calendar/time'

/** What the planner has decided for a master or an extra train, at one of its calls. */
export interface Pin {
  train: string
  station: string
  /** Which of the train's calls there: by default 1, the first. */
  visit?: number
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

/** A new master holds the cancellations and orders, and may have only a part of a train that came by twice. */
export const outlastsAccepting = ({ runs, before, visit = 1 }: Pick<Pin, 'runs' | 'before' | 'visit'>): boolean =>
  runs !== false && before === undefined && visit === 1

/** Of a plain project. */
export function cancelledByHand(pins: readonly Pin[]): Set<string> {
  return new Set(pins.flatMap(({ train, runs }) => (runs === false ? [train] : [])))
}

/** The kind of the warning that names the pins for which there is no plan. */
export const PINS_WARNING = 'pins'
