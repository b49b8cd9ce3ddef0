// All that the controller has been told, and the only way in which it learns anything.
import { formatClock, formatDuration, type Time } from '../../../railway/calendar/time'
import type { Closure, Delay, Project, Train } from '../../../railway/model/project'
import type { BlockadeReport, DelayReport, Report, TimeReport } from '../../../railway/model/report'
import type { RevisedCall } from '../../../railway/model/revision'
import { placeName } from '../../../railway/routes/routes'

export interface ReportDigest {
  incidents: string[]
  notes: string[]
  blockadesChanged: boolean
  /** The time reports that were taken, each with its call. */
  times: (TimeReport & { call: number })[]
}

/** The calls of a train that is in the plan. */
type PlanOf = (train: string) => readonly RevisedCall[] | undefined

export class Knowledge {
  /** By train and call. */
  readonly delays = new Map<string, Delay>()
  readonly blockades = new Map<string, BlockadeReport>()
  /** For each train, its reported times, two places a call. */
  readonly measured = new Map<string, (Time | undefined)[]>()

  private readonly trains: Map<string, Train>
  private readonly latestEnds = new Map<string, Time>()

  constructor(private readonly project: Project) {
    this.trains = new Map(project.trains.map(train => [train.id, train]))
  }

  /** `lastStep` is when the controller last looked, so a time before it comes late. */
  take(reports: readonly Report[], lastStep: Time, now: Time, planOf: PlanOf): ReportDigest {
    const news: ReportDigest = { incidents: [], notes: [], blockadesChanged: false, times: [] }
    for (const report of reports) {
      const note = this.takeOne(report, lastStep, now, planOf, news)
      if (note) news.notes.push(report.source ? `${report.source}: ${note}` : note)
    }
    return news
  }

  /** The project with what is known to have gone wrong. */
  projectSoFar(trains: Train[]): Project {
    const { project } = this
    const ids = new Set(trains.map(train => train.id))
    const blockades = [...this.blockades.values()]
    // What was cancelled for an end that has since come forward stays cancelled, so the transition is that much longer.
    const gained = Math.max(0, ...blockades.map(({ id, until }) => (this.latestEnds.get(id) ?? until) - until))
    return {
      ...project,
      trains,
      delays: [...this.delays.values()].filter(delay => ids.has(delay.train)),
      closures: [...project.closures, ...blockades.map(blockade => blockadeClosure(project, blockade))],
      policy: { ...project.policy, transition: project.policy.transition + gained },
    }
  }

  private takeOne(report: Report, lastStep: Time, now: Time, planOf: PlanOf, news: ReportDigest): string | undefined {
    if (report.type === 'note') return report.text
    if (report.type === 'blockade') return this.takeBlockade(report, news)
    const train = this.trains.get(report.train)
    if (!train) return `there is no train ${report.train}; ignored`
    if (report.type === 'delay') return this.takeDelay(report, train, news)

    const what = `the ${report.type} of train ${train.id} at ${report.station}`
    if (report.time > now) return `${what} is reported before its time, ${formatClock(report.time)}; ignored`
    const calls = planOf(train.id)
    if (!calls) return `${what} is reported at ${formatClock(now)}, when the train is not running; ignored`
    const call = report.call ?? nearestCall(calls, report)
    if (call === undefined) return `${what} is not in the plan; ignored`
    const times = this.measured.get(train.id) ?? []
    const slot = 2 * call + Number(report.type === 'departure')
    if (times[slot] === report.time) return `${what} is repeated; ignored`
    if (times.some((time = report.time, other) => (other - slot) * (time - report.time) < 0))
      return `${what}, ${formatClock(report.time)}, is out of order with its other reports; ignored`
    const corrected = times[slot]
    times[slot] = report.time
    this.measured.set(train.id, times)
    news.times.push({ ...report, call })
    if (corrected !== undefined) return `${what} is corrected from ${formatClock(corrected)}`
    return report.time <= lastStep ? `${what} is reported ${formatDuration(now - report.time)} late` : undefined
  }

  private takeDelay(report: DelayReport, { id, calls }: Train, news: ReportDigest): string | undefined {
    const { station, departure, run } = report
    const call = report.call ?? calls.findIndex(each => each.station === station)
    if (call < 0 || !calls[call].run) return `train ${id} does not leave from ${station}; ignored`
    const key = `${call} ${id}`
    const known = this.delays.get(key)
    if (known?.departure === departure && known.run === run) return `the delay of train ${id} is repeated; ignored`
    this.delays.set(key, { id: `delay ${key}`, train: id, call, departure, run })
    const name = placeName(this.project, 'station', station)
    const parts = [
      departure > 0 ? `leaves ${name} ${formatDuration(departure)} late` : '',
      run > 0 ? `loses ${formatDuration(run)} after ${name}` : '',
    ]
    news.incidents.push(`Train ${id} ${parts.filter(Boolean).join(' and ') || `is no longer held at ${name}`}`)
    return undefined
  }

  private takeBlockade(report: BlockadeReport, news: ReportDigest): string | undefined {
    const { id, section, track, from, until } = report
    if (blockadeClosure(this.project, report).tracks.length === 0)
      return `there is no ${track === undefined ? '' : `track ${track} on `}section ${section}; ignored`
    if (until <= from) return `blockade ${id} ends before it begins; ignored`
    if (this.trains.has(id) || this.project.closures.some(closure => closure.id === id))
      return `blockade ${id} has the id of a train or a closure; ignored`
    const known = this.blockades.get(id)
    if (known?.section === section && known.track === track && known.from === from && known.until === until)
      return `blockade ${id} is repeated; ignored`
    this.blockades.set(id, report)
    news.blockadesChanged = true
    this.latestEnds.set(id, Math.max(until, this.latestEnds.get(id) ?? 0))
    const place = `${placeName(this.project, 'section', section)}${track === undefined ? '' : `, track ${track},`}`
    const since = known ? 'is now expected to be blocked' : `is blocked from ${formatClock(from)}`
    news.incidents.push(`${place} ${since} until ${formatClock(until)}`)
    return undefined
  }
}

export function blockadeClosure({ sections }: Project, { id, section, track, from, until }: BlockadeReport): Closure {
  const tracks = (sections.get(section)?.tracks ?? []).filter(each => each.id === (track ?? each.id))
  return {
    id,
    kind: 'blockade',
    tracks: tracks.map(each => ({ kind: 'section', place: section, track: each.id })),
    duration: until - from,
    start: { earliest: from, latest: from },
  }
}

function nearestCall(calls: readonly RevisedCall[], { station, type, time }: TimeReport): number | undefined {
  const distanceAt = (call: number): number => Math.abs((calls[call][type] ?? Infinity) - time)
  return [...calls.keys()]
    .filter(call => calls[call].station === station && calls[call][type] !== undefined)
    .sort((a, b) => distanceAt(a) - distanceAt(b))
    .at(0)
}
