// A page for each station and for each driver whom the plan concerns. Of the master, all have one.
import { daysInWords } from '../../railway/calendar/days-in-words'
import { DAY } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { ExportOptions } from '../exporting/export-options'
import { isGuessed, publicTracks, type PublicTrack } from '../exporting/public-tracks'
import { publishedTrains, stationName, trainName, type PublishedCall } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { isFor, narrowed } from './audience'
import { closureListing } from './listings'
import { pageBytes } from './page'
import { clockOf, table, type Cell } from './parts'
import { toldChanges, type ToldTrain } from './told-changes'
import { driverSheet, oldAndNew } from './train-sheets'

const KEY = markup`<p><del>Old</del> is struck out and <ins>new</ins> is bold. A track with ? is a guess of the import.</p>\n`

interface Told {
  project: Project
  timetable: Timetable
  trains: ToldTrain[]
  all: () => ToldTrain[]
  isMaster: boolean
}

function told(source: Project, plan: Timetable, options: ExportOptions): Told {
  const { project, timetable, trains } = toldChanges(source, narrowed(source, plan, options))
  const isOwn = isFor(project, options)
  const all = (): ToldTrain[] =>
    publishedTrains(project, timetable).flatMap(each =>
      isOwn(each.train.id) ? { ...each, source: each.train.id } : [],
    )
  const isMaster = trains.length === 0 && plan.closures.length === 0 && toldChanges(source, plan).trains.length === 0
  return { project, timetable, trains: isMaster ? all() : trains, all, isMaster }
}

function sheets(project: Project, kind: string, pages: { title: string; body: Markup }[]): Uint8Array {
  const subtitle = [kind, project.name, project.period ? undefined : project.date].filter(Boolean).join(' · ')
  const written = pages.map(
    ({ title, body }) =>
      markup`<div class="sheet"><header><h1>${title}</h1><p>${subtitle}</p></header>\n${KEY}${body}</div>\n`,
  )
  return pageBytes(project, subtitle, markup`${written.length > 0 ? written : markup`<p>No train changes.</p>`}`)
}

export function writeDriverSheets(source: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const { project, trains, all } = told(source, plan, options)
  const isAsked = ({ train, source: id }: ToldTrain): boolean => [undefined, id, nameOf(train)].includes(options.train)
  const chosen = trains.some(isAsked) || options.train === undefined ? trains.filter(isAsked) : all().filter(isAsked)
  if (options.train !== undefined && chosen.length === 0)
    throw InputError.at('train', `the timetable has no train "${options.train}"`)
  const trackOf = publicTracks(project)
  const pages = chosen.map(each => {
    const calls = each.calls.map(call => withGuessesMarked(call, trackOf))
    return {
      title: `Train ${trainName(project, each.train.id)}`,
      body: driverSheet(project, { ...each, calls }, each.change),
    }
  })
  return sheets(project, 'Driver’s sheet', pages)
}

function withGuessesMarked(call: PublishedCall, trackOf: PublicTrack): PublishedCall {
  const { track, planned } = call
  return {
    ...call,
    track: track !== undefined && trackOf(call) === undefined ? `${track}?` : track,
    planned: planned && isGuessed(planned, 'track') ? { ...planned, track: `${planned.track}?` } : planned,
  }
}

export function writeStationSheets(source: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const { project, timetable, trains, isMaster } = told(source, plan, options)
  if (options.station !== undefined && !project.stations.has(options.station))
    throw InputError.at('station', `the project has no station "${options.station}"`)
  const trackOf = publicTracks(project)
  const visits = trains.flatMap(each => [
    ...each.calls
      .map((call, at) => ({ each, at, call: withGuessesMarked(call, trackOf) }))
      .filter(({ call }) => isMaster || isNews(call, each)),
    ...each.missedStops.map(planned => ({
      each,
      at: -1,
      call: { station: planned.station, stop: true, served: false, planned, remarks: ['diverted, and does not call'] },
    })),
  ])
  const timeOf = ({ arrival, departure, planned }: PublishedCall): number =>
    (departure ?? arrival ?? planned?.departure ?? planned?.arrival ?? 0) % (project.period ? DAY : Infinity)
  const byStation = groupBy(
    visits.sort((a, b) => timeOf(a.call) - timeOf(b.call)),
    ({ call }) => call.station,
  )
  const heads = [
    'Train',
    ...(project.period ? ['Days'] : []),
    'From',
    'To',
    'Arrival',
    'Departure',
    'Track',
    'Line',
    'Remarks',
  ]
  const pages = [...project.stations.values()].flatMap(({ id, name }) => {
    const rows = (byStation.get(id) ?? []).map(({ each, call, at }) => stationRow(project, each, call, at))
    const closures = closureListing(project, {
      ...timetable,
      closures: timetable.closures.filter(each => closesAt(project, each.id, id)),
    })
    if (options.station === undefined ? rows.length === 0 && !closures : options.station !== id) return []
    const scope = isMaster ? undefined : markup`<p>Trains that are not listed run as in the master timetable.</p>\n`
    return { title: name, body: markup`${scope}${rows.length > 0 && table(heads, rows)}${closures}` }
  })
  return sheets(project, 'Station sheet', pages)
}

function isNews({ planned, arrival, departure, track, line, remarks }: PublishedCall, { extra }: ToldTrain): boolean {
  if (extra || !planned || remarks.length > 0 || arrival !== planned.arrival || departure !== planned.departure)
    return true
  return track !== (planned.track ?? track) || line !== (planned.run?.line ?? line)
}

function closesAt({ closures, sections }: Project, closure: string, station: string): boolean {
  const tracks = closures.find(({ id }) => id === closure)?.tracks ?? []
  return tracks.some(({ kind, place }) =>
    kind === 'station' ? place === station : [sections.get(place)?.from, sections.get(place)?.to].includes(station),
  )
}

function stationRow(project: Project, { train, calls, extra }: ToldTrain, call: PublishedCall, at: number): Cell[] {
  const clock = clockOf(project)
  const planned = extra ? undefined : call.planned
  const runs = call.served
    ? calls
    : calls.map(each => ({ ...each, arrival: each.planned?.arrival, departure: each.planned?.departure }))
  const origin = runs.findLast((each, index) => index <= Math.max(at, 0) && each.arrival === undefined)
  const end = runs.find((each, index) => index >= at && each.departure === undefined)
  const action = !call.served || call.stop ? [] : [call.arrival === call.departure ? 'passes' : 'no public stop']
  return [
    markup`<b>${trainName(project, train.id)}</b> ${train.category}`,
    ...(train.days ? [daysInWords(train.days)] : []),
    ...[origin, end].map(each => each && stationName(project, each.station)),
    oldAndNew(clock(planned?.arrival), clock(call.arrival)),
    oldAndNew(clock(planned?.departure), clock(call.departure)),
    oldAndNew(planned && (planned.track ?? call.track), call.track),
    oldAndNew(planned && (planned.run?.line ?? call.line), call.line),
    [...new Set([...(extra ? ['extra train'] : []), ...action, ...call.remarks])].join('; '),
  ]
}
