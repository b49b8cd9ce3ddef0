// Rules 1 to 3: what two events share, and which gap that demands. All who keep events apart ask here.
import type { Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import type { Project, Section, Station } from '../model/project'
import type { TrackEvent } from '../model/track-event'
import { shareOwner } from '../model/turn-events'
import { placeOf } from '../routes/routes'
import { areTooClose, type Spacing } from './spacing'

/** Something at a place that events take turns at: a track, or the way into a station. */
interface Resource {
  /** Events with one key share it. An event that does not use it has none. */
  keyOf: (event: TrackEvent) => string | undefined
  spacing: (a: TrackEvent, b: TrackEvent) => Spacing
  /** Whether an event that keeps this spacing behind another is thereby clear of all that the other is clear of. */
  carriesOver: (spacing: Spacing) => boolean
}

/** The events that share one resource. Two of one owner need no gap. */
export interface Queue extends Omit<Resource, 'keyOf'> {
  events: TrackEvent[]
}

/** The rules that keep events apart at one station or section. */
export class Separation {
  /** An event that begins this long after another has ended, or later, is clear of it under every rule. */
  readonly reach: Duration
  private readonly resources: Resource[]

  constructor(place: Station | Section) {
    const { clearance } = place
    const headway = 'headway' in place ? place.headway : undefined
    this.reach = Math.max(clearance, headway ?? 0)
    this.resources = [tracks(clearance, headway)]
    if ('simultaneousArrivals' in place && !place.simultaneousArrivals) this.resources.push(wayIn(clearance))
  }

  /** One for each thing that the two share, in either order. None if they belong to one train, or both to closures. */
  spacings(a: TrackEvent, b: TrackEvent): Spacing[] {
    const spacings: Spacing[] = []
    for (const { keyOf, spacing } of this.resources) {
      const key = keyOf(a)
      if (key !== undefined && key === keyOf(b) && !shareOwner(a, b)) spacings.push(spacing(a, b))
    }
    return spacings
  }

  /** The spacings that the two break. That a train may run out of a blockade is left to `runsOut`. */
  broken(a: TrackEvent, b: TrackEvent): Spacing[] {
    if (a.end + this.reach <= b.begin || b.end + this.reach <= a.begin) return []
    return this.spacings(a, b).filter(spacing => areTooClose(spacing, a, b))
  }

  /** The place's events by what they share, in the order given. An event may be in several queues. */
  queues(events: readonly TrackEvent[]): Queue[] {
    return this.resources.flatMap(({ keyOf, spacing, carriesOver }) =>
      [...groupBy(events, keyOf)].flatMap(([key, sharing]) =>
        key === undefined ? [] : [{ events: sharing, spacing, carriesOver }],
      ),
    )
  }
}

/** At the place of an event or a closed track. Undefined where the project has no such place. */
export function separationAt(project: Project, at: Pick<TrackEvent, 'kind' | 'place'>): Separation | undefined {
  const place = placeOf(project, at.kind, at.place)
  return place && new Separation(place)
}

/** The greatest `reach` of any place. */
export function widestReach({ stations, sections }: Project): Duration {
  const places = [...stations.values(), ...sections.values()]
  return places.reduce((widest, place) => Math.max(widest, new Separation(place).reach), 0)
}

/** Rules 1 and 2. */
function tracks(clearance: Duration, headway: Duration | undefined): Resource {
  const clearing: Spacing = { rule: 'clearance', gap: clearance }
  const following: Spacing = headway === undefined ? clearing : { rule: 'headway', gap: headway }
  return {
    keyOf: event => event.track,
    spacing: (a, b) => (a.direction !== undefined && a.direction === b.direction ? following : clearing),
    // The clearance behind an oncoming train may be less than the headway behind the train before that.
    carriesOver: ({ rule }) => rule === following.rule,
  }
}

/** Rule 3. */
function wayIn(clearance: Duration): Resource {
  const spacing: Spacing = { rule: 'arrivals', gap: clearance }
  return { keyOf: event => (event.arrives ? '' : undefined), spacing: () => spacing, carriesOver: () => true }
}
