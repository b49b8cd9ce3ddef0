import type { Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Call, Delay, ExtraTrain, Project, Route, Run, Train } from '../../railway/model/project'
import type { ClosureSteps } from './closure-steps'
import type { MasterEvents } from './master-events'
import { addMixedLanes } from './mixed-lanes'
import type { StepWriter } from './step-writer'
import { callLimits, horizonOf, journeyLimits, punctualityTerms, type TimeLimits } from './time-limits'
import { lineOptions, stationOptions, type Stand, type TrackUse } from './track-options'
import { ownTrack, sectionOf, stationOf, type TrackResources } from './track-resources'
import { isPlannedTurn, isWhole, wholeTrain, type Part, type Working } from './workings'
import { YardSteps } from './yard-steps'

const NO_DELAYS: readonly Delay[] = []

/** A train on one of its routes. */
interface Journey {
  train: Train
  calls: Call[]
  route?: Route
  isExtra: boolean
  owner: number
  delays: readonly Delay[]
}

/** Workings and extra trains as trains of the engine: a step for each time at a station, and for each run. */
export class TrainSteps {
  /** Whether some plan that the rules allow may have been left out, so that the engine's bound is not a true one. */
  isRestricted = false
  private readonly delays: Map<string, Delay[]>
  private readonly owners = new Map<Train, number>()
  private readonly horizon: Time
  private readonly yards: YardSteps

  constructor(
    private readonly project: Project,
    private readonly writer: StepWriter,
    private readonly resources: TrackResources,
    private readonly master: MasterEvents,
    private readonly closures: ClosureSteps,
    workings: Working[],
  ) {
    this.delays = groupBy(project.delays, delay => delay.train)
    this.horizon = horizonOf(project)
    this.yards = new YardSteps(project, writer, workings, this.horizon)
  }

  addExtraTrain(train: ExtraTrain): void {
    const { departure, arrival } = journeyLimits(this.project, train, this.horizon)
    const journey = this.journeyOf(train, true)
    const part = wholeTrain(train)
    this.writer.builder.addTrain({ optional: true })
    const ends = this.addRoutes(this.addStand([], journey, 0, 'departure', departure), journey, part)
    this.writer.addPlain([this.addStand(ends, journey, part.last, 'arrival', arrival)], { owner: journey.owner })
  }

  addWorking(working: Working): void {
    this.writer.builder.addTrain()
    this.writer.amended(
      () => this.addParts(working),
      events => {
        if (!addMixedLanes(this.project, this.resources, events)) this.isRestricted = true
      },
    )
  }

  private addParts(working: Working): void {
    const { project, writer } = this
    let journey = this.journeyOf(working[0].train, false)
    const setOff = (after: number[], { first }: Part): number =>
      this.addStand(after, journey, first, 'departure', { ...this.limitsOf(journey, first, 'departure'), terms: [] })
    let step = setOff(this.yards.addBefore(working[0], journey.owner), working[0])
    let arrival: TimeLimits | undefined
    for (const [position, part] of working.entries()) {
      const ends = this.addRoutes(step, journey, part)
      const call = part.train.calls[part.last]
      arrival = this.limitsOf(journey, part.last, 'arrival')
      if (!call.run && call.arrival !== undefined)
        arrival.terms.push(...punctualityTerms(project, part.train, call.arrival))
      const next = working.at(position + 1)
      step =
        next && !part.toYard
          ? this.addTurn(ends, journey, part, next, arrival)
          : this.addStand(ends, journey, part.last, 'arrival', arrival)
      if (!next) break
      const { owner } = journey
      journey = this.journeyOf(next.train, false)
      if (part.toYard) step = setOff([this.yards.addStay(step, part, owner)], next)
    }
    if (this.yards.addAfter(step, working[working.length - 1], journey.owner) !== undefined) return
    writer.addPlain([step], { owner: journey.owner, latest: arrival?.latest })
  }

  private journeyOf(train: Train, isExtra: boolean): Journey {
    if (!this.owners.has(train)) this.owners.set(train, this.owners.size)
    return {
      train,
      calls: train.calls,
      isExtra,
      owner: this.owners.get(train) ?? 0,
      delays: this.delays.get(train.id) ?? NO_DELAYS,
    }
  }

  /** Adds all that lies between a part's first call and its last, on each route. Returns the last run of each. */
  private addRoutes(from: number, journey: Journey, part: Part): number[] {
    const routes = isWhole(part) ? part.train.otherRoutes : []
    return [journey, ...routes.map(route => ({ ...journey, route, calls: route.calls }))].map(way => {
      const last = way.route ? way.calls.length - 1 : part.last
      let step = this.addRun(from, way, part.first, (way.route?.missedStops ?? 0) * this.project.weights.missedStop)
      for (let index = part.first + 1; index < last; index++) {
        step = this.addRun(
          this.addStand([step], way, index, 'both', this.limitsOf(way, index, 'arrival')),
          way,
          index,
          0,
        )
      }
      return step
    })
  }

  private addStand(
    after: number[],
    journey: Journey,
    index: number,
    times: 'arrival' | 'departure' | 'both',
    limits: TimeLimits,
  ): number {
    const use = this.useOf(journey, index)
    const [least, most] = times === 'both' ? [use.call.minDwell, Infinity] : [0, 0]
    const step = this.addStationStep(
      after,
      journey,
      index,
      { uses: [use], arrives: times !== 'departure', least, most },
      limits,
    )
    this.noteMasterCall(step, journey.owner, use, times !== 'departure')
    return step
  }

