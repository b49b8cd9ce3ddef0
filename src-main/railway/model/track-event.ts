import type { Duration, Time } from '../calendar/time'
import type { Direction, Move } from './project'

export type Edge = 'begin' | 'end'

/** A train's way through a station, by its neighbours, and the same arrival or departure in the master. */
export interface Movement extends Omit<Move, 'track'> {
  master?: Move & { time: Time }
}

/** When and where a track is held. The track is undefined where the master leaves it open. */
export interface Occupation {
  track?: string
  /** For a closure in the master: all the tracks that it closes at this place. */
  closed?: string[]
  begin: Time
  end: Time
}

/** A train or a closure on one track of a station or a section. */
export interface TrackEvent extends Occupation {
  /** One of these two ids is there. */
  train?: string
  closure?: string
  kind: 'station' | 'section'
  place: string
  /** For a train on a section. */
  direction?: Direction
  /** For a train: the index of the call, or of the call that the run leaves. */
  call?: number
  /** Whether it begins with a train's arrival at a station. */
  arrives: boolean
  /** Its train's or its closure's. A turn has the greater of its two trains'. */
  buffer?: Duration
  /** The same event in the master, if the master has it. */
  master?: Occupation
  /** At a station with crossing moves: its arrival and its departure, where it has them. */
  movements?: Partial<Record<Edge, Movement>>
  /** Where it is the train's stock, stabled after that call: the train that it goes on to form, if any. */
  stabled?: { forms?: string }
  /** Where it is a turn: the other train and its call, and the two calls as the master has them. */
  turn?: { train: string; call: number; masters: Occupation[] }
}
