import type { Shunt } from '../model/revision'

/** What a shunt does with a train's stock. It goes on from "Stock", or from the train's name and a colon. */
export function shuntWords({ move, track, stays }: Pick<Shunt, 'move' | 'track' | 'stays'>): string {
  switch (move) {
    case 'toYard':
      return 'to the yard'
    case 'fromYard':
      return 'from the yard'
    case 'toTrack':
      return `${stays === undefined ? 'stabled' : 'ends its day'} on track ${track}`
    case 'fromTrack':
      return `from track ${track}`
  }
}
