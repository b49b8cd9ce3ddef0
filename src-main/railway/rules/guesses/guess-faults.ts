import { formatClock } from '../../calendar/time'
import type { TrackEvent } from '../../model/events'
import type { Journey } from '../../model/journeys'
import type { Project } from '../../model/project'
import type { Fault } from '../fault'
import { guessInWords, useInWords } from './guess-words'
import { findReliances } from './reliance'

/** With `guesses: "avoid"`, what would be a warning is a fault. */
export function guessFaults(project: Project, journeys: Journey[], events: readonly TrackEvent[]): Fault[] {
  if (project.policy.guesses !== 'avoid') return []
  return findReliances(project, journeys, events).map(({ guess, how, trains, from }) => ({
    rule: 'guess',
    message: `The plan relies on ${guessInWords(project, guess)}, but guesses are to be avoided: ${useInWords(how, trains)} at ${formatClock(from)}.`,
    trains,
    place: guess.place,
    time: from,
  }))
}
