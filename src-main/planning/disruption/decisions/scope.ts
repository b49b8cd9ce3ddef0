import type { Duration } from '../../../railway/calendar/time'
import { cutPoints, type CallRange } from '../../../railway/model/legs'
import type { Call, Closure, Cost, Project, Station, Train } from '../../../railway/model/project'
import {
  cancellingClosures,
  hasLeft,
  meetsClosure,
  wasDropped,
  whyNeverCancelled,
} from '../../../railway/rules/disruption/cancelling'
import { allowsStabling } from '../../../railway/rules/disruption/stabling'
import { leastTurnTime, whyNoTurn } from '../../../railway/rules/disruption/turning'
import type { End, Stretch, Way } from './decision'
import { FreeRunning } from './free-running'
import { TrainLegs } from './train-legs'

export const wholeOf = ({ id, calls }: Train): Stretch => ({ train: id, first: 0, last: calls.length - 1 })

/** What there is to decide in a project: the trains that may be cut, where, and what their stock may then do. */
export class Scope {
  readonly running: FreeRunning
  readonly closures: Closure[]
  /** The trains that may be cut, those that form one in a planned turn, and all that their stock goes on to run. */
  readonly trains: Train[]
  private readonly byId: Map<string, Train>
  private readonly stretches = new Map<string, Stretch[]>()
  private readonly members = new Set<Train>()
  private readonly formers = new Map<string, Train>()
  /** Narrower scopes share it. */
  private readonly legs: Map<Train, TrainLegs>

  /** `wider` is the scope of the same project with wider windows, whose stretches need only be sifted, or those `kept`. */
  constructor(
    readonly project: Project,
    private readonly wider?: Scope,
    private readonly kept?: ReadonlySet<Stretch>,
  ) {
    this.legs = wider?.legs ?? new Map<Train, TrainLegs>()
    this.running = wider?.project === project ? wider.running : new FreeRunning(project)
    this.closures = cancellingClosures(project)
    this.byId = new Map(project.trains.map(train => [train.id, train]))
    for (const train of project.trains) {
      const stretches = this.findStretches(train)
      if (stretches.length > 0) this.stretches.set(train.id, stretches)
      if (train.forms !== undefined) this.formers.set(train.forms, train)
    }
    for (const id of this.stretches.keys()) {
      const former = this.formers.get(id)
      if (former) this.members.add(former)
    }
    const followed = new Set<Train>()
    for (const id of this.stretches.keys()) {
      for (let train = this.byId.get(id); train && !followed.has(train); train = this.formedBy(train)) {
        followed.add(train)
        this.members.add(train)
      }
    }
    if (kept) for (const train of wider?.trains ?? []) this.members.add(train)
    this.trains = project.trains.filter(train => this.members.has(train))
  }

  /** The same trains, with fewer ways to cut them. */
  keeping(stretches: ReadonlySet<Stretch>): Scope {
    return new Scope(this.project, this, stretches)
  }

  includes(train: Train | undefined): train is Train {
    return train !== undefined && this.members.has(train)
  }

  train(id: string): Train {
    const train = this.byId.get(id)
    if (!train) throw new Error(`There is no train ${id}.`)
    return train
  }

  call({ train, call }: End): Call {
    return this.train(train).calls[call]
  }

  station(end: End): Station {
    const station = this.project.stations.get(this.call(end).station)
    if (!station) throw new Error(`Train ${end.train} calls at no station.`)
    return station
  }

  /** Every stretch of the train that the rules let be cancelled. */
  stretchesOf(train: string): Stretch[] {
    return this.stretches.get(train) ?? []
  }

  /** The train whose stock forms this one in the master. */
  formerOf(train: string): Train | undefined {
    return this.formers.get(train)
  }

  formedBy({ forms }: Train): Train | undefined {
    return forms === undefined ? undefined : this.byId.get(forms)
  }

  cancelCost(cut: Stretch): Cost {
    return this.legsOf(this.train(cut.train)).countIn(cut) * this.project.weights.cancel
  }

  /** Whether a part may begin or end at this call, given stock to hand over or to take. */
  canEndAt({ id, calls }: Train, call: number): boolean {
    return call === 0 || call === calls.length - 1 || this.canCutAt({ train: id, call })
  }

  /** Infinity for a train that cannot be cut. */
  leastCutCost(train: Train): Cost {
    return this.stretchesOf(train.id)
      .filter(({ first, last }) => this.canEndAt(train, first) && this.canEndAt(train, last))
      .reduce((least, cut) => Math.min(least, this.cancelCost(cut)), Infinity)
  }

