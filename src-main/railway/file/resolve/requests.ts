import type { Delay, Project } from '../../model/project'
import { quoted, type JsonPath } from '../fault-list'
import type { DelayEntry } from '../project-file'
import { resolveAcceptedClosures, resolveBlockade, resolveMaintenance } from './closures'
import { resolveExtraTrains } from './extra-trains'
import type { RequestContext } from './request-context'
import { resolveAcceptedRestrictions, resolveRestriction } from './restrictions'

type Requests = Pick<Project, 'extraTrains' | 'closures' | 'restrictions' | 'delays'>

/** A request that is switched off only needs an id of its own, so it may outlive the train or track that it names. */
export function resolveRequests(context: RequestContext): Requests {
  const { file, network, master, faults } = context
  const ids = new Set<string>()
  faults.addDuplicates(['closures'], file.closures ?? [], 'closure', ids)
  faults.addDuplicates(['restrictions'], file.restrictions ?? [], 'restriction or closure', ids)
  faults.addDuplicates(['requests'], file.requests ?? [], 'request or closure', ids)

  const requests: Requests = {
    extraTrains: [],
    closures: resolveAcceptedClosures(file, network, faults),
    restrictions: resolveAcceptedRestrictions(file, network, faults),
    delays: [],
  }
  file.requests?.forEach((entry, index) => {
    if (entry.enabled === false) return
    const path = ['requests', index]
    if (entry.type === 'maintenance') requests.closures.push(resolveMaintenance(network, entry, path, faults))
    else if (entry.type === 'blockade') requests.closures.push(resolveBlockade(network, entry, path, faults))
    else if (entry.type === 'restriction') requests.restrictions.push(resolveRestriction(network, entry, path, faults))
    else if (entry.type === 'delay') requests.delays.push(...resolveDelay(context, entry, path))
    else {
      for (const train of resolveExtraTrains(context, entry, path, requests.extraTrains.length)) {
        if (master.has(train.id)) faults.add([...path, 'id'], `the master already has a train ${quoted(train.id)}`)
        else if (train.id !== entry.id && ids.has(train.id))
          faults.add([...path, 'repeat'], `its repeat would take the id of another request, ${quoted(train.id)}`)
        requests.extraTrains.push(train)
      }
    }
  })
  return requests
}

function resolveDelay({ master, faults }: RequestContext, entry: DelayEntry, path: JsonPath): Delay[] {
  const { id, station, departure = 0, run = 0 } = entry
  const train = master.get(entry.train)
  if (!train) {
    faults.add([...path, 'train'], `the master has no train ${quoted(entry.train)}`)
    return []
  }
  const call = train.calls.findIndex(each => each.station === station)
  if (call < 0) faults.add([...path, 'station'], `train ${train.id} does not come by ${quoted(station)}`)
  else if (call === train.calls.length - 1)
    faults.add([...path, 'station'], `train ${train.id} ends at ${station}; delay it at a station before that`)
  return [{ id, train: train.id, call, departure, run }]
}
