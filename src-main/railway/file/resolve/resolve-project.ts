import { parseOptionalTime, parseTime } from '../../calendar/time'
import { DEFAULT_POLICY, DEFAULT_WEIGHTS, type Policy, type Project, type Weights } from '../../model/project'
import { addDiversions } from '../../routes/diversions'
import { RunTimes } from '../../running-times/run-times'
import { FaultList } from '../fault-list'
import type { ProjectFile } from '../project-file'
import { resolveConnections } from './connections'
import { addDatedDiversions } from './dates/dated-diversions'
import { DaysReader } from './dates/days'
import { addGuesses } from './guesses'
import { resolveNetwork } from './network'
import { addRequestDays } from './dates/request-days'
import { resolvePins } from './pins'
import { resolveRequests } from './requests'
import { checkStationShape } from './station-shape'
import { calculateDiversions, calculateMaster, checkRunningData } from './running/traction'
import { resolveMaster } from './trains'

/** Turns a saved project into the one that the program uses. Throws an `InputError` where its parts do not fit. */
export function resolveProject(file: ProjectFile): Project {
  const faults = new FaultList(file)
  const days = DaysReader.of(file, faults)
  const network = resolveNetwork(file, faults)
  file.stations.forEach((entry, index) => checkStationShape(network, entry, ['stations', index], faults))
  checkRunningData(file, network, faults)
  // Each stage stops at its faults, which would otherwise come back as a fault of every train that rests on them.
  faults.throwIfAny()
  const stated = resolveMaster(file, network, faults, days)
  faults.throwIfAny()
  const running = { file, network, runTimes: new RunTimes(network, stated), faults }
  const trains = calculateMaster(running, stated)
  faults.throwIfAny()
  addGuesses(file, network, trains)
  const master = new Map(trains.map(train => [train.id, train]))
  const runTimes = new RunTimes(network, trains)
  const requests = resolveRequests({ file, network, master, runTimes, faults })
  faults.throwIfAny()
  const pins = resolvePins({ file, network, faults }, [...trains, ...requests.extraTrains], days)
  const connections = resolveConnections(file, network, [...trains, ...requests.extraTrains], faults, days)
  faults.throwIfAny()

  const { name, date, timezone, credits } = file
  const project = {
    name,
    date,
    timezone,
    credits,
    source: file.importedFrom,
    period: days?.period,
    covers: resolveCovers(file, faults),
    ...network,
    trains,
    ...requests,
    connections,
    pins,
    policy: resolvePolicy(file),
    weights: resolveWeights(file),
  }
  if (days) addRequestDays(project, file, days, faults)
  faults.throwIfAny()
  const divert = (day: Project): void => {
    addDiversions(day, runTimes)
    calculateDiversions(running, day.trains)
  }
  if (project.policy.diversions && days) addDatedDiversions({ ...project, period: days.period }, divert)
  else if (project.policy.diversions) divert(project)
  return project
}

function resolveCovers({ covers }: ProjectFile, faults: FaultList): Project['covers'] {
  if (!covers) return undefined
  const [from, until] = [covers.from, covers.until].map(parseTime)
  if (until < from) faults.add(['covers', 'until'], `is before the start, ${covers.from}`)
  return { from, until }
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
