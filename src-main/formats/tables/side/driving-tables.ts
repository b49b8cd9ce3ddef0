// The tables that can be read only against the finished railway and its trains.
import type { ProjectFile } from '../../../railway/file/project-file'
import type { Notes } from '../../importing/notes'
import type { StatedTimetable } from '../../importing/stated-timetable'
import type { Classified } from '../classify'
import { sectionNamed, StationNames } from '../station-names'
import { readClosures } from './read-closures'
import { withConnections } from './read-connections'
import { ShapeReader } from './read-shape'

/** Changes `file`, which is `whole` or an excerpt of it. */
export function addShapesAndRestrictions(
  tables: Classified[],
  whole: ProjectFile,
  file: ProjectFile,
  stated: StatedTimetable,
  notes: Notes,
): void {
  const shape = new ShapeReader(whole, file, notes)
  const has = ({ sections }: ProjectFile, id: string): boolean => sections.some(each => each.id === id)
  for (const found of tables) {
    if (found.kind === 'stations') shape.reach(found.table)
    if (found.kind === 'crossing moves') shape.crossings(found.table)
    if (found.kind !== 'restrictions') continue
    for (const { id, days, closes, start, end, beside } of readClosures(found.table, stated, notes, 'Restrictions')) {
      const [{ section: written = '', track }] = closes
      const section = sectionNamed(whole, new StationNames(whole.stations), written) ?? written
      if (closes.length > 1)
        throw found.table.error(found.table.header, 'closure', `${id} is listed twice; give each row an id of its own`)
      if (has(whole, section) && !has(file, section)) notes.skipped('Restrictions off the corridor', id)
      else (file.restrictions ??= []).push({ id, days, section, track, from: start, until: end, ...beside })
    }
  }
}

/** A name that is spelt otherwise than in the timetable makes a second station, and leaves the first to be guessed. */
export function noteUnvisited(tables: Classified[], { stations, trains }: ProjectFile, notes: Notes): void {
  if (!tables.some(({ kind }) => kind === 'stations' || kind === 'sections')) return
  const visited = new Set(trains.flatMap(({ calls }) => calls.map(({ station }) => station)))
  for (const { id } of stations.filter(({ id }) => !visited.has(id)))
    notes.differs('No train comes by these listed stations; see that they are spelt as in the timetable', id)
}

export function connectionsIn(tables: Classified[], file: ProjectFile, notes: Notes): ProjectFile['connections'] {
  let { connections } = file
  for (const found of tables)
    if (found.kind === 'connections') connections = withConnections(found.table, { ...file, connections }, notes)
  return connections?.length === 0 ? file.connections : connections
}
