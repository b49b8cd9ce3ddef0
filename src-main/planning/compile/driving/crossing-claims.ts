// Crossing moves. Each pair of moves is a resource on which only starts are kept apart, and each move a stream that
// needs no gap within itself. An arrival claims it with the step at the station, and a departure with the run.
import { Spacing, type ClaimSpec, type ProblemBuilder } from '../../../engine'
import type { Time } from '../../../railway/calendar/time'
import { ownCall } from '../../../railway/model/journeys'
import type { CrossingMoves, Move, Station, Train } from '../../../railway/model/project'
import type { PendingEvent } from '../step-writer'
import { NO_GAP, type TrackResources } from '../track-resources'
import { claiming, type RunEvent, type StandEvent, type TrainEvents } from './train-events'

type Field = 'arrival' | 'departure'

/** An arrival or a departure with which the master makes one of the two moves, or both. */
interface MasterMove {
  step: number
  train: Train
  time: Time
  stream: number
}

const BOTH = 0

/** 1 or 2 for one of the moves, and undefined for neither. */
function streamOf({ between }: CrossingMoves, field: Field, made: Move): number | undefined {
  const [first, second] = between.map(
    ({ from, to, track }) =>
      (from === undefined) === (field === 'departure') &&
      (from ?? made.from) === made.from &&
      (to ?? made.to) === made.to &&
      (track ?? made.track) === made.track,
  )
  return first && second ? BOTH : first ? 1 : second ? 2 : undefined
}

export class CrossingClaims {
  private readonly crossings = new Map<CrossingMoves, { resource: number; master: MasterMove[] }>()

  constructor(
    private readonly builder: ProblemBuilder,
    private readonly resources: TrackResources,
  ) {}

  amend(events: TrainEvents, stand: StandEvent): void {
    const { event, station, runsIn, runsOut } = stand
    if (station.conflicts.length === 0) return
    const neighbour = ({ itinerary, index }: RunEvent, end: 0 | 1): string => itinerary.planned[index + end].station
    const goesOn = (run: RunEvent): boolean =>
      run.itinerary.train === event.meaning.train && run.index === event.meaning.index
    const onward = runsOut.find(goesOn)
    const [eventsIn, eventsOut] = [runsIn, runsOut].map(runs => runs.map(run => run.event))
    const to = (run: PendingEvent): string => run.meaning.calls[run.meaning.index + 1].station

    events.carry(
      eventsIn,
      [event],
      (_, { meaning }) => meaning.calls[meaning.index].station,
      (option, from) => [
        claiming(
          option,
          this.claimsOf(station, 'arrival', { from, to: onward && neighbour(onward, 1), track: option.track }),
        ),
      ],
    )
    // Tracks that no move names are all alike to the run out.
    const named = new Set(
      station.conflicts.flatMap(({ between }) =>
        between.map(move => (move.from === undefined ? move.track : undefined)),
      ),
    )
    events.carry(
      [event],
      eventsOut,
      ({ track }) => (named.has(track) ? track : ''),
      (option, track, run) => [claiming(option, this.claimsOf(station, 'departure', { to: to(run), track }))],
    )

    for (const place of [station, ...runsOut.map(run => run.section)]) this.resources.of(place).hasOtherResources = true
    for (const run of runsIn.slice(0, 1)) this.noteMaster(events, station, run, 1, event.step)
    for (const run of runsOut) this.noteMaster(events, station, run, 0, run.event.step)
    // Stock that turns does not cross its own way.
    for (const run of runsIn.length > 0 ? runsOut.filter(each => !goesOn(each)) : []) {
      for (const conflict of station.conflicts) this.ease(conflict, event.step, run.event.step, NO_GAP)
    }
  }

  /** Call once the trains are written. Moves that are too close in the master may stay as close. */
  easeMaster(): void {
    for (const [conflict, { master }] of this.crossings) {
      master.sort((one, other) => one.time - other.time)
      master.forEach((first, index) => {
        for (let next = index + 1; next < master.length && master[next].time - first.time < conflict.margin; next++) {
          const second = master[next]
          if (first.train === second.train || (first.stream === second.stream && first.stream !== BOTH)) continue
          this.ease(conflict, first.step, second.step, second.time - first.time)
          if (second.time === first.time) this.ease(conflict, second.step, first.step, 0)
        }
      })
    }
  }

  private claimsOf({ conflicts }: Station, field: Field, made: Move): ClaimSpec[] {
    return conflicts.flatMap(conflict => {
      const stream = conflict.margin > 0 ? streamOf(conflict, field, made) : undefined
      return stream === undefined
        ? []
        : [{ resource: this.crossingOf(conflict).resource, gap: conflict.margin, stream }]
    })
  }

  /** For the call that a run leaves, or with `end` 1, that which it reaches. */
  private noteMaster(events: TrainEvents, station: Station, run: RunEvent, end: 0 | 1, step: number): void {
    const { train } = run.itinerary
    const own = events.isExtra ? -1 : ownCall(run.itinerary, run.index + end)
    const field = end === 1 ? 'arrival' : 'departure'
    const time = own < 0 ? undefined : train.calls[own][field]
    if (time === undefined) return
    const from = own > 0 ? train.calls[own - 1].station : undefined
    const made = { from, to: train.calls.at(own + 1)?.station, track: events.ownTrackAt(run, end) }
    for (const conflict of station.conflicts) {
      const stream = streamOf(conflict, field, made)
      if (stream !== undefined) this.crossingOf(conflict).master.push({ step, train, time, stream })
    }
  }

  private ease(conflict: CrossingMoves, first: number, second: number, gap: number): void {
    this.builder.ease({ first, second, resource: this.crossingOf(conflict).resource, spacing: Spacing.starts, gap })
  }

  private crossingOf(conflict: CrossingMoves): { resource: number; master: MasterMove[] } {
    const crossing = this.crossings.get(conflict) ?? {
      resource: this.builder.addResource({ startsOnly: true, headway: NO_GAP, isQueued: false }),
      master: [],
    }
    this.crossings.set(conflict, crossing)
    return crossing
  }
}
