import { parseTime, type Duration, type Time } from '../../calendar/time'

export interface Repeat {
  every: Duration
  until: string
}

/** How many trains a pattern makes that first runs at `first`, that one included. */
export function repeatCount(repeat: Repeat | undefined, first: Time): number {
  return repeat ? Math.max(1, Math.floor((parseTime(repeat.until) - first) / repeat.every) + 1) : 1
}

/** The first train of a pattern keeps its id; `101` goes on as `101#2`, `101#3`. */
export function repeatId(id: string, index: number): string {
  return index === 0 ? id : `${id}#${index + 1}`
}

export function later(time: Time | undefined, by: Duration): Time | undefined {
  return time === undefined ? undefined : time + by
}

/** The id of the entry, among `entries`, that a train or one of its repeats comes from. */
export function patternId(id: string, entries: ReadonlyMap<string, unknown>): string {
  return entries.has(id) ? id : id.replace(/#\d+$/, '')
}
