// How far apart a diagram draws its stations. By distance, the busy end of a line is the most cramped.
import { median } from '../../railway/median'
import type { Project } from '../../railway/model/project'
import type { Corridor } from './corridor'

export const SPACINGS = ['distance', 'time', 'even'] as const
export type Spacing = (typeof SPACINGS)[number]

/** Of the same length, but no longer in kilometres. */
export function respaced(project: Project, corridor: Corridor, spacing: Spacing): Corridor {
  if (spacing === 'distance' || corridor.sections.length === 0) return corridor
  const sizes = spacing === 'time' ? runningTimes(project, corridor) : evenShares(corridor)
  const total = sizes.reduce((sum, size) => sum + size, 0)
  if (!(total > 0)) return corridor
  let along = 0
  const points = corridor.points.map((point, at) => {
    if (at > 0) along += sizes[at - 1]
    return { ...point, km: (along / total) * corridor.length }
  })
  return { ...corridor, points, measured: false }
}

/** Block points share the step between the stations on either side. */
function evenShares({ points }: Corridor): number[] {
  const stations = points.flatMap(({ minor }, at) => (minor ? [] : at))
  return stations.slice(1).flatMap((end, at) => Array<number>(end - stations[at]).fill(1 / (end - stations[at])))
}

/** The master's median on each section. One that no train runs on is passed at the pace of the others. */
function runningTimes({ trains }: Project, { sections, points }: Corridor): number[] {
  const runs = new Map(sections.map(({ id }): [string, number[]] => [id, []]))
  for (const { calls } of trains) {
    calls.forEach(({ run, departure = 0 }, at) => {
      const time = run ? (calls[at + 1].arrival ?? 0) - departure : 0
      if (run && time > 0) runs.get(run.section)?.push(time)
    })
  }
  const known = sections.map(({ id }, at) => {
    const times = runs.get(id) ?? []
    return { km: points[at + 1].km - points[at].km, time: times.length > 0 ? median(times) : undefined }
  })
  const paces = known.flatMap(({ km, time }) => (time && km > 0 ? time / km : []))
  const pace = (paces.length > 0 ? median(paces) : undefined) ?? 1
  return known.map(({ km, time }) => time ?? km * pace)
}
