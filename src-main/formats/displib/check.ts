import type { DisplibProblem, DisplibSolution } from './files'

type Event = DisplibSolution['events'][number]

export interface DisplibVerdict {
  faults: string[]
  cost: number
}

/** Who has a resource now, and until when each train that had it keeps the others out. */
interface ResourceState {
  holder?: number
  releasedAt: Map<number, number>
}

/** Judges a solution by playing its events in the order of the list. It shares no code with the engine. */
export function checkDisplib(problem: DisplibProblem, events: readonly Event[]): DisplibVerdict {
  const faults: string[] = []
  const current = new Map<number, Event>()
  const starts = problem.trains.map(() => new Map<number, number>())
  const uses = new Map<string, ResourceState>()

  events.forEach((event, index) => {
    const { time, train } = event
    const fault = (cause: string): number =>
      faults.push(`event ${index} (train ${train}, operation ${event.operation}, time ${time}): ${cause}`)
    const operation = problem.trains.at(train)?.at(event.operation)
    if (!operation) return fault('there is no such operation')
    if (index > 0 && time < events[index - 1].time) fault('is earlier than the event before it')
    if (time < (operation.start_lb ?? 0)) fault('is before its earliest start')
    if (time > (operation.start_ub ?? Infinity)) fault('is after its latest start')

    const before = current.get(train)
    if (before) {
      const { successors, min_duration = 0, resources = [] } = problem.trains[train][before.operation]
      if (!successors.includes(event.operation)) fault(`does not follow operation ${before.operation}`)
      if (time - before.time < min_duration) fault(`cuts operation ${before.operation} short`)
      for (const { resource, release_time = 0 } of resources) {
        const use = uses.get(resource)
        if (use?.holder === train) use.holder = undefined
        use?.releasedAt.set(train, Math.max(use.releasedAt.get(train) ?? 0, time + release_time))
      }
    } else if (event.operation !== 0) fault('is not the entry of its train')

    for (const { resource } of operation.resources ?? []) {
      const use: ResourceState = uses.get(resource) ?? { releasedAt: new Map() }
      if (use.holder !== undefined && use.holder !== train) fault(`takes ${resource}, which train ${use.holder} holds`)
      for (const [other, released] of use.releasedAt) {
        if (released <= time) use.releasedAt.delete(other)
        else if (other !== train) fault(`takes ${resource}, which train ${other} releases at ${released}`)
      }
      use.holder = train
      uses.set(resource, use)
    }
    current.set(train, event)
    starts[train].set(event.operation, time)
  })

  problem.trains.forEach((operations, train) => {
    if (current.get(train)?.operation !== operations.length - 1) faults.push(`train ${train} does not reach its exit`)
  })
  let cost = 0
  for (const { train, operation, threshold = 0, coeff = 0, increment = 0 } of problem.objective) {
    const time = starts[train].get(operation)
    if (time !== undefined && time >= threshold) cost += coeff * (time - threshold) + increment
  }
  return { faults, cost }
}
