import type { OptionSpec } from '../../engine'
import type { Duration } from '../../railway/calendar/time'
import type { Call, Cost, Project, Run, Station, StationTrack, Train } from '../../railway/model/project'
import type { Zone } from './driving/zones'
import { isPastInMaster } from './time-limits'
import { ownTrack, sectionOf, stationOf, type TrackResources } from './track-resources'

/** An option, and the track that it stands for. */
export interface TrackOption extends OptionSpec {
  track: string
  /** Whether the master has the train here. */
  isOwn: boolean
  /** For a run: the zones that it keeps out of, and the one that it must meet. */
  zones?: { missed: Zone[]; met?: Zone }
  /** At a crossover: the line by which the train comes, to pass. */
  lineIn?: string
}

/** A train's call or run, as rules 8, 10 and 12 see it. */
export interface TrackUse {
  train: Train
  call: Call
  /** Whether the master has this event. */
  isInMaster: boolean
  isPinned: boolean
}

/** A time at a station: one call, or the last of one train and the first of the next. */
export interface Stand {
  uses: TrackUse[]
  arrives: boolean
  least: Duration
  most: Duration
}

/** A turn has the greater buffer of its two trains. */
export const bufferOf = (uses: readonly TrackUse[]): Duration =>
  Math.max(uses[0].train.buffer, uses[uses.length - 1].train.buffer)

/** The track that an event must keep, if any. */
function keptTrack(
  project: Project,
  { train, call, isPinned }: TrackUse,
  field: 'track' | 'line',
  own: string | undefined,
  mayLeavePlatform = false,
): string | undefined {
  const { existing } = project.policy
  if (call.actual?.[field] !== undefined) return call.actual[field]
  const begin = field === 'track' ? (call.arrival ?? call.departure) : call.departure
  const isPast = isPastInMaster(project, call, begin)
  const isFixed = train.locked || (existing === 'fixed' && field === 'track' && call.stop && !mayLeavePlatform)
  return isPast || (isFixed && !isPinned) ? own : undefined
}

/** Options that lose no time before the station come first. */
export function stationOptions(
  project: Project,
  resources: TrackResources,
  { uses, arrives, least, most }: Stand,
): TrackOption[] {
  const { train, call } = uses[0]
  const station = stationOf(project, call.station)
  const claims = resources.claims(station, bufferOf(uses), arrives ? 'arrives' : 'stays')
  const stalls = uses.some(({ call }) => call.halt === 'stalls' && call.actual?.arrival === undefined)
  const halt = typeof call.halt === 'object' ? call.halt : undefined
  const before = halt?.before ?? train.brakeLoss
  const after = halt?.after ?? train.startLoss
  const losesByHalting = uses.length === 1 && !call.stop && call.arrival === call.departure && before + after > 0
  const options: TrackOption[] = []
  const braking: TrackOption[] = []
  for (let index = 0; index < station.tracks.length; index++) {
    const { id } = station.tracks[index]
    const fit = fitOf(project, station, station.tracks[index], uses)
    const maxDuration = stalls || fit?.isTooShort ? 0 : most
    if (!fit || least > maxDuration) continue
    const option = optionOn(id, fit.isOwn, claims[index], fit.cost, resources.laneOf(id), least, maxDuration)
    if (!losesByHalting || maxDuration === 0) {
      options.push(option)
      continue
    }
    if (least === 0) options.push(optionOn(id, fit.isOwn, claims[index], fit.cost, resources.laneOf(id), 0, 0))
    option.minDuration = Math.max(1, least)
    option.lossBefore = before
    option.lossAfter = after
    if (before > 0) braking.push(option)
    else options.push(option)
  }
  return braking.length > 0 ? options.concat(braking) : options
}

/** How a station track suits the calls of a stand. Undefined if they may not use it. */
function fitOf(
  project: Project,
  station: Station,
  track: StationTrack,
  uses: readonly TrackUse[],
): { cost: Cost; isOwn: boolean; isTooShort: boolean } | undefined {
  const fit = { cost: 0, isOwn: true, isTooShort: false }
  // Two fixed trains that turn into each other use the track of either.
  const isEithers = uses[0].call.track === track.id || uses[uses.length - 1].call.track === track.id
  for (const use of uses) {
    const { train, call } = use
    const own = use.isInMaster ? ownTrack(call.track, station) : undefined
    if (track.id !== (keptTrack(project, use, 'track', own, isEithers) ?? track.id)) return undefined
    if (track.id !== (call.track ?? track.id)) fit.cost += project.weights.trackChange
    if (track.id === own) continue
    fit.isOwn = false
    fit.isTooShort ||= train.length > track.length
    if (call.stop && ((train.passenger && !track.platform) || train.length > track.length)) return undefined
  }
  return fit
}

/** `price` is that of the run on any track. */
export function lineOptions(
  project: Project,
  resources: TrackResources,
  use: TrackUse,
  run: Run,
  { least, most, price }: { least: Duration; most: Duration; price: Cost },
): TrackOption[] {
  const section = sectionOf(project, run.section)
  const claims = resources.claims(section, use.train.buffer, run.direction)
  const own = use.isInMaster ? ownTrack(run.line, section) : undefined
  const kept = keptTrack(project, use, 'line', own)
  const options: TrackOption[] = []
  for (let index = 0; index < section.tracks.length; index++) {
    const { id, normal = run.direction, oneWay } = section.tracks[index]
    const isAgainst = normal !== run.direction
    if (id !== (kept ?? id) || (oneWay && isAgainst && id !== own)) continue
    const isChange = run.line === undefined ? isAgainst : id !== run.line
    const cost = (isChange ? project.weights.trackChange : 0) + price
    options.push(optionOn(id, id === own, claims[index], cost, resources.laneOf(id), least, most))
  }
  return options
}

/** All options have one shape, which keeps the code that reads them quick. */
function optionOn(
  track: string,
  isOwn: boolean,
  claims: TrackOption['claims'],
  cost: Cost,
  lane: number,
  minDuration: Duration,
  maxDuration: Duration,
): TrackOption {
  return { track, isOwn, claims, cost, lane, minDuration, maxDuration, lossBefore: 0, lossAfter: 0 }
}
