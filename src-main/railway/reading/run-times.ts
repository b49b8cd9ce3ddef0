import type { Train } from '../project'
import { sectionLength, type Link, type Network } from '../routes'
import { HOUR, type Duration } from '../time'

/** The least time for a run, or undefined where nothing tells. */
export type RunTime = (link: Link) => Duration | undefined

interface KnownRun {
  train: Train
  direction: Link['direction']
  minimum: Duration
}

function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b).at(values.length >> 1)
}

/** Estimates run times from a speed, or from what the master's trains need. */
export class RunTimes {
  private runsBySection?: Map<string, KnownRun[]>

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
    const known = new Map<Link, Duration | undefined>()
    const estimate = (link: Link): Duration | undefined =>
      this.typical(link, train => train === model) ??
      this.typical(link, train => train.category === model.category) ??
      (speed === undefined ? undefined : this.atSpeed(speed)(link)) ??
      this.typical(link, () => true)
    return link => {
      if (!known.has(link)) known.set(link, estimate(link))
      return known.get(link)
    }
  }

  private typical(link: Link, counts: (train: Train) => boolean): Duration | undefined {
    const runs = this.runsOn(link.section.id).filter(run => counts(run.train))
    const sameWay = runs.filter(run => run.direction === link.direction)
    return median((sameWay.length > 0 ? sameWay : runs).map(run => run.minimum))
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

  private runsOn(section: string): KnownRun[] {
    if (!this.runsBySection) {
      this.runsBySection = new Map([...this.network.sections.keys()].map(id => [id, []]))
      for (const train of this.master) {
        for (const { run } of train.calls) {
          if (run) this.runsBySection.get(run.section)?.push({ train, direction: run.direction, minimum: run.minimum })
        }
      }
    }
    return this.runsBySection.get(section) ?? []
  }
}
