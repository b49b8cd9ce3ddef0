// The railway that a simulated controller runs. It alone knows what will go wrong, and tells only when it does.
import type { Duration, Time } from '../../../railway/calendar/time'
import type { Call, Delay, Project } from '../../../railway/model/project'
import type { BlockadeReport, Report } from '../../../railway/model/report'
import type { Timetable } from '../../../railway/model/revision'
import { placeName } from '../../../railway/routes/routes'
import { drawDelays, type DrawOptions } from '../robustness/draws'
import { HeldOrders } from '../robustness/held-orders'
import { isDeparture } from '../robustness/moments'
import { Propagation } from '../robustness/propagation'
import { blockadeClosure } from './knowledge'
import type { ReportFeed } from './loop'

export interface Incidents {
  delays: Delay[]
  /** Each blockade as it is first announced, and again for each new estimate of its end. */
  blockades: BlockadeReport[]
}

/**
 * The project's delay and blockade requests, and drawn delays. With `firstEstimate`, a blockade is first announced as
 * lasting that long, and its true end is told halfway to the earlier of the two.
 */
export function incidentsOf(project: Project, draws: DrawOptions, firstEstimate?: Duration): Incidents {
  const blockades = project.closures.flatMap(({ id, kind, tracks, start, duration }): BlockadeReport[] => {
    const [from, until] = [Math.max(start.earliest, draws.from), start.earliest + duration]
    if (kind !== 'blockade' || until <= from) return []
    const [section, track] = [tracks[0].place, tracks.length === 1 ? tracks[0].track : undefined]
    const truth: BlockadeReport = { type: 'blockade', at: from, id, section, track, from, until }
    if (firstEstimate === undefined || firstEstimate === until - from) return [truth]
    const correctedAt = from + Math.ceil(Math.min(firstEstimate, until - from) / 2)
    return [
      { ...truth, until: from + firstEstimate },
      { ...truth, at: correctedAt },
    ]
  })
  return { delays: [...project.delays, ...drawDelays(project.trains, draws)], blockades }
}

export class SimulatedRailway implements ReportFeed {
  private hidden: Delay[]
  private readonly struck: Delay[] = []
  private readonly callsOf: Map<string, Call[]>
  private now: Time

  /** `project` is an operating project. Nothing goes wrong in it before `from`. */
  constructor(
    private readonly project: Project,
    private readonly incidents: Incidents,
    from: Time,
  ) {
    this.hidden = incidents.delays
    this.callsOf = new Map(project.trains.map(({ id, calls }) => [id, calls]))
    this.now = from - 1
  }

  get exhausted(): boolean {
    return this.hidden.length === 0 && this.incidents.blockades.every(({ at }) => at <= this.now)
  }

  /** Trains run to the plan, keeping its orders, as far as delays and blockades let them. */
  advance(plan: Timetable, until: Time): Report[] {
    const { now } = this
    const announced = this.incidents.blockades.filter(({ at }) => at <= until)
    const reports: Report[] = announced.filter(({ at }) => at > now)
    const propagation = new Propagation(this.heldOrders(plan, announced))
    const { moments } = propagation.orders
    const brokenWith = (delays: Delay[]): number =>
      propagation.run(delays, { now }, () => announced.length > 0 && propagation.recheck()).brokenLinks().length
    const dueAt = ({ train, call }: Delay): Time => propagation.times[moments.departure(train, call)]

    const broken = brokenWith(this.struck)
    for (;;) {
      const [next] = this.hidden.filter(delay => dueAt(delay) <= until).sort((a, b) => dueAt(a) - dueAt(b))
      if (!next) break
      this.hidden = this.hidden.filter(delay => delay !== next)
      const at = dueAt(next)
      // Where the master has two trains on one track, the first cannot be delayed once the second has joined it.
      if (at > now && brokenWith([...this.struck, next]) <= broken) reports.push(this.strike(next, at))
      else {
        const why =
          at > now
            ? 'a train that shares its track in the master has already joined it'
            : 'that departure is in the past'
        reports.push(this.leftOut(next, until, why))
        brokenWith(this.struck)
      }
    }
    const lapsed = this.hidden.filter(({ train, call }) => !this.mayYetStrike(propagation, train, call, until))
    reports.push(...lapsed.map(delay => this.leftOut(delay, until, 'the plan has no such departure')))
    this.hidden = this.hidden.filter(delay => !lapsed.includes(delay))

    for (const [moment, time] of propagation.times.entries()) {
      if (!(time > now && time <= until)) continue
      const { train, revised } = moments.journeyOf(moment)
      const call = moments.callOf(moment)
      const type = isDeparture(moment) ? 'departure' : 'arrival'
      reports.push({ type, at: time, time, train: train.id, station: revised[call].station, call })
    }
    this.now = until
    return reports
  }

  private heldOrders(plan: Timetable, announced: BlockadeReport[]): HeldOrders {
    const blockades = [...new Map(announced.map(blockade => [blockade.id, blockade])).values()]
    const { project } = this
    const closures = [
      ...plan.closures.filter(({ id }) => !blockades.some(blockade => blockade.id === id)),
      ...blockades.map(({ id, from, until }) => ({ id, start: from, end: until })),
    ]
    return new HeldOrders(
      { ...project, closures: [...project.closures, ...blockades.map(each => blockadeClosure(project, each))] },
      { ...plan, closures },
    )
  }

  /** Two delays at one call are reported as one. */
  private strike(delay: Delay, at: Time): Report {
    this.struck.push(delay)
    const { train, call } = delay
    const here = this.struck.filter(each => each.train === train && each.call === call)
    const departure = Math.max(...here.map(each => each.departure))
    const run = here.reduce((sum, each) => sum + each.run, 0)
    return { type: 'delay', at, train, station: this.callOf(train, call)?.station ?? '', call, departure, run }
  }

  private leftOut({ train, call }: Delay, at: Time, why: string): Report {
    const station = placeName(this.project, 'station', this.callOf(train, call)?.station ?? '')
    return { type: 'note', at, text: `the delay of train ${train} at ${station} is not simulated: ${why}` }
  }

  /** Not if its departure is overdue and no longer in the plan. */
  private mayYetStrike({ orders: { moments } }: Propagation, train: string, call: number, until: Time): boolean {
    if (moments.happens(moments.departure(train, call))) return true
    return (this.callOf(train, call)?.departure ?? 0) > until
  }

  private callOf(train: string, call: number): Call | undefined {
    return this.callsOf.get(train)?.[call]
  }
}
