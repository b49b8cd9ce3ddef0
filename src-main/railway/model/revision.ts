import { countDays } from '../calendar/day-set'
import type { Duration, Time } from '../calendar/time'
import type { Cost, OnDays } from './project'
import type { Warning } from './warning'

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown'

export interface RevisedCall {
  station: string
  arrival?: Time
  departure?: Time
  track?: string
  line?: string
  /** The run to the next call is cancelled. Times and tracks that no running part of the train has are absent. */
  cancelled?: boolean
}

export interface RevisedTrain extends OnDays {
  id: string
  calls: RevisedCall[]
}

export interface PlacedClosure extends OnDays {
  id: string
  start: Time
  end: Time
}

export interface Unplaced extends OnDays {
  id: string
  reason: string
  /** Whether it is proven that there is no place for it beside the requests that are placed. */
  proven?: boolean
}

/** The stock of train `from` forms train `to`, and holds one track in between. Planned turns are listed too. */
export interface Turn extends OnDays {
  station: string
  from: string
  to: string
  /** `days` are those of train `from`. The run of train `to` belongs to the day this much later. */
  daysLater?: number
}

export const SHUNT_MOVES = ['toYard', 'fromYard', 'toTrack', 'fromTrack'] as const

/** The stock of a train is put away on arrival, in the station's yard or on one of its tracks, or is fetched to depart. */
export interface Shunt extends OnDays {
  station: string
  train: string
  move: (typeof SHUNT_MOVES)[number]
  /** The track that it is stabled on. */
  track?: string
  /** Of stabled stock that forms no other train: how long it holds that track. */
  stays?: Duration
}

export const putsAway = ({ move }: Pick<Shunt, 'move'>): boolean => move === 'toYard' || move === 'toTrack'
export const usesYard = ({ move }: Pick<Shunt, 'move'>): boolean => move === 'toYard' || move === 'fromYard'

/** A timetable in answer to a project's requests. */
export interface Timetable {
  /** Of a project with a period. Each entry has days, and what stays as in the master is left out. */
  dated?: true
  trains: RevisedTrain[]
  closures: PlacedClosure[]
  unplaced: Unplaced[]
  turns: Turn[]
  shunts: Shunt[]
}

/** A timetable, and what is known of its quality. Without a plan, it has no trains and no cost. */
export interface Revision extends Timetable {
  status: Status
  cost?: Cost
  bound?: Cost
  seconds?: number
  warnings?: Warning[]
}

/** Each day of a request counts. */
export function unplacedCount({ unplaced }: Pick<Timetable, 'unplaced'>): number {
  return unplaced.reduce((sum, { days }) => sum + (days ? countDays(days) : 1), 0)
}

export function hasPlan(revision: Revision): boolean {
  return revision.status === 'optimal' || revision.status === 'feasible'
}
