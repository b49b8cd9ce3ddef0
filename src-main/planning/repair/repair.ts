// Repairs the plan on the screen after an edit of pins or requests. See docs/adjusting.md.
import { now, secondsSince } from '../../engine'
import { MINUTE } from '../../railway/calendar/time'
import { isDated } from '../../railway/dates/occurrence'
import type { Project } from '../../railway/model/project'
import { hasPlan, unplacedCount, type Revision, type Timetable } from '../../railway/model/revision'
import { mergeWarnings } from '../../railway/model/warning'
import { planWarnings, withPlanWarnings } from '../../railway/revision/plan-warnings'
import { sharedMaster } from '../../railway/revision/shared-master'
import { checkTimetable } from '../../railway/rules/check'
import { NOTHING_LISTED } from '../../railway/rules/dated/check-dated'
import { Trials } from '../advice/trials'
import { revise, reviseInPlace } from '../solve/revise'
import type { ReviseOptions } from '../solve/revise-options'
import { TIE_BREAK, verdictOn, type Accepted } from '../solve/verdict'
import { editedDays, type EditedDays } from './edited-days'
import { editedTrains, editsBetween, type Edits } from './edits'
import { farChanges, withFormer, withFormerDays } from './far-changes'
import { keptToPlan } from './keep-to-plan'
import { fitted, repairNearby, type NearbyOptions } from './repair-nearby'
import { trainsInTheWay } from './trains-in-the-way'

/** An edit of more days than this is left to the solver of periods, which solves equal days once. */
const MOST_DAYS = 2
const PROOF_WORK = 0.05
/** Seconds. */
const [WARMING_TIME, AHEAD_TIME, KEEPING_TIME, BLAMING_TIME, WHOLE_TIME] = [0.15, 1.5, 2, 3, 10]

/** The plan on the screen, and the project that it answers. */
export interface Former {
  project: Project
  plan: Timetable
}

export interface Repair {
  revision: Revision
  /** False where the whole project had to be solved again, from the plan. */
  isLocal: boolean
  /** The trains and closures that changed though the edit did not reach them. Absent where that is not known. */
  far?: string[]
}

/** The master, as the answer to a project without its requests and pins. */
export function masterAsFormer(project: Project): Former {
  const closures = project.closures.filter(({ kind }) => kind === 'accepted')
  const restrictions = project.restrictions.filter(({ isAccepted }) => isAccepted)
  return {
    project: { ...project, closures, restrictions, extraTrains: [], delays: [], pins: [] },
    plan: isDated(project) ? { ...NOTHING_LISTED, dated: true } : sharedMaster(project),
  }
}

/**
 * Code that has run once runs several times faster, so the wait for an edit is spent on a pin that nobody asked for.
 * `share` says how far down the list of trains.
 */
export function warmUp({ project, plan }: Former, share: number, isWanted: () => boolean): void {
  const some = plan.trains.at(Math.floor(plan.trains.length * share))
  if (isDated(project) || !some) return
  const [train, { station, departure = 0 }] = [some.id, some.calls[0]]
  const pinned = { ...project, pins: [...project.pins, { train, station, departure: departure + 5 * MINUTE }] }
  repairNearby(pinned, plan, editsBetween(project, pinned), { timeLimit: WARMING_TIME, isWanted })
}

export async function repair(project: Project, former: Former, options: ReviseOptions = {}): Promise<Repair> {
  const started = now()
  const edits = editsBetween(former.project, project)
  const plain = plainAround(project, former, edits)
  const local = plain && repairLocally(project, plain, options)
  const { revision, far } = local
    ? { revision: local, far: [] }
    : withFarPutBack(project, await repairWhole(project, former, plain, options), former.plan, edits)
  return { revision: { ...revision, seconds: secondsSince(started) }, isLocal: local !== undefined, far }
}

/** What `repair` would give, if that is found nearby and soon. A search that the time cut short may be poorer, and is dropped. */
export function repairAhead(project: Project, former: Former, options: NearbyOptions): Repair | undefined {
  const started = now()
  const timeLimit = Math.min(AHEAD_TIME, options.timeLimit ?? Infinity)
  const plain = plainAround(project, former, editsBetween(former.project, project))
  const local = plain && repairLocally(project, plain, { ...options, timeLimit })
  const seconds = secondsSince(started)
  return local && seconds < timeLimit ? { revision: { ...local, seconds }, isLocal: true, far: [] } : undefined
}

