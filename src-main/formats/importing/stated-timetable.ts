// What a reader makes of a file: the trains as it gives them, and whatever it says about the infrastructure.
import type { Day } from '../../railway/calendar/day'
import type { DaySet, Period } from '../../railway/calendar/day-set'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import type { ProjectFile, SectionEntry, StationEntry } from '../../railway/file/project-file'
import type { Facts, Source } from '../../railway/model/source'
import type { StatedLink } from '../driving/stated-links'

export interface StatedCall {
  station: string
  /** Negative on the day before. Either or both may be missing. */
  arrival?: Time
  departure?: Time
  stop: boolean
  track?: string
  line?: string
  /** The name of the line on to the next call, where it may stand for a pair of tracks: FL. */
  runningLine?: string
  /** To the next call, in kilometres along the track. */
  distance?: number
  minDwell?: Duration
  minRun?: Duration
  /** What the train can make up on its way to the next call. */
  allowance?: Duration
  /** Its place among the rows of its train's trips. */
  source?: number
  /** The fields that were not in the file. */
  inferred?: string[]
}

/** A train in the file's own words, for the exports to hand back. */
export interface StatedTrip {
  id: string
  days?: DaySet
  facts: Facts
  rows: string[]
  /** How far its train has been moved since. */
  shift?: Duration
}

export type StatedSource = Omit<Source, 'trains'>

export interface StatedTrain {
  /** A reader gives the file's own. Once the days are chosen, it is the number wherever that is unique. */
  id: string
  number?: string
  /** Absent: every day. In a one-day import no train has any, and all lie on that day's time line. */
  days?: DaySet
  /** On a train that was moved into the times of another day: the day on which it starts. */
  startDay?: Day
  category?: string
  operator?: string
  length?: number
  passenger?: boolean
  buffer?: Duration
  calls: StatedCall[]
  /** Several, where the file lists it again for other days. */
  trips?: StatedTrip[]
}

/** `trackCount` is for a place whose tracks are counted but not named. */
export type StatedStation = Partial<StationEntry> & { id: string; trackCount?: number }
export type StatedSection = Partial<SectionEntry> & { from: string; to: string; trackCount?: number }

/** A track of a station, or with `to` of the section between two. */
export interface ClosedPlace {
  station: string
  to?: string
  track: string
}

/** In seconds since 1970, UTC. */
export interface Spell {
  start: number
  end: number
}

export interface StatedClosure {
  name: string
  places: ClosedPlace[]
  spells: Spell[]
  terms: Pick<NonNullable<ProjectFile['closures']>[number], 'buffer' | 'beside'>
}

export interface StatedTimetable {
  name?: string
  date?: string
  period?: Period
  timezone?: string
  /** The steps of revised times, where the file states them. */
  resolution?: NonNullable<ProjectFile['policy']>['resolution']
  /** It names no dates, and yet does not repeat: it has last night's trains already, or runs on for days. */
  isOneDayOnly?: boolean
  /** Which of the points that a train passes the file is sure to list. */
  lists: 'stops' | 'junctions'
  trains: StatedTrain[]
  /** A station with tracks is kept even if no train calls there. */
  stations: Map<string, StatedStation>
  sections: StatedSection[]
  links?: StatedLink[]
  source?: StatedSource
  closures?: ProjectFile['closures']
  /** Those that a file states before its sections have ids. */
  closedTracks?: { firstDay: Day; closures: StatedClosure[] }
}

export function markInferred(thing: { inferred?: string[] }, field: string): void {
  if (!isInferred(thing, field)) thing.inferred = [...(thing.inferred ?? []), field]
}

export function isInferred(thing: { inferred?: string[] }, field: string): boolean {
  return thing.inferred?.includes(field) ?? false
}

/** The train as it ran on an earlier or later day, in the times of the day that is imported. */
export function shiftedTrain(train: StatedTrain, by: Duration, id: string): StatedTrain {
  const shift = (time: Time | undefined): Time | undefined => (time === undefined ? undefined : time + by)
  const calls = train.calls.map(call => ({ ...call, arrival: shift(call.arrival), departure: shift(call.departure) }))
  const trips = train.trips?.map(trip => ({ ...trip, shift: (trip.shift ?? 0) + by }))
  return { ...train, id, calls, trips }
}

/** Infinity for a train with no times. */
export function firstTime({ calls }: StatedTrain): Time {
  const first = calls.find(call => (call.departure ?? call.arrival) !== undefined)
  return first?.departure ?? first?.arrival ?? Infinity
}

export function lastTime({ calls }: StatedTrain): Time {
  let last = -Infinity
  for (const { arrival, departure } of calls) {
    for (const time of [arrival, departure]) if (time !== undefined) last = Math.max(last, afterMidnights(time, last))
  }
  return last
}

/** A clock that goes back by more than `slip` has passed midnight. */
export function afterMidnights(time: Time, previous: Time, slip: Duration = DAY / 2): Time {
  return previous - time > slip ? time + Math.ceil((previous - time - slip) / DAY) * DAY : time
}

export const tripsOfBoth = (one: StatedTrain, other: StatedTrain): StatedTrip[] | undefined =>
  one.trips?.concat(other.trips ?? [])
