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

/** What it takes to hold each track of a place, by the index of the track. */
type TrackClaims = readonly (readonly ClaimSpec[])[]

/** A station is held by a train that is there already or that arrives, and a section by one that runs in a direction. */
type Manner = 'stays' | 'arrives' | Direction

type ClaimsByBuffer = Map<Duration, Partial<Record<Manner, TrackClaims>>>

/** All closures and restrictions have one owner, since they may overlap each other. */
export const CLOSURES = -2
export const NO_GAP = -(2 ** 30)

const STREAMS: Record<Manner, number> = { stays: 0, arrives: 0, forward: 1, backward: 2 }

/** One resource for each track, and one for the arrivals at each station that takes them one at a time. */
export class TrackResources {
  private readonly places = new Map<Station | Section, PlaceResources>()
  private readonly lanes = new Map<string, number>()
  /** Thousands of options share each list. */
  private readonly knownClaims = new Map<Station | Section, ClaimsByBuffer>()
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

  claims(place: Station | Section, buffer: Duration, manner: Manner = 'stays'): TrackClaims {
    let byBuffer = this.knownClaims.get(place)
    if (!byBuffer) this.knownClaims.set(place, (byBuffer = new Map() as ClaimsByBuffer))
    let byManner = byBuffer.get(buffer)
    if (!byManner) byBuffer.set(buffer, (byManner = {}))
    return (byManner[manner] ??= this.listClaims(place, buffer, manner))
  }

  /** Tracks of one id are one lane, which a train keeps through a station without switches. */
  laneOf(trackId: string): number {
    let lane = this.lanes.get(trackId)
    if (lane === undefined) this.lanes.set(trackId, (lane = this.newLane()))
    return lane
  }

  newLane(): number {
    return ++this.laneCount
  }

  /** A station track that has parts is held by holding them all. */
  private listClaims(place: Station | Section, buffer: Duration, manner: Manner): TrackClaims {
    const { tracks, arrivals, clearance, headway } = this.of(place)
    const stream = headway === undefined ? 0 : STREAMS[manner]
    const wayIn = manner === 'arrives' && arrivals !== undefined ? [arrivals] : []
    return place.tracks.map(({ id }, track) => {
      const parts = place.tracks.flatMap((part, index) => ('partOf' in part && part.partOf === id ? tracks[index] : []))
      const held = [...(parts.length > 0 ? parts : [tracks[track]]), ...wayIn]
      return held.map(resource => ({ resource, gap: clearance, buffer, stream }))
    })
  }
}

export const stationOf = (project: Project, id: string): Station => project.stations.get(id) as Station
export const sectionOf = (project: Project, id: string): Section => project.sections.get(id) as Section

/** The stated track, or else the only one. */
export function ownTrack(stated: string | undefined, { tracks }: Station | Section): string | undefined {
  return stated ?? (tracks.length === 1 ? tracks[0].id : undefined)
}
