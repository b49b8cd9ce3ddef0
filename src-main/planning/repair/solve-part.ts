// Solves some trains of a plan anew, among others that stay as they are, with the cancellations and turns that it has.
import { withTrains } from '../../railway/adjust/some-trains'
import type { Closure, Project } from '../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/model/revision'
import type { ProjectInRepair } from '../compile/driving/held-trains'
import { decisionOf } from '../disruption/decisions/decision'
import { carriedOver } from '../disruption/decisions/dispatcher'
import { Scope } from '../disruption/decisions/scope'
import { settingOf } from '../disruption/decisions/setting'
import type { ReviseOptions } from '../solve/revise-options'
import { scheduleInPlace } from '../solve/schedule-in-place'
import { solveSettings } from '../solve/solve-settings'
import { withoutCancelled } from '../solve/without-cancelled'

export interface Part {
  /** Trains and closures that may change. */
  free: ReadonlySet<string>
  /** Trains that are in the way, and stay as they are. So do the other closures. */
  held: ReadonlySet<string>
}

/** The part as a project of its own. Requests that are neither free nor placed are left out. */
export function projectOfPart(project: Project, plan: Timetable, { free, held }: Part): ProjectInRepair {
  const starts = new Map(plan.closures.map(({ id, start }) => [id, start]))
  const closures = project.closures.flatMap((closure): Closure[] => {
    const start = starts.get(closure.id)
    if (free.has(closure.id) || closure.kind !== 'maintenance') return [closure]
    if (start === undefined) return []
    const asked = closure.asked ?? closure.start
    return [{ ...closure, asked, required: true, start: { ...closure.start, earliest: start, latest: start } }]
  })
  const kept = plan.trains.filter(({ id }) => held.has(id) && !free.has(id))
  return {
    ...withTrains(project, id => free.has(id) || held.has(id)),
    closures,
    held: new Map(kept.map(({ id, calls }) => [id, calls])),
  }
}

export function solvePart(part: ProjectInRepair, plan: Timetable, limits: ReviseOptions): Revision | undefined {
  const { project, restore } = withoutCancelled(part)
  const isCut = plan.trains.some(({ calls }) => calls.some(call => call.cancelled))
  const scope = isCut ? new Scope(project) : undefined
  const setting = scope
    ? settingOf(scope, carriedOver(scope, decisionOf(project, plan)))
    : { project, workings: undefined }
  if (!setting) return undefined
  const { revision } = scheduleInPlace(setting.project, solveSettings(limits), plan, setting.workings)
  return hasPlan(revision) ? restore(revision) : undefined
}

/** The plan, with all that concerns the part taken from its solution. */
export function withPart(plan: Timetable, part: Project, solved: Timetable): Timetable {
  const inPart = new Set([...part.trains, ...part.extraTrains, ...part.closures].map(({ id }) => id))
  const isOutside = ({ id }: { id: string }): boolean => !inPart.has(id)
  const found = new Map(solved.trains.map(train => [train.id, train]))
  const known = new Set(plan.trains.map(({ id }) => id))
  const ends = ({ calls }: Timetable['trains'][number]) => [!calls[0].cancelled, !calls.at(-2)?.cancelled]
  const [departs, arrives] = [0, 1].map(end => (id: string) => {
    const train = found.get(id)
    return !train || ends(train)[end]
  })
  return {
    trains: [
      ...plan.trains.flatMap(train => (isOutside(train) ? train : (found.get(train.id) ?? []))),
      ...solved.trains.filter(({ id }) => !known.has(id)),
    ],
    closures: [...plan.closures.filter(isOutside), ...solved.closures],
    unplaced: [...plan.unplaced.filter(isOutside), ...solved.unplaced],
    turns: [
      ...plan.turns.filter(({ from, to }) => !(inPart.has(from) && inPart.has(to)) && arrives(from) && departs(to)),
      ...solved.turns,
    ],
    shunts: [...plan.shunts.filter(({ train }) => !inPart.has(train)), ...solved.shunts],
  }
}
