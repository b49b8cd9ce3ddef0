import { HOUR, type Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import { eventsOf } from '../model/events'
import { journeysOf } from '../model/journeys'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { pinnedCall } from '../rules/driving/pins'

/** A train that has the line just before another, which could go first from `station`. */
export interface TrainAhead {
  train: string
  station: string
  /** From when the one frees the section until the other enters it. */
  gap: Duration
}

/** Each train once, where it is closest ahead. The closest come first. */
export function trainsAhead(project: Project, plan: Timetable, id: string): TrainAhead[] {
  const journeys = journeysOf(project, plan)
  const journey = journeys.find(({ train }) => train.id === id)
  if (!journey) return []
  const stations = new Set(journey.planned.map(({ station }) => station))
  const runs = eventsOf(project, plan, journeys, stations).filter(
    ({ kind, train }) => kind === 'section' && train !== undefined,
  )
  const onTrack = groupBy(runs, ({ place, track }) => JSON.stringify([place, track]))
  const closest = new Map<string, TrainAhead>()
  for (const queue of onTrack.values()) {
    const at = queue.sort((one, other) => one.begin - other.begin).findIndex(({ train }) => train === id)
    if (at < 1) continue
    const [{ train = '', begin, end, direction }, own] = [queue[at - 1], queue[at]]
    const { station } = journey.planned[own.call ?? 0]
    const gap = own.begin - (direction === own.direction ? begin : end)
    const isFirstCall = pinnedCall(journey.planned, { station }) === own.call
    if (isFirstCall && gap < (closest.get(train)?.gap ?? HOUR)) closest.set(train, { train, station, gap })
  }
  return [...closest.values()].sort((one, other) => one.gap - other.gap)
}
