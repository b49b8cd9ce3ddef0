import type { Duration, Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { isOwnRun, ownCall, type Itinerary } from '../../railway/model/journeys'
import type { Call, Delay, ExtraTrain, Project, Run, Train } from '../../railway/model/project'
import type { ClosureSteps } from './closure-steps'
import type { ConnectionTies } from './connection-ties'
import type { DrivingRules } from './driving/driving-rules'
import type { MasterEvents } from './master-events'
import { addMixedLanes } from './mixed-lanes'
import { StablingSteps } from './stabling-steps'
import type { StepWriter } from './step-writer'
import { callLimits, horizonOf, journeyLimits, punctualityTerms, type Freedom, type TimeLimits } from './time-limits'
import { bufferOf, lineOptions, stationOptions, type Stand, type TrackUse } from './track-options'
import { ownTrack, sectionOf, stationOf, type TrackResources } from './track-resources'
import { isPlannedTurn, isWhole, wholeTrain, type Part, type Working } from './workings'
import { YardSteps } from './yard-steps'

const NO_DELAYS: readonly Delay[] = []

/** With the engine's owner of its steps, and the delays that name it. */
interface OwnedItinerary extends Itinerary {
  owner: number
  delays: readonly Delay[]
  freedom: Freedom
}

/** Workings and extra trains as trains of the engine: a step for each time at a station, and for each run. */
export class TrainSteps {
  /** Whether some plan that the rules allow may have been left out, so that the engine's bound is not a true one. */
  isRestricted = false
  readonly stabling: StablingSteps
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
    private readonly connections: ConnectionTies,
    private readonly driving: DrivingRules,
    workings: Working[],
  ) {
    this.delays = groupBy(project.delays, delay => delay.train)
    this.horizon = horizonOf(project)
    this.stabling = new StablingSteps(project, writer, resources)
    this.yards = new YardSteps(project, writer, workings, this.horizon)
  }

  addExtraTrain(train: ExtraTrain): void {
    const { departure, arrival } = journeyLimits(this.project, train, this.horizon)
    const itinerary = this.itineraryOf(train, train)
    const part = wholeTrain(train)
    this.writer.builder.addTrain({ optional: true })
    this.writer.amended(
      () => {
        const ends = this.addRoutes(this.addStand([], itinerary, 0, 'departure', departure), itinerary, part)
        this.writer.addPlain([this.addStand(ends, itinerary, part.last, 'arrival', arrival)], {
          owner: itinerary.owner,
        })
      },
      events => this.driving.amend(events, true),
    )
  }

  addWorking(working: Working): void {
    this.writer.builder.addTrain()
    this.writer.amended(
      () => this.addParts(working),
      events => {
        if (!addMixedLanes(this.project, this.resources, events)) this.isRestricted = true
        this.driving.amend(events, false)
      },
    )
  }

  private addParts(working: Working): void {
    const { project, writer } = this
    let itinerary = this.itineraryOf(working[0].train)
    const setOff = (after: number[], { first }: Part): number =>
      this.addStand(after, itinerary, first, 'departure', {
        ...this.limitsOf(itinerary, first, 'departure'),
        terms: [],
      })
    let step = setOff(this.yards.addBefore(working[0], itinerary.owner), working[0])
    let arrival: TimeLimits | undefined
    for (const [position, part] of working.entries()) {
      const ends = this.addRoutes(step, itinerary, part)
      const call = part.train.calls[part.last]
      arrival = this.limitsOf(itinerary, part.last, 'arrival')
      if (!call.run && call.arrival !== undefined)
        arrival.terms.push(...punctualityTerms(project, part.train, call.arrival))
      const next = working.at(position + 1)
      step =
        next && !part.toYard && !part.isStabled
          ? this.addTurn(ends, itinerary, part, next, arrival)
          : this.addStand(ends, itinerary, part.last, 'arrival', arrival)
      if (!next) break
      const { owner } = itinerary
      itinerary = this.itineraryOf(next.train)
      if (part.toYard) step = setOff([this.yards.addStay(step, part, owner)], next)
      if (part.isStabled) step = this.stabling.addBetween(step, part, next, owner, stay => setOff([stay], next))
    }
    const last = working[working.length - 1]
    if (last.isStabled) return this.stabling.addLast(step, last, itinerary.owner)
    if (this.yards.addAfter(step, last, itinerary.owner) !== undefined) return
    writer.addPlain([step], { ...arrival, terms: [], owner: itinerary.owner })
  }

  private itineraryOf(train: Train, extra?: ExtraTrain): OwnedItinerary {
    if (!this.owners.has(train)) this.owners.set(train, this.owners.size)
    return {
      train,
      planned: train.calls,
      extra,
      owner: this.owners.get(train) ?? 0,
      delays: this.delays.get(train.id) ?? NO_DELAYS,
      freedom: extra ? 'flexible' : this.driving.freedomOf(train, this.delays.has(train.id)),
    }
  }

  /** Adds all that lies between a part's first call and its last, on each route. Returns the last run of each. */
  private addRoutes(from: number, itinerary: OwnedItinerary, part: Part): number[] {
    const routes = isWhole(part) ? part.train.otherRoutes : []
    return [itinerary, ...routes.map(route => ({ ...itinerary, route, planned: route.calls }))].map(way => {
      const last = way.route ? way.planned.length - 1 : part.last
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
    itinerary: OwnedItinerary,
    index: number,
    times: 'arrival' | 'departure' | 'both',
    limits: TimeLimits,
  ): number {
    const use = this.useOf(itinerary, index)
    const least = times === 'both' ? use.call.minDwell : 0
    const most = times === 'both' ? Infinity : 0
    const step = this.addStationStep(
      after,
      itinerary,
      index,
      { uses: [use], arrives: times !== 'departure', least, most },
      limits,
    )
    this.noteMasterCall(step, itinerary.owner, use, use.train.buffer, times !== 'departure')
    return step
  }

  private addTurn(after: number[], itinerary: OwnedItinerary, from: Part, to: Part, limits: TimeLimits): number {
    const arriving = this.useOf(itinerary, from.last)
    const leaving = this.useOf(this.itineraryOf(to.train), to.first)
    const { minTurn } = stationOf(this.project, arriving.call.station)
    const planned = isPlannedTurn(from, to) ? (leaving.call.departure ?? 0) - (arriving.call.arrival ?? 0) : Infinity
    const least = Math.max(Math.min(minTurn, planned), this.connections.leastTurn(from, to))
    const stand = { uses: [arriving, leaving], arrives: true, least, most: Infinity }
    const buffer = bufferOf(stand.uses)
    const step = this.addStationStep(after, itinerary, from.last, stand, limits)
    if (planned < Infinity) {
      this.noteMasterCall(
        step,
        itinerary.owner,
        { ...arriving, call: { ...arriving.call, departure: leaving.call.departure } },
        buffer,
        true,
      )
    } else {
      this.noteMasterCall(step, itinerary.owner, arriving, buffer, true)
    }
    this.noteMasterCall(step, itinerary.owner, leaving, buffer, false)
    return step
  }

  private addStationStep(
    after: number[],
    itinerary: OwnedItinerary,
    index: number,
    stand: Stand,
    limits: TimeLimits,
  ): number {
    const { train, planned: calls, owner } = itinerary
    const options = stationOptions(this.project, this.resources, stand)
    const keepsLane =
      stand.arrives &&
      !stationOf(this.project, calls[index].station).switches &&
      (after.length > 1 || this.hasChoice(calls[index], calls[index - 1].run))
    const { earliest, latest, ownTime, terms } = limits
    return this.writer.addEvent(
      after,
      { kind: 'station', train, calls, index },
      { owner, earliest, latest, ownTime, terms, options, keepsLane },
    )
  }

  private addRun(after: number, itinerary: OwnedItinerary, index: number, price: number): number {
    const { project, resources } = this
    const { train, planned: calls, owner } = itinerary
    const call = calls[index]
    const run = call.run as Run
    const isInMaster = !itinerary.extra && isOwnRun(itinerary, index)
    const begin = call.departure ?? 0
    const end = calls[index + 1].arrival ?? 0
    const least = this.delaysAt(itinerary, index).reduce((sum, delay) => sum + delay.run, run.minimum)
    const most = Math.max(least, isInMaster ? end - begin : 0) + (project.policy.maxPathing ?? Infinity)
    const use = this.useOf(itinerary, index, isInMaster)
    const options = lineOptions(project, resources, use, run, { least, most, price })

    const section = sectionOf(project, run.section)
    const own = isInMaster ? ownTrack(run.line, section) : undefined
    const line = section.tracks.findIndex(({ id }) => id === own)
    const claim = line < 0 ? undefined : resources.claims(section, train.buffer, run.direction)[line][0]
    if (isInMaster && options.length > 0)
      this.closures.letRunOut(this.writer.meanings.length, train, call, run, options)
    const { earliest, latest, ownTime, terms } = this.limitsOf(itinerary, index, 'departure')
    const keepsLane = !stationOf(project, call.station).switches && this.hasChoice(call, run)
    const spec = { owner, earliest, latest, ownTime, terms, options, keepsLane, queue: claim?.resource, rank: begin }
    const step = this.writer.addEvent([after], { kind: 'section', train, calls, index }, spec)
    if (claim)
      this.master.add(resources.of(section), claim.resource, {
        step,
        owner,
        begin,
        end,
        stream: claim.stream ?? 0,
        buffer: train.buffer,
      })
    return step
  }

  /** False where a station and a section have one track each, of one id, so that no lane needs keeping. */
  private hasChoice(call: Call, run: Run | undefined): boolean {
    const { tracks } = stationOf(this.project, call.station)
    const lines = run ? sectionOf(this.project, run.section).tracks : []
    return tracks.length > 1 || lines.length > 1 || tracks[0].id !== lines[0].id
  }

  private noteMasterCall(
    step: number,
    owner: number,
    { call, isInMaster }: TrackUse,
    buffer: Duration,
    arrives: boolean,
  ): void {
    const begin = call.arrival ?? call.departure
    if (!isInMaster || begin === undefined) return
    const station = stationOf(this.project, call.station)
    const place = this.resources.of(station)
    const own = ownTrack(call.track, station)
    const event = { step, owner, begin, end: call.departure ?? begin, stream: 0, buffer }
    const track = station.tracks.findIndex(({ id }) => id === own)
    for (const { resource } of track < 0 ? [] : this.resources.claims(station, buffer)[track])
      this.master.add(place, resource, event)
    if (arrives && place.arrivals !== undefined) this.master.add(place, place.arrivals, event)
  }

  private useOf(
    itinerary: OwnedItinerary,
    index: number,
    isInMaster = !itinerary.extra && ownCall(itinerary, index) >= 0,
  ): TrackUse {
    const { train, planned, freedom } = itinerary
    return { train, call: planned[index], isInMaster, isPinned: freedom === 'pinned' }
  }

  private limitsOf(itinerary: OwnedItinerary, index: number, field: 'arrival' | 'departure'): TimeLimits {
    const { train, planned, freedom } = itinerary
    return callLimits(this.project, train, planned[index], field, freedom, this.delaysAt(itinerary, index))
  }

  private delaysAt(itinerary: OwnedItinerary, index: number): readonly Delay[] {
    return itinerary.delays.length === 0
      ? NO_DELAYS
      : itinerary.delays.filter(({ call }) => call === ownCall(itinerary, index))
  }
}
