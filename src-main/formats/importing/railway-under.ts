// The railway under a timetable, from the surest source first: the project that is updated, the files' own tables, a
// map, the European register, and for all the rest a guess.
import type { ProjectFile } from '../../railway/file/project-file'
import { buildProject } from '../inference/build-project'
import { edgeKey } from '../inference/station-graph'
import type { RailMap } from '../osm/read/rail-map'
import { surveyMap } from '../osm/survey-map'
import { isRegister, readRegister } from '../register/read-register'
import { giveSpeedLimits } from '../register/speed-limits'
import { surveyRegister } from '../register/survey-register'
import type { Classified } from '../tables/classify'
import { layOnto } from '../updating/lay-onto'
import { keepLinks } from './excerpt'
import type { Notes } from './notes'
import type { StatedTimetable } from './stated-timetable'

export interface RailwaySources {
  name: string
  onto?: ProjectFile
  map?: RailMap
  tables: Classified[]
}

export function withRailway(
  stated: StatedTimetable,
  { name, onto, map, tables }: RailwaySources,
  notes: Notes,
): ProjectFile {
  const isPart = onto !== undefined && layOnto(stated, onto, notes).isPart
  const complete = map && surveyMap(stated, map, notes)
  const register = tables.filter(isRegister)
  if (register.length > 0) surveyRegister(stated, readRegister(register, notes), notes)
  const built = buildProject(stated, name, notes)
  const file = complete?.(built) ?? built
  for (const found of tables) if (found.kind === 'speed limits') giveSpeedLimits(file, found.table, notes)
  if (!onto || !isPart) return file
  notes.assumed("The timetable is of a wider network, and only what runs on the project's railway is kept")
  const links = new Set(onto.sections.map(({ from, to }) => edgeKey(from, to)))
  return keepLinks(
    file,
    onto.stations.map(({ id }) => id),
    links,
    notes,
  )
}
