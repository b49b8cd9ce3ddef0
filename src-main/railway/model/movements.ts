import { arrivesAt, departsFrom, knownTrack, ownCall, type Journey } from './journeys'
import type { Station } from './project'
import type { Movement, TrackEvent } from './track-event'

/** How a journey comes into a station and leaves it, and how the master does. */
export function movementsAt(station: Station, journey: Journey, index: number): TrackEvent['movements'] {
  const { train, revised } = journey
  const from = arrivesAt(revised, index) ? revised[index - 1].station : undefined
  const to = departsFrom(revised, index) ? revised[index + 1].station : undefined
  const own = journey.extra ? -1 : ownCall(journey, index)
  const movement = (field: 'arrival' | 'departure'): Movement => {
    const time = own < 0 ? undefined : train.calls[own][field]
    if (time === undefined) return { from, to }
    const way = { from: own > 0 ? train.calls[own - 1].station : undefined, to: train.calls.at(own + 1)?.station }
    return { from, to, master: { ...way, track: knownTrack(train.calls[own].track, station), time } }
  }
  return {
    begin: from === undefined ? undefined : movement('arrival'),
    end: to === undefined ? undefined : movement('departure'),
  }
}
