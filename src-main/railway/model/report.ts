// What the live loop is told about the railway.
import type { Duration, Time } from '../calendar/time'

interface Received {
  /** When it becomes known. */
  at: Time
  /** Where it stands in its file: `row 12`. */
  source?: string
}

interface AboutCall extends Received {
  train: string
  station: string
  /** Which of the train's calls, where that is known. A train may come by a station twice. */
  call?: number
}

/** A train has arrived or departed. */
export interface TimeReport extends AboutCall {
  type: 'arrival' | 'departure'
  time: Time
  track?: string
  line?: string
}

/** A train will leave this long after the master, or lose this long on its next run. It replaces an earlier estimate. */
export interface DelayReport extends AboutCall {
  type: 'delay'
  departure: Duration
  run: Duration
}

/** `until` is an estimate, which a later report with the same id replaces. */
export interface BlockadeReport extends Received {
  type: 'blockade'
  id: string
  section: string
  track?: string
  from: Time
  until: Time
}

/** What the reader of a file has to say: a row that it could not use, or something that it assumed. */
export interface ReaderNote extends Received {
  type: 'note'
  text: string
}

export type Report = TimeReport | DelayReport | BlockadeReport | ReaderNote
