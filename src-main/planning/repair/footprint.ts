import type { Duration, Time } from '../../railway/calendar/time'
import type { ClosedTrack, Project } from '../../railway/model/project'
import type { RevisedCall, RevisedTrain } from '../../railway/model/revision'
import { isSameCall } from '../../railway/revision/changed-trains'
import type { Edits } from './edits'

type Site = Omit<ClosedTrack, 'track'>

/** Where and when something is: for each station, the times at which it is there or on a section beside it. */
export class Footprint {
  private readonly spans = new Map<string, { from: Time; until: Time }[]>()

  constructor(private readonly project: Project) {}

  /** With `leeway` it may be that much earlier or later. Calls that are the same in `unless` are left out. */
  addTrain(calls: readonly RevisedCall[], leeway: Duration = 0, unless: readonly RevisedCall[] = []): void {
    calls.forEach(({ station }, index) => {
      const span = spanAt(calls, index)
      if (span && !(unless[index] && isSameCall(calls[index], unless[index])))
        this.add(station, span.from - leeway, span.until + leeway)
    })
  }

  addPlace(place: Site, from: Time, until: Time): void {
    for (const station of this.endsOf(place)) this.add(station, from, until)
  }

  /** Wherever the edited closures and restrictions may lie. */
  addRequests({ closures, restrictions }: Edits): void {
    for (const { tracks, start, duration } of closures)
      for (const track of tracks) this.addPlace(track, start.earliest, start.latest + duration)
    for (const { section, from, until } of restrictions) this.addPlace({ kind: 'section', place: section }, from, until)
  }

  touches(place: Site, from: Time, until: Time): boolean {
    return this.endsOf(place).some(end => this.spans.get(end)?.some(span => span.from <= until && span.until >= from))
  }

  get stations(): ReadonlySet<string> {
    return new Set(this.spans.keys())
  }

  /** The ids of the trains that come within `margin` of it. */
  near(trains: readonly RevisedTrain[], margin: Duration): string[] {
    const meets = ({ station }: RevisedCall, index: number, calls: readonly RevisedCall[]): boolean => {
      const spans = this.spans.get(station)
      const own = spans && spanAt(calls, index)
      return !!own && spans.some(({ from, until }) => own.from <= until + margin && own.until >= from - margin)
    }
    return trains.filter(({ calls }) => calls.some(meets)).map(({ id }) => id)
  }

  private endsOf({ kind, place }: Site): string[] {
    const section = kind === 'section' ? this.project.sections.get(place) : undefined
    return section ? [section.from, section.to] : [place]
  }

  private add(station: string, from: Time, until: Time): void {
    const spans = this.spans.get(station)
    if (spans) spans.push({ from, until })
    else this.spans.set(station, [{ from, until }])
  }
}

function spanAt(calls: readonly RevisedCall[], index: number): { from: Time; until: Time } | undefined {
  const { arrival, departure } = calls[index]
  const from = arrival === undefined ? departure : (calls[index - 1]?.departure ?? arrival)
  const until = departure === undefined ? arrival : (calls[index + 1]?.arrival ?? departure)
  return from === undefined || until === undefined ? undefined : { from, until }
}
