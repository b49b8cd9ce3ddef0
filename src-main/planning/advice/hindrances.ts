// Reasons in the request itself, which no solve is needed to prove.
import { formatClock, formatDuration } from '../../railway/calendar/time'
import type { Call, ExtraTrain, Project } from '../../railway/model/project'
import { allowsDirection, placeName } from '../../railway/routes/routes'
import { isTrain, quickestTravel, type Request } from './requests'

/** Why the request would not fit even on an empty railway, if that is so. */
export function hindranceOf(project: Project, request: Request): string | undefined {
  const { now = 0 } = project.policy
  const latest = isTrain(request) ? request.departure.latest : request.start.latest
  if (latest !== undefined && latest < now)
    return `Its latest start, ${formatClock(latest)}, is past: it is now ${formatClock(now)}.`
  if (!isTrain(request)) return undefined

  const earliest = Math.max(now, request.departure.earliest ?? 0)
  const travel = quickestTravel(request)
  const { latest: due = Infinity } = request.arrival
  if (earliest + travel > due) {
    const soonest = `leaving at ${formatClock(earliest)} it arrives at ${formatClock(earliest + travel)}`
    return `It needs ${formatDuration(travel)}: ${soonest}, after its latest arrival, ${formatClock(due)}.`
  }
  const gaps = [request, ...request.otherRoutes].map(({ calls }) => missingTrack(project, request, calls))
  return gaps.includes(undefined) ? undefined : gaps[0]
}

function missingTrack(project: Project, train: ExtraTrain, calls: Call[]): string | undefined {
  for (const call of calls) {
    if (usableTracks(project, train, call, 'station').length === 0) {
      const needs = [call.stop && train.passenger && 'a platform', train.length > 0 && `room for its ${train.length} m`]
      return `No track at ${placeName(project, 'station', call.station)} has ${needs.filter(Boolean).join(' and ')}.`
    }
    if (call.run && usableTracks(project, train, call, 'section').length === 0)
      return `Every track of ${placeName(project, 'section', call.run.section)} is one-way against it.`
  }
  return undefined
}

/** The tracks that an extra train may take at a call, or on the run from it, when it stands no longer than it must. */
export function usableTracks(project: Project, train: ExtraTrain, call: Call, kind: 'station' | 'section'): string[] {
  const { station, stop, minDwell, run } = call
  const stands = stop || minDwell > 0
  const tracks =
    kind === 'section'
      ? run && project.sections.get(run.section)?.tracks.filter(track => allowsDirection(track, run.direction))
      : project.stations
          .get(station)
          ?.tracks.filter(
            ({ platform, length }) => (platform || !stop || !train.passenger) && (!stands || length >= train.length),
          )
  return tracks?.map(({ id }) => id) ?? []
}
