// Rules 1 to 3, track parts, wrong-line blocks and crossing moves: what two events share, and which gap that demands. All who keep events apart ask here.
import type { Duration, Time } from '../calendar/time'
import { groupBy } from '../group-by'
import type { Project, Section, Station } from '../model/project'
import type { TrackEvent } from '../model/track-event'
import { shareOwner } from '../model/turn-events'
import { placeOf } from '../routes/routes'
import { bufferBetween, buffered, greatestBuffer } from './buffers'
import { crossingPairs, crossingSpacings, type CrossingPair } from './driving/crossing-moves'
import { isWrongLine } from './driving/wrong-line'
import { areTooClose, shortfallOf, type RuleSpacing } from './spacing'

/** Something at a place that events take turns at: a track, or the way into a station. */
interface Resource {
  /** Events with one key share it. An event that does not use it has none. */
  keyOf: (event: TrackEvent) => string | undefined
  spacing: (a: TrackEvent, b: TrackEvent) => RuleSpacing
  /** One that begins then or later is clear of this event. */
  freeFrom: (event: TrackEvent) => Time
  /** Whether an event that keeps this spacing behind another is thereby clear of all that the other is clear of. */
  carriesOver: (spacing: RuleSpacing) => boolean
  /** Whether the two also share an earlier resource, which demands the same of them. */
  isRepeat?: (a: TrackEvent, b: TrackEvent) => boolean
}

/** The events that share one resource. Two of one owner need no gap. */
export interface Queue extends Omit<Resource, 'keyOf'> {
  events: TrackEvent[]
  /** The place's reach, and the greatest buffer of these events. */
  reach: Duration
}

const NONE: readonly RuleSpacing[] = []

/** The rules that keep events apart at one station or section. */
class SeparationRules {
  /** An event that begins this long after another has ended, or later, is clear of it under every rule, buffers apart. */
  readonly reach: Duration
  private readonly resources: Resource[]
  /** The place, if it is a station with crossing moves. */
  private readonly junction?: Station

  constructor(place: Station | Section) {
    const { clearance } = place
    const headway = 'headway' in place ? place.headway : undefined
    this.reach = Math.max(clearance, headway ?? 0)
    if ('conflicts' in place) {
      this.resources = place.tracks.some(track => track.partOf) ? tracksWithParts(place) : [tracks(clearance)]
      if (!place.simultaneousArrivals) this.resources.push(wayIn(clearance))
      if (place.conflicts.length > 0) this.junction = place
      for (const { margin } of place.conflicts) this.reach = Math.max(this.reach, margin)
    } else {
      this.resources = [tracks(clearance, headway)]
      // Without a headway, all runs go one at a time.
      if (place.wrongLine?.block && headway !== undefined) this.resources.push(wrongLineBlock(place))
    }
  }

  /** One for each thing that the two share, in either order. None if they belong to one train, or both to closures. */
  spacings(a: TrackEvent, b: TrackEvent): readonly RuleSpacing[] {
    let spacings = NONE
    for (const { keyOf, spacing, isRepeat } of this.resources) {
      const key = keyOf(a)
      if (key !== undefined && key === keyOf(b) && !shareOwner(a, b) && !isRepeat?.(a, b))
        spacings = [...spacings, buffered(spacing(a, b), a, b)]
    }
    return this.junction ? [...spacings, ...crossingSpacings(this.junction, a, b)] : spacings
  }

  /** Crossing moves form no queue, since two trains that make the same move need no margin. See `crossingPairs`. */
  crossings(events: readonly TrackEvent[], further?: Duration): CrossingPair[] {
    return this.junction ? crossingPairs(this.junction, events, further) : []
  }

  /** The spacings that the two break. That a train may run out of a blockade is left to `runsOut`. */
  broken(a: TrackEvent, b: TrackEvent): readonly RuleSpacing[] {
    const reach = this.reachBetween(a, b)
    if (a.end + reach <= b.begin || b.end + reach <= a.begin) return NONE
    return this.spacings(a, b).filter(spacing => areTooClose(spacing, a, b))
  }

  /** Whether `second` follows `first` as closely as some rule allows, at the project's resolution. */
  followsClosely(first: TrackEvent, second: TrackEvent, resolution: Duration = 1): boolean {
    if (first.end + this.reachBetween(first, second) + resolution <= second.begin) return false
    return this.spacings(first, second).some(spacing => {
      const shortfall = shortfallOf(spacing, first, second)
      return shortfall <= 0 && shortfall > -resolution
    })
  }

