import { masterCalls, masterTimetable } from '../model/events'
import type { Call, Project } from '../model/project'
import type { RevisedCall, Timetable } from '../model/revision'

const known = new WeakMap<Call[], RevisedCall[]>()

/**
 * The master, for those who only read it. A train has the same calls in every day and version of a project that it is
 * in unchanged, so that what is worked out from them can be kept, and two plans compare at a glance.
 */
export function sharedMaster(project: Project): Timetable {
  return masterTimetable(project, calls => {
    let revised = known.get(calls)
    if (!revised) known.set(calls, (revised = masterCalls(project, calls)))
    return revised
  })
}
