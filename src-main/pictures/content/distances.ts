// Lengths for the distance axis. One that is not stated is the median run time at the median speed of the sections that
// have one. None is 0, so the stations keep their order.
import { HOUR } from '../../railway/calendar/time'
import { median } from '../../railway/median'
import type { Project, Section } from '../../railway/model/project'
import { sectionLength } from '../../railway/routes/routes'

const ASSUMED_KM_AN_HOUR = 80
/** Keeps two timing points at one spot apart on the axis. */
const SHORTEST_KM = 0.05

export interface DrawnLength {
  km: number
  /** False where it is worked out from running times. */
  stated: boolean
}

/** The length of each of these sections. Where none is stated, it is in proportion to the running time. */
export function drawnLengths(project: Project, sections: Section[]): DrawnLength[] {
  const stated = sections.map(section => sectionLength(project, section))
  const runs = stated.includes(undefined) ? typicalRuns(project, sections) : []
  const speeds = runs.flatMap((run, index) => (run && stated[index] ? [stated[index] / run] : []))
  const speed = median(speeds) ?? ASSUMED_KM_AN_HOUR / HOUR
  const known = stated.map((km, index) => km ?? (runs[index] ? runs[index] * speed : undefined))
  const usual = median(known.filter(km => km !== undefined)) ?? 1
  return known.map((km, index) => ({ km: Math.max(km ?? usual, SHORTEST_KM), stated: stated[index] !== undefined }))
}

function typicalRuns(project: Project, sections: Section[]): (number | undefined)[] {
  const runs = new Map(sections.map(section => [section.id, [] as number[]]))
  for (const train of project.trains) {
    for (const { run } of train.calls) if (run) runs.get(run.section)?.push(run.minimum)
  }
  return sections.map(section => median(runs.get(section.id) ?? []))
}
