import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { isRuling, type Pin } from '../../../railway/model/pins'
import type { Train } from '../../../railway/model/project'
import { barsCrossing, keepToLine } from '../guesses/crossover-options'
import { GuessClaims } from '../guesses/guess-claims'
import type { PendingEvent, StepWriter } from '../step-writer'
import type { Freedom } from '../time-limits'
import type { TrackResources } from '../track-resources'
import { CrossingClaims } from './crossing-claims'
import { mustTakeLonger } from './freed-trains'
import { keepHeld, type ProjectInRepair } from './held-trains'
import { tieOrders } from './order-ties'
import { keepToPins } from './pinned-options'
import { keepToReach } from './reach-options'
import { SlowOptions } from './slow-options'
import { TrainEvents } from './train-events'
import { addCrossoverLoss, WrongLineOptions } from './wrong-line-options'

/** Works, the shape of stations, pins and guesses, as changes to each train's steps. A project without any is left as it is. */
export class DrivingRules {
  readonly slow: SlowOptions
  readonly guesses: GuessClaims
  private readonly wrongLine: WrongLineOptions
  private readonly crossings: CrossingClaims
  private readonly pins: Map<string, Pin[]>
  private readonly isUsed: boolean

  constructor(
    private readonly project: ProjectInRepair,
    private readonly writer: StepWriter,
    private readonly resources: TrackResources,
    horizon: Time,
  ) {
    this.slow = new SlowOptions(project, writer, resources, horizon)
    this.guesses = new GuessClaims(project, writer.builder, resources)
    this.wrongLine = new WrongLineOptions(writer.builder)
    this.crossings = new CrossingClaims(writer.builder, resources)
    this.pins = groupBy(
      project.pins.filter(pin => !isRuling(pin)),
      pin => pin.train,
    )
    this.isUsed =
      this.guesses.isUsed ||
      project.held !== undefined ||
      [...project.stations.values()].some(station => barsCrossing(station, project.policy)) ||
      this.pins.size + this.slow.zones.size > 0 ||
      [...project.sections.values()].some(({ wrongLine }) => wrongLine) ||
      [...project.stations.values()].some(
        ({ crossoverLoss, conflicts, tracks }) =>
          crossoverLoss + conflicts.length > 0 || tracks.some(({ sections }) => sections),
      )
  }

  freedomOf(train: Train, isDelayed: boolean): Freedom {
    const { project } = this
    if (this.pins.has(train.id)) return 'pinned'
    if (isDelayed) return 'delayed'
    if (project.restrictions.length > 0 && mustTakeLonger(project, this.slow.zones, train, false)) return 'delayed'
    if (!train.locked && project.policy.existing !== 'fixed') return 'flexible'
    const hasWorks = this.isUsed && project.closures.length > 0
    return hasWorks && mustTakeLonger(project, this.slow.zones, train, true) ? 'flexible' : 'fixed'
  }

  /** For the events of one working, or of one extra train. */
  amend(pending: PendingEvent[], isExtra: boolean): void {
    if (!this.isUsed) return
    const events = new TrainEvents(this.project, this.resources, pending, isExtra)
    if (this.pins.size > 0) keepToPins(events, this.pins)
    if (this.project.held) keepHeld(events, this.project.held)
    this.guesses.amend(events)
    events.dropUnfitStands()
    for (const run of events.runs) {
      this.slow.amend(run)
      this.wrongLine.amend(run)
    }
    for (const stand of events.stands) {
      keepToReach(events, stand)
      addCrossoverLoss(events, stand)
      if (barsCrossing(stand.station, this.project.policy)) keepToLine(events, stand)
      this.crossings.amend(events, stand)
    }
  }

  /** Call once the trains are written. */
  finish(): void {
    tieOrders(this.project.pins, this.writer)
    this.slow.addFixedZones()
    this.crossings.easeMaster()
    this.guesses.easeMaster()
  }
}
