// The plan that needs no solve: the last one, with its orders and tracks held, and the news carried through it.
import type { Time } from '../../../railway/calendar/time'
import { journeysOf } from '../../../railway/model/journeys'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { callFaults } from '../../../railway/rules/form'
import { trackFaults } from '../../../railway/rules/tracks'
import { HeldOrders } from '../robustness/held-orders'
import { Propagation } from '../robustness/propagation'
import type { Knowledge, ReportDigest } from './knowledge'

export interface HeldPlan {
  plan: Timetable
  /** Whether any time had to change. */
  moved: boolean
}

/** A train that is not reported on is taken to run to plan, until a report or a train ahead of it says otherwise. */
export function heldPlan(project: Project, last: Timetable, measured: Knowledge['measured']): HeldPlan {
  const first = carryThrough(project, last, measured)
  const plan = first.timetable()
  const moved = plan.trains.some((train, index) => train.calls !== last.trains[index].calls)
  // Where trains are reported in another order than planned, their new times now put them in that order.
  if (moved && first.brokenLinks().length > 0) return { plan: carryThrough(project, plan, measured).timetable(), moved }
  return { plan, moved }
}

function carryThrough(project: Project, plan: Timetable, measured: Knowledge['measured']): Propagation {
  const propagation = new Propagation(new HeldOrders(project, plan))
  const { moments } = propagation.orders
  return propagation.run(project.delays, {}, () => {
    propagation.recheck()
    for (const [train, times] of measured) {
      // All that comes before a report has happened too, and no later than it.
      let latest: Time = Infinity
      for (let slot = times.length - 1; slot >= 0; slot--) {
        const moment = moments.arrival(train, 0) + slot
        if (!moments.happens(moment)) continue
        latest = times[slot] ?? Math.min(latest, moments.planned[moment])
        propagation.fix(moment, latest)
      }
    }
  })
}

/** Puts trains on the tracks that they were reported on, and notes those that they cannot have used. */
export function withReportedTracks(project: Project, plan: Timetable, news: ReportDigest): Timetable {
  const reports = news.times.filter(({ track, line }) => track !== undefined || line !== undefined)
  if (reports.length === 0) return plan
  const journeys = new Map(journeysOf(project, plan).map(journey => [journey.train.id, journey]))
  for (const report of reports) {
    const journey = journeys.get(report.train)
    if (!journey) continue
    const call = journey.revised[report.call]
    const { track = call.track, line = call.line } = report
    const moved = { ...journey, revised: journey.revised.with(report.call, { ...call, track, line }) }
    const fault = [...callFaults(project, moved), ...trackFaults(project, moved)].at(0)
    if (!fault) journeys.set(report.train, moved)
    else news.notes.push([report.source, `the track is ignored. ${fault.message}`].filter(Boolean).join(': '))
  }
  return { ...plan, trains: [...journeys].map(([id, { revised }]) => ({ id, calls: revised })) }
}
