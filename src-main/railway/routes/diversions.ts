// The detours that a master train may take round a closure: the quickest way round it between each of a few junctions
// before it and each of a few after. Outside its detour a train keeps its own route.
import type { Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import { mustHold } from '../model/connections'
import type { Call, Closure, Delay, Project, Route, Train } from '../model/project'
import type { RunTime, RunTimes } from '../running-times/run-times'
import { linksAlong, MOST_OTHER_ROUTES } from './other-routes'
import { isPassable, linksOf, type Link } from './routes'
import { cheapestPath } from './shortest-paths'

/** How many junctions before and after a closure are tried as the ends of a detour. */
const JUNCTIONS_TRIED = 4

/** A closure in a train's way. It must leave its route by call `before`, and be back no sooner than call `after`. */
interface Meeting {
  closure: Closure
  before: number
  after: number
}

interface Detour {
  leave: number
  rejoin: number
  stations: string[]
}

/** The trains of one line share their detours, which are found once. */
type KnownDetours = Map<string, string[] | undefined>

/** Gives each master train that meets a closure its most promising detours, best first. */
export function addDiversions(project: Project, runTimes: RunTimes): void {
  if (project.policy.existing === 'fixed') return
  const delays = groupBy(project.delays, delay => delay.train)
  const known: KnownDetours = new Map()
  for (const train of project.trains) {
    if (!train.locked) train.otherRoutes = diversionsOf(project, train, delays.get(train.id) ?? [], runTimes, known)
  }
}

function diversionsOf(
  project: Project,
  train: Train,
  delays: readonly Delay[],
  runTimes: RunTimes,
  known: KnownDetours,
): Route[] {
  const lateness = delays.reduce((sum, delay) => sum + delay.departure + delay.run, 0)
  const meetings = project.closures.flatMap(closure => meetingOf(train, closure, lateness) ?? [])
  if (meetings.length === 0) return []

  const runTime = runTimes.like(train)
  const closed = meetings.flatMap(({ closure }) => closure.tracks)
  const ownStations = new Set(train.calls.map(call => call.station))
  const isClosed = (link: Link, next: string): boolean =>
    closed.some(({ kind, place }) =>
      kind === 'section' ? place === link.section.id : place === next && !ownStations.has(next),
    )
  const line = JSON.stringify([train.category, [...ownStations], meetings.map(({ closure }) => closure.id)])
  const { weights } = project
  const found = new Map<string, { route: Route; cost: number }>()
  for (const meeting of meetings) {
    for (const [leave, rejoin] of endsToTry(project, train, meeting, delays)) {
      const [from, to] = [train.calls[leave], train.calls[rejoin]]
      const costOf = (link: Link, next: string): number =>
        !isPassable(link) || isClosed(link, next) || (next !== to.station && ownStations.has(next))
          ? Infinity
          : (runTime(link) ?? Infinity)
      const key = line + JSON.stringify([from.station, to.station])
      if (!known.has(key)) known.set(key, cheapestPath(linksOf(project), from.station, to.station, costOf))
      const stations = known.get(key)
      if (!stations || stations.length < 2) continue
      const route = routeBy(project, train, { leave, rejoin, stations }, runTime)
      const taken = linksAlong(project, stations).reduce((sum, link) => sum + (runTime(link) ?? 0), 0)
      const lost = Math.max(0, taken - ((to.arrival ?? 0) - (from.departure ?? 0)))
      // Waiting for the closure to end would then be quicker.
      if (lost > meeting.closure.duration) continue
      const lateTimes = 2 * (train.calls.length - rejoin) - 1
      const cost = weights.deviation * train.weight * lost * lateTimes + weights.missedStop * route.missedStops
      found.set(JSON.stringify(route.calls.map(call => call.station)), { route, cost })
    }
  }
  return [...found.values()]
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_OTHER_ROUTES)
    .map(({ route }) => route)
}

function meetingOf({ calls }: Train, closure: Closure, lateness: Duration): Meeting | undefined {
  if (closure.kind === 'accepted') return undefined
  const meets = (kind: string, place: string, track: string | undefined, begin = Infinity, end = -Infinity): boolean =>
    begin <= closure.start.latest + closure.duration &&
    end + lateness >= closure.start.earliest &&
    closure.tracks.some(each => each.kind === kind && each.place === place && each.track === (track ?? each.track))
  let before = Infinity
  let after = -1
  calls.forEach(({ station, track, arrival, departure, run }, index) => {
    if (!run) return
    const atStation = meets('station', station, track, arrival, departure)
    if (!atStation && !meets('section', run.section, run.line, departure, calls[index + 1].arrival)) return
    before = Math.min(before, atStation ? index - 1 : index)
    after = index + 1
  })
  return after < 0 ? undefined : { closure, before, after }
}

/** A detour begins in the future, and leaves out no call with a delay or with a connection that must hold. */
function endsToTry(
  project: Project,
  { id, calls }: Train,
  meeting: Meeting,
  delays: readonly Delay[],
): [number, number][] {
  const links = linksOf(project)
  const { now = -1 } = project.policy
  const junctions = calls.flatMap(({ station }, index) => {
    const ownWays = index === 0 || index === calls.length - 1 ? 1 : 2
    return (links.get(station)?.size ?? 0) > ownWays ? [index] : []
  })
  const leaves = junctions.filter(index => index <= meeting.before && (calls[index].departure ?? 0) > now)
  const rejoins = junctions.filter(index => index >= meeting.after).slice(0, JUNCTIONS_TRIED)
  const connections = project.connections.filter(each => mustHold(each) && (each.from === id || each.to === id))
  const kept = [
    ...delays.map(({ call }) => call),
    ...calls.flatMap((call, index) => (connections.some(({ station }) => station === call.station) ? [index] : [])),
  ]
  return leaves
    .slice(-JUNCTIONS_TRIED)
    .flatMap(leave => rejoins.map((rejoin): [number, number] => [leave, rejoin]))
    .filter(([leave, rejoin]) => !kept.some(call => leave < call && call < rejoin))
}

function routeBy(project: Project, { calls }: Train, { leave, rejoin, stations }: Detour, runTime: RunTime): Route {
  const detour = linksAlong(project, stations).map((link, index): Call => {
    const run = { section: link.section.id, direction: link.direction, minimum: runTime(link) ?? 0 }
    return index === 0 ? { ...calls[leave], run } : { station: stations[index], stop: false, minDwell: 0, run }
  })
  const own = calls.map((_, index) => index)
  return {
    calls: [...calls.slice(0, leave), ...detour, ...calls.slice(rejoin)],
    ownCalls: [...own.slice(0, leave + 1), ...detour.slice(1).map(() => -1), ...own.slice(rejoin)],
    missedStops: calls.slice(leave + 1, rejoin).filter(call => call.stop).length,
  }
}
