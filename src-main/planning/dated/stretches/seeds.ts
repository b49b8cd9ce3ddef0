// Where the solving begins: each day of each request, with the runs around it, and the runs that need seeing to anyway.
import type { Day } from '../../../railway/calendar/day'
import { countDays, NO_DAYS } from '../../../railway/calendar/day-set'
import { DAY, HOUR, type Duration } from '../../../railway/calendar/time'
import { isExtraTrain, linksIn, type TrainRun } from '../../../railway/dates/links'
import { idOf, occurrencesOf, type DatedProject, type Occurrence } from '../../../railway/dates/occurrence'
import { movedSpan, spanOfCalls, spanOfClosure, spanOfExtraTrain, type Span } from '../../../railway/dates/spans'
import { distanceBetween, hullOf, presencesOfCalls, stationsOfClosure, trafficOf } from '../../../railway/dates/traffic'
import { unsettledRuns } from '../../../railway/dates/unsettled'
import { groupBy } from '../../../railway/group-by'
import type { Closure, ExtraTrain } from '../../../railway/model/project'
import { cancellingClosures } from '../../../railway/rules/disruption/cancelling'

export type RequestDay = Occurrence<ExtraTrain | Closure>

/** Changes spread forwards in time much more than backwards. */
const MARGIN = { before: HOUR, after: 3 * HOUR, ofTrain: HOUR / 2 }

export interface Seed {
  number: number
  day: Day
  request?: RequestDay
  /** On the one time line. */
  span: Span
  runs: Map<string, TrainRun>
  /** Runs that may not be handed to another seed. */
  kept: Set<string>
  /** Seeds that it has clashed with, and is solved with. */
  joined: Set<Seed>
  /** How far beyond its changes it takes in runs when it is next widened. */
  margin: Duration
  /** Whether trains may be cancelled for its request. */
  cancels: boolean
}

/** A request with a `count` is on some of its days only. */
export const isOptional = ({ request }: Seed): boolean =>
  request?.thing.count !== undefined && request.thing.count < countDays(request.thing.days ?? NO_DAYS)

export function seedsOf(project: DatedProject): Seed[] {
  const seeds: Seed[] = []
  const add = (day: Day, span: Span, request?: RequestDay): Seed => {
    const sets = { runs: new Map(), kept: new Set<string>(), joined: new Set<Seed>() }
    seeds.push({ number: seeds.length, day, request, span, ...sets, margin: HOUR, cancels: false })
    return seeds[seeds.length - 1]
  }
  const traffic = trafficOf(project)
  const requests = [...project.extraTrains, ...project.closures.filter(({ kind }) => kind !== 'accepted')]
  const cancelling = new Set<ExtraTrain | Closure>(cancellingClosures(project))
  const claims = requests.flatMap(occurrencesOf).flatMap(request => {
    const { thing, day } = request
    const own = 'calls' in thing ? spanOfExtraTrain(thing) : spanOfClosure(thing)
    const seed = add(day, movedSpan(own, traffic.startOf(day)), request)
    seed.cancels = cancelling.has(thing)
    return claimsOf(project, seed, request)
  })
  for (const rivals of groupBy(claims, claim => claim.id).values()) award(rivals)
  joinConnected(project, seeds)

  const taken = new Set(seeds.flatMap(seed => [...seed.runs.keys()]))
  const unsettled = unsettledRuns(project)
  const seenTo = new Set<string>()
  for (const seed of seeds.filter(each => !isOptional(each))) {
    for (const id of seed.runs.keys()) {
      if (!unsettled.has(id)) continue
      seed.kept.add(id)
      seenTo.add(id)
    }
  }
  const left = [...unsettled].filter(([id]) => !seenTo.has(id))
  for (const [day, runs] of groupBy(left, ([, run]) => run.day)) {
    const presences = runs.flatMap(([, { thing }]) => presencesOfCalls(thing.calls, traffic.startOf(day)))
    const seed = add(day, hullOf(presences))
    seed.runs = new Map(runs)
    seed.kept = new Set(seed.runs.keys())
    for (const [id, run] of traffic.near(presences, HOUR))
      if (run.day === day && !taken.has(id) && !unsettled.has(id)) seed.runs.set(id, run)
  }
  return seeds
}

