// What a plan rests on: where it would break the rules if a guess were wrong, and the master would not in the same way.
import type { Duration, Time } from '../../calendar/time'
import { eventsByPlace, ownerOf, type TrackEvent } from '../../model/events'
import type { Guess } from '../../model/guesses'
import type { Journey } from '../../model/journeys'
import type { Project, Section, Station } from '../../model/project'
import type { Occupation } from '../../model/track-event'
import { shareOwner } from '../../model/turn-events'
import { placeOf } from '../../routes/routes'
import { runsOut } from '../disruption/running-out'
import { crossoversTaken } from './crossovers'

/** One use of a guess. */
export interface Reliance {
  guess: Guess
  how: 'meets' | 'beside' | 'closed' | 'follows' | 'alone' | 'crosses'
  /** A train, and the other train or the closure if it takes two. */
  trains: string[]
  from: Time
  until: Time
}

/** In order of time. */
export function findReliances(project: Project, journeys: Journey[], events: readonly TrackEvent[]): Reliance[] {
  const guessed = events.filter(({ kind, place }) => placeOf(project, kind, place)?.guesses)
  const onTracks = eventsByPlace(guessed).flatMap(here => {
    const place = placeOf(project, here[0].kind, here[0].place)
    return place ? [...onUnusedTracks(place, here), ...crowding(project, place, here)] : []
  })
  const crossing = journeys.flatMap(journey =>
    crossoversTaken(project, journey, station => station.guesses?.crossover === true).map((index): Reliance => {
      const { station, arrival: from = 0, departure: until = from } = journey.revised[index]
      const guess: Guess = { what: 'crossover', place: { kind: 'station', id: station } }
      return { guess, how: 'crosses', trains: [journey.train.id], from, until }
    }),
  )
  return [...onTracks, ...crossing].sort((one, other) => one.from - other.from)
}

function guessOfTrack({ kind, place, track }: TrackEvent): Guess {
  return { what: kind === 'station' ? 'loop' : 'track', place: { kind, id: place }, track }
}

function onUnusedTracks({ guesses }: Station | Section, events: TrackEvent[]): Reliance[] {
  const unused = new Set<string | undefined>(guesses?.tracks.flatMap(({ id, isUsed }) => (isUsed ? [] : id)))
  return events
    .filter(({ train, track }) => train !== undefined && unused.has(track))
    .map(event => ({
      guess: guessOfTrack(event),
      how: 'alone',
      trains: [ownerOf(event)],
      from: event.begin,
      until: event.end,
    }))
}

/** Pairs that would be too close with each guessed track folded into its stand-in, and with the headway that is sure. */
function crowding(project: Project, place: Station | Section, events: TrackEvent[]): Reliance[] {
  const { clearance, guesses } = place
  const standIns = new Map<string | undefined, string>(guesses?.tracks.map(({ id, standIn }) => [id, standIn]))
  const sureTrack = ({ track }: TrackEvent): string | undefined => standIns.get(track) ?? track
  const headway = 'headway' in place ? place.headway : undefined
  const sureHeadway = guesses?.headway ? guesses.headway.known : headway
  const reach = Math.max(clearance, sureHeadway ?? 0)

  const found: Reliance[] = []
  events.forEach((first, index) => {
    for (let next = index + 1; next < events.length && events[next].begin < first.end + reach; next++) {
      const second = events[next]
      if (first.track === undefined || sureTrack(first) !== sureTrack(second) || shareOwner(first, second)) continue
      const follows = first.direction !== undefined && first.direction === second.direction
      const areClose = (a: Occupation, b: Occupation, behind: Duration | undefined): boolean =>
        [
          [a, b],
          [b, a],
        ].every(([one, other]) => !isClearOf(one, other, clearance, follows ? behind : undefined))
      if (!areClose(first, second, sureHeadway) || isDueIn(project, first, second) || isDueIn(project, second, first))
        continue
      if (mastersOf(first).some(a => mastersOf(second).some(b => areClose(a, b, sureHeadway)))) continue

      const [train, other] = second.train === undefined ? [first, second] : [second, first]
      const [from, until] = [second.begin, Math.max(second.begin, Math.min(first.end, second.end))]
      const use = { trains: [ownerOf(train), ownerOf(other)], from, until }
      if (follows && guesses?.headway && !areClose(first, second, headway)) {
        found.push({ guess: { what: 'headway', place: { kind: 'section', id: place.id } }, how: 'follows', ...use })
      } else if (first.track !== second.track) {
        const how = other.train === undefined ? 'closed' : follows || !train.direction ? 'beside' : 'meets'
        for (const event of [first, second])
          if (standIns.has(event.track)) found.push({ guess: guessOfTrack(event), how, ...use })
      }
    }
  })
  return found
}

/** Whether `second` keeps its distance behind `first`: the headway, where it may follow at one. */
function isClearOf(first: Occupation, second: Occupation, clearance: Duration, headway: Duration | undefined): boolean {
  if (headway === undefined) return second.begin >= first.end + clearance
  return second.begin >= first.begin + headway && second.end >= first.end + headway
}

const mastersOf = ({ master, turn }: TrackEvent): Occupation[] => [
  ...(master ? [master] : []),
  ...(turn?.masters ?? []),
]

/** A train that is due in before a blockade could run out on any track. */
function isDueIn(project: Project, run: TrackEvent, closure: TrackEvent): boolean {
  return run.master !== undefined && runsOut(project, { ...run, begin: run.master.begin }, closure)
}
