import type { Connection, Train } from '../../model/project'
import type { Network } from '../../routes/routes'
import { quoted, type FaultList } from '../fault-list'
import type { ProjectFile } from '../project-file'
import type { DaysReader } from './dates/days'
import { findPlace } from './network'
import { patternId } from './repeats'

const ENDS = [
  { field: 'from', calls: (train: Train) => train.calls.slice(1), wrongEnd: 'starts at', verb: 'arrive there' },
  { field: 'to', calls: (train: Train) => train.calls.slice(0, -1), wrongEnd: 'ends at', verb: 'leave from there' },
] as const

/**
 * `trains` are the master's and the extra ones, which lose the routes that miss a connection that must hold. A
 * connection with a request that is switched off is left out.
 */
export function resolveConnections(
  file: ProjectFile,
  network: Network,
  trains: Train[],
  faults: FaultList,
  days?: DaysReader,
): Connection[] {
  if (!file.connections) return []
  const trainsById = new Map(trains.map(train => [train.id, train]))
  const requests = new Map(file.requests?.map(request => [request.id, request]))
  const isSwitchedOff = (id: string): boolean => {
    const request = requests.get(patternId(id, requests))
    return !trainsById.has(id) && request?.type === 'train' && request.enabled === false
  }

  return file.connections.flatMap((entry, index) => {
    const { station, from, to, min, cost } = entry
    const path = ['connections', index]
    if (isSwitchedOff(from) || isSwitchedOff(to)) return []
    if (!findPlace(network, 'station', station, [...path, 'station'], faults)) return []
    if (from === to) faults.add([...path, 'to'], `train ${to} cannot connect with itself; give its stop a "minDwell"`)
    const isHere = (call: { station: string }): boolean => call.station === station
    for (const { field, calls, wrongEnd, verb } of ENDS) {
      const train = trainsById.get(entry[field])
      if (!train) faults.add([...path, field], `there is no train ${quoted(entry[field])}`)
      else if (!train.calls.some(isHere)) faults.add([...path, field], `train ${train.id} does not come by ${station}`)
      else if (!calls(train).some(isHere))
        faults.add([...path, field], `train ${train.id} ${wrongEnd} ${station}, so it does not ${verb}`)
      else if (cost === undefined) train.otherRoutes = train.otherRoutes.filter(({ calls }) => calls.some(isHere))
    }
    const guess = entry.inferred?.includes('to') && { isGuessed: true }
    return [
      { station, from, to, min, cost, ...guess, ...(days && { days: days.optional(entry.days, [...path, 'days']) }) },
    ]
  })
}
