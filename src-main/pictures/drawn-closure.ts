// What a box dragged over a picture closes.
import { MINUTE } from '../railway/calendar/time'
import type { ClosesEntry } from '../railway/file/project-file'
import type { AxisSpan, Corridor } from './content/corridor'
import { middleOf, type Frame } from './marks/frame'
import type { OccupancyContent } from './occupancy/occupancy-content'

export interface Selection {
  time: AxisSpan
  distance: AxisSpan
}

export interface Closing extends Selection {
  closes: ClosesEntry
}

/** A drag that keeps this close to a station's line, in pixels, closes the station. */
const STATION_REACH = 4

/** To five minutes, or to one where that can be aimed at. */
function roundedTime({ from, to }: AxisSpan, frame: Frame): AxisSpan {
  const step = frame.time.pixelsPerUnit * MINUTE >= 12 ? MINUTE : 5 * MINUTE
  const start = Math.max(0, Math.round(from / step) * step)
  return { from: start, to: Math.max(start + step, Math.round(to / step) * step) }
}

/** The sections that the box mostly covers, and at least the nearest. A blockade is of one section. */
export function closingOnDiagram(
  { points, sections }: Corridor,
  frame: Frame,
  { time, distance }: Selection,
  type: 'maintenance' | 'blockade',
): Closing {
  const reach = STATION_REACH / frame.distance.pixelsPerUnit
  const point = points.find(({ km, minor }) => !minor && distance.from >= km - reach && distance.to <= km + reach)
  if (point && type === 'maintenance') {
    const at = { from: point.km, to: point.km }
    return { time: roundedTime(time, frame), distance: at, closes: [{ station: point.station.id }] }
  }
  const spans = sections.map(({ id }, at) => ({ id, from: points[at].km, to: points[at + 1].km }))
  const nearest = spans.find(({ to }) => to >= middleOf(distance)) ?? spans[spans.length - 1]
  const covered = spans.filter(span => middleOf(span) >= distance.from && middleOf(span) <= distance.to)
  const closed = type === 'maintenance' && covered.length > 0 ? covered : [nearest]
  return {
    time: roundedTime(time, frame),
    distance: { from: closed[0].from, to: closed[closed.length - 1].to },
    closes: [...new Set(closed.map(({ id }) => id))].map(section => ({ section })),
  }
}

/** The tracks whose rows the box touches. */
export function closingOnOccupancy(
  { place, rows }: OccupancyContent,
  frame: Frame,
  { time, distance }: Selection,
): Closing {
  const count = rows.filter(({ track }) => track !== undefined).length
  const [first, last] = [distance.from, distance.to].map(row => Math.min(count - 1, Math.max(0, Math.floor(row))))
  const whole = { [place.kind]: place.id }
  const closed = rows.slice(first, last + 1)
  return {
    time: roundedTime(time, frame),
    distance: { from: first, to: last + 1 },
    closes: closed.length === count ? [whole] : closed.map(({ track }) => ({ ...whole, track })),
  }
}
