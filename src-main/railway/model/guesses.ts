// What an import guessed about the railway, and nobody has confirmed.
import type { Duration } from '../calendar/time'

/** A track that may not be there. */
export interface GuessedTrack {
  id: string
  /** The track that its trains would have to take in its place. That one is there. */
  standIn: string
  /** Whether the master has a train on it. */
  isUsed: boolean
}

/** Of one station or section. */
export interface PlaceGuesses {
  tracks: GuessedTrack[]
  crossover?: true
  /** `known` is a headway that is sure to be enough. Without it, only a single block is. */
  headway?: { known?: Duration }
}

/** One thing that a planner can confirm or deny. A `loop` is a station's track, and a `track` a section's. */
export interface Guess {
  what: 'track' | 'loop' | 'crossover' | 'headway'
  place: { kind: 'station' | 'section'; id: string }
  track?: string
}
