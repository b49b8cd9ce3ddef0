// The project has no roads, so a bus is taken to follow the line.
import { HOUR, type Duration } from '../../calendar/time'
import type { Project, Section } from '../../model/project'
import { sectionLength } from '../../routes/routes'

/** How much longer the road is than the line. */
const DETOUR = 1.3

/** Undefined for a section with neither a time by road nor a length. */
export function roadTimeOf(project: Project, section: Section): Duration | undefined {
  const km = sectionLength(project, section)
  return section.roadTime ?? (km ? (HOUR * km * DETOUR) / project.policy.busSpeed : undefined)
}
