import { listDays } from '../calendar/day-set'
import type { Duration } from '../calendar/time'
import type { Project } from '../model/project'
import type { RevisedCall, Timetable } from '../model/revision'
import { withoutUnchanged } from '../revision/changed-trains'
import { sharedMaster } from '../revision/shared-master'

export interface PlanDifference {
  /** The ids of the trains that run otherwise, once for each day on which they do. */
  trains: string[]
  /** How much later master trains reach their last calls, in all. Being early counts as being on time. */
  lateness: Duration
}

export function planDifference(project: Project, before: Timetable, after: Timetable): PlanDifference {
  const master = project.period ? undefined : sharedMaster(project)
  const due = new Map(project.trains.map(({ id, calls }) => [id, calls.at(-1)?.arrival]))
  const changesOf = (plan: Timetable): Map<string, { id: string; calls: RevisedCall[] }> =>
    new Map(
      (master ? withoutUnchanged(master, plan) : plan).trains.flatMap(train =>
        (train.days ? listDays(train.days) : [0]).map(day => [`${day} ${train.id}`, train] as const),
      ),
    )
  const [old, now] = [changesOf(before), changesOf(after)]
  const textOf = (calls?: RevisedCall[]): string =>
    JSON.stringify(
      calls?.map(({ station, arrival, departure, track, line }) => [station, arrival, departure, track, line]),
    )
  const latenessOf = (changes: typeof old): Duration =>
    [...changes.values()].reduce(
      (sum, { id, calls }) => sum + Math.max(0, (calls.at(-1)?.arrival ?? -Infinity) - (due.get(id) ?? Infinity)),
      0,
    )
  return {
    trains: [...new Map([...old, ...now])].flatMap(([key, { id }]) =>
      textOf(old.get(key)?.calls) === textOf(now.get(key)?.calls) ? [] : [id],
    ),
    lateness: latenessOf(now) - latenessOf(old),
  }
}
