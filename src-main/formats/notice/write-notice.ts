// The revision notice: one HTML page, which needs nothing else to be read or printed.
import { stockToArrangeIn } from '../../railway/adjust/stock-warnings'
import { formatDay } from '../../railway/calendar/day'
import { countDays, daysIn, daysInEither, NO_DAYS, spanOfDays, type Period } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { formatDuration } from '../../railway/calendar/time'
import { withNames } from '../../railway/model/names'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { busesOf } from '../../railway/revision/buses/replacement-buses'
import type { ChangeTotals } from '../../railway/revision/changes'
import { sum } from '../collections'
import type { ExportOptions } from '../exporting/export-options'
import { markup, type Markup } from '../io/markup'
import { pictureSvg } from '../svg/write-svg'
import { heldListing, restrictionListing, wrongLineListing } from './driving-listings'
import { dateListing, narrowed } from './audience'
import { guessListing } from './guess-listing'
import { closureListing, serviceListings, unservedListing, type NoticeChanges } from './listings'
import { pageBytes } from './page'
import { datedListing, section } from './parts'
import { toldChanges } from './told-changes'
import { changeSheet, pathSheet } from './train-sheets'
import { variantsPage } from './variants-page'

export function writeNotice(source: Project, whole: Timetable, { variantsOf, ...options }: ExportOptions): Uint8Array {
  const plan = narrowed(source, whole, options)
  const { project, timetable, changes, trains } = toldChanges(source, plan)
  const paths = trains.filter(({ extra }) => extra).map(train => pathSheet(project, train, train.change))
  const changed = trains.flatMap(train => {
    const sheet = train.extra ? undefined : changeSheet(project, train, train.change)
    return sheet ? { sheet, source: train.source } : []
  })
  const key = markup`<p>Only calls that change are listed. <del>Old</del> is struck out and <ins>new</ins> is bold. Line is the track taken to the next station.</p>\n`

  const sections = [
    datedListing(
      project,
      'Requests that are not placed',
      ['Request', 'Reason'],
      timetable.unplaced,
      ({ id, reason }) => [id, withNames(source, reason)],
    ),
    dateListing(plan, trains),
    closureListing(project, timetable),
    restrictionListing(project, timetable),
    wrongLineListing(project, changes),
    guessListing(source, whole),
    section(
      'Stock to arrange',
      stockToArrangeIn(source).map(message => markup`<p>${message}</p>\n`),
    ),
    ...serviceListings(project, changes),
    heldListing(project, changes),
    unservedListing(project, trains),
    section('Extra trains', paths),
    section('Changed trains', changed.length === 0 ? [] : [key, ...changed.map(({ sheet }) => sheet)]),
  ]
  const diagram =
    project.sections.size > 0 &&
    pictureSvg(source, whole, { ...options, date: options.date ?? firstDate(plan, options), paper: 'A4' }, true)
  const subtitle = [
    project.name,
    options.operator,
    options.category,
    project.period ? daysConcerned(project.period, plan, trains) : project.date,
  ]
    .filter(Boolean)
    .join(' · ')
  const changedTrains = new Set(changed.map(({ source }) => source)).size
  const daysKey =
    project.period &&
    markup`<p>A change that repeats is told once, with its days. (+1) is the day after each. Totals count every day.</p>\n`
  const body = markup`<header><h1>Revision notice</h1><p>${subtitle}</p></header>
${sections.some(Boolean) ? [totals(changes, changedTrains, project), daysKey] : markup`<p>The master timetable runs unchanged.</p>\n`}${diagram}${sections}${variantsPage(source, whole, variantsOf, options.studied)}`
  return pageBytes(project, `Revision notice: ${subtitle}`, body)
}

/** The diagram of a notice for some dates is of one of them. */
function firstDate({ trains, closures }: Timetable, { period }: ExportOptions): string | undefined {
  const first = spanOfDays(
    [...trains, ...closures].reduce((all, { days = NO_DAYS }) => daysInEither(all, days), NO_DAYS),
  )
  return period && first && formatDay(first.from)
}

/** The days on which anything is new, or else the whole period. */
function daysConcerned(period: Period, { closures, unplaced }: Timetable, trains: { train: OnDays }[]): string {
  const entries: OnDays[] = [...closures, ...unplaced, ...trains.map(({ train }) => train)]
  const days = entries.reduce((all, entry) => daysInEither(all, entry.days ?? NO_DAYS), NO_DAYS)
  return daysInWords(daysIn(spanOfDays(days) ?? period), { year: true })
}

function totals(changes: NoticeChanges & { totals: ChangeTotals }, changedTrains: number, project: Project): Markup {
  const { period } = project
  const buses = busesOf(project, changes.cancellations)
  const { totals, turns, shunts } = changes
  const times = (entries: OnDays[]): number => sum(entries.map(({ days }) => (days ? countDays(days) : 1)))
  const figures: [string, number | string][] = [
    ['Closures', totals.closures],
    ['Extra trains', totals.added],
    ['Changed trains', changedTrains],
    ['Changed train-days', period ? times(changes.trains.filter(({ added }) => !added)) : 0],
    ['Late at destinations', totals.finalDelay && formatDuration(totals.finalDelay)],
    ['Greatest delay', totals.maxDelay && formatDuration(totals.maxDelay)],
    ['Diverted trains', totals.diverted],
    ['Cancelled runs', totals.cancelledRuns],
    ['Bus trips', buses.tripCount],
    ['Buses needed', buses.needed],
    ['Turns', times(turns)],
    ['Shunts', times(shunts)],
    ['Stops not served', totals.unservedStops + totals.missedStops],
    ['Connections broken', times(changes.brokenConnections)],
    ['Not placed', totals.unplaced],
  ]
  const shown = figures.filter(([, value]) => value !== 0)
  return markup`<dl>${shown.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>\n`
}
