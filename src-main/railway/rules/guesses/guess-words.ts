import { formatDuration } from '../../calendar/time'
import type { Guess } from '../../model/guesses'
import type { Network } from '../../routes/routes'
import { placeName } from '../../routes/routes'
import type { Reliance } from './reliance'

/** `track 2 of Lund–Eslöv`, `the crossover at Lund`. */
export function guessInWords(network: Network, { what, place, track }: Guess): string {
  const name = placeName(network, place.kind, place.id)
  if (what === 'crossover') return `the crossover at ${name}`
  if (what !== 'headway') return `track ${track} ${what === 'loop' ? 'at' : 'of'} ${name}`
  return `the headway of ${formatDuration(network.sections.get(place.id)?.headway ?? 0)} on ${name}`
}

/** `train X meets train 101`. */
export function useInWords(how: Reliance['how'], [train, other]: string[]): string {
  return {
    meets: `train ${train} meets train ${other}`,
    beside: `train ${train} is there with train ${other}`,
    closed: `train ${train} passes closure ${other}`,
    follows: `train ${train} follows train ${other}`,
    alone: `train ${train} takes it, as no master train does`,
    crosses: `train ${train} changes line track`,
  }[how]
}
