import type { OptionSpec } from '../../engine'
import type { Duration } from '../../railway/calendar/time'
import type { Call, Project, Run, Train } from '../../railway/model/project'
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
  Math.max(uses[0].train.buffer, uses.at(-1)?.train.buffer ?? 0)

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

export function stationOptions(
  project: Project,
  resources: TrackResources,
  { uses, arrives, least, most }: Stand,
): TrackOption[] {
  const station = stationOf(project, uses[0].call.station)
  const { arrivals, clearance } = resources.of(station)
  const buffer = bufferOf(uses)
  const options: TrackOption[] = []
  station.tracks.forEach((track, index) => {
    let cost = 0
    let maxDuration = uses.some(({ call }) => call.halt === 'stalls' && call.actual?.arrival === undefined) ? 0 : most
    let isOwn = true
    // Two fixed trains that turn into each other use the track of either.
    const isEithers = uses.some(({ call }) => call.track === track.id)
    for (const use of uses) {
      const { train, call } = use
      const own = use.isInMaster ? ownTrack(call.track, station) : undefined
      if (track.id !== (keptTrack(project, use, 'track', own, isEithers) ?? track.id)) return
      if (track.id !== (call.track ?? track.id)) cost += project.weights.trackChange
      if (track.id === own) continue
      isOwn = false
      if (call.stop && ((train.passenger && !track.platform) || train.length > track.length)) return
      if (train.length > track.length) maxDuration = 0
    }
    if (least > maxDuration) return
    const claims = resources.claims(station, index, buffer)
    if (arrives && arrivals !== undefined) claims.push({ resource: arrivals, gap: clearance, buffer })
    const option = {
      track: track.id,
      isOwn,
      claims,
      cost,
      lane: resources.laneOf(track.id),
      minDuration: least,
      maxDuration,
    }
    const [{ train, call }] = uses
    const { before = train.brakeLoss, after = train.startLoss } = typeof call.halt === 'object' ? call.halt : {}
    const losesByHalting = uses.length === 1 && !call.stop && call.arrival === call.departure && before + after > 0
    if (!losesByHalting || maxDuration === 0) return void options.push(option)
    if (least === 0) options.push({ ...option, maxDuration: 0 })
    options.push({
      ...option,
      minDuration: Math.max(1, least),
      lossBefore: before,
      lossAfter: after,
    })
  })
  return options.sort((one, other) => (one.lossBefore ?? 0) - (other.lossBefore ?? 0))
}

export function lineOptions(
  project: Project,
  resources: TrackResources,
  use: TrackUse,
  run: Run,
  durations: { least: Duration; most: Duration },
): TrackOption[] {
  const section = sectionOf(project, run.section)
  const own = use.isInMaster ? ownTrack(run.line, section) : undefined
  const kept = keptTrack(project, use, 'line', own)
  const options: TrackOption[] = []
  section.tracks.forEach(({ id, normal = run.direction, oneWay }, index) => {
    const isAgainst = normal !== run.direction
    if (id !== (kept ?? id) || (oneWay && isAgainst && id !== own)) return
    options.push({
      track: id,
      isOwn: id === own,
      claims: [resources.claim(section, index, use.train.buffer, run.direction)],
      cost: (run.line === undefined ? isAgainst : id !== run.line) ? project.weights.trackChange : 0,
      lane: resources.laneOf(id),
      minDuration: durations.least,
      maxDuration: durations.most,
    })
  })
  return options
}
