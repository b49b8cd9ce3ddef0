import { listDays, NO_DAYS } from '../calendar/day-set'
import type { Time } from '../calendar/time'
import { TIME_FIELDS, type Project } from '../model/project'
import { putsAway, type RevisedCall, type Shunt, type Timetable } from '../model/revision'
import { withoutUnchanged } from '../revision/changed-trains'
import { masterTimetable } from '../model/events'
import { linksIn, type TrainRun } from './links'
import { happensOn, idOf, runId } from './occurrence'
import { spanOfCalls } from './spans'
import { hullOf, presencesOfCalls, trafficOf, type Presence } from './traffic'

export interface ChangedRun extends TrainRun {
  calls: RevisedCall[]
  /** Where it is, where the master has it, and all the time between, since it may have swapped with what runs there. */
  presences: Presence[]
  /** The runs that it turns from or into, as planned or not, and those that it connects with. */
  partners: TrainRun[]
}

/** By id: the runs of a dated timetable that are extra, differ from the master, or turn or shunt where it does not. */
export function changedRuns(project: Project, timetable: Timetable): Map<string, ChangedRun> {
  const [links, traffic] = [linksIn(project), trafficOf(project)]
  const changed = new Map<string, ChangedRun>()
  const add = (id: string, day: number, revised?: RevisedCall[]): ChangedRun | undefined => {
    const thing = links.trains.get(id)
    if (!thing || !happensOn(thing, day)) return undefined
    const known = changed.get(runId(id, day))
    if (known) return known
    const calls = revised ?? thing.calls
    const run = { thing, day, calls, presences: sweep(thing.calls, calls, traffic.startOf(day)) }
    return changed.set(idOf(run), { ...run, partners: links.partnersOf(run) }).get(idOf(run))
  }
  const daysOf = ({ days }: Pick<TrainRun['thing'], 'days'>): number[] => listDays(days ?? NO_DAYS)
  const listed = new Set(timetable.trains.map(({ id }) => id))
  const master = masterTimetable({ ...project, trains: project.trains.filter(({ id }) => listed.has(id)) })
  for (const train of withoutUnchanged(master, timetable).trains)
    for (const day of daysOf(train)) add(train.id, day, train.calls)
  const shunted = timetable.shunts.flatMap(shunt =>
    daysOf(shunt).flatMap(day => {
      const run = add(shunt.train, day)
      return run ? [{ shunt, run, time: traffic.startOf(day) + timeOf(shunt, run.calls) }] : []
    }),
  )
  shunted.sort((a, b) => a.time - b.time)
  for (const { shunt, run, time } of shunted.filter(each => each.shunt.move === 'toTrack')) {
    const { station, track, stays } = shunt
    const fetches = (other: Shunt): boolean =>
      stays === undefined && other.move === 'fromTrack' && other.station === station && other.track === track
    const formed = shunted.find(other => other.time >= time && fetches(other.shunt))
    run.presences.push({ station, from: time, until: formed?.time ?? time + (stays ?? 0) })
    formed?.run.partners.push(run)
    if (formed) run.partners.push(formed.run)
  }

  const stand = (run: ChangedRun, other: TrainRun, station: string): void => {
    const timesHere = ({ thing, day }: TrainRun): Presence[] =>
      presencesOfCalls(changed.get(runId(thing.id, day))?.calls ?? thing.calls, traffic.startOf(day)).filter(
        presence => presence.station === station,
      )
    const both = [run, other].flatMap(timesHere)
    if (both.length > 0) run.presences.push({ station, ...hullOf(both) })
  }
  for (const turn of timetable.turns) {
    const train = links.trains.get(turn.from)
    if (train?.forms === turn.to && train.calls.at(-1)?.station === turn.station) continue
    for (const day of daysOf(turn)) {
      const [from, to] = [add(turn.from, day), add(turn.to, day + (turn.daysLater ?? 0))]
      if (!from || !to) continue
      from.partners.push(to)
      to.partners.push(from)
      stand(from, to, turn.station)
    }
  }
  for (const run of changed.values()) {
    const next = links.formedBy(run)
    for (const other of links.turnsOf(run)) {
      const isNext = next !== undefined && idOf(other) === idOf(next)
      stand(run, other, (isNext ? other : run).thing.calls[0].station)
    }
  }
  return changed
}

function timeOf(shunt: Shunt, calls: RevisedCall[]): Time {
  const [own, other] = putsAway(shunt) ? TIME_FIELDS : TIME_FIELDS.toReversed()
  const here = calls.filter(call => call.station === shunt.station && call[own] !== undefined)
  return (here.find(call => call[other] === undefined) ?? here.at(0))?.[own] ?? 0
}

function sweep(planned: RevisedCall[], revised: RevisedCall[], start: number): Presence[] {
  const before = spanOfCalls(planned) ? presencesOfCalls(planned, start) : []
  const after = presencesOfCalls(revised, start)
  const byStation = new Map(before.map(presence => [presence.station, presence]))
  for (const presence of [...before, ...after]) {
    const known = byStation.get(presence.station) ?? presence
    byStation.set(presence.station, { station: presence.station, ...hullOf([known, presence]) })
  }
  return [...byStation.values()]
}
