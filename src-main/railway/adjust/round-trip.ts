import type { Project, Train } from '../model/project'

/**
 * In a plain project: the train, and those that its stock goes on to run until it is back where it started, or its day
 * ends. With all of them cancelled, no train lacks stock.
 */
export function roundTripOf(project: Project, id: string): Train[] {
  const trains = new Map(project.trains.map(train => [train.id, train]))
  const trip: Train[] = []
  for (let train = trains.get(id); train && !trip.includes(train);) {
    trip.push(train)
    const isBack = train.calls[train.calls.length - 1].station === trip[0].calls[0].station
    train = isBack || train.forms === undefined ? undefined : trains.get(train.forms)
  }
  return trip
}
