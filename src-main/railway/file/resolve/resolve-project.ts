import { parseOptionalTime, parseTime } from '../../calendar/time'
import {
  DEFAULT_POLICY,
  DEFAULT_WEIGHTS,
  type Policy,
  type Project,
  type Train,
  type Weights,
} from '../../model/project'
import { addDiversions } from '../../routes/diversions'
import type { Network } from '../../routes/routes'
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
  return projectResolver()(file)
}

/** The parts of a file that its network and its master trains do not rest on. */
const LATER_PARTS = new Set(['name', 'note', 'variants', 'requests', 'pins'])

interface Railway {
  file: ProjectFile
  network: Network
  trains: Train[]
  /** By the times that the file states, and by those that the master has once they are calculated. */
  statedTimes: RunTimes
  runTimes: RunTimes
}

/** For the versions of one file, none of which is changed in place. An edit of requests or pins keeps the master. */
export function projectResolver(): (file: ProjectFile) => Project {
  let last: Railway | undefined
  return file => {
    const faults = new FaultList(file)
    const days = DaysReader.of(file, faults)
    const known = last?.file
    const isAsKnown = (part: string): boolean => LATER_PARTS.has(part) || known?.[part] === file[part]
    if (!last || !Object.keys({ ...known, ...file }).every(isAsKnown)) last = resolveRailway(file, faults, days)
    return resolveOn(last, file, faults, days)
  }
}

function resolveRailway(file: ProjectFile, faults: FaultList, days: DaysReader | undefined): Railway {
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
  return { file, network, trains, statedTimes: running.runTimes, runTimes: new RunTimes(network, trains) }
}

function resolveOn(railway: Railway, file: ProjectFile, faults: FaultList, days: DaysReader | undefined): Project {
  const { network, statedTimes, runTimes } = railway
  // Diversions depend on the requests, and are written into the trains.
  const trains = file.policy?.diversions ? railway.trains.map(train => ({ ...train })) : railway.trains
  const master = new Map(trains.map(train => [train.id, train]))
  const requests = resolveRequests({ file, network, master, runTimes, faults })
  faults.throwIfAny()
  const pins = resolvePins({ file, network, faults }, [...trains, ...requests.extraTrains], days)
  const connections = resolveConnections(file, network, [...trains, ...requests.extraTrains], faults, days)
  faults.throwIfAny()

  const { name, date, timezone, credits, stockToArrange } = file
  const project = {
    name,
    date,
    timezone,
    credits,
    stockToArrange,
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
    calculateDiversions({ file, network, runTimes: statedTimes, faults }, day.trains)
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
