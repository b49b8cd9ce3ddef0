// Reasons in the resolution and in connections that must hold, which no solve is needed to prove.
import { formatClock, formatDuration, type Time } from '../../railway/calendar/time'
import { connectedCalls, mustHold } from '../../railway/model/connections'
import type { Call, ExtraTrain, Project } from '../../railway/model/project'
import { placeName } from '../../railway/routes/routes'
import { AllowedTimes } from '../../railway/rules/allowed-times'
import { cancellingClosures } from '../../railway/rules/disruption/cancelling'
import { firstTimeFrom, timeStep } from '../../railway/rules/resolution'
import { leastRun } from '../../railway/rules/times'
import { allowedEndOf, allowedStartOf, isTrain, type Request } from './requests'

/** Why the resolution leaves a request no times, if it does. */
export function whyNotOnGrid(project: Project, request: Request): string | undefined {
  const step = formatDuration(timeStep(project))
  const { earliest, latest } = allowedStartOf(project, request)
  const start = firstTimeFrom(project, earliest)
  if (earliest <= latest && start > latest)
    return `It must start at a multiple of the resolution, ${step}, and there is none from ${formatClock(earliest)} to ${formatClock(latest)}.`
  if (!isTrain(request)) return undefined
  const due = allowedEndOf(project, request).latest
  const routes = [request, ...request.otherRoutes]
  const arrival = Math.min(...routes.map(({ calls }) => soonestArrival(project, calls, start, calls.length - 1)))
  if (arrival <= due) return undefined
  return `With every time a multiple of ${step}, leaving at ${formatClock(start)} it arrives at ${formatClock(arrival)}, after its latest arrival, ${formatClock(due)}.`
}

/** Why a train cannot keep a connection with a master train that must hold, if that is plain. */
export function whyNoConnection(project: Project, train: ExtraTrain): string | undefined {
  // A connection with a train that is cancelled is void, and other routes have other times.
  if (cancellingClosures(project).length > 0 || train.otherRoutes.length > 0) return undefined
  const isMaster = new Set(project.trains)
  const start = firstTimeFrom(project, allowedStartOf(project, train).earliest)
  for (const { connection, from, to } of connectedCalls(project)) {
    if (!mustHold(connection)) continue
    const where = `at ${placeName(project, 'station', connection.station)}`
    const change = formatDuration(connection.min)
    if (from.train === train && isMaster.has(to.train)) {
      const arrival = soonestArrival(project, train.calls, start, from.call)
      const { latest } = new AllowedTimes(project, { train: to.train }).at(to.call, 'departure')
      if (arrival + connection.min > latest)
        return `It must be ${where} ${change} before train ${to.train.id} leaves, by ${formatClock(latest)}, and cannot be there until ${formatClock(arrival)}.`
    } else if (to.train === train && isMaster.has(from.train)) {
      const ready = new AllowedTimes(project, { train: from.train }).at(from.call, 'arrival').earliest + connection.min
      const rest = train.calls.slice(to.call)
      const isTooLate =
        (to.call === 0 && ready > allowedStartOf(project, train).latest) ||
        soonestArrival(project, rest, firstTimeFrom(project, ready), rest.length - 1) >
          allowedEndOf(project, train).latest
      if (isTooLate)
        return `It must wait ${where} for train ${from.train.id} until ${formatClock(ready)}, which is too late for its window.`
    }
  }
  return undefined
}

function soonestArrival(project: Project, calls: readonly Call[], departure: Time, last: number): Time {
  let time = departure
  for (let index = 0; index < last; index++) {
    if (index > 0) time = firstTimeFrom(project, time + calls[index].minDwell)
    time = firstTimeFrom(project, time + leastRun(calls[index]))
  }
  return time
}
