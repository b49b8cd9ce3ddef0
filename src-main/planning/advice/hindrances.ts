// Reasons in the request itself, which no solve is needed to prove.
import { formatClock, formatDuration } from '../../railway/calendar/time'
import { TIME_FIELDS, type ExtraTrain, type Project, type Route } from '../../railway/model/project'
import { placeName } from '../../railway/routes/routes'
import { AllowedTimes } from '../../railway/rules/allowed-times'
import { pinsOf } from '../../railway/rules/driving/pins'
import { leastRun } from '../../railway/rules/times'
import { whyNoTrack } from '../../railway/rules/usable-tracks'
import { allowedEndOf, allowedStartOf, isTrain, quickestTravel, type Request } from './requests'
import { whyNoConnection, whyNotOnGrid } from './timing-hindrances'

/** Why the request would not fit even on an empty railway, if that is so. */
export function hindranceOf(project: Project, request: Request): string | undefined {
  const { now = 0 } = project.policy
  const { earliest, latest } = allowedStartOf(project, request)
  if (latest < now) return `Its latest start, ${formatClock(latest)}, is past: it is now ${formatClock(now)}.`
  if (!isTrain(request)) return whyNotOnGrid(project, request)

  if (request.calls.some(call => call.windows) || pinsOf(project, request).length > 0) {
    const missed = [undefined, ...request.otherRoutes].map(route => whyTooLateOnTheWay(project, request, route))
    if (!missed.includes(undefined)) return missed[0]
  }
  const travel = quickestTravel(request)
  const due = allowedEndOf(project, request).latest
  if (earliest + travel > due) {
    const soonest = `leaving at ${formatClock(earliest)} it arrives at ${formatClock(earliest + travel)}`
    return `It needs ${formatDuration(travel)}: ${soonest}, after its latest arrival, ${formatClock(due)}.`
  }
  const gaps = [request, ...request.otherRoutes].map(({ calls }) => whyNoTrack(project, request, calls))
  return gaps.includes(undefined) ? (whyNotOnGrid(project, request) ?? whyNoConnection(project, request)) : gaps[0]
}

/** The first window or pin at a call that the train cannot be in time for, however soon it leaves. */
function whyTooLateOnTheWay(project: Project, train: ExtraTrain, route: Route | undefined): string | undefined {
  const { calls } = route ?? train
  const allowed = new AllowedTimes(project, { train, extra: train, route })
  let time = 0
  for (const [index, call] of calls.entries()) {
    for (const field of TIME_FIELDS.slice(index === 0 ? 1 : 0, call.run ? 2 : 1)) {
      time = Math.max(time + (field === 'departure' ? call.minDwell : 0), allowed.at(index, field).earliest)
      const [broken] = allowed.brokenBy(index, field, time)
      const what = `${field === 'arrival' ? 'reaches' : 'leaves'} ${placeName(project, 'station', call.station)}`
      if (broken) return `At the soonest it ${what} at ${formatClock(time)}, ${broken.why(time)}.`
    }
    time += leastRun(call)
  }
  return undefined
}
