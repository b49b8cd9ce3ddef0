import type { ProjectFile } from '../../railway/file/project-file'
import type { StatedStation } from '../importing/stated-timetable'

/** Posts are often rounded to a tenth. */
const SAME_POST_KM = 0.25

const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ')

/** Finds a station by its id or its name, in any letter case. */
export class StationNames {
  readonly stations = new Map<string, StatedStation>()
  private readonly spellings = new Map<string, StatedStation>()

  constructor(known: Iterable<StatedStation> = []) {
    for (const station of known) this.add(station)
  }

  add(station: StatedStation): StatedStation {
    this.stations.set(station.id, station)
    if (station.name && !this.spellings.has(folded(station.name))) this.spellings.set(folded(station.name), station)
    this.spellings.set(folded(station.id), station)
    return station
  }

  find(text: string): StatedStation | undefined {
    return this.stations.get(text) ?? this.spellings.get(folded(text))
  }

  /** The table of the other direction may count from its own end. Its posts are then turned to agree with those known. */
  addPosts(posts: ReadonlyMap<string, number>): void {
    const shared = [...posts].flatMap(([id, km]) => {
      const known = this.stations.get(id)?.km
      return known === undefined ? [] : { km, known }
    })
    const offsetFor = (sign: number): number => shared[0].known - sign * shared[0].km
    const fits = (sign: number): boolean =>
      shared.every(({ km, known }) => Math.abs(offsetFor(sign) + sign * km - known) < SAME_POST_KM)
    const sign = shared.length > 1 ? [1, -1].find(fits) : undefined
    for (const [id, km] of posts) {
      this.findOrAdd(id).km ??= sign === undefined ? km : Math.round((offsetFor(sign) + sign * km) * 1000) / 1000
    }
  }

  /** Two ids that differ only in case are two stations if their names differ. */
  findOrAdd(id: string, name?: string): StatedStation {
    const found = this.find(id)
    const isOther = found?.id !== id && name !== undefined && folded(found?.name ?? name) !== folded(name)
    if (!found || isOther) return this.add({ id, name: name === id ? undefined : name })
    if (name !== found.id) found.name ??= name
    return found
  }
}

export function sectionBetween({ sections }: ProjectFile, one?: string, other?: string): string | undefined {
  return sections.find(({ from, to }) => (from === one && to === other) || (from === other && to === one))?.id
}

/** By its id, or by its ends in either order, whose own names may have dashes. */
export function sectionNamed(file: ProjectFile, names: StationNames, text: string): string | undefined {
  const byId =
    file.sections.find(({ id }) => id === text) ?? file.sections.find(({ id }) => folded(id) === folded(text))
  const byEnds = [...text.matchAll(/ ?[-–—] ?| to /g)].map(({ index, 0: dash }) =>
    sectionBetween(file, names.find(text.slice(0, index))?.id, names.find(text.slice(index + dash.length))?.id),
  )
  return byId?.id ?? byEnds.find(id => id !== undefined)
}