interface Claim {
  seed: Seed
  id: string
  run: TrainRun
  /** Whether the request itself may meet the run, and not only a train that the request delays. */
  meets: boolean
  distance: Duration
}

function claimsOf(project: DatedProject, seed: Seed, { thing }: RequestDay): Claim[] {
  const [traffic, links] = [trafficOf(project), linksIn(project)]
  const stations =
    'calls' in thing
      ? [thing, ...thing.otherRoutes].flatMap(({ calls }) => calls.map(call => call.station))
      : stationsOfClosure(project, thing)
  const over = (places: Iterable<string>, span: Span) => [...new Set(places)].map(station => ({ station, ...span }))
  const spanOf = (run: TrainRun): Span => movedSpan(spanOfCalls(run.thing.calls) ?? seed.span, traffic.startOf(run.day))

  const met = new Map<string, TrainRun>(traffic.near(over(stations, seed.span), traffic.reach))
  if (seed.cancels) {
    // What may be cancelled is reckoned by whole legs, and by the delays that a train has.
    const lateness = project.delays.reduce((most, { departure, run }) => Math.max(most, departure + run), 0)
    const span = { from: seed.span.from - lateness, until: seed.span.until + project.policy.transition }
    for (const [id, run] of traffic.near(over(stations, span), DAY))
      if (distanceBetween(spanOf(run), span) === 0) met.set(id, run)
    for (const run of [...met.values()].flatMap(each => links.turnsOf(each))) met.set(idOf(run), run)
  }
  const { from, until } = hullOf([seed.span, ...[...met.values()].map(spanOf)])
  const zone = [...met.values()].flatMap(run => run.thing.calls.map(call => call.station))
  // An extra train seldom moves others far. A closure leaves a queue, which spreads along the routes of the trains in it.
  const [before, after] = [MARGIN.before, MARGIN.after].map(most =>
    'calls' in thing ? 0 : Math.min(most, thing.duration),
  )
  const around =
    'calls' in thing
      ? traffic.near(over(stations, seed.span), MARGIN.ofTrain)
      : traffic.near(over(zone, { from: from - before, until: until + after }), 0)

  const isSeries = countDays(thing.days ?? NO_DAYS) > 1
  return [...new Map([...around, ...met])].flatMap(([id, run]) => {
    const distance = remoteness(spanOf(run), seed.span)
    const meets = met.has(id)
    // The first and last day of a series take no more than those between, so that all of them come out equal.
    const isAnotherDays =
      remoteness(spanOf(run), movedSpan(seed.span, -DAY)) <= distance ||
      remoteness(spanOf(run), movedSpan(seed.span, DAY)) < distance
    return isSeries && isAnotherDays && !meets ? [] : [{ seed, id, run, meets, distance }]
  })
}

/** The time between two spans, and where they overlap a little for the time between their middles. */
function remoteness(one: Span, other: Span): number {
  return distanceBetween(one, other) + Math.abs(one.from + one.until - other.from - other.until) / (100 * DAY)
}

/**
 * Seeds that share a run are solved together. Requests of one day that meet a run share it. Between days it goes to the
 * nearest, lest a series become one long chain; should that prove too little, the plan will show it.
 */
function award(rivals: Claim[]): void {
  const [nearest] = rivals.sort((a, b) => Number(b.meets) - Number(a.meets) || a.distance - b.distance)
  for (const claim of rivals) {
    const { seed, id, run, meets } = claim
    const mustHave = meets && (seed.cancels || isOptional(seed))
    if (claim === nearest || mustHave || (meets && seed.day === nearest.seed.day)) seed.runs.set(id, run)
    if (mustHave) seed.kept.add(id)
  }
}

/** An extra train is solved with the trains that it connects with. */
function joinConnected(project: DatedProject, seeds: Seed[]): void {
  if (project.connections.length === 0) return
  const byRequest = new Map(seeds.flatMap(seed => (seed.request ? [[idOf(seed.request), seed]] : [])))
  for (const seed of seeds) {
    const { thing, day } = seed.request ?? {}
    if (!thing || day === undefined || !('calls' in thing)) continue
    for (const partner of linksIn(project).partnersOf({ thing, day })) {
      const other = isExtraTrain(partner.thing) ? byRequest.get(idOf(partner)) : undefined
      if (other) seed.joined.add(other)
      else seed.runs.set(idOf(partner), partner)
    }
  }
}
