// What ties the tracks of one place to each other, and what slows or keeps apart the trains on them.
import { clockAt } from '../../railway/calendar/clock'
import { formatDuration, type Duration, type Time } from '../../railway/calendar/time'
import { nameIn } from '../../railway/model/names'
import type { Project, Station, StationTrack } from '../../railway/model/project'
import type { TrackEvent } from '../../railway/model/track-event'
import { slowRunsOf, type SlowRun } from '../../railway/revision/slow-runs'
import { Additions } from '../../railway/rules/driving/additions'
import { crossingPairs } from '../../railway/rules/driving/crossing-moves'
import type { Place } from '../../railway/rules/fault'
import { timeStep } from '../../railway/rules/resolution'
import type { DrawnTrain } from '../content/drawn-trains'
import { moveWords, reachOf } from '../content/driving-words'
import { zonesOn, type ShownZone } from '../content/slow-zones'
import type { PictureSubject } from '../content/subject'
import type { Details } from '../marks/targets'

/** Two trains whose moves cross soon after each other. */
export interface Crossing {
  ends: { train: string; track?: string; time: Time }[]
  /** They are no further apart than they must be. */
  isTight: boolean
  details: Details
}

export interface DrivingContent {
  zones: ShownZone[]
  /** By train. */
  slowRuns: Map<string, SlowRun[]>
  /** A track that cannot be used, since its whole or one of its parts is. */
  barred: { track: string; by: TrackEvent }[]
  crossings: Crossing[]
}

/** Moves that are this much further apart than their margin are of no interest. */
const NEAR: Duration = 180

export function drivingContent(
  subject: PictureSubject,
  place: Place,
  trains: DrawnTrain[],
  events: TrackEvent[],
): DrivingContent {
  const { project, timetable } = subject
  const station = place.kind === 'station' ? project.stations.get(place.id) : undefined
  if (station)
    return {
      zones: [],
      slowRuns: new Map(),
      barred: barredAt(station, events),
      crossings: crossingsAt(project, station, events),
    }
  const additions = new Additions(project, timetable)
  const slowRuns = new Map(
    trains.map(drawn => [
      drawn.train.id,
      slowRunsOf(project, drawn, additions).filter(({ section }) => section === place.id),
    ]),
  )
  return { zones: zonesOn(subject, [place.id]), slowRuns, barred: [], crossings: [] }
}

function barredAt({ tracks }: Station, events: TrackEvent[]): DrivingContent['barred'] {
  return tracks.flatMap(({ id, partOf }) =>
    partOf === undefined
      ? []
      : events.flatMap(by => (by.track === id ? { track: partOf, by } : by.track === partOf ? { track: id, by } : [])),
  )
}

function crossingsAt(project: Project, station: Station, events: TrackEvent[]): Crossing[] {
  return crossingPairs(station, events, NEAR).flatMap(({ spacing, first, second }) => {
    const ends = [first, second].map(event => {
      const edge = spacing.moves?.edgeOf(event) ?? 'begin'
      const { train = '', track, movements, [edge]: time } = event
      const words = `${nameIn(project, train)} ${moveWords(project, { ...movements?.[edge], track })}, ${clockAt(project, time)}`
      return { train, track, time, words }
    })
    const apart = ends[1].time - ends[0].time
    if (apart > spacing.gap + NEAR) return []
    const lines = [
      ...ends.map(({ words }) => words),
      `${formatDuration(apart)} apart; the margin is ${formatDuration(spacing.gap)}`,
    ]
    return { ends, isTight: apart < spacing.gap + timeStep(project), details: { title: 'Crossing moves', lines } }
  })
}

/** What is special about a station track, the most telling first. */
export function trackFacts(project: Project, station: Station, track: StationTrack): string[] {
  const reach = reachOf(project, station, track)
  const facts = [
    track.partOf !== undefined && `part of ${track.partOf}`,
    reach && (reach.length > 0 ? `to ${reach.join(', ')} only` : 'reaches no line'),
    !track.platform && 'no platform',
    track.length < Infinity && `${track.length} m`,
  ]
  return facts.filter(fact => typeof fact === 'string')
}
