import { Spacing, type EasingSpec, type ProblemBuilder } from '../../engine'
import type { Duration, Time } from '../../railway/calendar/time'
import type { PlaceResources } from './track-resources'

/** What the master has for a step. */
export interface MasterEvent {
  step: number
  owner: number
  begin: Time
  end: Time
  /** Of a train on a section with a headway, else 0. */
  stream: number
  buffer: Duration
}

type Easing = EasingSpec & { endGap: number }

/** Collects the master's events, to find those that are already too close. They may stay as close, but no closer. */
export class MasterEvents {
  private readonly byResource = new Map<number, { place: PlaceResources; events: MasterEvent[] }>()

  add(place: PlaceResources, resource: number, event: MasterEvent): void {
    const known = this.byResource.get(resource)
    if (known) known.events.push(event)
    else this.byResource.set(resource, { place, events: [event] })
  }

  ease(builder: ProblemBuilder): void {
    // A turn stands for two events of the master, and gets the easier of their gaps.
    const easings = new Map<string, Easing & { place: PlaceResources }>()
    const note = (easing: Easing, place: PlaceResources): void => {
      const key = `${easing.first} ${easing.second} ${easing.spacing}`
      if (easing.gap < (easings.get(key)?.gap ?? Infinity)) easings.set(key, { ...easing, place })
    }
    for (const [resource, { place, events }] of this.byResource) {
      const reach =
        Math.max(place.clearance, place.headway ?? 0) + events.reduce((most, { buffer }) => Math.max(most, buffer), 0)
      events.sort((one, other) => one.begin - other.begin)
      events.forEach((first, index) => {
        for (let next = index + 1; next < events.length && events[next].begin < first.end + reach; next++) {
          const second = events[next]
          if (first.owner === second.owner) continue
          const forward = easingOf(place, resource, first, second)
          const backward = easingOf(place, resource, second, first)
          if (!forward || !backward) continue
          note(forward, place)
          if (first.begin === second.begin) note(backward, place)
        }
      })
    }
    for (const { place, ...easing } of easings.values()) {
      const own = easing.spacing === Spacing.starts ? [place.arrivals] : place.tracks
      for (const resource of place.hasOtherResources ? own : [undefined]) builder.ease({ ...easing, resource })
    }
  }
}

/** The gaps that the master has between two events in this order, if they are less than the rule demands. */
function easingOf(
  place: PlaceResources,
  resource: number,
  first: MasterEvent,
  second: MasterEvent,
): Easing | undefined {
  const follows = first.stream !== 0 && first.stream === second.stream
  const spacing = resource === place.arrivals ? Spacing.starts : follows ? Spacing.headway : Spacing.clearance
  const demanded = (follows ? (place.headway ?? 0) : place.clearance) + Math.max(first.buffer, second.buffer)
  const gap = Math.min(demanded, second.begin - (spacing === Spacing.clearance ? first.end : first.begin))
  const endGap = follows ? Math.min(demanded, second.end - first.end) : gap
  return gap < demanded || endGap < demanded
    ? { first: first.step, second: second.step, spacing, gap, endGap }
    : undefined
}
