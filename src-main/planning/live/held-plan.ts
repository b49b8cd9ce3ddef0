// The plan that needs no solve: the last one, with its orders and tracks held, and the news carried through it.
import type { Project } from '../../railway/project'
import type { Timetable } from '../../railway/revision'
import { placeOf } from '../../railway/routes'
import type { Time } from '../../railway/time'
import { HeldOrders } from '../robustness/held-orders'
import { Propagation } from '../robustness/propagation'
import type { Knowledge, News } from './knowledge'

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
        propagation.pin(moment, latest)
      }
    }
  })
}

/** Puts trains on the tracks that they were reported on, and notes tracks that do not exist. */
export function withReportedTracks(project: Project, plan: Timetable, news: News): Timetable {
  const reports = news.times.filter(({ track, line }) => track !== undefined || line !== undefined)
  if (reports.length === 0) return plan
  const planned = new Map(project.trains.map(({ id, calls }) => [id, calls]))
  const trains = new Map(plan.trains.map(train => [train.id, train]))
  for (const report of reports) {
    const train = trains.get(report.train)
    if (!train) continue
    const known = (kind: 'station' | 'section', place = '', track?: string): string | undefined => {
      if (track === undefined || placeOf(project, kind, place)?.tracks.some(({ id }) => id === track)) return track
      news.notes.push([report.source, `${kind} ${place} has no track ${track}; ignored`].filter(Boolean).join(': '))
      return undefined
    }
    const call = train.calls[report.call]
    const track = known('station', call.station, report.track) ?? call.track
    const line = known('section', planned.get(train.id)?.[report.call].run?.section, report.line) ?? call.line
    trains.set(train.id, { ...train, calls: train.calls.with(report.call, { ...call, track, line }) })
  }
  return { ...plan, trains: [...trains.values()] }
}
