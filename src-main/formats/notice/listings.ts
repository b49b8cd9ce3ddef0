// The notice's tables of everything but single trains' times.
import { closedPlaces, closedTracksText, CLOSURE_KINDS, closuresOf } from '../../pictures/content/closures'
import { formatDuration } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { whyBroken } from '../../railway/revision/broken-connections'
import type { Changes } from '../../railway/revision/changes'
import { placeName } from '../../railway/routes/routes'
import { publicTimes } from '../exporting/public-times'
import { stationName, type PublishedTrain } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { clock, listing, type Cell } from './parts'

export function closureListing(project: Project, timetable: Timetable): Markup | undefined {
  const rows = closuresOf({ project, timetable })
    .sort((a, b) => a.time.from - b.time.from)
    .map(({ closure, time }): Cell[] => [
      markup`<b>${closure.id}</b>`,
      CLOSURE_KINDS[closure.kind],
      markup`${closedPlaces(project, closure.tracks).map(
        closed =>
          markup`<div>${placeName(project, closed.place.kind, closed.place.id)}, ${closedTracksText(closed)}</div>`,
      )}`,
      clock(time.from),
      clock(time.to),
      formatDuration(time.to - time.from),
    ])
  return listing('Closures', ['Closure', 'Kind', 'Closed', 'From', 'Until', 'Duration'], rows)
}

export function serviceListings(project: Project, changes: Changes): (Markup | undefined)[] {
  const name = (station: string): string => stationName(project, station)
  const diversions = changes.trains.flatMap(({ train, added, diversion }) =>
    diversion && !added
      ? [[train, diversion.via.map(name).join(', '), diversion.missedStops.map(name).join(', ')]]
      : [],
  )
  return [
    listing(
      'Cancellations',
      ['Train', 'From', 'Due to leave', 'To', 'Due to arrive'],
      changes.cancellations.map(({ train, from, to, departure, arrival }) => [
        train,
        name(from),
        clock(departure),
        name(to),
        clock(arrival),
      ]),
    ),
    listing(
      'Turns',
      ['Station', 'Track', 'Train', 'Arrives', 'Forms', 'Leaves'],
      changes.turns.map(({ station, track, from, arrival, to, departure }) => [
        name(station),
        track,
        from,
        clock(arrival),
        to,
        clock(departure),
      ]),
    ),
    listing(
      'Shunts',
      ['Station', 'Time', 'Train', 'Move'],
      changes.shunts.map(({ station, time, train, move }) => [
        name(station),
        clock(time),
        train,
        move === 'toYard' ? 'to the yard' : 'from the yard',
      ]),
    ),
    listing('Diversions', ['Train', 'Runs by way of', 'Does not stop at'], diversions),
    listing(
      'Broken connections',
      ['Station', 'Time', 'From train', 'To train', 'Cause'],
      changes.brokenConnections.map(each => [
        name(each.station),
        clock(each.time),
        each.from,
        each.to,
        whyBroken(project, each),
      ]),
    ),
  ]
}

/** By station, for those who must tell the passengers. */
export function unservedListing(project: Project, trains: PublishedTrain[]): Markup | undefined {
  const stops = trains.flatMap(({ train, extra, calls, missedStops }) => {
    const cancelled = calls.flatMap(({ stop, served, planned }) => (stop && !served && planned ? [planned] : []))
    return [...cancelled, ...(extra ? [] : missedStops)].map(call => ({
      station: stationName(project, call.station),
      time: publicTimes(call).departure ?? publicTimes(call).arrival ?? 0,
      train: train.id,
      cause: cancelled.includes(call) ? 'cancelled' : 'diverted',
    }))
  })
  const rows = stops
    .sort((a, b) => a.station.localeCompare(b.station, 'en') || a.time - b.time)
    .map(({ station, time, train, cause }) => [station, clock(time), train, cause])
  return listing('Stops not served', ['Station', 'Due', 'Train', 'Cause'], rows)
}
