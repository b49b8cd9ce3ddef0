// The steps of one working or extra train before they are written, for the rules that look at more than one at a time.
import { groupBy } from '../../../railway/group-by'
import { isOwnRun, ownCall, type Itinerary } from '../../../railway/model/journeys'
import type { Project, Run, Section, Station } from '../../../railway/model/project'
import type { PendingEvent } from '../step-writer'
import { isPastInMaster } from '../time-limits'
import type { TrackOption } from '../track-options'
import { ownTrack, sectionOf, stationOf, type TrackResources } from '../track-resources'

/** A time at a station, with the runs that may lead in and out: one each, except where routes part or join. */
export interface StandEvent {
  event: PendingEvent
  station: Station
  runsIn: RunEvent[]
  runsOut: RunEvent[]
}

export interface RunEvent {
  event: PendingEvent
  itinerary: Itinerary
  index: number
  run: Run
  section: Section
  isInMaster: boolean
  /** The master's track. */
  own: string | undefined
  /** What is over by now took the time that it took, and nothing is added to it. */
  hasEnded: boolean
  /** The step that begins as it ends. */
  next?: PendingEvent
}

export class TrainEvents {
  readonly runs: RunEvent[]
  readonly stands: StandEvent[]

  constructor(
    private readonly project: Project,
    private readonly resources: TrackResources,
    events: PendingEvent[],
    readonly isExtra: boolean,
  ) {
    this.runs = events.filter(({ meaning }) => meaning.kind === 'section').map(event => this.runOf(event))
    const byStep = new Map(this.runs.map(run => [run.event.step, run]))
    const leaving = groupBy(this.runs, run => run.event.after[0])
    this.stands = events
      .filter(({ meaning }) => meaning.kind === 'station')
      .map(event => ({
        event,
        station: stationOf(project, event.meaning.calls[event.meaning.index].station),
        runsIn: event.after.flatMap(step => byStep.get(step) ?? []),
        runsOut: leaving.get(event.step) ?? [],
      }))
    for (const { event, runsIn } of this.stands) for (const run of runsIn) run.next = event
  }

  /** The master's track at the call that a run leaves, or with `end` 1, at that which it reaches. */
  ownTrackAt({ itinerary, index }: RunEvent, end: 0 | 1): string | undefined {
    const { station, track } = itinerary.planned[index + end]
    const isInMaster = !this.isExtra && ownCall(itinerary, index + end) >= 0
    return isInMaster ? ownTrack(track, stationOf(this.project, station)) : undefined
  }

  /**
   * Lets the options of some steps depend on something about the option taken just before. Each `fact` becomes a lane,
   * and each option is replaced by what `given` makes of it for each fact. One fact alone needs no lane.
   */
  carry(
    from: PendingEvent[],
    to: PendingEvent[],
    fact: (option: TrackOption, event: PendingEvent) => string,
    given: (option: TrackOption, fact: string, event: PendingEvent) => TrackOption[],
  ): void {
    const facts = new Set(from.flatMap(event => event.spec.options.map(option => fact(option, event))))
    if (facts.size <= 1) {
      for (const only of facts)
        for (const event of to) event.spec.options = event.spec.options.flatMap(option => given(option, only, event))
      return
    }
    const isTied = to.some(({ spec }) => spec.keepsLane)
    const ways: { lane: number; before: number | undefined; fact: string }[] = []
    for (const event of from) {
      event.spec.options = event.spec.options.map(option => {
        const [before, known] = [isTied ? (option.exitLane ?? option.lane) : undefined, fact(option, event)]
        let way = ways.find(each => each.before === before && each.fact === known)
        if (!way) ways.push((way = { before, fact: known, lane: this.resources.newLane() }))
        const leaving = copyOf(option)
        leaving.exitLane = way.lane
        return leaving
      })
    }
    for (const event of to) {
      const { options, keepsLane } = event.spec
      event.spec.keepsLane = true
      event.spec.options = []
      for (const way of ways) {
        for (const option of options) {
          if (keepsLane && option.lane !== way.before) continue
          const entering = copyOf(option)
          entering.lane = way.lane
          event.spec.options.push(...given(entering, way.fact, event))
        }
      }
    }
  }

  /** Drops the options of a stand whose two times are fixed, and which they do not suit, before lanes multiply them. */
  dropUnfitStands(): void {
    for (const { event, runsOut } of this.stands) {
      const duration = runsOut.length === 1 ? fixedDuration(event, runsOut[0].event) : undefined
      if (duration === undefined) continue
      event.spec.options = event.spec.options.filter(
        ({ minDuration = 0, maxDuration = Infinity }) => minDuration <= duration && duration <= maxDuration,
      )
    }
  }

  private runOf(event: PendingEvent): RunEvent {
    const { train, calls, index } = event.meaning
    const itinerary = { train, planned: calls, route: train.otherRoutes.find(route => route.calls === calls) }
    const run = calls[index].run as Run
    const section = sectionOf(this.project, run.section)
    const isInMaster = !this.isExtra && isOwnRun(itinerary, index)
    const end = calls[index + 1]
    const hasEnded = end.actual?.arrival !== undefined || isPastInMaster(this.project, end, end.arrival)
    const own = isInMaster ? ownTrack(run.line, section) : undefined
    return { event, itinerary, index, run, section, isInMaster, own, hasEnded }
  }
}

/** Where both its start and that of the next step are fixed. */
export function fixedDuration({ spec }: PendingEvent, next: PendingEvent | undefined): number | undefined {
  const [begin, end] = [spec, next?.spec].map(each => (each?.earliest === each?.latest ? each?.earliest : undefined))
  return begin === undefined || end === undefined ? undefined : end - begin
}

/** Field by field, since a network has a million options and a spread takes ten times as long. */
export function copyOf(option: TrackOption): TrackOption {
  return {
    track: option.track,
    isOwn: option.isOwn,
    zones: option.zones,
    lineIn: option.lineIn,
    claims: option.claims,
    cost: option.cost,
    minDuration: option.minDuration,
    maxDuration: option.maxDuration,
    lossBefore: option.lossBefore,
    lossAfter: option.lossAfter,
    lane: option.lane,
    exitLane: option.exitLane ?? option.lane,
  } satisfies Record<keyof TrackOption, unknown>
}

/** An addition raises the least and the greatest time alike. */
export function longerBy(option: TrackOption, seconds: number): TrackOption {
  if (seconds === 0) return option
  const longer = copyOf(option)
  longer.minDuration = (option.minDuration ?? 0) + seconds
  longer.maxDuration = (option.maxDuration ?? Infinity) + seconds
  return longer
}

export function claiming(option: TrackOption, claims: NonNullable<TrackOption['claims']>): TrackOption {
  if (claims.length === 0) return option
  const claimant = copyOf(option)
  claimant.claims = [...(option.claims ?? []), ...claims]
  return claimant
}
