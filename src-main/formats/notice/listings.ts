// The notice's tables of everything but single trains' times.
import { closedPlaces, closedTracksText, CLOSURE_KINDS } from '../../pictures/content/closures'
import { formatDuration } from '../../railway/calendar/time'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { whyBroken } from '../../railway/revision/broken-connections'
import { busConnections } from '../../railway/revision/buses/bus-words'
import type { ChangeLists } from '../../railway/revision/changes'
import { shuntWords } from '../../railway/revision/shunt-words'
import { placeName } from '../../railway/routes/routes'
import { publicTimes } from '../exporting/public-times'
import { stationName, trainName, type PublishedTrain } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { datedListing, placedClosures } from './parts'

/** Of one day, or each with its days. */
export type NoticeChanges = { [List in keyof ChangeLists]: (ChangeLists[List][number] & OnDays)[] }

export function closureListing(project: Project, timetable: Timetable): Markup | undefined {
  const closures = placedClosures(project, timetable)
  const hasBuffers = closures.some(({ closure }) => closure.buffer)
  const heads = [
    'Closure',
    'Kind',
    'Closed',
    'From',
    'Until',
    'Duration',
    ...(hasBuffers ? ['Taken from', 'Handed back by'] : []),
  ]
  return datedListing(project, 'Closures', heads, closures, ({ closure, start, end }, clock) => [
    markup`<b>${closure.id}</b>`,
    CLOSURE_KINDS[closure.kind],
    markup`${closedPlaces(project, closure.tracks).map(
      closed =>
        markup`<div>${placeName(project, closed.place.kind, closed.place.id)}, ${closedTracksText(closed)}</div>`,
    )}`,
    clock(start),
    clock(end),
    formatDuration(end - start),
    ...(hasBuffers ? [Math.max(0, start - (closure.buffer ?? 0)), end + (closure.buffer ?? 0)].map(clock) : []),
  ])
}

export function serviceListings(project: Project, changes: NoticeChanges): (Markup | undefined)[] {
  const name = (station: string): string => stationName(project, station)
  const called = (train: string): string => trainName(project, train)
  const diversions = changes.trains.flatMap(({ train, added, diversion, days }) =>
    diversion && !added ? { train, days, ...diversion } : [],
  )
  return [
    datedListing(
      project,
      'Cancellations',
      ['Train', 'From', 'Due to leave', 'To', 'Due to arrive'],
      changes.cancellations,
      ({ train, from, to, departure, arrival }, clock) => [
        called(train),
        name(from),
        clock(departure),
        name(to),
        clock(arrival),
      ],
    ),
    busListing(project, changes.cancellations),
    datedListing(
      project,
      'Turns',
      ['Station', 'Track', 'Train', 'Arrives', 'Forms', 'Leaves'],
      changes.turns,
      ({ station, track, from, arrival, to, departure }, clock) => [
        name(station),
        track,
        called(from),
        clock(arrival),
        called(to),
        clock(departure),
      ],
    ),
    datedListing(project, 'Shunts', ['Station', 'Time', 'Train', 'Move'], changes.shunts, (shunt, clock) => [
      name(shunt.station),
      clock(shunt.time),
      called(shunt.train),
      shunt.until === undefined ? shuntWords(shunt) : `${shuntWords(shunt)}, until ${clock(shunt.until)}`,
    ]),
    datedListing(
      project,
      'Diversions',
      ['Train', 'Runs by way of', 'Does not stop at'],
      diversions,
      ({ train, via, missedStops }) => [called(train), via.map(name).join(', '), missedStops.map(name).join(', ')],
    ),
    datedListing(
      project,
      'Broken connections',
      ['Station', 'Time', 'From train', 'To train', 'Cause'],
      changes.brokenConnections,
      (each, clock) => [
        name(each.station),
        clock(each.time),
        called(each.from),
        called(each.to),
        whyBroken(project, each),
      ],
    ),
  ]
}

export function busListing(project: Project, cancellations: NoticeChanges['cancellations']): Markup | undefined {
  const name = (station: string): string => stationName(project, station)
  return datedListing(
    project,
    'Replacement buses',
    ['In place of', 'From', 'Leaves', 'Calling at', 'To', 'Arrives', 'Connections'],
    cancellations.flatMap(({ bus, days }) => (bus ? { ...bus, days } : [])),
    (trip, clock) => {
      const [first, last] = [trip.calls[0], trip.calls[trip.calls.length - 1]]
      const between = trip.calls.slice(1, -1).map(({ station, departure }) => `${name(station)} ${clock(departure)}`)
      return [
        trainName(project, trip.train),
        name(first.station),
        clock(first.departure),
        between.join(', '),
        name(last.station),
        clock(last.arrival),
        busConnections(project, trip, clock),
      ]
    },
  )
}

/** By station, for those who must tell the passengers. */
export function unservedListing(project: Project, trains: PublishedTrain[]): Markup | undefined {
  const stops = trains.flatMap(({ train, extra, calls, missedStops }) => {
    const cancelled = calls.flatMap(({ stop, served, planned }) => (stop && !served && planned ? [planned] : []))
    return [...cancelled, ...(extra ? [] : missedStops)].map(call => ({
      station: stationName(project, call.station),
      time: publicTimes(call).departure ?? publicTimes(call).arrival ?? 0,
      train: trainName(project, train.id),
      days: train.days,
      cause: cancelled.includes(call) ? 'cancelled' : 'diverted',
    }))
  })
  stops.sort((a, b) => a.station.localeCompare(b.station, 'en') || a.time - b.time)
  const heads = ['Station', 'Due', 'Train', 'Cause']
  return datedListing(project, 'Stops not served', heads, stops, ({ station, time, train, cause }, clock) => [
    station,
    clock(time),
    train,
    cause,
  ])
}
