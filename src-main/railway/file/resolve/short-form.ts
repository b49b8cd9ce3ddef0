// A train request that gives from, to, via and stops, and leaves its calls to be worked out.
import type { Duration } from '../../calendar/time'
import type { Call, Train } from '../../model/project'
import { reverses, stretchThrough } from '../../routes/model-route'
import { alternativeRoutes, linksAlong, ownCallsOf } from '../../routes/other-routes'
import { isPassable, linkLength, shortestRoute, type Link } from '../../routes/routes'
import { isAtRest } from '../../running-times/calculated-run'
import type { RunTime } from '../../running-times/run-times'
import { typicalSpeed } from '../../running-times/typical-rates'
import { quoted, type JsonPath } from '../fault-list'
import type { TrainRequestEntry } from '../project-file'
import { calculateExtra, stopLossesOf, withLentTraits, withLosses } from './running/extra-running'
import { findPlace } from './network'
import type { RequestContext } from './request-context'
import { resolveTrain } from './trains'

export const DEFAULT_DWELL: Duration = 60

interface RequestedStop {
  station: string
  dwell?: Duration
}

export function resolveShortForm(context: RequestContext, entry: TrainRequestEntry, path: JsonPath): Train | undefined {
  const { file, network, master, runTimes, faults } = context
  const { from, to, via = [], like, speed } = entry
  const stops = entry.stops?.map((stop): RequestedStop => (typeof stop === 'string' ? { station: stop } : stop))
  const model = like === undefined ? undefined : master.get(like)
  if (!hasSoundFields(context, entry, stops ?? [], path) || from === undefined || to === undefined) return undefined

  const waypoints = [from, ...via, to]
  const stations = chooseRoute(context, waypoints, stops ?? [], model)
  if (!stations || stations.length < 2) {
    const cause = stations
      ? `the train would end where it starts, at ${to}; name a station to go by in "via"`
      : `no line that the train may use leads from ${waypoints.join(' to ')}`
    faults.add([...path, 'to'], cause)
    return undefined
  }
  stops?.forEach(({ station }, index) => {
    if (!stations.includes(station))
      faults.add([...path, 'stops', index], `${station} is not on the route from ${waypoints.join(' by ')}`)
  })

  const traits = withLentTraits(file, entry, model)
  const losses = stopLossesOf(context, traits, model)
  // With rolling stock these times only choose among the routes, and are then calculated.
  const runTime =
    model && speed === undefined ? runTimes.like(model, losses) : runTimes.atSpeed(speed ?? typicalSpeed(false), losses)
  const dwells = dwellsOf(stops, model)
  const callsOn = (route: string[], made = dwells): Call[] =>
    callsAlong(context, route, runTime, made, traits.passenger ?? true)
  const calls = callsOn(stations)
  const untimed = calls.find(({ run }) => run?.minimum === Infinity)?.run?.section
  if (untimed !== undefined && traits.traction === undefined) {
    const field = speed === undefined ? 'like' : 'speed'
    const remedy =
      field === 'like' ? 'no train runs there and it has no "km"' : 'it has no "km"; give it one, or use "like"'
    faults.add([...path, field], `the run time on section ${untimed} is unknown: ${remedy}`)
    return undefined
  }

  const required = new Set([...waypoints, ...calls.filter(call => call.stop).map(call => call.station)])
  const timeOf = (link: Link): number => (isPassable(link) ? (runTime(link) ?? Infinity) : Infinity)
  const otherRoutes = alternativeRoutes(network, stations, required, timeOf).map(route => ({
    calls: callsOn(route, new Map([...dwells].filter(([station]) => required.has(station)))),
    ownCalls: ownCallsOf(stations, route),
    missedStops: 0,
  }))
  return calculateExtra(
    context,
    traits,
    withLosses({ ...resolveTrain(file, traits, calls), otherRoutes }, losses),
    path,
  )
}

