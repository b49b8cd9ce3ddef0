import type { ClaimSpec, ProblemBuilder } from '../../engine'
import type { Duration } from '../../railway/calendar/time'
import type { Direction, Project, Section, Station } from '../../railway/model/project'

/** The engine's resources for one station or section. */
export interface PlaceResources {
  /** By the index of the track. */
  tracks: number[]
  /** Where two trains may not arrive together. */
  arrivals?: number
  clearance: number
  headway?: number
  /** Whether its steps claim more than its tracks and arrivals, so that an easing must say where it holds. */
  hasOtherResources?: boolean
}

/** All closures and restrictions have one owner, since they may overlap each other. */
export const CLOSURES = -2
export const NO_GAP = -(2 ** 30)

const STREAMS: Record<Direction, number> = { forward: 1, backward: 2 }

/** One resource for each track, and one for the arrivals at each station that takes them one at a time. */
export class TrackResources {
  private readonly places = new Map<Station | Section, PlaceResources>()
  private readonly lanes = new Map<string, number>()
  private laneCount = 0

  constructor({ stations, sections }: Project, builder: ProblemBuilder) {
    for (const station of stations.values()) {
      this.places.set(station, {
        tracks: station.tracks.map(() => builder.addResource()),
        arrivals: station.simultaneousArrivals ? undefined : builder.addResource({ startsOnly: true }),
        clearance: station.clearance,
      })
    }
    for (const section of sections.values()) {
      const { tracks, clearance, headway } = section
      this.places.set(section, { tracks: tracks.map(() => builder.addResource({ headway })), clearance, headway })
    }
  }

  of(place: Station | Section): PlaceResources {
    return this.places.get(place) as PlaceResources
  }

  claim(place: Station | Section, track: number, buffer: Duration, direction?: Direction): ClaimSpec {
    const { tracks, clearance, headway } = this.of(place)
    return {
      resource: tracks[track],
      gap: clearance,
      buffer,
      stream: direction && headway !== undefined ? STREAMS[direction] : 0,
    }
  }

  /** A station track that has parts is held by holding them all. */
  claims(place: Station | Section, track: number, buffer: Duration): ClaimSpec[] {
    const { id } = place.tracks[track]
    const claims: ClaimSpec[] = []
    place.tracks.forEach((part, index) => {
      if ('partOf' in part && part.partOf === id) claims.push(this.claim(place, index, buffer))
    })
    return claims.length > 0 ? claims : [this.claim(place, track, buffer)]
  }

  /** Tracks of one id are one lane, which a train keeps through a station without switches. */
  laneOf(trackId: string): number {
    if (!this.lanes.has(trackId)) this.lanes.set(trackId, this.newLane())
    return this.lanes.get(trackId) as number
  }

  newLane(): number {
    return ++this.laneCount
  }
}

export const stationOf = (project: Project, id: string): Station => project.stations.get(id) as Station
export const sectionOf = (project: Project, id: string): Section => project.sections.get(id) as Section

/** The stated track, or else the only one. */
export function ownTrack(stated: string | undefined, { tracks }: Station | Section): string | undefined {
  return stated ?? (tracks.length === 1 ? tracks[0].id : undefined)
}
