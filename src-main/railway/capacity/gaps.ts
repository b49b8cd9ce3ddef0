// When a track could be closed without touching a train.
import { MINUTE } from '../calendar/time'
import type { Span } from '../dates/spans'
import type { TrackEvent } from '../model/events'
import { shortfallOf } from '../rules/spacing'
import type { CorridorTraffic, PlaceTraffic, Stretch } from './stretches'

export interface Gap extends Span, Pick<Stretch, 'name' | 'sections'> {
  /** Absent where it is of all the stretch's tracks at once. */
  track?: string
}

/** The longest first, in whole minutes, with the clearance and buffers that the rules demand on both sides. */
export function naturalGaps(traffic: CorridorTraffic, stretch: Stretch, track: string | undefined, span: Span): Gap[] {
  const taken = stretch.sections
    .flatMap(id => takenSpans(traffic.at('section', id), track))
    .sort((a, b) => a.from - b.from)
  const gaps: Gap[] = []
  let free = span.from
  for (const next of [...taken, { from: span.until, until: span.until }]) {
    const from = Math.ceil(free / MINUTE) * MINUTE
    const until = Math.floor(Math.min(next.from, span.until) / MINUTE) * MINUTE
    if (until > from) gaps.push({ name: stretch.name, sections: stretch.sections, track, from, until })
    free = Math.max(free, next.until)
  }
  return gaps.sort((a, b) => b.until - b.from - (a.until - a.from))
}

/** A closure must end by `from`, or begin at `until`. */
function takenSpans({ events, rules }: PlaceTraffic, wanted: string | undefined): Span[] {
  return events
    .filter(({ track }) => wanted === undefined || track === wanted)
    .map(event => {
      const { kind, place, track } = event
      const closure: TrackEvent = { closure: '', kind, place, track, begin: 0, end: 0, arrives: false }
      const spacings = rules.spacings(event, closure)
      return {
        from: Math.min(event.begin, ...spacings.map(spacing => -shortfallOf(spacing, closure, event, false))),
        until: Math.max(event.end, ...spacings.map(spacing => shortfallOf(spacing, event, closure, false))),
      }
    })
}
