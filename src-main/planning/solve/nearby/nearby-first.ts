// A solve of the whole project that first sees what the trains near the request can settle.
import { now, secondsSince } from '../../../engine'
import type { Project } from '../../../railway/model/project'
import { hasPlan, unplacedCount, type Revision, type Timetable } from '../../../railway/model/revision'
import type { Progress, Listeners } from '../revise-options'
import { schedule } from '../schedule'
import { scheduleInPlace } from '../schedule-in-place'
import { scoreOf } from '../score'
import type { SolveSettings } from '../solve-settings'
import type { Scheduled } from '../solve-statistics'
import { afterNearby, solveNearby, type NearbyOutcome } from './solve-nearby'

export async function scheduleNearbyFirst(
  project: Project,
  settings: SolveSettings,
  { start, signal, onPlan, onProgress }: Listeners,
): Promise<Scheduled> {
  const started = now()
  const show = (revision: Revision): void => {
    onProgress?.({ ...figuresOf(revision), seconds: secondsSince(started) })
    onPlan?.(revision)
  }
  const nearby = signal?.aborted ? undefined : solveNearby(project, settings, start, (onPlan ?? onProgress) && show)
  const first = nearby && hasPlan(nearby.revision) ? nearby.revision : undefined
  const known = first && figuresOf(first)
  if (known) onProgress?.({ ...known, seconds: secondsSince(started) })
  if (nearby?.isFinal) return nearby
  if (first) onPlan?.(first)

  const later = await schedule(project, nearby?.left ?? settings, {
    signal,
    warmStart: () => Promise.resolve(startAfter(nearby, start)),
    onPlan: onPlan && (revision => (first && scoreOf(first) <= scoreOf(revision) ? undefined : onPlan(revision))),
    onProgress:
      onProgress &&
      (progress => {
        const { cost = Infinity, unplaced = Infinity } = progress
        const isBehind = known && (unplaced - known.unplaced || cost - known.cost) > 0
        onProgress({ ...(isBehind ? known : progress), seconds: secondsSince(started) })
      }),
  })
  return afterNearby(project, nearby, later)
}

export function scheduleNearbyFirstInPlace(project: Project, settings: SolveSettings, start?: Timetable): Scheduled {
  const nearby = solveNearby(project, settings, start)
  if (nearby?.isFinal) return nearby
  return afterNearby(project, nearby, scheduleInPlace(project, nearby?.left ?? settings, startAfter(nearby, start)))
}

function figuresOf(revision: Revision): Required<Omit<Progress, 'seconds'>> {
  return { cost: revision.cost ?? 0, unplaced: unplacedCount(revision), bound: revision.bound ?? 0 }
}

/** The caller's own start comes first: going on from a plan must end with none worse. */
function startAfter(nearby: NearbyOutcome | undefined, start: Timetable | undefined): Timetable | undefined {
  return start ?? (nearby && hasPlan(nearby.revision) ? nearby.revision : undefined)
}