type Plain = Omit<EditedDays, 'before'> & { edits: Edits }

function plainAround(project: Project, { project: before, plan }: Former, edits: Edits): Plain | undefined {
  if (!isDated(project) || !isDated(before)) return { project, plan, edits, rolledUp: repaired => repaired }
  const { days } = edits
  if (days.length === 0 || days[days.length - 1] - days[0] >= MOST_DAYS) return undefined
  const around = editedDays(before, project, plan, days)
  return { ...around, edits: editsBetween(around.before, around.project) }
}

function repairLocally(project: Project, plain: Plain, options: NearbyOptions): Revision | undefined {
  const nearby = repairNearby(plain.project, plain.plan, plain.edits, options)
  if (!nearby) return undefined
  let accepted: Accepted = nearby
  if (isDated(project)) {
    const timetable = plain.rolledUp(nearby.timetable)
    const { faults, cost } = checkTimetable(project, timetable)
    if (faults.length > 0) return undefined
    accepted = { timetable, cost: cost.total }
  }
  // What held trains prove is nothing about the whole, so the only bound is that of a solve which holds none.
  const whole =
    nearby.reachedAll && !isDated(project)
      ? reviseInPlace(project, { workLimit: PROOF_WORK, start: accepted.timetable })
      : undefined
  const bound = whole && hasPlan(whole) && whole.unplaced.length === 0 ? (whole.bound ?? 0) + TIE_BREAK : 0
  return withPlanWarnings(project, verdictOn(project, accepted, bound))
}

async function repairWhole(
  project: Project,
  former: Former,
  plain: Plain | undefined,
  options: ReviseOptions,
): Promise<Revision> {
  const timeLimit = options.timeLimit && Math.min(options.timeLimit, WHOLE_TIME)
  const { statistics, ...revision } = await revise(project, { ...options, timeLimit, start: former.plan })
  if (!plain) return revision
  const edited = editedTrains(plain.edits)
  const plan = fitted(plain.project, plain.plan)
  if (revision.status === 'infeasible') {
    const trials = new Trials(reviseInPlace, { timeLimit: BLAMING_TIME, signal: options.signal })
    const blame = trainsInTheWay(plain.project, plan, edited, trials)
    return { ...revision, warnings: mergeWarnings(revision.warnings, blame && [blame]) }
  }
  if (!hasPlan(revision) || isDated(project)) return revision
  return keptToPlan(project, revision, plan, new Set(edited), now() + KEEPING_TIME * 1000)
}

function withFarPutBack(project: Project, found: Revision, plan: Timetable, edits: Edits): Omit<Repair, 'isLocal'> {
  if (!hasPlan(found)) return { revision: found }
  const judged = (timetable: Timetable): Revision | undefined => {
    const { faults, cost } = checkTimetable(project, timetable)
    if (faults.length > 0) return undefined
    const bound = found.unplaced.length === 0 ? (found.bound ?? 0) + TIE_BREAK : 0
    const isAsGood = cost.total <= (found.cost ?? 0) + TIE_BREAK && unplacedCount(timetable) === unplacedCount(found)
    const verdict = verdictOn(project, { timetable, cost: cost.total }, bound)
    const ofPlan = new Set(planWarnings(project, found).map(({ message }) => message))
    const ofSolver = found.warnings?.filter(({ message }) => !ofPlan.has(message))
    const proof = isAsGood && { status: found.status, bound: found.bound }
    return withPlanWarnings(project, {
      ...verdict,
      ...proof,
      unplaced: timetable.unplaced,
      warnings: mergeWarnings(ofSolver),
    })
  }
  if (isDated(project)) return { revision: judged(withFormerDays(found, plan, edits.days)) ?? found }
  const former = fitted(project, plan)
  const far = farChanges(project, edits, former, found)
  const restored = far.size > 0 ? judged(withFormer(found, former, far)) : found
  return restored ? { revision: restored, far: [] } : { revision: found, far: [...far] }
}
