// Wrong-line working, and what a train loses over a crossover.
import type { ProblemBuilder } from '../../../engine'
import type { Direction, Section } from '../../../railway/model/project'
import type { PendingEvent } from '../step-writer'
import type { TrackOption } from '../track-options'
import {
  claiming,
  copyOf,
  fixedDuration,
  longerBy,
  type RunEvent,
  type StandEvent,
  type TrainEvents,
} from './train-events'

export function isAgainstNormal({ tracks }: Section, track: string, direction: Direction): boolean {
  return tracks.some(({ id, normal = direction }) => id === track && normal !== direction)
}

export class WrongLineOptions {
  /** For each section and track where wrong-line runs go one at a time, the resource that they claim for that. */
  private readonly blocks = new Map<Section, Map<string, number>>()

  constructor(private readonly builder: ProblemBuilder) {}

  amend({ event: { spec, meaning }, section, run, own, hasEnded }: RunEvent): void {
    if (!section.wrongLine) return
    const { add, block } = section.wrongLine
    spec.options = spec.options.map(option => {
      if (option.track === own || !isAgainstNormal(section, option.track, run.direction)) return option
      const slower = longerBy(option, hasEnded ? 0 : add)
      if (!block || section.headway === undefined) return slower
      const resource = this.blockOf(section, option.track)
      return claiming(slower, [{ resource, gap: section.clearance, buffer: meaning.train.buffer }])
    })
  }

  private blockOf(section: Section, track: string): number {
    const byTrack = this.blocks.get(section) ?? new Map<string, number>()
    const resource = byTrack.get(track) ?? this.builder.addResource()
    this.blocks.set(section, byTrack.set(track, resource))
    return resource
  }
}

/** Stands for the line that a train came by, where it does not pass. No track has this id. */
const STANDS = ''

/** The line in is carried through the station's options to those of the run out. */
export function addCrossoverLoss(events: TrainEvents, { event, station, runsIn, runsOut }: StandEvent): void {
  const [runIn, runOut] = [runsIn.at(0), runsOut.at(0)]
  // Without switches only the master's own way changes track.
  if (station.crossoverLoss === 0 || !station.switches || !runIn || !runOut || runOut.hasEnded) return
  if (runIn.itinerary.train !== runOut.itinerary.train || runOut.index !== runIn.index + 1) return
  const { stop, minDwell, arrival, departure } = event.meaning.calls[event.meaning.index]
  if (stop || minDwell > 0 || changesInMaster(runIn, runOut)) return
  if (hasTimeFor(station.crossoverLoss, event, runOut)) return

  const isPlannedPass = arrival === departure
  events.carry(
    [runIn.event],
    [event],
    ({ track }) => track,
    (option, lineIn) => (isPlannedPass ? [passingFrom(lineIn, option)] : passingOrStanding(option, lineIn)),
  )
  events.carry(
    [event],
    [runOut.event],
    ({ lineIn = STANDS }) => lineIn,
    (option, lineIn) => [longerBy(option, lineIn === STANDS || lineIn === option.track ? 0 : station.crossoverLoss)],
  )
}

/** Whether a run at fixed times suits each of its options with and without the loss, whatever its halts. */
function hasTimeFor(loss: number, stand: PendingEvent, { event, next }: RunEvent): boolean {
  const duration = fixedDuration(event, next)
  if (duration === undefined) return false
  const halts =
    Math.max(0, ...stand.spec.options.map(({ lossAfter = 0 }) => lossAfter)) +
    Math.max(0, ...(next?.spec.options ?? []).map(({ lossBefore = 0 }) => lossBefore))
  return event.spec.options.every(
    ({ minDuration = 0, maxDuration = Infinity }) => minDuration + halts + loss <= duration && duration <= maxDuration,
  )
}

function passingFrom(lineIn: string, option: TrackOption): TrackOption {
  const passing = copyOf(option)
  passing.lineIn = lineIn
  return passing
}

function passingOrStanding(option: TrackOption, lineIn: string): TrackOption[] {
  const passing = { ...option, maxDuration: 0, lineIn }
  return option.maxDuration === 0 ? [passing] : [{ ...option, minDuration: 1 }, passing]
}

function changesInMaster(runIn: RunEvent, runOut: RunEvent): boolean {
  const [lineIn, lineOut] = [runIn, runOut].map(({ isInMaster, own, section, run }) => {
    const normal = section.tracks.filter(({ id }) => !isAgainstNormal(section, id, run.direction))
    return isInMaster ? (own ?? (normal.length === 1 ? normal[0].id : undefined)) : undefined
  })
  return lineIn !== undefined && lineOut !== undefined && lineIn !== lineOut
}
