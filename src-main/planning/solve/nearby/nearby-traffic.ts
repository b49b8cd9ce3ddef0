// The trains that an extra train may meet. Invariant: whole workings are kept or left out, so each plan of the project
// holds a plan of the part that costs no more, and a bound on the part is one on the project.
import { withTrains } from '../../../railway/adjust/some-trains'
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import type { Call, ExtraTrain, Project } from '../../../railway/model/project'
import { masterWorkings } from '../../compile/workings'
import { Footprint } from '../../repair/footprint'

/** For headways, and for the trains that must make way for those that make way. */
const MARGIN: Duration = 15 * MINUTE
/** What an extra train seldom loses to other trains: a share of its least journey, up to a time. */
const USUAL_LOSS = { share: 1, most: 100 * MINUTE }

/**
 * The project with only the workings of the `named` trains, and of those that come near a request. An extra train is
 * expected to lose no more time than is usual, unless it `mayBeSlow`.
 */
export function nearbyTraffic(project: Project, mayBeSlow: boolean, named: ReadonlySet<string>): Project {
  const footprint = new Footprint(project)
  for (const train of project.extraTrains)
    for (const { calls } of [train, ...train.otherRoutes]) addWay(footprint, train, calls, mayBeSlow)
  for (const { tracks, start, duration } of project.closures)
    for (const track of tracks) footprint.addPlace(track, start.earliest, start.latest + duration)
  for (const { section, from, until } of project.restrictions)
    footprint.addPlace({ kind: 'section', place: section }, from, until)

  const near = new Set([...named, ...footprint.near(project.trains, MARGIN), ...project.pins.map(pin => pin.train)])
  const workings = masterWorkings(project).filter(parts => parts.some(({ train }) => near.has(train.id)))
  const kept = new Set([...project.extraTrains, ...workings.flat().map(({ train }) => train)].map(({ id }) => id))
  return withTrains(project, id => kept.has(id))
}

function addWay(footprint: Footprint, { departure, arrival }: ExtraTrain, calls: Call[], mayBeSlow: boolean): void {
  const timeAt = ({ minDwell, run }: Call): Duration => minDwell + (run?.minimum ?? 0)
  const journey = calls.reduce((sum, call) => sum + timeAt(call), 0)
  const loss = mayBeSlow ? Infinity : Math.min(USUAL_LOSS.most, USUAL_LOSS.share * journey + MARGIN)
  const { earliest = (arrival.earliest ?? -Infinity) - journey - loss, latest = Infinity } = departure
  const last = Math.min(latest + loss, (arrival.latest ?? Infinity) - journey)
  let elapsed = 0
  for (const call of calls) {
    footprint.addPlace({ kind: 'station', place: call.station }, earliest + elapsed, last + elapsed + timeAt(call))
    elapsed += timeAt(call)
  }
}
