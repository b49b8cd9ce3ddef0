// What one station is told: its trains in order of time, its buses, and the closures and slow running beside it.
import { shiftedDays } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { DAY, type Time } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { stationName, trainName, type PublishedCall } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { clockOf, timeOn } from './clocks'
import { restrictionListing } from './driving-listings'
import { busListing, closureListing, type NoticeChanges } from './listings'
import { table, type Cell } from './parts'
import type { ToldTrain } from './told-changes'
import { oldAndNew, runningRemarks } from './train-sheets'

export interface Visit {
  train: ToldTrain
  call: PublishedCall
  /** Its place among the train's calls: -1 where a diversion misses it. */
  at: number
}

export function visitsOf(train: ToldTrain): Visit[] {
  const missed = train.missedStops.map(planned => {
    return { station: planned.station, stop: true, served: false, planned, remarks: ['diverted, and does not call'] }
  })
  return [...train.calls.map((call, at) => ({ train, call, at })), ...missed.map(call => ({ train, call, at: -1 }))]
}

export function isNews(project: Project, visit: Visit): boolean {
  const { planned, arrival, departure, track, line } = visit.call
  if (visit.train.extra || !planned || arrival !== planned.arrival || departure !== planned.departure) return true
  return track !== (planned.track ?? track) || line !== (planned.run?.line ?? line) || news(project, visit).length > 0
}

function news(project: Project, { train, call, at }: Visit): string[] {
  const before = at > 0 && call.arrival !== undefined && !train.extra ? train.calls[at - 1] : undefined
  const isOtherWay = before && call.planned && !before.planned
  const isOtherLine = before?.line !== (before?.planned?.run?.line ?? before?.line)
  return [
    ...(before && (isOtherWay || isOtherLine)
      ? [`comes from ${stationName(project, before.station)} on line ${before.line ?? ''}`.trim()]
      : []),
    ...(at < 0 ? [] : runningRemarks(project, train, at, train.change)),
    ...call.remarks,
  ]
}

/** Over several days a row is dated by the day on which the train is here. */
function midnightsOf(project: Project, { train, call }: Visit): number {
  const { arrival, departure, planned } = call
  const times = [arrival, departure, planned?.arrival, planned?.departure].filter(time => time !== undefined)
  return project.period && times.length > 0
    ? Math.floor(timeOn(project, train.train.days, Math.min(...times)) / DAY)
    : 0
}

export function trainTable(project: Project, visits: Visit[]): Markup {
  const timeOf = (visit: Visit): Time => {
    const { arrival, departure, planned } = visit.call
    const time = arrival ?? departure ?? planned?.arrival ?? planned?.departure ?? 0
    return timeOn(project, visit.train.train.days, time) - midnightsOf(project, visit) * DAY
  }
  const heads = ['Train', 'From', 'To', 'Arrival', 'Departure', 'Track', 'Line', 'Remarks']
  const rows = visits.toSorted((a, b) => timeOf(a) - timeOf(b)).map(visit => row(project, visit))
  return table(project.period ? heads.toSpliced(1, 0, 'Days') : heads, rows)
}

function row(project: Project, visit: Visit): Cell[] {
  const { call, at } = visit
  const { train, calls, extra } = visit.train
  const midnights = midnightsOf(project, visit)
  const clock = (time: Time | undefined): string | undefined =>
    clockOf(project)(time === undefined ? time : timeOn(project, train.days, time) - midnights * DAY)
  const planned = extra ? undefined : call.planned
  const origin = calls.findLast((each, index) => index <= at && each.arrival === undefined)
  const end = calls.find((each, index) => index >= at && each.departure === undefined)
  const isCancelled = !calls.some(({ served }) => served)
  const action = !call.served || call.stop ? [] : [call.arrival === call.departure ? 'passes' : 'no public stop']
  return [
    markup`<b>${trainName(project, train.id)}</b> ${train.category}`,
    ...(train.days ? [daysInWords(shiftedDays(train.days, midnights))] : []),
    ...[call.served ? origin : calls[0], call.served ? end : calls.at(-1)].map(
      each => each && stationName(project, each.station),
    ),
    oldAndNew(clock(planned?.arrival), clock(call.arrival)),
    oldAndNew(clock(planned?.departure), clock(call.departure)),
    oldAndNew(planned && (planned.track ?? call.track), call.served ? call.track : undefined),
    oldAndNew(planned && (planned.run?.line ?? call.line), call.line),
    isCancelled
      ? 'cancelled'
      : [...new Set([...(extra ? ['extra train'] : []), ...action, ...news(project, visit)])].join('; '),
  ]
}

export function listingsAt(project: Project, timetable: Timetable, changes: NoticeChanges, station: string): Markup[] {
  const isBeside = (section: string): boolean =>
    [project.sections.get(section)?.from, project.sections.get(section)?.to].includes(station)
  const closures = project.closures.filter(({ tracks }) =>
    tracks.some(({ kind, place }) => (kind === 'station' ? place === station : isBeside(place))),
  )
  const near = { ...project, closures, restrictions: project.restrictions.filter(({ section }) => isBeside(section)) }
  const calling = changes.cancellations.filter(({ bus }) => bus?.calls.some(call => call.station === station))
  return [busListing(project, calling), closureListing(near, timetable), restrictionListing(near, timetable)].filter(
    listing => listing !== undefined,
  )
}
