// How many more of one train fit on a corridor, while nothing else moves.
import { MINUTE, type Duration } from '../calendar/time'
import type { Span } from '../dates/spans'
import type { TrackEvent } from '../model/events'
import { journeysOf, type Journey } from '../model/journeys'
import type { RevisedTrain } from '../model/revision'
import { slows, slowZonesOf } from '../rules/driving/slow-zones'
import { usableTracks } from '../rules/usable-tracks'
import type { CorridorTraffic } from './stretches'

export interface SparePath extends Span {
  /** How much later than the model it runs. */
  shift: Duration
  /** Its track at each of its calls on the corridor. */
  tracks: (string | undefined)[]
}

/**
 * Copies that enter the corridor within the span, each at the first minute that is free. They have the model's times
 * and line tracks, any station track that will do, and keep out of slow running. One that may wait could find more.
 * Undefined where the model does not run on the corridor.
 */
export function sparePaths(traffic: CorridorTraffic, model: RevisedTrain, span: Span): SparePath[] | undefined {
  const { project, timetable } = traffic
  const alone = { trains: [model], closures: [], unplaced: [], turns: [], shunts: [] }
  const journey = journeysOf(project, alone).at(0)
  const events = traffic.eventsOf(alone)
  const runs = events.filter(({ kind }) => kind === 'section')
  if (!journey || runs.length === 0) return undefined

  const zones = slowZonesOf(project, timetable.closures)
  const steps = events.map(event => {
    const { events: others, rules } = traffic.at(event.kind, event.place)
    return { event, rules, others: [...others], tracks: tracksFor(traffic, journey, event) }
  })
  const [enters, leaves] = [runs[0].begin, runs[runs.length - 1].end]
  const paths: SparePath[] = []
  for (let shift = Math.ceil((span.from - enters) / MINUTE) * MINUTE; enters + shift < span.until; shift += MINUTE) {
    if (enters + shift < (project.policy.now ?? -Infinity)) continue
    const copies: TrackEvent[] = []
    const fits = steps.every(({ event, rules, others, tracks }) => {
      const [begin, end] = [event.begin + shift, event.end + shift]
      const isSlowed = (track = ''): boolean =>
        event.kind === 'section' && !!zones.get(event.place)?.some(zone => slows(zone, track, begin, end))
      const copy = tracks
        .map(track => ({ ...event, train: `\n${paths.length}`, master: undefined, track, begin, end }))
        .find(each => !isSlowed(each.track) && others.every(other => rules.broken(each, other).length === 0))
      return copy && copies.push(copy)
    })
    if (!fits) continue
    copies.forEach((copy, at) => steps[at].others.push(copy))
    const tracks = copies.filter(({ kind }) => kind === 'station').map(({ track }) => track)
    paths.push({ from: enters + shift, until: leaves + shift, shift, tracks })
  }
  return paths
}

/** Its own first. Where the choice of track decides the way through the station, it has no other. */
function tracksFor(
  { project }: CorridorTraffic,
  { train, planned }: Journey,
  event: TrackEvent,
): (string | undefined)[] {
  const { kind, place, track, call = 0 } = event
  const station = kind === 'station' ? project.stations.get(place) : undefined
  if (!station?.switches || station.conflicts.length > 0) return [track]
  const stood = { ...planned[call], minDwell: event.end - event.begin }
  const usable = usableTracks(project, train, stood, kind, call > 0 ? planned[call - 1] : undefined)
  return [...new Set([...(track === undefined ? [] : [track]), ...usable])]
}
