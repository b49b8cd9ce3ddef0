// When and where on a corridor the requests and the changes are.
import { spansOf, type AxisSpan, type CorridorPoint } from '../content/corridor'
import type { Spot } from '../content/notes'
import type { DiagramContent } from './diagram-content'

/** The share of the corridor that is shown on each side, so that there is something to find the way by. */
const MARGIN = 0.08

/** The extra trains, the times that differ from the master, and what is pointed out about the trains that changed. */
export function changedSpots({ paths, notes }: DiagramContent): Spot[] {
  const moved = paths.flatMap(({ pieces, planned, role, changed }) =>
    role === 'extra' || changed
      ? pieces.flat().filter(({ call, event, time }) => role === 'extra' || planned[call][event] !== time)
      : [],
  )
  const noted = notes.filter(({ kind, path }) => kind !== 'turn' || path.changed)
  return [...moved, ...noted.flatMap(({ from, to }) => [from, to])]
}

function closedKms({ closures, zones, corridor }: DiagramContent): number[] {
  const closed = closures.flatMap(({ closure }) => (closure.kind === 'accepted' ? [] : closure.tracks))
  const slowed = zones.flatMap(({ isAccepted, section }) =>
    isAccepted ? [] : { kind: 'section' as const, place: section },
  )
  return [...closed, ...slowed]
    .flatMap(({ kind, place }) => spansOf(corridor, { kind, id: place }))
    .flatMap(({ from, to }) => [from, to])
}

/** The stretch of the requests and the changes, if there are any. */
export function eventfulDistance(content: DiagramContent): AxisSpan | undefined {
  const { waiting, corridor } = content
  const wanted = new Set(waiting.flatMap(({ calls }) => calls.map(({ station }) => station)))
  const spots = [...changedSpots(content), ...corridor.points.filter(({ station }) => wanted.has(station.id))]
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
  const larger = beside.sort((a, b) => b.station.tracks.length - a.station.tracks.length).at(0)
  return (
    larger ??
    points
      .slice(1, -1)
      .sort((a, b) => b.importance - a.importance)
      .at(0) ??
    points.at(0)
  )
}
