// Where on a corridor the requests and the changes are.
import { spansOf, type CorridorPoint, type Span } from './corridor'
import type { DiagramContent } from './diagram-content'

/** The share of the corridor that is shown on each side, so that there is something to find the way by. */
const MARGIN = 0.08

function closedKms({ closures, corridor }: DiagramContent): number[] {
  return closures
    .filter(({ closure }) => closure.kind !== 'accepted')
    .flatMap(({ closure }) => closure.tracks.flatMap(({ kind, place }) => spansOf(corridor, { kind, id: place })))
    .flatMap(({ from, to }) => [from, to])
}

/** The stretch of the closures, the extra trains and the times that have changed, if there are any. */
export function eventfulDistance(content: DiagramContent): Span | undefined {
  const { paths, waiting, corridor } = content
  const moved = paths.flatMap(({ pieces, planned, role, changed }) =>
    role === 'extra' || changed
      ? pieces.flat().filter(({ call, event, time }) => planned[call][event] !== time || role === 'extra')
      : [],
  )
  const wanted = new Set(waiting.flatMap(({ calls }) => calls.map(({ station }) => station)))
  const spots = [
    ...moved,
    ...content.notes.flatMap(({ from, to }) => [from, to]),
    ...corridor.points.filter(({ station }) => wanted.has(station.id)),
  ]
  const kms = [...new Set([...closedKms(content), ...spots.map(({ km }) => km)])]
  const margin = MARGIN * corridor.length
  return kms.length === 0 ? undefined : { from: Math.min(...kms) - margin, to: Math.max(...kms) + margin }
}

/** The station whose tracks matter most: the larger one beside the first closure, or else the main one on the way. */
export function mainStation(content: DiagramContent): CorridorPoint | undefined {
  const { points } = content.corridor
  const [from, to] = closedKms(content)
  const hasChoice = ({ minor, station }: CorridorPoint): boolean => !minor && station.tracks.length > 1
  const beside = [
    points.findLast(point => point.km <= from && hasChoice(point)),
    points.find(point => point.km >= to && hasChoice(point)),
  ].filter(point => point !== undefined)
  const candidates = beside.length > 0 ? beside : points.slice(1, -1)
  return candidates.sort((a, b) => b.importance - a.importance).at(0) ?? points.at(0)
}
