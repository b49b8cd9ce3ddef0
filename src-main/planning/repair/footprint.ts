import type { Duration, Time } from '../../railway/calendar/time'
import type { ClosedTrack, Project } from '../../railway/model/project'
import type { RevisedCall, RevisedTrain } from '../../railway/model/revision'
import { isSameCall } from '../../railway/revision/changed-trains'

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

  addPlace({ kind, place }: Omit<ClosedTrack, 'track'>, from: Time, until: Time): void {
    const section = kind === 'section' ? this.project.sections.get(place) : undefined
    for (const station of section ? [section.from, section.to] : [place]) this.add(station, from, until)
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
