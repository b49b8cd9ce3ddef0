// Rule 8: which tracks a train may use, beside its own.
import { knownTrack, ownCall, type Journey } from '../model/journeys'
import type { Call, Project, Run, SectionTrack, Station, StationTrack, Train } from '../model/project'
import { allowsDirection, placeName } from '../routes/routes'
import type { Place } from './fault'

/** The station track that a master train may always have at a call. */
export function ownTrack(journey: Journey, index: number, station: Station): string | undefined {
  return !journey.extra && ownCall(journey, index) >= 0 ? knownTrack(journey.planned[index].track, station) : undefined
}

/** Why a track that is not the train's own will not do for a call. It goes on from "Train 101 at Lund". */
export function whyUnfitTrack(train: Train, call: Call, track: StationTrack, stands: boolean): string | undefined {
  if (needsPlatform(train, call) && !track.platform) return `stops on track ${track.id}, which has no platform`
  if (train.length > track.length && (call.stop || stands))
    return `stands on track ${track.id}, which holds ${track.length} m of its ${train.length} m`
  return undefined
}

/** The same for a run, and a track of its section. */
export function whyUnfitLine(run: Run, line: SectionTrack): string | undefined {
  return allowsDirection(line, run.direction) ? undefined : `runs the wrong way on one-way track ${line.id}`
}

/** The same for a station track, and a run that enters or leaves it. */
export function whyUnreached(
  project: Project,
  { id, sections }: StationTrack,
  run: Run | undefined,
): string | undefined {
  if (!run || !sections || sections.includes(run.section)) return undefined
  return `is on track ${id}, which does not reach ${placeName(project, 'section', run.section)}`
}

/** Whether its rolling stock could not get it away again from a halt here. What has happened is beyond that. */
export function wouldStall({ halt, actual }: Call): boolean {
  return halt === 'stalls' && actual?.arrival === undefined
}

/** Whether the train may stand on the track that the journey gives it at a call. */
export function mayStandAt(project: Project, journey: Journey, index: number): boolean {
  const { station: id, track: used } = journey.revised[index]
  const station = project.stations.get(id)
  if (wouldStall(journey.planned[index])) return false
  if (!station || used === ownTrack(journey, index, station)) return true
  const track = station.tracks.find(each => each.id === used)
  return !track || !whyUnfitTrack(journey.train, journey.planned[index], track, true)
}

/**
 * The tracks that an extra train may take at a call, or on the run from it, when it stands no longer than it must.
 * `before` is the call that it comes from.
 */
export function usableTracks(project: Project, train: Train, call: Call, kind: Place['kind'], before?: Call): string[] {
  const { station, minDwell, run } = call
  const reachesBoth = (track: StationTrack): boolean =>
    [before?.run, run].every(each => !whyUnreached(project, track, each))
  const tracks =
    kind === 'section'
      ? run && project.sections.get(run.section)?.tracks.filter(line => !whyUnfitLine(run, line))
      : project.stations
          .get(station)
          ?.tracks.filter(track => !whyUnfitTrack(train, call, track, minDwell > 0) && reachesBoth(track))
  return tracks?.map(({ id }) => id) ?? []
}

/** A sentence on the first place of a route where an extra train has no usable track, if there is one. */
export function whyNoTrack(project: Project, train: Train, calls: readonly Call[]): string | undefined {
  for (const [index, call] of calls.entries()) {
    const before = index > 0 ? calls[index - 1] : undefined
    if (usableTracks(project, train, call, 'station', before).length === 0) {
      const hasShape = project.stations.get(call.station)?.tracks.some(({ sections }) => sections)
      const ways = new Set(
        [before?.run, call.run].flatMap(run => (run ? placeName(project, 'section', run.section) : [])),
      )
      const needs = [
        needsPlatform(train, call) && 'a platform',
        train.length > 0 && `room for its ${train.length} m`,
        hasShape && `a way to ${[...ways].join(' and to ')}`,
      ]
      return `No track at ${placeName(project, 'station', call.station)} has ${needs.filter(Boolean).join(' and ')}.`
    }
    if (call.run && usableTracks(project, train, call, 'section').length === 0)
      return `Every track of ${placeName(project, 'section', call.run.section)} is one-way against it.`
  }
  return undefined
}

function needsPlatform({ passenger }: Train, { stop }: Call): boolean {
  return stop && passenger
}
