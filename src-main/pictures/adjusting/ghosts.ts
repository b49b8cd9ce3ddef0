// What is drawn while something is being moved. It lies over the picture, which is not drawn again.
import type { Move, Moved } from '../../railway/adjust/move'
import { spansOf, type Corridor } from '../content/corridor'
import { piecesOf, stepsOf } from '../content/paths'
import { conflictSpot } from '../diagram/diagram-conflicts'
import type { Frame } from '../marks/frame'
import type { Box, Polyline } from '../marks/marks'
import type { OccupancyContent } from '../occupancy/occupancy-content'

type Point = [number, number]

export interface Ghost {
  lines: Polyline[]
  boxes: Box[]
  conflicts: Point[]
  /** The one time that is held. */
  handles: Point[]
}

export function ghostOnDiagram(
  { project, grip, closure, restriction }: Move,
  moved: Moved,
  corridor: Corridor,
  frame: Frame,
): Ghost {
  const pieces = piecesOf(moved.calls ?? [], corridor, stepsOf(corridor))
  const time = moved.closure && { from: moved.closure.start, to: moved.closure.end }
  const tracks = restriction ? [{ kind: 'section', place: restriction.section } as const] : closure?.tracks
  const places = new Map(tracks?.map(({ kind, place: id }) => [`${kind} ${id}`, { kind, id }]))
  return {
    lines: pieces.map(piece => piece.flatMap(point => frame.point(point.time, point.km))),
    boxes: time
      ? [...places.values()].flatMap(place => spansOf(corridor, place)).map(span => frame.box(time, span, 9))
      : [],
    conflicts: moved.conflicts.flatMap(conflict =>
      spansOf(corridor, conflict.place).map(span => {
        const spot = conflictSpot(project, corridor, conflict, span)
        return frame.point(spot.time, spot.km)
      }),
    ),
    handles: pieces
      .flat()
      .filter(({ call, event }) => grip.kind === 'time' && call === grip.call && event === grip.field)
      .map(point => frame.point(point.time, point.km)),
  }
}

export function ghostOnOccupancy(
  { grip }: Move,
  moved: Moved,
  { rows, bars, place }: OccupancyContent,
  frame: Frame,
): Ghost {
  const rowOf = (track?: string): number => rows.findIndex(row => row.track === track)
  const row = grip.kind === 'track' ? rowOf(moved.calls?.[grip.call][grip.field]) : -1
  const held = bars.filter(({ visits }) =>
    visits.some(({ train, call }) => grip.kind === 'track' && train.train.id === grip.train && call === grip.call),
  )
  return {
    lines: [],
    boxes: held.map(bar => frame.box(bar, { from: row + 0.12, to: row + 0.88 }, 5)),
    conflicts: moved.conflicts
      .filter(conflict => conflict.place.kind === place.kind && conflict.place.id === place.id)
      .map(({ time, events }) => frame.point(time, rowOf(events[1].track) + 0.5)),
    handles: [],
  }
}
