// Reasons in the request itself, which no solve is needed to prove.
import { formatClock, formatDuration } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import { whyNoTrack } from '../../railway/rules/usable-tracks'
import { allowedEndOf, allowedStartOf, isTrain, quickestTravel, type Request } from './requests'
import { whyNoConnection, whyNotOnGrid } from './timing-hindrances'

/** Why the request would not fit even on an empty railway, if that is so. */
export function hindranceOf(project: Project, request: Request): string | undefined {
  const { now = 0 } = project.policy
  const { earliest, latest } = allowedStartOf(project, request)
  if (latest < now) return `Its latest start, ${formatClock(latest)}, is past: it is now ${formatClock(now)}.`
  if (!isTrain(request)) return whyNotOnGrid(project, request)

  const travel = quickestTravel(request)
  const due = allowedEndOf(project, request).latest
  if (earliest + travel > due) {
    const soonest = `leaving at ${formatClock(earliest)} it arrives at ${formatClock(earliest + travel)}`
    return `It needs ${formatDuration(travel)}: ${soonest}, after its latest arrival, ${formatClock(due)}.`
  }
  const gaps = [request, ...request.otherRoutes].map(({ calls }) => whyNoTrack(project, request, calls))
  return gaps.includes(undefined) ? (whyNotOnGrid(project, request) ?? whyNoConnection(project, request)) : gaps[0]
}
