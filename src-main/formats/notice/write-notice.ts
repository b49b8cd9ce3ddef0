// The revision notice: one HTML page, which needs nothing else to be read or printed.
import { formatDuration } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { changesOf, type Changes } from '../../railway/revision/changes'
import { publishedTrains } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { encodeText } from '../io/text'
import type { PictureOptions } from '../svg/picture-options'
import { pictureSvg } from '../svg/write-svg'
import { guessListing } from './guess-listing'
import { closureListing, serviceListings, unservedListing } from './listings'
import { listing, section } from './parts'
import { NOTICE_STYLE } from './style'
import { changeSheet, pathSheet } from './train-sheets'

export function writeNotice(project: Project, timetable: Timetable, options: PictureOptions): Uint8Array {
  const changes = changesOf(project, timetable)
  const changeOf = new Map(changes.trains.map(change => [change.train, change]))
  const touched = new Set([
    ...changeOf.keys(),
    ...changes.cancellations.map(({ train }) => train),
    ...changes.turns.flatMap(({ from, to }) => [from, to]),
    ...changes.shunts.map(({ train }) => train),
  ])
  const trains = publishedTrains(project, timetable)
    .filter(({ train }) => touched.has(train.id))
    .sort(
      (a, b) =>
        (a.train.calls[0].departure ?? a.calls[0].departure ?? 0) -
        (b.train.calls[0].departure ?? b.calls[0].departure ?? 0),
    )
  const paths = trains
    .filter(({ extra }) => extra)
    .map(train => pathSheet(project, train, changeOf.get(train.train.id)))
  const changed = trains.flatMap(train =>
    train.extra ? [] : (changeSheet(project, train, changeOf.get(train.train.id)) ?? []),
  )
  const key = markup`<p>Only calls that change are listed. <del>Old</del> is struck out and <ins>new</ins> is bold. Line is the track taken to the next station.</p>\n`

  const sections = [
    listing(
      'Requests that are not placed',
      ['Request', 'Reason'],
      timetable.unplaced.map(({ id, reason }) => [id, reason]),
    ),
    guessListing(project, timetable),
    closureListing(project, timetable),
    ...serviceListings(project, changes),
    unservedListing(project, trains),
    section('Extra trains', paths),
    section('Changed trains', changed.length === 0 ? [] : [key, ...changed]),
  ]
  const diagram = project.sections.size > 0 && pictureSvg(project, timetable, { ...options, paper: 'A4' }, true)
  const subtitle = [project.name, project.date].filter(Boolean).join(' · ')
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>Revision notice: ${subtitle}</title>
<style>${NOTICE_STYLE}</style>
</head>
<body>
<header><h1>Revision notice</h1><p>${subtitle}</p></header>
${sections.some(Boolean) ? totals(changes, changed.length) : markup`<p>The master timetable runs unchanged.</p>\n`}${diagram}${sections}${project.credits?.map(credit => markup`<p><small>${credit}</small></p>\n`)}</body>
</html>
`
  return encodeText(page.text)
}

function totals({ totals, turns, shunts }: Changes, changedTrains: number): Markup {
  const figures: [string, number | string][] = [
    ['Closures', totals.closures],
    ['Extra trains', totals.added],
    ['Changed trains', changedTrains],
    ['Greatest delay', totals.maxDelay && formatDuration(totals.maxDelay)],
    ['Diverted trains', totals.diverted],
    ['Cancelled runs', totals.cancelledRuns],
    ['Turns', turns.length],
    ['Shunts', shunts.length],
    ['Stops not served', totals.unservedStops + totals.missedStops],
    ['Not placed', totals.unplaced],
  ]
  const shown = figures.filter(([, value]) => value !== 0)
  return markup`<dl>${shown.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>\n`
}
