// Mends a plain plan around an edit. The trains that come near it are solved anew, and all others stay as they are.
import { now } from '../../engine'
import { HOUR, MINUTE, type Duration } from '../../railway/calendar/time'
import { masterTimetable } from '../../railway/model/events'
import { journeysOf } from '../../railway/model/journeys'
import { cancelledByHand } from '../../railway/model/pins'
import type { ExtraTrain, Project } from '../../railway/model/project'
import type { RevisedTrain, Timetable } from '../../railway/model/revision'
import { checkTimetable } from '../../railway/rules/check'
import { cancellingClosures } from '../../railway/rules/disruption/cancelling'
import type { ReviseOptions } from '../solve/revise-options'
import type { Accepted } from '../solve/verdict'
import { editedTrains, type Edits } from './edits'
import { Footprint } from './footprint'
import { keptToPlan } from './keep-to-plan'
import { projectOfPart, solvePart, withPart } from './solve-part'

/** Trains this close to the edit may change. The wider circle is tried only if the first holds no plan. */
const CIRCLES: { margin: Duration; workLimit: number }[] = [
  { margin: 10 * MINUTE, workLimit: 0.04 },
  { margin: HOUR, workLimit: 0.3 },
]
/** Trains this close to a free one are shown to the solver. Any other that it runs into is added, and it tries again. */
const IN_SIGHT: Duration = 10 * MINUTE
const TRIES = 4
const MOST_LEEWAY: Duration = 2 * HOUR
const ALONE_WORK = 0.02
/** Milliseconds. */
const KEEPING_TIME = 1000

export interface Nearby extends Accepted {
  /** Whether nothing was far, so that the solver of the whole may well prove it the best. */
  reachedAll: boolean
}

/** As much of an earlier plan as the project still has. Master trains that it lacks run as in the master. */
export function fitted(project: Project, plan: Timetable): Timetable {
  const master = masterTimetable(project)
  const known = journeysOf(project, plan).map(({ train: { id }, revised: calls }) => ({ id, calls }))
  const trains = new Map([...master.trains, ...known].map(train => [train.id, train]))
  const asked = new Set([...project.extraTrains, ...project.closures].map(({ id }) => id))
  return {
    trains: [...trains.values()],
    closures: plan.closures.filter(({ id }) => asked.has(id)),
    unplaced: plan.unplaced.filter(({ id }) => asked.has(id)),
    turns: plan.turns.filter(({ from, to }) => trains.has(from) && trains.has(to)),
    shunts: plan.shunts.filter(({ train }) => trains.has(train)),
  }
}

/** Undefined where no plan is found nearby, or where the edit calls for new decisions on what to cancel. */
export function repairNearby(
  project: Project,
  former: Timetable,
  edits: Edits,
  options: ReviseOptions,
): Nearby | undefined {
  const reopensCuts = edits.closures.length > 0 || edits.pins.some(({ runs }) => runs)
  if (reopensCuts && cancellingClosures(project).length > 0) return undefined
  const plan = fitted(project, former)
  const faulty = checkTimetable(project, plan).faults.flatMap(({ trains }) => trains)
  const edited = new Set([...editedTrains(edits), ...edits.closures.map(({ id }) => id)])
  const seeds = new Set([...edited, ...faulty])
  const deadline = now() + (options.timeLimit ?? Infinity) * 1000
  const limits = (workLimit: number) => ({ workLimit, seed: options.seed, timeLimit: (deadline - now()) / 1000 })
  const stock = stockSharers(project, plan)

  const alone = solvePart(projectOfPart(project, plan, { free: seeds, held: new Set(stock) }), plan, limits(ALONE_WORK))
  const wanted = alone?.trains.filter(({ id }) => seeds.has(id)) ?? []
  const centre = footprintOf(
    project,
    edits,
    former.trains.filter(({ id }) => seeds.has(id)),
    wanted,
  )
  // A train that has made way may want its own path back.
  const paths = [...plan.trains, ...masterTimetable(project).trains]
  const timesAreShared = new Set(project.extraTrains.flatMap(({ id, sameTimes }) => (sameTimes ? [id] : [])))

  for (const { margin, workLimit } of CIRCLES) {
    const near = centre.near(paths, margin).filter(id => !timesAreShared.has(id))
    const free = new Set([...seeds, ...near])
    const around = new Footprint(project)
    for (const { id, calls } of [...plan.trains, ...wanted]) if (free.has(id)) around.addTrain(calls)
    const held = new Set([...stock, ...around.near(plan.trains, IN_SIGHT)])
    for (let tries = 0; tries < TRIES && !options.signal?.aborted; tries++) {
      for (const id of partnersOf(project, plan, free)) held.add(id)
      const part = projectOfPart(project, plan, { free, held })
      const solved = solvePart(part, plan, limits(workLimit))
      if (!solved || solved.unplaced.length > 0) break
      const kept = keptToPlan(part, solved, plan, edited, now() + KEEPING_TIME)
      const timetable = withPart(plan, part, kept)
      const { faults, cost } = checkTimetable(project, timetable)
      const reachedAll = plan.trains.every(({ id }) => free.has(id))
      if (faults.length === 0) return { timetable, cost: cost.total, reachedAll }
      const concerned = new Set(faults.flatMap(({ trains }) => trains))
      const { size } = held
      for (const id of [...concerned, ...partnersOf(project, plan, concerned)]) held.add(id)
      if (held.size === size) break
    }
  }
  return undefined
}

