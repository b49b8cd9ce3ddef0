// What the imported file said, so that a revision can go back in its ids and words. No rule reads it.
import type { DaysRule } from '../calendar/days-entry'
import type { Duration, Time } from '../calendar/time'

/** The fields of one record, by the format's own names. */
export type Facts = Record<string, string>

/** A GTFS trip, a CIF schedule or a railML train. */
export type SourceTrip = {
  id: string
  /** Its own dates. Absent where its train has no other trip. */
  days?: string[] | DaysRule
  facts: Facts
  /** One for each of its calls, in the format's words. Absent where they are those of the trip before. */
  rows?: string[]
  /** The project's times less its own. Last night's train is a day early. */
  shift?: Duration
}

export type ImportedCall = [arrival: Time | null, departure: Time | null, track: string | null, line: string | null]

/** A train as it was imported. Whatever the timetable now has instead is a change to hand back. */
export type SourceTrain = {
  days?: string[] | DaysRule
  trips: SourceTrip[]
  /** By row. Null for one that the project never held, as outside a corridor. */
  calls: (ImportedCall | null)[]
  /** The rows at which it enters or leaves a corridor. */
  cutAt?: number[]
}

export type Source = {
  format: string
  /** The names of the cells in a row, where it has cells. */
  columns?: string[]
  /** The records that trips refer to, such as agencies and routes. */
  tables?: Record<string, Facts[]>
  /** A train's `source` is its place here, and a call's is its row. */
  trains: SourceTrain[]
}
