// The times that passengers are told: whole minutes, with no departure later than the train's.
import { MINUTE, type Time } from '../../railway/calendar/time'

export interface CallTimes {
  arrival?: Time
  departure?: Time
}

/** A departure is rounded down, and an arrival up, though never past the departure that follows it. */
export function publicTimes({ arrival, departure }: CallTimes): CallTimes {
  const leaves = departure === undefined ? undefined : Math.floor(departure / MINUTE) * MINUTE
  const arrives = arrival === undefined ? undefined : Math.min(Math.ceil(arrival / MINUTE) * MINUTE, leaves ?? Infinity)
  return { arrival: arrives, departure: leaves }
}
