// When the requested closures let a train in. Each counts as placed, at whichever start suits that train best.
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Project, Train } from '../../../railway/model/project'
import type { TrackEvent } from '../../../railway/model/track-event'
import { placeOf } from '../../../railway/routes/routes'
import { runsOut } from '../../../railway/rules/disruption/running-out'
import { separationAt, type SeparationRules } from '../../../railway/rules/separation'
import { shortfallOf } from '../../../railway/rules/spacing'

export interface PlaceUnderClosure {
  tracks: string[]
  separation: SeparationRules
  /** Each closed track, as it is at its closure's earliest start and at its latest. */
  closures: { earliest: TrackEvent; latest: TrackEvent }[]
}

export class Openings {
  private readonly closed = {
    station: new Map<string, PlaceUnderClosure>(),
    section: new Map<string, PlaceUnderClosure>(),
  }

  constructor(private readonly project: Project) {
    for (const { id, tracks, start, duration, buffer } of project.closures.filter(({ kind }) => kind !== 'accepted')) {
      for (const track of tracks) {
        const place = placeOf(project, track.kind, track.place)
        const separation = separationAt(project, track)
        if (!place || !separation) continue
        const here = this.closed[track.kind].get(place.id) ?? {
          tracks: place.tracks.map(each => each.id),
          separation,
          closures: [],
        }
        const at = (begin: Time): TrackEvent => ({
          closure: id,
          ...track,
          begin,
          end: begin + duration,
          arrives: false,
          buffer,
        })
        here.closures.push({ earliest: at(start.earliest), latest: at(start.latest) })
        this.closed[track.kind].set(place.id, here)
      }
    }
  }

  /** The first time from `begin` on at which some track can be held for `length` at a call. */
  atStation({ id, calls, buffer }: Train, call: number, begin: Time, length: Duration): Time {
    const place = calls[call].station
    const here = this.closed.station.get(place)
    if (!here) return begin
    return this.first(here, {
      train: id,
      call,
      kind: 'station',
      place,
      begin,
      end: begin + length,
      arrives: call > 0,
      buffer,
    })
  }

  /** The same for the run from a call. */
  onRun({ id, calls, buffer }: Train, call: number, begin: Time, length: Duration): Time {
    const { run, departure = 0 } = calls[call]
    const here = run && this.closed.section.get(run.section)
    if (!here) return begin
    const { section: place, direction } = run
    const master = { begin: departure, end: calls[call + 1].arrival ?? 0 }
    const end = begin + length
    return this.first(here, {
      train: id,
      call,
      kind: 'section',
      place,
      direction,
      begin,
      end,
      arrives: false,
      buffer,
      master,
    })
  }

  protected first(here: PlaceUnderClosure, event: TrackEvent): Time {
    const { begin, end } = event
    let first = Infinity
    for (const track of here.tracks) {
      event.track = track
      event.begin = begin
      event.end = end
      for (let wait = this.waitOf(here, event); wait > 0; wait = this.waitOf(here, event)) {
        event.begin += wait
        event.end += wait
      }
      first = Math.min(first, event.begin)
    }
    return first
  }

  /** How much later it must be to follow a closure that it cannot precede. 0 where none is in its way. */
  private waitOf({ separation, closures }: PlaceUnderClosure, event: TrackEvent): Duration {
    for (const { earliest, latest } of closures) {
      if (event.begin >= earliest.end + separation.reachBetween(earliest, event)) continue
      for (const spacing of separation.spacings(event, latest)) {
        const wait = shortfallOf(spacing, earliest, event)
        if (wait > 0 && shortfallOf(spacing, event, latest) > 0 && !runsOut(this.project, event, latest)) return wait
      }
    }
    return 0
  }
}
