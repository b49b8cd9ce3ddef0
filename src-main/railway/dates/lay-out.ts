// Some runs and requests of a dated project, laid on one time line as a plain project. Rules and solver see only those.
import { formatDay, type Day } from '../calendar/day'
import { dayOffset } from '../calendar/day-start'
import { dayOfDate } from '../calendar/days-entry'
import type { Time } from '../calendar/time'
import { masterTimetable } from '../model/events'
import type { Closure, ExtraTrain, OnDays, Project, Route, Train } from '../model/project'
import type { Restriction } from '../model/restrictions'
import type { Timetable } from '../model/revision'
import { linksIn, type TrainRun } from './links'
import { happensOn, idOf, runId, withoutDays, type DatedProject, type Occurrence } from './occurrence'
import { shiftedClosure, shiftedExtraTrain, shiftedPin, shiftedRestriction, shiftedTimes, shiftedTrain } from './shift'

/** Delays, pins, turns and connections come with the trains that they name. */
export interface Excerpt {
  /** The day from whose start the times are to count. */
  origin: Day
  trains: TrainRun[]
  extraTrains: Occurrence<ExtraTrain>[]
  closures: Occurrence<Closure>[]
  restrictions: Occurrence<Restriction>[]
}

/** `policy.now`, counted from the start of a day. */
export function nowFrom({ policy, date, period, timezone }: DatedProject, origin: Day): Time | undefined {
  if (policy.now === undefined) return undefined
  return policy.now + dayOffset(origin, date === undefined ? period.from : dayOfDate(date), timezone)
}

/** A master train is diverted only round the closures of its day. */
export function routesOf({ thing, day }: TrainRun): Route[] {
  return thing.diversions?.find(each => happensOn(each, day))?.routes ?? thing.otherRoutes
}

export function layOut(project: DatedProject, excerpt: Excerpt): Project {
  const { origin } = excerpt
  const links = linksIn(project)
  const offsetOf = (day: Day): number => dayOffset(origin, day, project.timezone)
  const runs = [...excerpt.trains, ...excerpt.extraTrains]
  const present = new Set(runs.map(idOf))
  const named = <Thing extends OnDays & { id: string }>(thing: Thing, day: Day): Thing => {
    const copy = withoutDays(thing)
    copy.id = runId(thing.id, day)
    return copy
  }
  const trainOf = (run: TrainRun): Train => {
    const { thing, day } = run
    const routed = thing.diversions ? { ...thing, diversions: undefined, otherRoutes: routesOf(run) } : thing
    const train = named(shiftedTrain(routed, offsetOf(day)), day)
    const next = links.formedBy(run)
    train.number ??= thing.id
    train.forms = next && present.has(idOf(next)) ? idOf(next) : undefined
    return train
  }
  const now = nowFrom(project, origin)
  return {
    ...project,
    period: undefined,
    covers: undefined,
    origin,
    date: formatDay(origin),
    policy: { ...project.policy, now: now === undefined || now < 0 ? undefined : now },
    trains: excerpt.trains.map(trainOf),
    extraTrains: excerpt.extraTrains.map(({ thing, day }) => ({
      ...named(shiftedExtraTrain(thing, offsetOf(day)), day),
      number: thing.number ?? thing.id,
    })),
    closures: excerpt.closures.map(({ thing, day }) => named(shiftedClosure(thing, offsetOf(day)), day)),
    restrictions: excerpt.restrictions.map(({ thing, day }) => named(shiftedRestriction(thing, offsetOf(day)), day)),
    delays: excerpt.trains.flatMap(run =>
      links.delaysOf(run).map(delay => ({ ...named(delay, run.day), train: idOf(run) })),
    ),
    pins: runs.flatMap(run =>
      links.pinsOf(run).flatMap(pin => {
        const laid = { ...withoutDays(shiftedPin(pin, offsetOf(run.day))), train: idOf(run) }
        if (pin.before === undefined) return [laid]
        const passed = links.passedBy(run, pin)
        return passed && present.has(idOf(passed)) ? [{ ...laid, before: idOf(passed) }] : []
      }),
    ),
    connections: runs.flatMap(run =>
      links
        .connectionsFrom(run)
        .filter(({ to }) => present.has(idOf(to)))
        .map(({ connection, to }) => ({ ...withoutDays(connection), from: idOf(run), to: idOf(to) })),
    ),
  }
}

/** A dated timetable as the answer to `plain`, which is the excerpt laid out. What it does not list is as in the master. */
export function layOutTimetable<Plan extends Timetable>(
  plain: Project,
  excerpt: Excerpt,
  dated: Plan,
  master = masterTimetable(plain),
): Plan {
  const all = [...excerpt.trains, ...excerpt.extraTrains, ...excerpt.closures]
  const days = [...new Set(all.map(({ day }) => day))].sort((one, other) => one - other)
  const present = new Set(all.map(idOf))
  const entriesOf = <Entry extends OnDays>(
    entries: Entry[],
    owner: (entry: Entry) => string,
    on: (entry: Entry, day: Day, by: number) => Entry,
  ): Entry[] =>
    entries.flatMap(entry =>
      days
        .filter(day => happensOn(entry, day) && present.has(runId(owner(entry), day)))
        .map(day => on(withoutDays(entry), day, dayOffset(excerpt.origin, day, plain.timezone))),
    )
  const ownId = ({ id }: { id: string }): string => id

  const listed = entriesOf(dated.trains, ownId, (train, day, by) => ({
    ...train,
    id: runId(train.id, day),
    calls: by === 0 ? train.calls : train.calls.map(call => shiftedTimes(call, by)),
  }))
  const closures = entriesOf(dated.closures, ownId, (closure, day, by) => ({
    ...closure,
    id: runId(closure.id, day),
    start: closure.start + by,
    end: closure.end + by,
  }))
  const turns = entriesOf(
    dated.turns,
    turn => turn.from,
    ({ daysLater = 0, ...turn }, day) => ({
      ...turn,
      from: runId(turn.from, day),
      to: runId(turn.to, day + daysLater),
    }),
  ).filter(({ to }) => present.has(to))

  const trains = new Map([...master.trains, ...listed].map(train => [train.id, train]))
  const placed = new Set(closures.map(ownId))
  const turned = new Set(turns.map(({ from, station }) => `${from} ${station}`))
  const stillTurns = ({ from, to, station }: Timetable['turns'][number]): boolean =>
    !turned.has(`${from} ${station}`) &&
    !trains.get(from)?.calls.at(-2)?.cancelled &&
    !trains.get(to)?.calls.at(0)?.cancelled
  const plan: Plan = {
    ...dated,
    trains: [...trains.values()],
    closures: [...master.closures.filter(({ id }) => !placed.has(id)), ...closures],
    unplaced: entriesOf(dated.unplaced, ownId, (request, day) => ({ ...request, id: runId(request.id, day) })),
    turns: [...master.turns.filter(stillTurns), ...turns],
    shunts: entriesOf(
      dated.shunts,
      shunt => shunt.train,
      (shunt, day) => ({ ...shunt, train: runId(shunt.train, day) }),
    ),
  }
  delete plan.dated
  return plan
}
