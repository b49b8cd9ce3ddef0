import { parseOptionalTime } from '../../calendar/time'
import { DEFAULT_POLICY, DEFAULT_WEIGHTS, type Policy, type Project, type Weights } from '../../model/project'
import { addDiversions } from '../../routes/diversions'
import { RunTimes } from '../../running-times/run-times'
import { FaultList } from '../fault-list'
import type { ProjectFile } from '../project-file'
import { resolveConnections } from './connections'
import { resolveNetwork } from './network'
import { resolveRequests } from './requests'
import { resolveMaster } from './trains'

/** Turns a saved project into the one that the program uses. Throws an `InputError` where its parts do not fit. */
export function resolveProject(file: ProjectFile): Project {
  const faults = new FaultList(file)
  const network = resolveNetwork(file, faults)
  // Each stage stops at its faults, which would otherwise come back as a fault of every train that rests on them.
  faults.throwIfAny()
  const trains = resolveMaster(file, network, faults)
  faults.throwIfAny()
  const master = new Map(trains.map(train => [train.id, train]))
  const runTimes = new RunTimes(network, trains)
  const requests = resolveRequests({ file, network, master, runTimes, faults })
  faults.throwIfAny()
  const connections = resolveConnections(file, network, [...trains, ...requests.extraTrains], faults)
  faults.throwIfAny()

  const { name, date, timezone } = file
  const project = {
    name,
    date,
    timezone,
    ...network,
    trains,
    ...requests,
    connections,
    policy: resolvePolicy(file),
    weights: resolveWeights(file),
  }
  if (project.policy.diversions) addDiversions(project, runTimes)
  return project
}

function resolvePolicy({ policy = {} }: ProjectFile): Policy {
  return {
    ...withDefaults(DEFAULT_POLICY, { ...policy, now: undefined }),
    maxDelay: policy.maxDelay,
    maxPathing: policy.maxPathing,
    now: parseOptionalTime(policy.now),
  }
}

function resolveWeights({ weights = {} }: ProjectFile): Weights {
  return withDefaults(DEFAULT_WEIGHTS, weights)
}

/** Unlike a spread, it passes over fields that are unknown, and those that a form has set to undefined. */
function withDefaults<Settings extends object>(defaults: Settings, stated: Partial<Settings>): Settings {
  const settings = { ...defaults }
  for (const key in defaults) settings[key] = stated[key] ?? defaults[key]
  return settings
}
