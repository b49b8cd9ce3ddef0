// What the live loop says about each step. The window reads these types too.
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Warning } from '../../../railway/model/warning'

/** The four modes of Cavone et al. */
export type OperatingMode = 'nominal' | 'delay' | 'disruption' | 'transition'

export interface LiveDecision {
  kind: 'order' | 'track' | 'cancel' | 'reinstate' | 'turn' | 'shunt' | 'connection'
  train: string
  /** Where and when it takes effect. */
  station: string
  time: Time
  text: string
}

export interface DelayFigures {
  /** Running trains that are over a minute late. */
  lateTrains: number
  /** How late the running trains are now, added up. */
  currentDelay: Duration
  /** Over every arrival and departure that the plan still has ahead. */
  predictedDelay: Duration
}

export interface LiveStep extends DelayFigures {
  time: Time
  mode: OperatingMode
  reports: number
  /** Delays and blockades that were reported. */
  incidents: string[]
  /** Reports that were late, repeated, unknown or unreadable, and anything else amiss. */
  notes: string[]
  /** `kept`: the solve found nothing better, or nothing at all, so the orders and tracks stay. */
  solve: 'none' | 'kept' | 'adopted'
  decisions: LiveDecision[]
  /** False only where what has happened leaves no way, or none that was found, to keep every rule from here on. */
  valid: boolean
  /** Those of this step's solve. */
  warnings?: Warning[]
  seconds: number
}

export const LIVE_DEFAULTS = {
  step: 60,
  horizon: 75 * 60,
  /** The most seconds for a step's solve. Only news of a blockade gets them all. */
  timeLimit: 10,
  /** Used where the project's own `reorder` weight is 0. */
  reorder: 60,
  seed: 1,
}
