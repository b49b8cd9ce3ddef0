// A run has an option for each loss that zones may give it. An option keeps out of every zone that would lose it more,
// by a claim on a resource that the zone holds. Where runs have a greatest time, which grows with the loss, the option
// must also meet its own zone: two more claims, each with one of its two orders ruled out by a gap that is too long.
import { Spacing, type ClaimSpec } from '../../../engine'
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Closure, Project } from '../../../railway/model/project'
import type { StepWriter } from '../step-writer'
import type { TrackOption } from '../track-options'
import { CLOSURES, NO_GAP, type TrackResources } from '../track-resources'
import { claiming, longerBy, type RunEvent } from './train-events'
import { isInMasterTime, lossOf, spareTime, surelyMeets, zonesOf, type Zone } from './zones'

/** What the step that stands for a zone has to claim. */
interface Holding {
  keepOut?: number
  enterInTime?: number
  /** A resource for each run that might be over before the zone begins. */
  leaveLate: Map<number, number>
}

interface Loss {
  zone: Zone
  seconds: Duration
}

/** Runs are all of one stream, which needs no gap on these resources. */
const RUNS = 1

export class SlowOptions {
  readonly zones: Map<string, Zone[]>
  private readonly holdings = new Map<Zone, Holding>()

  constructor(
    private readonly project: Project,
    private readonly writer: StepWriter,
    private readonly resources: TrackResources,
    private readonly horizon: Time,
  ) {
    this.zones = zonesOf(project)
  }

  amend(run: RunEvent): void {
    const zones = this.zones.get(run.section.id)
    if (!zones || run.hasEnded) return
    const { spec, meaning } = run.event
    const slowed = { ...meaning, section: run.section, isInMaster: run.isInMaster }
    const lossIn = (zone: Zone): Loss => ({ zone, seconds: lossOf(this.project, zone, slowed) })
    const losses = zones
      .filter(zone => mayMeet(zone, run))
      .map(lossIn)
      .filter(({ seconds }) => seconds > 0)
      .sort((one, other) => one.seconds - other.seconds)
    // The greatest time starts from the master's without the loss that it holds, or that would count twice.
    const held = Math.max(0, ...zones.filter(zone => isInMasterTime(zone, slowed)).map(zone => lossIn(zone).seconds))
    spec.options = spec.options.flatMap(option => {
      const { minDuration = 0, maxDuration = Infinity } = option
      const overLeast = held === 0 ? 0 : Math.max(0, run.run.minimum + spareTime(slowed) - minDuration)
      const plain = { ...option, maxDuration: maxDuration - Math.min(held, overLeast) }
      return this.levelsOf(
        run,
        plain,
        losses.filter(({ zone }) => zone.tracks.includes(option.track)),
      )
    })
  }

  /** What a closure's step claims for the zones beside it. */
  claimsBeside(closure: Closure, step: number): ClaimSpec[] {
    return [...this.holdings].flatMap(([zone, holding]) =>
      zone.closure === closure ? this.hold(zone, holding, step) : [],
    )
  }

  /** Call once the trains are written. A zone at a known time is a virtual train. */
  addFixedZones(): void {
    const { writer } = this
    for (const [zone, holding] of this.holdings) {
      if (zone.closure) continue
      const at = (time: Time) => ({ owner: CLOSURES, earliest: time, latest: time, phase: time })
      const { earliest, duration } = zone
      const claims = this.hold(zone, holding, writer.meanings.length)
      writer.builder.addTrain()
      const step = writer.addPlain([], {
        ...at(earliest),
        options: [{ claims, minDuration: duration, maxDuration: duration }],
      })
      writer.addPlain([step], at(earliest + duration))
    }
  }

  /** `losses` are those on the option's track, the least first. */
  private levelsOf(run: RunEvent, option: TrackOption, losses: Loss[]): TrackOption[] {
    if (losses.length === 0) return [option]
    const { latest = Infinity } = run.event.spec
    const isCertain = ({ zone }: Loss): boolean => !zone.closure && surelyMeets(zone, latest, soonestEnd(run, option))
    const least = Math.max(0, ...losses.filter(isCertain).map(({ seconds }) => seconds))
    const isCapped = option.maxDuration !== Infinity
    const levels = losses.filter(
      ({ seconds }, at) => seconds > least && (isCapped || seconds > (losses[at - 1]?.seconds ?? 0)),
    )
    return [{ zone: undefined, seconds: least }, ...levels].map(({ zone, seconds }) => {
      const slower = longerBy(option, seconds)
      const worse = losses.filter(loss => loss.seconds > seconds).map(loss => loss.zone)
      const claims = [
        ...worse.map(each => this.keepOut(each, run)),
        ...(zone && isCapped ? this.meet(zone, run, slower) : []),
      ]
      return { ...claiming(slower, claims), zones: { missed: worse, met: isCapped ? zone : undefined } }
    })
  }

  private keepOut(zone: Zone, { section }: RunEvent): ClaimSpec {
    const resource = (this.holdingOf(zone).keepOut ??= this.writer.builder.addResource({
      headway: NO_GAP,
      isQueued: false,
    }))
    this.resources.of(section).hasOtherResources = true
    return { resource, gap: 0, stream: RUNS }
  }

  private meet(zone: Zone, run: RunEvent, option: TrackOption): ClaimSpec[] {
    const { builder } = this.writer
    const { step, spec } = run.event
    const holding = this.holdingOf(zone)
    const claims: ClaimSpec[] = []
    this.resources.of(run.section).hasOtherResources = true
    if ((spec.latest ?? Infinity) >= zone.earliest + zone.duration) {
      spec.latest = Math.min(spec.latest ?? Infinity, this.horizon)
      holding.enterInTime ??= builder.addResource({ startsOnly: true, headway: NO_GAP, isQueued: false })
      claims.push({ resource: holding.enterInTime, gap: 1 - zone.duration, stream: RUNS })
    }
    if (soonestEnd(run, option) <= zone.latest) {
      const resource =
        holding.leaveLate.get(step) ?? builder.addResource({ headway: zone.latest - (spec.earliest ?? 0) + 1 })
      holding.leaveLate.set(step, resource)
      claims.push({ resource, gap: 0, stream: RUNS })
    }
    return claims
  }

  private hold(zone: Zone, { keepOut, enterInTime, leaveLate }: Holding, step: number): ClaimSpec[] {
    const claims: ClaimSpec[] = []
    if (keepOut !== undefined) claims.push({ resource: keepOut, gap: 0 })
    if (enterInTime !== undefined) claims.push({ resource: enterInTime, gap: this.horizon - zone.earliest + 1 })
    for (const [second, resource] of leaveLate) {
      claims.push({ resource, gap: 0, stream: RUNS })
      const gaps = { gap: NO_GAP, endGap: 1 - zone.duration }
      this.writer.builder.ease({ first: step, second, resource, spacing: Spacing.headway, ...gaps })
    }
    return claims
  }

  private holdingOf(zone: Zone): Holding {
    const holding = this.holdings.get(zone) ?? { leaveLate: new Map() }
    this.holdings.set(zone, holding)
    return holding
  }
}

function mayMeet({ earliest, latest, duration }: Zone, { event, next }: RunEvent): boolean {
  return (event.spec.earliest ?? 0) < latest + duration && (next?.spec.latest ?? Infinity) > earliest
}

function soonestEnd({ event, next }: RunEvent, { minDuration = 0 }: TrackOption): Time {
  return Math.max((event.spec.earliest ?? 0) + minDuration, next?.spec.earliest ?? 0)
}
