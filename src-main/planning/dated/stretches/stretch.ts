// A stretch is a few requests with the runs around them. Leaving the other runs out only makes room, so its optimum is a
// bound on what its own trains and requests cost in any plan, and the bounds of stretches that share no run add.
import { daySetOf, listDays, NO_DAYS } from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import { nowFrom, routesOf, type Excerpt } from '../../../railway/dates/lay-out'
import { linksIn, type TrainRun } from '../../../railway/dates/links'
import { idOf, runId, type DatedProject, type Occurrence } from '../../../railway/dates/occurrence'
import { movedSpan, spanOfCalls } from '../../../railway/dates/spans'
import { hullOf, stationsOfClosure, trafficOf } from '../../../railway/dates/traffic'
import type { Closure, ExtraTrain, OnDays } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { RequestDay, Seed } from './seeds'

export interface Stretch {
  seeds: Seed[]
  excerpt: Excerpt
  /** Its extra trains, maintenance and blockades. */
  requests: RequestDay[]
  /** Stretches of one kind differ only in their dates and in the ids of their trains. */
  kind: number
  stations: Set<string>
  calls: number
  /** From the start of its first day to its end, and further than any plan will reach. */
  length: number
}

/** What says which train this is, and not what it does. */
const NAMES = new Set(['id', 'number', 'days', 'forms', 'diversions', 'train', 'from', 'to'])

export class StretchMaker {
  private readonly numbers = new Map<string, number>()
  private readonly contents = new Map<object, number>()

  constructor(private readonly project: DatedProject) {}

  /** `leftOut` are requests of the seeds that the stretch is to be without. */
  make(seeds: Seed[], leftOut: readonly RequestDay[] = []): Stretch {
    const { project } = this
    const traffic = trafficOf(project)
    const startOf = ({ thing, day }: TrainRun): number => traffic.startOf(day) + (thing.calls[0].departure ?? 0)
    const trains = [...new Map(seeds.flatMap(seed => [...seed.runs])).values()].sort(
      (a, b) => startOf(a) - startOf(b) || this.contentOf(a.thing) - this.contentOf(b.thing),
    )
    const requests = seeds.flatMap(({ request }) => (request && !leftOut.includes(request) ? [request] : []))
    const extraTrains = requests.filter((request): request is Occurrence<ExtraTrain> => 'calls' in request.thing)
    const closures = requests.filter((request): request is Occurrence<Closure> => !('calls' in request.thing))

    const routes = [...trains, ...extraTrains].flatMap(run => [run.thing, ...routesOf(run)])
    const stations = new Set(closures.flatMap(({ thing }) => stationsOfClosure(project, thing)))
    for (const { calls } of routes) for (const { station } of calls) stations.add(station)
    const busy = hullOf([
      ...seeds.map(seed => seed.span),
      ...trains.map(({ thing, day }) =>
        movedSpan(spanOfCalls(thing.calls) ?? { from: 0, until: 0 }, traffic.startOf(day)),
      ),
    ])
    const span = { from: busy.from, until: seeds.reduce((end, { margin }) => Math.max(end, busy.until + margin), 0) }
    const excerpt: Excerpt = {
      origin: [...seeds, ...trains].reduce((first, { day }) => Math.min(first, day), Infinity),
      trains,
      extraTrains,
      closures: [...closures, ...traffic.closuresInForce(span, stations)],
      restrictions: traffic.restrictions(span, stations),
    }
    const ends = [
      span.until,
      ...excerpt.closures.map(({ thing, day }) => traffic.startOf(day) + thing.start.latest + thing.duration),
      ...excerpt.restrictions.map(({ thing, day }) => traffic.startOf(day) + thing.until),
    ]
    return {
      seeds,
      excerpt,
      requests,
      kind: this.kindOf(excerpt),
      stations,
      calls: [...trains, ...extraTrains].reduce((sum, { thing }) => sum + thing.calls.length, 0),
      length: ends.reduce((one, other) => Math.max(one, other)) - traffic.startOf(excerpt.origin) + 2 * DAY,
    }
  }

  private kindOf(excerpt: Excerpt): number {
    const [traffic, links] = [trafficOf(this.project), linksIn(this.project)]
    const start = traffic.startOf(excerpt.origin)
    const runs = [...excerpt.trains, ...excerpt.extraTrains]
    const positions = new Map(runs.map((run, position) => [idOf(run), position]))
    const positionOf = (run: TrainRun | undefined): number | undefined => run && positions.get(idOf(run))
    const now = nowFrom(this.project, excerpt.origin) ?? -1
    const described = [
      Math.max(-1, now),
      runs.map(run => [
        this.contentOf(run.thing),
        traffic.startOf(run.day) - start,
        run.thing.diversions && this.contentOf(routesOf(run)),
        positionOf(links.formedBy(run)),
        [...links.delaysOf(run), ...links.pinsOf(run)].map(each => this.contentOf(each)),
        links.pinsOf(run).map(pin => positionOf(links.passedBy(run, pin))),
        links.connectionsFrom(run).map(({ connection, to }) => [this.contentOf(connection), positionOf(to)]),
      ]),
      [...excerpt.extraTrains, ...excerpt.closures, ...excerpt.restrictions].map(({ thing, day }) => [
        thing.id,
        traffic.startOf(day) - start,
      ]),
    ]
    return this.numberOf(JSON.stringify(described))
  }

  private contentOf(thing: object): number {
    let content = this.contents.get(thing)
    if (content === undefined) {
      content = this.numberOf(JSON.stringify(Object.entries(thing).filter(([field]) => !NAMES.has(field))))
      this.contents.set(thing, content)
    }
    return content
  }

  private numberOf(text: string): number {
    if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size)
    return this.numbers.get(text) ?? 0
  }
}

const membersOf = ({ excerpt }: Stretch): Occurrence<{ id: string }>[] => [
  ...excerpt.trains,
  ...excerpt.extraTrains,
  ...excerpt.closures,
]

/** A plan for one stretch as a plan for another of its kind. Each entry of the plan has one day. */
export function carriedOver(plan: Timetable, from: Stretch, to: Stretch): Timetable {
  if (from === to) return plan
  const others = membersOf(to)
  const twins = new Map(membersOf(from).map((member, position) => [idOf(member), others[position]]))
  const twinOf = (id: string, { days = NO_DAYS }: OnDays, later = 0) => {
    const day = listDays(days)[0] + later
    const twin = twins.get(runId(id, day)) ?? { thing: { id }, day }
    return { id: twin.thing.id, day: twin.day, days: daySetOf([twin.day]) }
  }
  const moved = <Entry extends OnDays & { id: string }>(entry: Entry): Entry => {
    const { id, days } = twinOf(entry.id, entry)
    return { ...entry, id, days }
  }
  return {
    dated: true,
    trains: plan.trains.map(moved),
    closures: plan.closures.map(moved),
    unplaced: plan.unplaced.map(moved),
    turns: plan.turns.map(turn => ({
      ...turn,
      from: twinOf(turn.from, turn).id,
      to: twinOf(turn.to, turn, turn.daysLater).id,
      days: twinOf(turn.from, turn).days,
    })),
    shunts: plan.shunts.map(shunt => {
      const { id: train, days } = twinOf(shunt.train, shunt)
      return { ...shunt, train, days }
    }),
  }
}
