import { formatClock, HOUR, MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import { InputError } from '../../../railway/input-error'
import type { Project } from '../../../railway/model/project'
import { DEFAULT_SHARE, type Distribution } from '../robustness/draws'
import { firstDeparture } from '../robustness/operating-project'
import { Controller, type ControllerOptions } from './controller'
import { LIVE_DEFAULTS, type LiveStep } from './live-step'
import { liveSteps, type LoopOptions } from './loop'
import { RecordedFeed, type ReportSource } from './recorded-feed'
import { incidentsOf, SimulatedRailway } from './simulated-railway'

/** How long a simulation without an end goes on drawing delays. */
const DRAWN_PERIOD: Duration = 2 * HOUR

export interface LiveOptions extends ControllerOptions, Partial<LoopOptions> {
  /** Without it, the railway is simulated. */
  reports?: ReportSource
  follow?: boolean
  /** Of the trains that the simulation delays. By default none if the project has incidents of its own. */
  share?: number
  distribution?: Distribution
  firstEstimate?: Duration
}

export interface LiveRun {
  controller: Controller
  steps: AsyncGenerator<LiveStep>
}

/** In a simulation, the project's delay and blockade requests happen, unknown to the controller until they do. */
export async function startLive(project: Project, options: LiveOptions = {}): Promise<LiveRun> {
  const { until, signal, distribution = 'weibull', seed = LIVE_DEFAULTS.seed } = options
  const recorded = options.reports && new RecordedFeed(options.reports, options.follow, signal)
  const firstIncident = recorded ? await recorded.firstTime() : firstRequested(project)
  const start =
    firstIncident ?? project.trains.reduce((first, train) => Math.min(first, firstDeparture(train)), Infinity)
  const from = options.from ?? (start === Infinity ? 0 : start - (start % MINUTE))
  if (until !== undefined && until <= from)
    throw InputError.at('until', `must be after ${formatClock(from)}, when the loop begins`)

  const controller = new Controller(project, from, options)
  const share = options.share ?? (firstIncident === undefined ? DEFAULT_SHARE : 0)
  const draws = { from, until: until ?? from + DRAWN_PERIOD, share, distribution, seed }
  const feed =
    recorded ?? new SimulatedRailway(controller.project, incidentsOf(project, draws, options.firstEstimate), from)
  return { controller, steps: liveSteps(controller, feed, { ...options, from }) }
}

function firstRequested({ trains, delays, closures, restrictions }: Project): Time | undefined {
  const times = [
    ...delays.map(({ train, call }) => trains.find(({ id }) => id === train)?.calls[call].departure ?? 0),
    ...closures.flatMap(({ kind, start }) => (kind === 'blockade' ? [start.earliest] : [])),
    ...restrictions.flatMap(({ isAccepted, from }) => (isAccepted ? [] : [from])),
  ]
  return times.length > 0 ? Math.min(...times) : undefined
}
