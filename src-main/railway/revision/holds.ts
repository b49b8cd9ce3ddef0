// Why a train is where it is: who holds it back, and who has taken its track.
import { eventsByPlace, ownerOf, type TrackEvent } from '../model/events'
import type { Project } from '../model/project'
import type { Place } from '../rules/fault'
import { timeStep } from '../rules/resolution'
import { separationAt, type SeparationRules } from '../rules/separation'

/**
 * A train or closure that is in another's way, the delay request that made it late, the train whose connection it holds,
 * the restriction or closure that slows it, or the train whose pin asks for the change.
 */
export interface Cause {
  kind: 'train' | 'closure' | 'delay' | 'connection' | 'restriction' | 'pin'
  id: string
  /** Where the two meet, which may lie beyond the place where the train waits. */
  place: Place
}

/** Answers questions about the events near one event. */
export class NearbyEvents {
  private readonly eventsAt = { station: new Map<string, TrackEvent[]>(), section: new Map<string, TrackEvent[]>() }

  constructor(
    private readonly project: Project,
    events: readonly TrackEvent[],
  ) {
    for (const here of eventsByPlace(events)) this.eventsAt[here[0].kind].set(here[0].place, here)
  }

  /** The one that this event follows as closely as the rules allow. */
  justAhead(event: TrackEvent): Cause | undefined {
    return this.find(event, (separation, other) => separation.followsClosely(other, event, timeStep(this.project)))
  }

  /** The one that follows this event as closely as the rules allow. */
  justBehind(event: TrackEvent): Cause | undefined {
    return this.find(event, (separation, other) => separation.followsClosely(event, other, timeStep(this.project)))
  }

  /** One that this event, which need not be in the timetable, would conflict with. */
  inTheWay(event: TrackEvent): Cause | undefined {
    return this.find(event, (separation, other) => separation.broken(other, event).length > 0)
  }

  private find(
    event: TrackEvent,
    matches: (separation: SeparationRules, other: TrackEvent) => boolean,
  ): Cause | undefined {
    const separation = separationAt(this.project, event)
    const other = separation && this.eventsAt[event.kind].get(event.place)?.find(each => matches(separation, each))
    if (!other) return undefined
    const kind = other.train === undefined ? 'closure' : 'train'
    return { kind, id: ownerOf(other), place: { kind: other.kind, id: other.place } }
  }
}
