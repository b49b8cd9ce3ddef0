// A page for each station and for each driver whom the plan concerns. Of the master, all have one.
import { daysIn } from '../../railway/calendar/day-set'
import { readPeriod } from '../../railway/calendar/days-entry'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { ExportOptions } from '../exporting/export-options'
import { isGuessed, publicTracks, type PublicTrack } from '../exporting/public-tracks'
import { publishedTrains, trainName, type PublishedCall } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { isFor, narrowed } from './audience'
import { trainsByClocks } from './clocks'
import { pageBytes } from './page'
import { isNews, listingsAt, trainTable, visitsOf } from './station-sheet'
import { toldChanges, type ToldChanges, type ToldTrain } from './told-changes'
import { driverSheet } from './train-sheets'

/** Each is explained on the pages that have it. */
const KEYS: [sign: string, meaning: Markup][] = [
  ['<del>', markup`<del>Old</del> is struck out and <ins>new</ins> is bold. `],
  ['>Line</th>', markup`Line is the track taken to the next station. `],
  ['(+1)', markup`(+1) is the day after. `],
  ['?<', markup`A track with ? is a guess of the import. `],
]

interface Told extends ToldChanges {
  all: () => ToldTrain[]
  isMaster: boolean
}

function told(source: Project, plan: Timetable, options: ExportOptions): Told {
  const { project, timetable, changes, trains } = toldChanges(source, narrowed(source, plan, options))
  const isOwn = isFor(project, options)
  const all = (): ToldTrain[] =>
    publishedTrains(project, timetable).flatMap(each =>
      isOwn(each.train.id) ? trainsByClocks(project, { ...each, source: each.train.id }) : [],
    )
  const isMaster = trains.length === 0 && plan.closures.length === 0 && toldChanges(source, plan).trains.length === 0
  return { project, timetable, changes, trains: isMaster ? all() : trains, all, isMaster }
}

const key = (body: Markup): Markup =>
  markup`<p>${KEYS.map(([sign, meaning]) => body.text.includes(sign) && meaning)}</p>\n`

function sheets(
  project: Project,
  kind: string,
  options: ExportOptions,
  pages: { title: string; body: Markup }[],
): Uint8Array {
  const period = options.period ? readPeriod(options.period) : project.period
  const dates = period ? daysInWords(daysIn(period), { year: true }) : project.date
  const subtitle = [kind, project.name, options.operator, options.category, dates].filter(Boolean).join(' · ')
  const written = pages.map(
    ({ title, body }) =>
      markup`<div class="sheet"><header><h1>${title}</h1><p>${subtitle}</p></header>\n${key(body)}${body}</div>\n`,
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
  return sheets(project, 'Driver’s sheet', options, pages)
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
  const { project, timetable, changes, trains, isMaster } = told(source, plan, options)
  if (options.station !== undefined && !project.stations.has(options.station))
    throw InputError.at('station', `the project has no station "${options.station}"`)
  const trackOf = publicTracks(project)
  const visits = trains
    .flatMap(visitsOf)
    .filter(visit => isMaster || isNews(project, visit))
    .map(visit => ({ ...visit, call: withGuessesMarked(visit.call, trackOf) }))
  const byStation = groupBy(visits, ({ call }) => call.station)
  const chosen = [options.operator, options.category].filter(Boolean).join(', ')
  const scope = chosen
    ? `This sheet has only the changes to trains of ${chosen}. Others may change too.`
    : 'Trains that are not listed run as in the master timetable.'
  const pages = [...project.stations.values()].flatMap(({ id, name }) => {
    if (id !== (options.station ?? id)) return []
    const [own, listings] = [byStation.get(id), listingsAt(project, timetable, changes, id)]
    if (options.station === undefined && !own && listings.length === 0) return []
    return {
      title: name,
      body: markup`${!isMaster && markup`<p>${scope}</p>\n`}${own && trainTable(project, own)}${listings}`,
    }
  })
  return sheets(project, 'Station sheet', options, pages)
}
