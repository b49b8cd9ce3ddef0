// What restrictions, wrong-line working and crossovers add to the runs of one timetable.
import type { Duration, Time } from '../../calendar/time'
import { isOwnRun, knownTrack, type Itinerary, type Journey } from '../../model/journeys'
import type { Delay, Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { runLimits, type RunLimits } from '../times'
import { hasEnded, isInMaster, lossIn, slows, slowZonesOf, type SlowZone } from './slow-zones'
import { crossoverLoss, wrongLineLoss } from './wrong-line'

/** A reason why a run takes longer. */
export interface Addition {
  kind: SlowZone['kind'] | 'wrong-line' | 'crossover'
  /** Of the restriction, or of the closure that the run is beside. */
  id?: string
  seconds: Duration
}

/** A zone that would slow a run on its track, if the run were there at the time. */
export interface PossibleLoss {
  zone: SlowZone
  seconds: Duration
}

const total = (additions: readonly Addition[]): Duration => additions.reduce((sum, { seconds }) => sum + seconds, 0)

/** The soonest arrival, from `leaves` on, of a run that takes `least` and its loss. A loss may carry it into another zone. */
export function arrivalThrough(losses: readonly PossibleLoss[], enters: Time, least: Duration, leaves = 0): Time {
  const arrival = Math.max(leaves, enters + least)
  const greatest = losses.find(({ zone }) => slows(zone, zone.tracks[0], enters, arrival))
  const needed = enters + least + (greatest?.seconds ?? 0)
  return needed > arrival ? arrivalThrough(losses, enters, least, needed) : arrival
}

export class Additions {
  private readonly zones: Map<string, SlowZone[]>

  constructor(
    private readonly project: Project,
    { closures }: Pick<Timetable, 'closures'>,
  ) {
    this.zones = slowZonesOf(project, closures)
  }

  /** All that slows the run from a call, as the journey makes it. */
  on(journey: Journey, index: number): Addition[] {
    const additions = this.byTrack(journey, index)
    if (this.zones.size === 0) return additions
    const { departure = NaN } = journey.revised[index]
    const { arrival = NaN } = journey.revised[index + 1]
    const greatest = this.possibleLosses(journey, index).find(({ zone }) =>
      slows(zone, zone.tracks[0], departure, arrival),
    )
    if (greatest) additions.unshift({ kind: greatest.zone.kind, id: greatest.zone.id, seconds: greatest.seconds })
    return additions
  }

  /** `runLimits` with every addition. `delays` are the requests that name this train. */
  limits(journey: Journey, delays: readonly Delay[], index: number): RunLimits {
    return runLimits(journey, delays, index, total(this.on(journey, index)), this.inMaster(journey, index))
  }

  /** The least time for the run on its tracks, at a time when no restriction holds. */
  leastUnrestricted(journey: Journey, delays: readonly Delay[], index: number): Duration {
    return runLimits(journey, delays, index, total(this.byTrack(journey, index))).least
  }

  /**
   * The soonest that a run which may enter from `ready` on can be through, on whichever track and with any wait. It takes
   * `least` where nothing slows it.
   */
  soonestArrival(itinerary: Itinerary, index: number, ready: Time, least: Duration): Time {
    const id = itinerary.planned[index].run?.section ?? ''
    if (!this.zones.has(id)) return ready + least
    const arrivals = this.project.sections.get(id)?.tracks.flatMap(track => {
      const losses = this.lossesOn(itinerary, index, track.id)
      const entries = [ready, ...losses.map(({ zone }) => zone.until).filter(until => until > ready)]
      return entries.map(enters => arrivalThrough(losses, enters, least))
    })
    return Math.min(...(arrivals ?? []))
  }

  /** The greatest first. */
  possibleLosses(journey: Journey, index: number): PossibleLoss[] {
    const section = this.project.sections.get(journey.planned[index].run?.section ?? '')
    return this.lossesOn(journey, index, knownTrack(journey.revised[index].line, section) ?? '')
  }

  private lossesOn(itinerary: Itinerary, index: number, track: string): PossibleLoss[] {
    const { project } = this
    const zones = this.zones.get(itinerary.planned[index].run?.section ?? '')
    if (!zones || hasEnded(project, itinerary.planned[index + 1])) return []
    return zones
      .filter(zone => zone.tracks.includes(track))
      .map(zone => ({ zone, seconds: lossIn(project, zone, itinerary, index) }))
      .filter(({ seconds }) => seconds > 0)
      .sort((one, other) => other.seconds - one.seconds)
  }

  private byTrack(journey: Journey, index: number): Addition[] {
    const { project } = this
    const { run } = journey.planned[index]
    const section = run && project.sections.get(run.section)
    if (!section || hasEnded(project, journey.planned[index + 1])) return []
    const own = !journey.extra && isOwnRun(journey, index) ? knownTrack(run.line, section) : undefined
    const wrong = wrongLineLoss(section, run, knownTrack(journey.revised[index].line, section) ?? '', own)
    const crossing = crossoverLoss(project, journey, index)
    const additions: Addition[] = []
    if (wrong > 0) additions.push({ kind: 'wrong-line', seconds: wrong })
    if (crossing > 0) additions.push({ kind: 'crossover', seconds: crossing })
    return additions
  }

  /** What the master's own time for the run already holds for zones in force. */
  private inMaster(journey: Journey, index: number): Duration {
    const { project } = this
    const zones = this.zones.get(journey.planned[index].run?.section ?? '')
    if (!zones || hasEnded(project, journey.planned[index + 1])) return 0
    const met = zones.filter(zone => isInMaster(project, zone, journey, index))
    return Math.max(0, ...met.map(zone => lossIn(project, zone, journey, index)))
  }
}