  private addTurn(after: number[], journey: Journey, from: Part, to: Part, limits: TimeLimits): number {
    const arriving = this.useOf(journey, from.last)
    const leaving: TrackUse = { train: to.train, call: to.train.calls[to.first], isInMaster: true }
    const { minTurn } = stationOf(this.project, arriving.call.station)
    const planned = isPlannedTurn(from, to) ? (leaving.call.departure ?? 0) - (arriving.call.arrival ?? 0) : Infinity
    const stand = { uses: [arriving, leaving], arrives: true, least: Math.min(minTurn, planned), most: Infinity }
    const step = this.addStationStep(after, journey, from.last, stand, limits)
    if (planned < Infinity) {
      this.noteMasterCall(
        step,
        journey.owner,
        { ...arriving, call: { ...arriving.call, departure: leaving.call.departure } },
        true,
      )
    } else {
      this.noteMasterCall(step, journey.owner, arriving, true)
    }
    this.noteMasterCall(step, journey.owner, leaving, false)
    return step
  }

  private addStationStep(after: number[], journey: Journey, index: number, stand: Stand, limits: TimeLimits): number {
    const { train, calls, owner } = journey
    const options = stationOptions(this.project, this.resources, stand)
    const keepsLane =
      stand.arrives &&
      !stationOf(this.project, calls[index].station).switches &&
      (after.length > 1 || this.hasChoice(calls[index], calls[index - 1].run))
    const { earliest, latest, terms } = limits
    return this.writer.addEvent(
      after,
      { kind: 'station', train, calls, index },
      { owner, earliest, latest, terms, options, keepsLane },
    )
  }

  private addRun(after: number, journey: Journey, index: number, price: number): number {
    const { project, resources } = this
    const { train, calls, owner } = journey
    const call = calls[index]
    const run = call.run as Run
    const isInMaster =
      !journey.isExtra &&
      this.ownIndex(journey, index) >= 0 &&
      this.ownIndex(journey, index + 1) === this.ownIndex(journey, index) + 1
    const begin = call.departure ?? 0
    const end = calls[index + 1].arrival ?? 0
    const least = this.delaysAt(journey, index).reduce((sum, delay) => sum + delay.run, run.minimum)
    const most = Math.max(least, isInMaster ? end - begin : 0) + (project.policy.maxPathing ?? Infinity)
    const options = lineOptions(project, resources, { train, call, isInMaster }, run, { least, most })
    for (const option of options) option.cost = (option.cost ?? 0) + price

    const section = sectionOf(project, run.section)
    const own = isInMaster ? ownTrack(run.line, section) : undefined
    const claim =
      own === undefined
        ? undefined
        : resources.claim(
            section,
            section.tracks.findIndex(({ id }) => id === own),
            run.direction,
          )
    if (isInMaster && options.length > 0) this.closures.letRunOut(this.writer.meanings.length, call, run, options)
    const { earliest, latest, terms } = this.limitsOf(journey, index, 'departure')
    const keepsLane = !stationOf(project, call.station).switches && this.hasChoice(call, run)
    const spec = { owner, earliest, latest, terms, options, keepsLane, queue: claim?.resource, rank: begin }
    const step = this.writer.addEvent([after], { kind: 'section', train, calls, index }, spec)
    if (claim)
      this.master.add(resources.of(section), claim.resource, { step, owner, begin, end, stream: claim.stream ?? 0 })
    return step
  }

  /** False where a station and a section have one track each, of one id, so that no lane needs keeping. */
  private hasChoice(call: Call, run: Run | undefined): boolean {
    const { tracks } = stationOf(this.project, call.station)
    const lines = run ? sectionOf(this.project, run.section).tracks : []
    return tracks.length > 1 || lines.length > 1 || tracks[0].id !== lines[0].id
  }

  private noteMasterCall(step: number, owner: number, { call, isInMaster }: TrackUse, arrives: boolean): void {
    const begin = call.arrival ?? call.departure
    if (!isInMaster || begin === undefined) return
    const station = stationOf(this.project, call.station)
    const place = this.resources.of(station)
    const own = ownTrack(call.track, station)
    const event = { step, owner, begin, end: call.departure ?? begin, stream: 0 }
    if (own !== undefined) this.master.add(place, place.tracks[station.tracks.findIndex(({ id }) => id === own)], event)
    if (arrives && place.arrivals !== undefined) this.master.add(place, place.arrivals, event)
  }

  private useOf(journey: Journey, index: number): TrackUse {
    return {
      train: journey.train,
      call: journey.calls[index],
      isInMaster: !journey.isExtra && this.ownIndex(journey, index) >= 0,
    }
  }

  private limitsOf(journey: Journey, index: number, field: 'arrival' | 'departure'): TimeLimits {
    const delays = { isDelayed: journey.delays.length > 0, here: this.delaysAt(journey, index) }
    return callLimits(this.project, journey.train, journey.calls[index], field, delays)
  }

  private delaysAt(journey: Journey, index: number): readonly Delay[] {
    return journey.delays.length === 0
      ? NO_DELAYS
      : journey.delays.filter(({ call }) => call === this.ownIndex(journey, index))
  }

  private ownIndex({ route }: Journey, index: number): number {
    return route ? route.ownCalls[index] : index
  }
}