/** Where the edited trains were, and where they would be by themselves, as far as the two differ. */
function footprintOf(project: Project, edits: Edits, were: RevisedTrain[], wanted: RevisedTrain[]): Footprint {
  const footprint = new Footprint(project)
  const pinned = new Set(project.pins.map(({ train }) => train))
  const callsIn = (trains: RevisedTrain[], id: string) => trains.find(train => train.id === id)?.calls
  for (const { id, calls } of were) footprint.addTrain(calls, 0, callsIn(wanted, id))
  for (const { id, calls } of wanted) {
    const request = pinned.has(id) ? undefined : edits.extraTrains.findLast(train => train.id === id)
    footprint.addTrain(calls, request && leewayOf(request), callsIn(were, id))
  }
  for (const { tracks, start, duration } of edits.closures)
    for (const track of tracks) footprint.addPlace(track, start.earliest, start.latest + duration)
  for (const { section, from, until } of edits.restrictions)
    footprint.addPlace({ kind: 'section', place: section }, from, until)
  return footprint
}

function leewayOf({ departure: { earliest = -Infinity, latest = Infinity } }: ExtraTrain): Duration {
  return Math.min(MOST_LEEWAY, latest - earliest)
}

/** The trains that are cut, turned or shunted for a closure. Their stock adds up only if all of them are there. */
function stockSharers(project: Project, plan: Timetable): string[] {
  const byHand = cancelledByHand(project.pins)
  const cut = plan.trains.filter(({ id, calls }) => !byHand.has(id) && calls.some(call => call.cancelled))
  if (cut.length === 0) return []
  const planned = new Map(project.trains.map(({ id, forms }) => [id, forms]))
  const ids = new Set([
    ...cut.map(({ id }) => id),
    ...plan.shunts.map(({ train }) => train),
    ...plan.turns.flatMap(({ from, to }) => (planned.get(from) === to ? [] : [from, to])),
  ])
  return [...ids, ...partnersOf(project, plan, ids)]
}

/** The trains that turn, connect or keep an order with any of these. */
function partnersOf(project: Project, plan: Timetable, ids: ReadonlySet<string>): string[] {
  const placed = new Set(plan.trains.map(({ id }) => id))
  return [
    ...[...plan.turns, ...project.connections].map(({ from, to }) => [from, to]),
    ...project.trains.flatMap(({ id, forms }) => (forms === undefined ? [] : [[id, forms]])),
    ...project.pins.flatMap(({ train, before }) => (before === undefined ? [] : [[train, before]])),
  ].flatMap(pair => (pair.some(id => ids.has(id)) ? pair.filter(id => placed.has(id)) : []))
}
