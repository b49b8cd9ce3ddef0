// Mends a plain plan around an edit, by constraint generation: the edited trains are solved by themselves, whoever they
// then run into is taken in, and so on until the rules accept the whole. Invariant: a train that is not free is as it was.
import { now } from '../../engine'
import { HOUR, MINUTE, type Duration } from '../../railway/calendar/time'
import { journeysOf } from '../../railway/model/journeys'
import { cancelledByHand } from '../../railway/model/pins'
import type { ExtraTrain, Project } from '../../railway/model/project'
import type { RevisedCall, RevisedTrain, Revision, Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { sharedMaster } from '../../railway/revision/shared-master'
import { checkTimetable, type Conflict, type Fault } from '../../railway/rules/check'
import { cancellingClosures } from '../../railway/rules/disruption/cancelling'
import type { ReviseOptions } from '../solve/revise-options'
import type { Accepted } from '../solve/verdict'
import { conflictsNear } from './conflicts-near'
import { editedTrains, type Edits } from './edits'
import { Footprint } from './footprint'
import { keptToPlan } from './keep-to-plan'
import { projectOfPart, solvePart, withPart } from './solve-part'

/** A train that has made way this close to the edit may want its own path back. */
const NEAR: Duration = 10 * MINUTE
const MOST_ROUNDS = 40
const WORK_A_TRAIN = 0.002
/** A part of more than a few trains whose cost leaps so from the last round's gets more work, up to this many times. */
const [FEW_TRAINS, LEAP, MOST_EFFORT] = [20, 1.5, 8]
const MOST_LEEWAY: Duration = 2 * HOUR
/** Milliseconds. */
const KEEPING_TIME = 1000

export interface NearbyOptions extends ReviseOptions {
  /** Asked before each round. */
  isWanted?: () => boolean
}

export interface Nearby extends Accepted {
  /** Whether nothing was far, so that the solver of the whole may well prove it the best. */
  reachedAll: boolean
}

/** As much of an earlier plan as the project still has. Master trains that it lacks run as in the master. */
export function fitted(project: Project, plan: Timetable): Timetable {
  const master = sharedMaster(project)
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
  options: NearbyOptions,
): Nearby | undefined {
  const reopensCuts = edits.closures.length > 0 || edits.pins.some(({ runs }) => runs)
  if (reopensCuts && cancellingClosures(project).length > 0) return undefined
  const plan = fitted(project, former)
  const namesAll = edits.closures.length === 0 && edits.restrictions.length === 0
  const faulty = namesAll ? [] : checkTimetable(project, plan).faults.flatMap(({ trains }) => trains)
  const edited = new Set([...editedTrains(edits), ...edits.closures.map(({ id }) => id)])
  const seeds = new Set([...edited, ...faulty])
  const deadline = now() + (options.timeLimit ?? Infinity) * 1000
  const free = new Set([...seeds, ...partnersOf(project, plan, seeds)])
  const held = new Set(stockSharers(project, plan))
  const master = sharedMaster(project)
  const madeWay = withoutUnchanged(master, plan).trains
  const trainIds = new Set(plan.trains.map(({ id }) => id))
  const planned = new Map(madeWay.map(({ id, calls }) => [id, calls]))
  const sharesTimes = new Set(project.extraTrains.flatMap(({ id, sameTimes }) => (sameTimes ? [id] : [])))
  const takeIn = (id: string, isFree: boolean): void => void (isFree && !sharesTimes.has(id) ? free : held).add(id)
  const size = (): number => free.size + held.size

  // A poor plan for the part runs into many trains, which makes the next part larger and its plan poorer still.
  let lastCost = Infinity
  const leaps = ({ status, cost = 0 }: Revision): boolean =>
    status !== 'optimal' && size() > FEW_TRAINS && cost > LEAP * lastCost

  let latest = plan
  for (let round = 0; round < MOST_ROUNDS && now() < deadline && !options.signal?.aborted; round++) {
    if (options.isWanted?.() === false) return undefined
    const part = projectOfPart(project, plan, { free, held })
    const solve = (start: Timetable, effort: number): Revision | undefined =>
      solvePart(part, start, {
        workLimit: WORK_A_TRAIN * (2 + size()) * effort,
        seed: (options.seed ?? 0) + effort - 1,
        timeLimit: (deadline - now()) / 1000,
      })
    let solved = solve(latest, 1)
    for (let effort = 2; effort <= MOST_EFFORT && solved && leaps(solved) && now() < deadline; effort *= 2)
      solved = solve(withPart(plan, part, solved), effort) ?? solved
    const before = size()
    if (!solved || solved.unplaced.length > 0) {
      for (const id of held) takeIn(id, true)
      if (size() === before) return undefined
      continue
    }
    latest = withPart(plan, part, solved)
    if (round > 0) lastCost = solved.cost ?? 0
    if (round === 0) {
      const ofSeeds = ({ trains }: Timetable): RevisedTrain[] => trains.filter(({ id }) => seeds.has(id))
      const centre = footprintOf(project, edits, ofSeeds(former), ofSeeds(solved))
      const paths = [...madeWay, ...master.trains.filter(({ id }) => planned.has(id))]
      for (const id of centre.near(paths, NEAR)) takeIn(id, true)
    }
    let faults: Fault[] = conflictsNear(project, latest, solved, plan)
    if (faults.length === 0 && size() === before) {
      for (const found of new Set([keptToPlan(part, solved, plan, edited, now() + KEEPING_TIME), solved])) {
        const timetable = withPart(plan, part, found)
        const verdict = checkTimetable(project, timetable)
        faults = verdict.faults
        if (faults.length === 0)
          return { timetable, cost: verdict.cost.total, reachedAll: plan.trains.every(({ id }) => free.has(id)) }
      }
    }
    for (const fault of faults) {
      const isFree = !takesBack(fault, planned, seeds)
      const concerned = new Set(fault.trains)
      for (const id of [...concerned, ...partnersOf(project, plan, concerned)])
        if (!free.has(id) && trainIds.has(id)) takeIn(id, isFree)
    }
    if (size() === before) {
      // A conflict that only seemed one, for want of the far trains, must not end the search.
      const { faults: real, cost } = checkTimetable(project, latest)
      return real.length === 0 ? { timetable: latest, cost: cost.total, reachedAll: false } : undefined
    }
  }
  return undefined
}

/** Whether a conflict comes only of a train taking back a time or a track that it had given up before the edit. */
function takesBack(
  fault: Fault | Conflict,
  planned: ReadonlyMap<string, RevisedCall[]>,
  seeds: ReadonlySet<string>,
): boolean {
  if (!('events' in fault) || fault.trains.some(id => seeds.has(id))) return false
  return fault.events.some(({ train = '', call = 0, kind, begin, track, master }) => {
    const had = planned.get(train)?.[call]
    if (!had) return false
    const [time, used] = kind === 'section' ? [had.departure, had.line] : [had.arrival ?? had.departure, had.track]
    return begin < (time ?? 0) || (begin === time && track !== used && track === master?.track)
  })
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
  footprint.addRequests(edits)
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
