// The project as it is on the day: a timetable to keep to, and none of the planner's limits on how late a train may be.
import { MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import type { ProjectFile } from '../../../railway/file/project-file'
import { resolveProject } from '../../../railway/file/resolve/resolve-project'
import { InputError } from '../../../railway/input-error'
import { masterTimetable } from '../../../railway/model/events'
import { DEFAULT_POLICY, type Project, type Train } from '../../../railway/model/project'
import { hasPlan, type RevisedTrain, type Timetable } from '../../../railway/model/revision'
import type { Warning } from '../../../railway/model/warning'
import { acceptRevision } from '../../../railway/revision/accept/accept'
import { checkTimetable } from '../../../railway/rules/check'
import { longestChange } from '../../../railway/rules/connections'
import { widestReach } from '../../../railway/rules/separation'
import { reviseInPlace } from '../../solve/revise'

const ALLOCATION_WORK = 20

/** `warnings` are those of the solve that allocated its open tracks. */
type OperatingProject = Project & { warnings?: Warning[] }

/** The master without its requests. A delay does not ask whether a train is fixed or locked, nor keep to a resolution. */
export function operatingProject(project: Project): OperatingProject {
  return withAllTracks({
    ...project,
    trains: project.trains.map(train => ({ ...train, locked: false, otherRoutes: [] })),
    extraTrains: [],
    closures: project.closures.filter(({ kind }) => kind === 'accepted'),
    restrictions: project.restrictions.filter(({ isAccepted }) => isAccepted),
    delays: [],
    pins: [],
    policy: { ...DEFAULT_POLICY, transition: project.policy.transition, stabling: project.policy.stabling },
  })
}

/** The project whose master is the revision. */
export function acceptedFile(file: ProjectFile, revision: Timetable): ProjectFile {
  const { faults } = checkTimetable(resolveProject(file), revision)
  if (faults.length > 0)
    throw InputError.at('', `the revision is not a valid answer to this project. ${faults[0].message}`)
  return acceptRevision(file, revision)
}

/** Orders can be held only on known tracks, so those that the master leaves open are allocated first. */
function withAllTracks(project: Project): OperatingProject {
  const isOpen = masterTimetable(project).trains.some(({ calls }) =>
    calls.some(({ track, line, departure }) => track === undefined || (line === undefined && departure !== undefined)),
  )
  if (!isOpen) return project
  const revision = reviseInPlace(project, { workLimit: ALLOCATION_WORK })
  if (!hasPlan(revision)) throw InputError.at('', 'the master leaves tracks open, and no allocation of them was found')
  const allocated = new Map(revision.trains.map(({ id, calls }) => [id, calls]))
  const trains = project.trains.map(train => ({
    ...train,
    calls: train.calls.map((call, index) => {
      const { arrival, departure, track, line } = allocated.get(train.id)?.[index] ?? {}
      return { ...call, arrival, departure, track, run: call.run && { ...call.run, line } }
    }),
  }))
  return { ...project, trains, warnings: revision.warnings }
}

export const firstDeparture = ({ calls }: Train | RevisedTrain): Time => calls[0].departure ?? 0
export const lastArrival = ({ calls }: Pick<Train, 'calls'>): Time => calls[calls.length - 1].arrival ?? 0

/** How long after a train has gone it can still hold another back. */
export function widestGap(project: Project): Duration {
  return Math.max(MINUTE, widestReach(project), longestChange(project))
}

/** Only the trains that run in the period, whole, and those whose stock stands waiting for one of them. */
export function trainsBetween(project: Project, from: Time, until: Time): Project {
  const earliest = from - widestGap(project)
  const running = new Set(
    project.trains.flatMap(train =>
      lastArrival(train) >= earliest && firstDeparture(train) <= until ? [train.id] : [],
    ),
  )
  const trains = project.trains.flatMap(train => {
    if (train.forms !== undefined && running.has(train.forms)) return [train]
    return running.has(train.id) ? [{ ...train, forms: undefined }] : []
  })
  return { ...project, trains }
}
