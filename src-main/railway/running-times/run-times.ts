// Run times for trains that have no rolling stock: from a speed and a length, or else from the most alike master trains.
import { HOUR, MINUTE, type Duration } from '../calendar/time'
import { median } from '../median'
import type { Run, Train } from '../model/project'
import type { HaltLosses, Speed } from '../model/traction'
import { linksOf, sectionLength, type Link, type Network } from '../routes/routes'
import { hasSpeed, secondsAtLimits } from './line'
import { cruiseSpeed, knownRunsOf, shortestPossible, speedShown, type KnownRun, type Rests } from './known-runs'
import { FASTEST_TRAIN, typicalSpeed } from './typical-rates'

/** The least time for a run, or undefined where nothing tells. Without `rests`, it makes no allowance for stops. */
export type RunTime = (link: Link, rests?: Rests) => Duration | undefined

/** The runs of some trains, by the way that they run a section. */
type KnownRuns = (link: Link) => KnownRun[] | undefined

/** A train that leaves out a stop gains no more than this over the speed at which its model usually runs. */
const LIVELIEST = 1.25

/** Estimates run times from a speed, or from what the master's trains need. */
export class RunTimes {
  private readonly byCategory = new Map<string | undefined, KnownRuns>()
  private readonly medians = new Map<KnownRun[], Duration | undefined>()
  private readonly shown = new Map<string, Speed | undefined>()
  private anyTrain?: KnownRuns

  constructor(
    private readonly network: Network,
    private readonly master: Train[],
  ) {}

  /** `speed` is in km/h. With `losses`, each start and each stop costs that much more. */
  atSpeed(speed: Speed, losses?: HaltLosses): RunTime {
    return ({ section }, rests) => {
      const km = sectionLength(this.network, section)
      if (km === undefined) return undefined
      // The small allowance keeps 2.5 km at 100 km/h from being rounded up to 91 s.
      return Math.max(1, Math.ceil(secondsAtLimits(section, km * 1000, speed) - 1e-6)) + lostTo(rests, losses)
    }
  }

  /**
   * The train's own time, in this direction or else the other. Off its route: that of its category, then its own mean
   * speed, then that of any train. Runs that no train can make count for nothing.
   * With `losses`, the stops of the train that lends a time are taken out of it, and those of `rests` are put in.
   */
  like(model: Train, losses?: HaltLosses): RunTime {
    const own = this.knownRuns([model])
    const mean = this.meanSpeed(model)
    const top = losses && LIVELIEST * (cruiseSpeed(this.network, model) ?? typicalSpeed(model.passenger))
    const from = (known: KnownRuns, link: Link, rests?: Rests): Duration | undefined => {
      const runs = known(link)
      if (!runs) return undefined
      return rests && losses && top ? median(runs.map(run => withStops(run, rests, losses, top))) : this.medianOf(runs)
    }
    const isOnItsWay = ({ section }: Link): boolean => model.calls.some(({ run }) => run?.section === section.id)
    return (link, rests) => {
      const seconds =
        from(own, link, rests) ??
        from(this.ofCategory(model.category), link, rests) ??
        (mean === undefined ? undefined : this.atSpeed(mean, losses)(link, rests)) ??
        from(this.ofAnyTrain(), link, rests) ??
        (isOnItsWay(link) ? (this.atSpeed(typicalSpeed(model.passenger), losses)(link, rests) ?? MINUTE) : undefined)
      const atLimits = hasSpeed(link.section) ? this.atSpeed(FASTEST_TRAIN)(link) : undefined
      return seconds === undefined ? undefined : Math.max(seconds, atLimits ?? 0)
    }
  }

  /** A limit for a section that states none: the speed that the quicker of the master's trains show it to allow. */
  speedShownOn({ section: id }: Run): Speed | undefined {
    const section = this.network.sections.get(id)
    if (section && !this.shown.has(id)) {
      const link = linksOf(this.network).get(section.from)?.get(section.to)
      const both = [link, link && this.opposite(link)].flatMap(each => (each && this.ofAnyTrain()(each)) ?? [])
      this.shown.set(id, speedShown(both))
    }
    return this.shown.get(id)
  }

  private ofAnyTrain(): KnownRuns {
    return (this.anyTrain ??= this.knownRuns(this.master))
  }

  private ofCategory(category: string | undefined): KnownRuns {
    let known = this.byCategory.get(category)
    if (!known) {
      known = this.knownRuns(this.master.filter(train => train.category === category))
      this.byCategory.set(category, known)
    }
    return known
  }

  private knownRuns(trains: Train[]): KnownRuns {
    const known = new Map<Link | undefined, KnownRun[]>()
    for (const train of trains) {
      for (const run of knownRunsOf(this.network, train))
        if (!known.get(run.link)?.push(run)) known.set(run.link, [run])
    }
    return link => known.get(link) ?? known.get(this.opposite(link))
  }

  private opposite({ section: { from, to }, direction }: Link): Link | undefined {
    const links = linksOf(this.network)
    return direction === 'forward' ? links.get(to)?.get(from) : links.get(from)?.get(to)
  }

  private medianOf(runs: KnownRun[]): Duration | undefined {
    const seconds = this.medians.get(runs) ?? median(runs.map(run => run.seconds))
    this.medians.set(runs, seconds)
    return seconds
  }

  private meanSpeed(train: Train): Speed | undefined {
    let [km, seconds] = [0, 0]
    for (const run of knownRunsOf(this.network, train)) {
      if (!run.metres) continue
      km += run.metres / 1000
      seconds += run.seconds
    }
    return seconds > 0 ? (km / seconds) * HOUR : undefined
  }
}

function lostTo(rests: Rests | undefined, losses: HaltLosses | undefined): Duration {
  return rests && losses ? (rests.fromRest ? losses.after : 0) + (rests.toRest ? losses.before : 0) : 0
}

/** Another train's run, made with these stops in place of its own. */
function withStops(run: KnownRun, rests: Rests, losses: HaltLosses, top: Speed): Duration {
  const { seconds, metres } = run
  const moved = seconds - lostTo(run, run.losses ?? losses) + lostTo(rests, losses)
  const flying = metres === undefined ? seconds / 2 : (metres / 1000 / top) * HOUR
  const least = Math.min(seconds, flying + lostTo(rests, losses))
  return Math.ceil(Math.max(moved, least, metres === undefined ? 1 : shortestPossible(metres, rests)))
}