  /** The place's events by what they share, in the order given. An event may be in several queues. */
  queues(events: readonly TrackEvent[]): Queue[] {
    return this.resources.flatMap(({ keyOf, ...resource }) =>
      [...groupBy(events, keyOf)].flatMap(([key, sharing]) =>
        key === undefined ? [] : [this.queueOf(sharing, resource)],
      ),
    )
  }

  reachBetween(a: TrackEvent, b: TrackEvent): Duration {
    return this.reach + bufferBetween(a, b)
  }

  private queueOf(events: TrackEvent[], resource: Omit<Resource, 'keyOf'>): Queue {
    const buffer = greatestBuffer(events)
    const queue = { events, ...resource, reach: this.reach + buffer }
    if (buffer === 0) return queue
    return {
      ...queue,
      spacing: (a, b) => buffered(resource.spacing(a, b), a, b),
      freeFrom: event => resource.freeFrom(event) + buffer,
    }
  }
}

export type { SeparationRules }

/** At the place of an event or a closed track. Undefined where the project has no such place. */
export function separationAt(project: Project, at: Pick<TrackEvent, 'kind' | 'place'>): SeparationRules | undefined {
  const place = placeOf(project, at.kind, at.place)
  return place && new SeparationRules(place)
}

/** The greatest `reach` of any place, and the greatest buffer. */
export function widestReach({ stations, sections, trains, extraTrains, closures }: Project): Duration {
  const places = [...stations.values(), ...sections.values()]
  const buffer = Math.max(...[trains, extraTrains, closures].map(greatestBuffer))
  return buffer + places.reduce((widest, place) => Math.max(widest, new SeparationRules(place).reach), 0)
}

/** Rules 1 and 2. */
function tracks(clearance: Duration, headway?: Duration): Resource {
  const clearing: RuleSpacing = { rule: 'clearance', gap: clearance }
  const following: RuleSpacing = headway === undefined ? clearing : { rule: 'headway', gap: headway }
  return {
    keyOf: event => event.track,
    spacing: (a, b) => (a.direction !== undefined && a.direction === b.direction ? following : clearing),
    freeFrom: ({ end }) => end + Math.max(clearance, following.gap),
    // The clearance behind an oncoming train may be less than the headway behind the train before that.
    carriesOver: ({ rule }) => rule === following.rule,
  }
}

/** Rule 1 where a track has parts. Each part is one resource, and a train on the whole track holds them all. */
function tracksWithParts({ tracks: all, clearance }: Station): Resource[] {
  const wholeOf = new Map(all.map(({ id, partOf }) => [id, partOf]))
  const parts = all.filter(({ partOf }) => partOf !== undefined)
  const divided = new Set(parts.flatMap(({ id, partOf }) => [id, partOf]))
  const overlap = (one: string, other: string): boolean => wholeOf.get(one) === other || wholeOf.get(other) === one
  const spacing: RuleSpacing = { rule: 'clearance', gap: clearance, overlap }
  const plain: Resource = { ...tracks(clearance), spacing: () => spacing }
  return [
    { ...plain, keyOf: ({ track }) => (divided.has(track) ? undefined : track) },
    ...parts.map(({ id, partOf }): Resource => {
      const isFirst = parts.find(part => part.partOf === partOf)?.id === id
      return {
        ...plain,
        keyOf: ({ track }) => (track === id || track === partOf ? id : undefined),
        isRepeat: (a, b) => !isFirst && a.track === partOf && b.track === partOf,
      }
    }),
  ]
}

/** Runs on the wrong line go one at a time. */
function wrongLineBlock(section: Section): Resource {
  const spacing: RuleSpacing = { rule: 'block', gap: section.clearance }
  return {
    ...tracks(section.clearance),
    keyOf: ({ direction, track, master }) =>
      isWrongLine(section, direction, track, master?.track) ? track : undefined,
    spacing: () => spacing,
    carriesOver: () => true,
  }
}

/** Rule 3. */
function wayIn(clearance: Duration): Resource {
  const spacing: RuleSpacing = { rule: 'arrivals', gap: clearance }
  return {
    keyOf: event => (event.arrives ? '' : undefined),
    spacing: () => spacing,
    freeFrom: ({ begin }) => begin + clearance,
    carriesOver: () => true,
  }
}
