import type { Duration } from '../calendar/time'
import type { TrackEvent } from '../model/events'
import type { Project } from '../model/project'
import { separationAt } from '../rules/separation'
import { gapsBehind, type Edge } from '../rules/spacing'

export interface Snapping {
  /** The time that is held, before it is moved. */
  from: number
  /** The rules' resolution, or a multiple of it. */
  step: Duration
  resolution: Duration
  /** A headway this near is taken. */
  reach: Duration
}

/** A shift at which the moved event is as close `behind` the other, or ahead of it, as the rules allow. */
export interface Headway {
  shift: Duration
  behind: boolean
  other: TrackEvent
}

/** `moves` says which ends of the event the shift moves. */
export function headwaysOf(
  project: Project,
  event: TrackEvent,
  others: readonly TrackEvent[],
  moves: (edge: Edge) => boolean,
): Headway[] {
  const rules = separationAt(project, event)
  return others.flatMap(other => {
    const spacings = rules?.spacings(event, other) ?? []
    const later = spacings
      .flatMap(spacing => gapsBehind(spacing, other, event))
      .flatMap(({ from, to, least }) => (moves(to) ? [other[from] + least - event[to]] : []))
    const earlier = spacings
      .flatMap(spacing => gapsBehind(spacing, event, other))
      .flatMap(({ from, to, least }) => (moves(from) ? [other[to] - least - event[from]] : []))
    return [
      ...(later.length > 0 ? [{ shift: Math.max(...later), behind: true, other }] : []),
      ...(earlier.length > 0 ? [{ shift: Math.min(...earlier), behind: false, other }] : []),
    ]
  })
}

/** The shift to make for a wanted one: to the nearest headway in reach, rounded to its safe side, or else to the step. */
export function snap(
  wanted: Duration,
  headways: readonly Headway[],
  { from, step, resolution, reach }: Snapping,
): { shift: Duration; headway?: Headway } {
  const rounded = (shift: Duration, unit: Duration, round: (value: number) => number): Duration =>
    round((from + shift) / unit) * unit - from
  let best: { shift: Duration; headway?: Headway } = { shift: 0 }
  for (const headway of headways) {
    const shift = rounded(headway.shift, resolution, headway.behind ? Math.ceil : Math.floor)
    if (Math.abs(shift - wanted) < Math.abs(best.shift - wanted)) best = { shift, headway }
  }
  return Math.abs(best.shift - wanted) <= reach ? best : { shift: rounded(wanted, step, Math.round) }
}
