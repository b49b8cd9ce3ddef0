import type { StatedStation } from '../importing/stated-timetable'

const folded = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ')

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

  /** Two ids that differ only in case are two stations if their names differ. */
  findOrAdd(id: string, name?: string): StatedStation {
    const found = this.find(id)
    const isOther = found?.id !== id && name !== undefined && folded(found?.name ?? name) !== folded(name)
    if (!found || isOther) return this.add({ id, name: name === id ? undefined : name })
    if (name !== found.id) found.name ??= name
    return found
  }
}