function hasSoundFields(
  context: RequestContext,
  entry: TrainRequestEntry,
  stops: RequestedStop[],
  path: JsonPath,
): boolean {
  const { network, master, faults } = context
  const faultsBefore = faults.count
  for (const field of ['from', 'to'] as const) {
    const station = entry[field]
    if (station === undefined) faults.add([...path, field], 'is missing; a train needs "from" and "to", or its "calls"')
    else findPlace(network, 'station', station, [...path, field], faults)
  }
  entry.via?.forEach((station, index) => findPlace(network, 'station', station, [...path, 'via', index], faults))
  stops.forEach(({ station }, index) => findPlace(network, 'station', station, [...path, 'stops', index], faults))
  if (entry.like === undefined && entry.speed === undefined && entry.traction === undefined)
    faults.add(
      [...path, 'like'],
      'is missing; name a train that this one runs like, or give its "speed" in km/h, or its "traction"',
    )
  if (entry.like !== undefined && !master.has(entry.like))
    faults.add([...path, 'like'], `the master has no train ${quoted(entry.like)}`)
  return faults.count === faultsBefore
}

/** The shortest way, keeping to the model train's own line where it has one, and bent to take in the stops. */
function chooseRoute(
  { network }: RequestContext,
  waypoints: string[],
  stops: RequestedStop[],
  model: Train | undefined,
): string[] | undefined {
  const modelSections = new Set(model?.calls.map(call => call.run?.section))
  const costOf = (link: Link): number =>
    isPassable(link) ? linkLength(network, link) * (modelSections.has(link.section.id) ? 0.5 : 1) : Infinity
  const shortest = shortestRoute(network, waypoints, costOf)
  const followed =
    model &&
    stretchThrough(
      model.calls.map(call => call.station),
      waypoints,
    )
  const cost = (stations: string[]): number =>
    linksAlong(network, stations).reduce((sum, link) => sum + costOf(link), 0)
  // On a ring, the shortest way through a `via` may double back where the model runs on round.
  const follows =
    shortest &&
    followed &&
    !reverses(followed) &&
    cost(followed) < (reverses(shortest) ? Infinity : cost(shortest) + 1e-9)
  const route = follows ? followed : shortest
  if (!route || waypoints.length > 2 || stops.every(({ station }) => route.includes(station))) return route
  const [from, to] = waypoints
  const between = stops.map(stop => stop.station).filter(station => station !== from && station !== to)
  const byStops = shortestRoute(network, [from, ...between, to], costOf)
  // A stop that could only be reached by doubling back is more likely a slip than a wish.
  return byStops && new Set(byStops).size === byStops.length ? byStops : route
}

/** Without a list of stops, the train stops where its model does. */
function dwellsOf(stops: RequestedStop[] | undefined, model: Train | undefined): Map<string, Duration> {
  const modelDwells = new Map(
    model?.calls.flatMap(({ station, stop, minDwell }, index, calls) =>
      stop ? [[station, index === 0 || index === calls.length - 1 ? DEFAULT_DWELL : minDwell] as const] : [],
    ),
  )
  if (!stops) return modelDwells
  return new Map(stops.map(({ station, dwell }) => [station, dwell ?? modelDwells.get(station) ?? DEFAULT_DWELL]))
}

function callsAlong(
  { network }: RequestContext,
  stations: string[],
  runTime: RunTime,
  dwells: Map<string, Duration>,
  stopsAtEnds: boolean,
): Call[] {
  const links = linksAlong(network, stations)
  const calls = stations.map((station, index): Call => {
    const isEnd = index === 0 || index === links.length
    return {
      station,
      stop: dwells.has(station) || (isEnd && stopsAtEnds),
      minDwell: isEnd ? 0 : (dwells.get(station) ?? 0),
      run: undefined,
    }
  })
  links.forEach((link, index) => {
    const rests = { fromRest: isAtRest(calls, index), toRest: isAtRest(calls, index + 1) }
    calls[index].run = {
      section: link.section.id,
      direction: link.direction,
      minimum: runTime(link, rests) ?? Infinity,
    }
  })
  return calls
}
