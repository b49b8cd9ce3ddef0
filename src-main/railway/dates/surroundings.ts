// All that a dated timetable has to answer for, in excerpts that do not touch. The rest of the period is the master's.
import { listDays, NO_DAYS } from '../calendar/day-set'
import { groupBy } from '../group-by'
import type { Closure, ExtraTrain, OnDays, Project, Series } from '../model/project'
import { usesYard, type Timetable } from '../model/revision'
import { changedRuns } from './changed-runs'
import { layOut, layOutTimetable, type Excerpt } from './lay-out'
import { isExtraTrain, linksIn, type TrainRun } from './links'
import { happensOn, idOf, occurrencesOf, runId, type DatedProject, type Occurrence } from './occurrence'
import { movedSpan, spanOfCalls, spanOfClosure, spanOfExtraTrain, type Span } from './spans'
import { hullOf, stationsOfClosure, trafficOf, type Presence } from './traffic'
import { unsettledRuns } from './unsettled'

interface Item extends Span {
  stations: string[]
  day: number
  run?: TrainRun
  closure?: Occurrence<Closure>
}

/** In order of time. Each holds some requests and changed runs, with every run that they could conflict with. */
export function surroundingsOf(project: DatedProject, timetable: Timetable): Excerpt[] {
  const [links, traffic] = [linksIn(project), trafficOf(project)]
  const changed = changedRuns(project, timetable)
  const listed = groupBy([...timetable.trains, ...timetable.closures, ...timetable.unplaced], ({ id }) => id)
  const daysAskedFor = <Thing extends OnDays & Series & { id: string }>(thing: Thing): Occurrence<Thing>[] =>
    occurrencesOf(thing).filter(
      ({ day }) => thing.count === undefined || listed.get(thing.id)?.some(entry => happensOn(entry, day)),
    )
  const placed = new Map(
    timetable.closures.flatMap(({ id, days = NO_DAYS, start, end }) =>
      listDays(days).map(day => [runId(id, day), { from: start, until: end }] as const),
    ),
  )
  const closures = project.closures
    .flatMap(thing => (thing.kind === 'accepted' && !listed.has(thing.id) ? [] : daysAskedFor(thing)))
    .filter(closure => closure.thing.kind !== 'accepted' || placed.has(idOf(closure)))
    .map((closure): Item => {
      const span = placed.get(idOf(closure)) ?? spanOfClosure(closure.thing)
      const stations = stationsOfClosure(project, closure.thing)
      return { closure, stations, day: closure.day, ...movedSpan(span, traffic.startOf(closure.day)) }
    })

  const presences: Presence[] = [
    ...[...changed.values()].flatMap(run => run.presences),
    ...closures.flatMap(({ stations, from, until }) => stations.map(station => ({ station, from, until }))),
  ]
  const runs = new Map<string, TrainRun>([...traffic.near(presences, traffic.reach), ...unsettledRuns(project)])
  for (const run of project.extraTrains.flatMap(daysAskedFor)) runs.set(idOf(run), run)
  const partnersOf = (run: TrainRun): TrainRun[] => changed.get(idOf(run))?.partners ?? links.turnsOf(run)
  for (const [id, run] of changed) runs.set(id, run)
  for (const run of [...runs.values()])
    for (const partner of partnersOf(run)) if (!isExtraTrain(partner.thing)) runs.set(idOf(partner), partner)

  const spanOf = ({ thing, day }: TrainRun): Span =>
    movedSpan(spanOfCalls(thing.calls) ?? spanOfExtraTrain(thing as ExtraTrain), traffic.startOf(day))
  const items = [...runs].map(([id, run]): Item => {
    const revised = changed.get(id)
    const partners = partnersOf(run).filter(partner => runs.has(idOf(partner)))
    const stations = [...run.thing.calls, ...(revised?.calls ?? [])].map(call => call.station)
    const span = hullOf([spanOf(run), ...partners.map(spanOf), ...(revised?.presences ?? [])])
    return { run, stations, day: run.day, ...span }
  })
  // A yard keeps what is shunted into it, however long.
  const shunting = new Set(
    timetable.shunts.filter(usesYard).flatMap(shunt => occurrencesOf(shunt).map(({ day }) => runId(shunt.train, day))),
  )
  const shunted = items.filter(({ run }) => run && shunting.has(idOf(run)))
  for (const item of shunted.slice(0, 1)) Object.assign(item, hullOf(shunted))

  // A closure that allows a cancellation must be there to allow it, though no train comes near it.
  const gap = traffic.reach + (timetable.trains.some(isCut) ? project.policy.transition : 0)
  return apart([...closures, ...items], gap).map(group => excerptOf(project, group))
}

/** Each part of a plan as a plain project and timetable, timed from the start of its `origin`. */
export function plainParts(project: DatedProject, timetable: Timetable): { project: Project; timetable: Timetable }[] {
  return surroundingsOf(project, timetable).map(excerpt => {
    const plain = layOut(project, excerpt)
    return { project: plain, timetable: layOutTimetable(plain, excerpt, timetable) }
  })
}

const isCut = ({ calls }: Timetable['trains'][number]): boolean => calls.some(call => call.cancelled)

function apart(items: Item[], gap: number): Item[][] {
  const groups: Item[][] = []
  let until = -Infinity
  for (const item of items.sort((one, other) => one.from - other.from)) {
    if (item.from > until + gap) groups.push([])
    groups[groups.length - 1].push(item)
    until = Math.max(until, item.until)
  }
  return groups
}

function excerptOf(project: DatedProject, items: Item[]): Excerpt {
  const traffic = trafficOf(project)
  const [span, stations] = [hullOf(items), new Set(items.flatMap(item => item.stations))]
  const runs = items.flatMap(({ run }) => (run ? [run] : []))
  const own = items.flatMap(({ closure }) => (closure ? [closure] : []))
  const ids = new Set(own.map(idOf))
  return {
    origin: items.reduce((first, { day }) => Math.min(first, day), Infinity),
    trains: runs.filter(({ thing }) => !isExtraTrain(thing)),
    extraTrains: runs.filter((run): run is Occurrence<ExtraTrain> => isExtraTrain(run.thing)),
    closures: [...own, ...traffic.closuresInForce(span, stations).filter(closure => !ids.has(idOf(closure)))],
    restrictions: traffic.restrictions(span, stations),
  }
}
