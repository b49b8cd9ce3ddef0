// Run times for trains that have none: from a speed and a length, or else the median of the most alike master trains.
import { HOUR, type Duration } from '../calendar/time'
import { median } from '../median'
import type { Train } from '../model/project'
import { linksOf, sectionLength, type Link, type Network } from '../routes/routes'

/** The least time for a run, or undefined where nothing tells. */
export type RunTime = (link: Link) => Duration | undefined

/** The minimum times of some trains, by the way that they run a section. */
type KnownRuns = Map<Link, Duration[]>

/** Estimates run times from a speed, or from what the master's trains need. */
export class RunTimes {
  private readonly byCategory = new Map<string | undefined, RunTime>()
  private ofAnyTrain?: RunTime

  constructor(
    private readonly network: Network,
    private readonly master: Train[],
  ) {}

  /** `speed` is in km/h. */
  atSpeed(speed: number): RunTime {
    return ({ section }) => {
      const km = sectionLength(this.network, section)
      // The small allowance keeps 2.5 km at 100 km/h from being rounded up to 91 s.
      return km === undefined ? undefined : Math.max(1, Math.ceil((km / speed) * HOUR - 1e-6))
    }
  }

  /**
   * The train's own time, in this direction or else the other. Off its route: that of its category, then its own mean
   * speed, then that of any train.
   */
  like(model: Train): RunTime {
    const speed = this.meanSpeed(model)
    const own = this.typicalOf([model])
    return link =>
      own(link) ??
      this.ofCategory(model.category)(link) ??
      (speed === undefined ? undefined : this.atSpeed(speed)(link)) ??
      (this.ofAnyTrain ??= this.typicalOf(this.master))(link)
  }

  private ofCategory(category: string | undefined): RunTime {
    let runTime = this.byCategory.get(category)
    if (!runTime) {
      runTime = this.typicalOf(this.master.filter(train => train.category === category))
      this.byCategory.set(category, runTime)
    }
    return runTime
  }

  private typicalOf(trains: Train[]): RunTime {
    const links = linksOf(this.network)
    const known: KnownRuns = new Map()
    for (const { calls } of trains) {
      calls.forEach(({ station, run }, index) => {
        const link = run && links.get(station)?.get(calls[index + 1].station)
        if (link && !known.get(link)?.push(run.minimum)) known.set(link, [run.minimum])
      })
    }
    const medians = new Map([...known].map(([link, times]) => [link, median(times)]))
    return link => {
      const { from, to } = link.section
      const opposite = link.direction === 'forward' ? links.get(to)?.get(from) : links.get(from)?.get(to)
      return medians.get(link) ?? (opposite && medians.get(opposite))
    }
  }

  private meanSpeed(train: Train): number | undefined {
    let km = 0
    let seconds = 0
    for (const { run } of train.calls) {
      const section = run && this.network.sections.get(run.section)
      const length = section && sectionLength(this.network, section)
      if (!run || !length) continue
      km += length
      seconds += run.minimum
    }
    return seconds > 0 ? (km / seconds) * HOUR : undefined
  }
}