  /** Whether a part can run at all. In live operation, runs that were dropped stay dropped. */
  canRun({ train, first, last }: Stretch): boolean {
    if (this.project.policy.now === undefined) return true
    const { calls } = this.train(train)
    const lastLeft = calls.findLastIndex(call => hasLeft(this.project, call))
    return calls.slice(first, Math.min(last, Math.max(0, lastLeft))).every(call => hasLeft(this.project, call))
  }

  isPlannedTurn(from: End, to: End): boolean {
    const train = this.train(from.train)
    return train.forms === to.train && to.call === 0 && from.call === train.calls.length - 1
  }

  /** The least time from an arrival to the departure that its stock forms. */
  turnTime(from: End, to: End): Duration {
    return leastTurnTime(this.station(from), this.train(from.train), this.train(to.train), this.isPlannedTurn(from, to))
  }

  /** Whether the stock of an arrival can be put away, in the yard or on a track. */
  canPutAway(from: End, way: Exclude<Way, 'turn'>): boolean {
    const station = this.station(from)
    if (way === 'yard') return (station.yard?.places ?? 0) > 0 && this.call(from).actual?.stabledOn === undefined
    const { length } = this.train(from.train)
    return allowsStabling(this.project, station) && station.tracks.some(track => track.length >= length)
  }

  /** Whether stock could come or go at a call, were the train cut there. */
  canCutAt(end: End): boolean {
    const station = this.station(end)
    return station.turning || station.yard !== undefined || allowsStabling(this.project, station)
  }

  /** Whether the stock of an arrival can form a departure. */
  canHandOver(from: End, to: End, way: Way): boolean {
    if (way === 'turn' ? this.call(from).actual?.stabledOn !== undefined : !this.canPutAway(from, way)) return false
    const [arriving, leaving] = [this.train(from.train), this.train(to.train)]
    const [arrival, departure] = [arriving.calls[from.call], leaving.calls[to.call]]
    if (arrival.station !== departure.station || arriving.stock !== leaving.stock) return false
    if (this.isPlannedTurn(from, to) || (arriving === leaving && to.call <= from.call)) return false
    const station = this.station(from)
    const turnTime = leastTurnTime(station, arriving, leaving, false)
    if (departure.actual?.departure !== undefined) {
      const { arrival: time = Infinity, track } = arrival.actual ?? {}
      if (time + turnTime > departure.actual.departure || (way === 'turn' && track !== departure.actual.track))
        return false
    }
    const soonest = this.running.allowedTimes(arriving).at(from.call, 'arrival').earliest
    const firstRun = { first: to.call, last: to.call + 1 }
    if (this.running.run(leaving, firstRun, soonest + turnTime).cost === Infinity) return false
    if (way !== 'turn') return true
    const callOf = (train: Train, { call }: End) => ({ train, calls: train.calls, call })
    return whyNoTurn(station, callOf(arriving, from), callOf(leaving, to)) === undefined
  }

  /** The starts of a closure, within its window, at which the stretch may be cancelled. */
  startsFor(closure: Closure, train: Train, stretch: CallRange): { earliest: number; latest: number } | undefined {
    const starts = this.legsOf(train).startsAllowing(closure, stretch)
    if (!starts) return undefined
    const earliest = Math.max(starts.earliest, closure.start.earliest)
    const latest = Math.min(starts.latest, closure.start.latest)
    return earliest <= latest ? { earliest, latest } : undefined
  }

  private legsOf(train: Train): TrainLegs {
    const legs = this.legs.get(train) ?? new TrainLegs(this.project, train, this.running.delaysOf(train))
    this.legs.set(train, legs)
    return legs
  }

  private findStretches(train: Train): Stretch[] {
    const { project, kept } = this
    const { calls } = train
    const wider = this.wider?.stretchesOf(train.id)
    if (wider && (kept || wider.length === 0)) return wider.filter(each => kept?.has(each))
    const whole = wholeOf(train)
    const near = this.closures.filter(
      closure => meetsClosure(closure, calls, whole) && this.startsFor(closure, train, whole),
    )
    const isUnbroken = this.canRun(whole)
    if (near.length === 0 && isUnbroken) return []
    const isAllowed = (stretch: Stretch): boolean =>
      (!isUnbroken && wasDropped(project, calls, stretch.first)) ||
      near.some(closure => this.startsFor(closure, train, stretch))
    if (wider) return wider.filter(isAllowed)
    const points = cutPoints(calls)
    const mayAllGo = !whyNeverCancelled(project, train, whole)
    return points
      .flatMap((first, at) => points.slice(at + 1).map(last => ({ train: train.id, first, last })))
      .filter(stretch => isAllowed(stretch) && (mayAllGo || !whyNeverCancelled(project, train, stretch)))
  }
}
