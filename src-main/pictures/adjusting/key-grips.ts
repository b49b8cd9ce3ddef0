// What the keys can take hold of in a picture, in the order in which they come to it.
import type { Grip } from '../../railway/adjust/grip'
import type { AxisSpan } from '../content/corridor'
import type { DiagramContent } from '../diagram/diagram-content'
import type { Bar, OccupancyContent } from '../occupancy/occupancy-content'

/** The whole path, and then its times in sight, from the top of the diagram down. */
export function gripsOfPath({ paths }: DiagramContent, train: string, time: AxisSpan): Grip[] {
  const points = paths
    .filter(path => path.train.id === train && path.role !== 'replaced')
    .flatMap(path => path.pieces.flat())
    .filter(point => point.time >= time.from && point.time <= time.to)
    .sort((one, other) => one.km - other.km)
  const times = points.map(({ call, event }): Grip => ({ kind: 'time', train, call, field: event }))
  return [{ kind: 'path', train }, ...times]
}

export const gripsOfClosure = (closure: string): Grip[] =>
  (['whole', 'start', 'end'] as const).map(part => ({ kind: 'closure', closure, part }))

export function gripOfVisit({ place }: OccupancyContent, { train, call }: Bar['visits'][number]): Grip {
  return { kind: 'track', train: train.train.id, call, field: place.kind === 'station' ? 'track' : 'line' }
}

export function gripsOfBars(content: OccupancyContent, train: string | undefined): Grip[] {
  const visits = content.bars.flatMap(bar => bar.visits).filter(visit => visit.train.train.id === train)
  return visits.map(visit => gripOfVisit(content, visit))
}
