// A corridor cut where trains can change order. Capacity is measured on each piece, as in UIC 406.
import { eventsByPlace, eventsOf, type TrackEvent } from '../model/events'
import type { Project, Section } from '../model/project'
import type { Timetable } from '../model/revision'
import { InputError } from '../input-error'
import { linksOf, placeName, type Link } from '../routes/routes'
import { separationAt, type SeparationRules } from '../rules/separation'

export interface Stretch {
  name: string
  /** In the corridor's order. Those between the two ends are block points and plain halts. */
  stations: string[]
  sections: string[]
  /** Every section has these. */
  tracks: string[]
}

const trackIds = ({ tracks }: Section): string[] => tracks.map(({ id }) => id)

/** `route` names every station on the way. It is also cut at the stations of `cuts`. */
export function stretchesAlong(project: Project, route: readonly string[], cuts?: ReadonlySet<string>): Stretch[] {
  const links = linksOf(project)
  const stretches: Stretch[] = []
  route.slice(1).forEach((to, index) => {
    const from = route[index]
    const section = links.get(from)?.get(to)?.section
    if (!section) throw InputError.at('corridor', `no section joins ${from} and ${to}`)
    const station = project.stations.get(from)
    const isPlain = links.get(from)?.size === 2 && (!station?.switches || station.tracks.length === 1)
    let stretch = stretches.at(-1)
    if (!stretch || !isPlain || cuts?.has(from) || stretch.tracks.join('\n') !== trackIds(section).join('\n')) {
      stretch = { name: '', stations: [from], sections: [], tracks: trackIds(section) }
      stretches.push(stretch)
    }
    stretch.stations.push(to)
    stretch.sections.push(section.id)
    stretch.name = [stretch.stations[0], to].map(id => placeName(project, 'station', id)).join(' – ')
  })
  return stretches
}

/** Every section, each in one stretch. */
export function stretchesOfNetwork(project: Project): Stretch[] {
  const links = linksOf(project)
  const taken = new Set<Section>()
  const onward = (station: string): [string, Link] | undefined =>
    [...(links.get(station) ?? [])].find(([, { section }]) => !taken.has(section))
  const isPlain = (station: string): boolean => links.get(station)?.size === 2
  // Lines are followed from their ends and junctions. Only a ring has none.
  const starts = [...links.keys()].sort((one, other) => Number(isPlain(one)) - Number(isPlain(other)))
  const stretches: Stretch[] = []
  for (const start of starts) {
    while (onward(start)) {
      const route = [start]
      for (let step = onward(start); step; step = isPlain(step[0]) ? onward(step[0]) : undefined) {
        taken.add(step[1].section)
        route.push(step[0])
      }
      stretches.push(...stretchesAlong(project, route))
    }
  }
  return stretches
}

/** What happens at one place, in the order in which it begins, and the rules that keep it apart. */
export interface PlaceTraffic {
  events: TrackEvent[]
  rules: SeparationRules
}

/** All that a timetable has on a corridor. */
export class CorridorTraffic {
  /** The runs whose track the timetable leaves open. */
  assumedRuns = 0
  private readonly places = { station: new Map<string, TrackEvent[]>(), section: new Map<string, TrackEvent[]>() }

  constructor(
    readonly project: Project,
    readonly timetable: Timetable,
    readonly stretches: readonly Stretch[],
  ) {
    for (const [first, ...rest] of eventsByPlace(this.eventsOf(timetable)))
      this.places[first.kind].set(first.place, [first, ...rest])
  }

  at(kind: TrackEvent['kind'], place: string): PlaceTraffic {
    const rules = separationAt(this.project, { kind, place })
    if (!rules) throw InputError.at('corridor', `there is no ${kind} ${place}`)
    return { events: this.places[kind].get(place) ?? [], rules }
  }

  /** Those on the corridor. A run with no stated track is taken to be on the normal one. */
  eventsOf(timetable: Timetable): TrackEvent[] {
    const ids = {
      station: new Set(this.stretches.flatMap(({ stations }) => stations)),
      section: new Set(this.stretches.flatMap(({ sections }) => sections)),
    }
    const trains = timetable.trains.filter(({ calls }) => calls.some(({ station }) => ids.station.has(station)))
    return eventsOf(this.project, { ...timetable, trains }, undefined, ids.station)
      .filter(({ kind, place }) => ids[kind].has(place))
      .map(event => {
        if (event.kind === 'station' || event.track !== undefined) return event
        this.assumedRuns++
        const tracks = this.project.sections.get(event.place)?.tracks ?? []
        const usual = tracks.find(({ normal }) => normal === event.direction)
        return { ...event, track: (usual ?? tracks.at(event.direction === 'forward' ? 0 : -1))?.id }
      })
  }
}
