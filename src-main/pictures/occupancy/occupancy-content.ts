// Who holds each track of one station or section, and when.
import type { Duration } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { TrackEvent } from '../../railway/model/events'
import { arrivesAt, departsFrom } from '../../railway/model/journeys'
import type { Project, Section, Station } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { placeOf } from '../../railway/routes/routes'
import { findConflicts, type Conflict } from '../../railway/rules/conflicts'
import type { Place } from '../../railway/rules/fault'
import { closuresOf, type ShownClosure } from '../content/closures'
import type { AxisSpan } from '../content/corridor'
import { drawnTrains, eventsAt, subjectBeneath, type DrawnTrain } from '../content/drawn-trains'
import type { PictureSubject } from '../content/subject'
import { drivingContent, trackFacts, type DrivingContent } from './driving-content'

export interface TrackRow {
  /** Undefined for the last row, of trains that the master gives no track. */
  track?: string
  /** What the track is like: its length, its normal direction. */
  remark: string
}

export interface Bar extends AxisSpan {
  row: number
  /** Bars that overlap share their row's height: this is number `lane` of `lanes`. */
  lane: number
  lanes: number
  /** More than one where a train turns to form another. */
  visits: { train: DrawnTrain; call: number }[]
  shunts: ('toYard' | 'fromYard')[]
  /** Where it is the train's stock, and no longer the train. */
  stabled?: TrackEvent['stabled']
}

export interface OccupancyContent {
  project: Project
  place: Place
  clearance: Duration
  /** In the project's order, whatever is shown. */
  rows: TrackRow[]
  bars: Bar[]
  /** Where the master has the trains that have moved. */
  replaced: Bar[]
  closures: { row: number; shown: ShownClosure }[]
  conflicts: Conflict[]
  driving: DrivingContent
}

/** Undefined if the project has no such place. */
export function occupancyContent(subject: PictureSubject, place: Place): OccupancyContent | undefined {
  const { project, timetable, beneath } = subject
  const site = placeOf(project, place.kind, place.id)
  if (!site) return undefined
  const stations = new Set(['from' in site ? site.from : site.id])
  const rowOf = (track: string | undefined): number => {
    const row = site.tracks.findIndex(({ id }) => id === track)
    return row < 0 ? site.tracks.length : row
  }

  const trains = drawnTrains(subject, timetable, stations)
  const events = eventsAt(project, timetable, trains, [place])
  const bars = barsOf(events, trains, timetable, rowOf)
  const masters = beneath
    ? drawnTrains(subjectBeneath(subject), beneath, stations).map((train): DrawnTrain => ({
        ...train,
        role: 'replaced',
      }))
    : []
  const key = ({ visits, row, from, to }: Bar): string => `${visits[0].train.train.id} ${row} ${from} ${to}`
  const kept = new Set(bars.map(key))
  const replaced = beneath ? barsOf(eventsAt(project, beneath, masters, [place]), masters, beneath, rowOf) : []

  const rows = rowsOf(project, site)
  const lacksTrack = ({ track, master }: TrackEvent): boolean =>
    track === undefined || (!!master && master.track === undefined)
  if (events.some(lacksTrack)) rows.push({ remark: 'no track given' })
  return {
    project,
    place,
    clearance: site.clearance,
    rows,
    bars: withLanes(bars),
    // Being given a track at last is no move.
    replaced: replaced.filter(bar => !kept.has(key(bar)) && bar.row < site.tracks.length),
    closures: closuresOf(subject).flatMap(shown =>
      shown.closure.tracks
        .filter(
          closed => closed.kind === place.kind && closed.place === place.id && rowOf(closed.track) < site.tracks.length,
        )
        .map(({ track }) => ({ row: rowOf(track), shown })),
    ),
    conflicts: findConflicts(project, events, false),
    driving: drivingContent(subject, place, trains, events),
  }
}

function rowsOf(project: Project, site: Station | Section): TrackRow[] {
  if ('from' in site) {
    const ends = { forward: site.to, backward: site.from }
    return site.tracks.map(({ id, normal }) => ({
      track: id,
      remark: normal ? `to ${project.stations.get(ends[normal])?.name}` : 'both ways',
    }))
  }
  return site.tracks.map(track => ({ track: track.id, remark: trackFacts(project, site, track).join(', ') }))
}

function barsOf(
  events: TrackEvent[],
  trains: DrawnTrain[],
  timetable: Timetable,
  rowOf: (track?: string) => number,
): Bar[] {
  const byId = new Map<string | undefined, DrawnTrain>(trains.map(train => [train.train.id, train]))
  return events.flatMap(({ train: id, call, turn, kind, place, track, begin, end, stabled }): Bar[] => {
    const [train, formed] = [byId.get(id), byId.get(turn?.train)]
    if (!train || call === undefined) return []
    const visits = [{ train, call }, ...(turn && formed ? [{ train: formed, call: turn.call }] : [])]
    const shunts = timetable.shunts
      .filter(shunt => kind === 'station' && shunt.station === place && shunt.train === id)
      .flatMap(({ move }) => (move === 'toYard' || move === 'fromYard' ? move : []))
      .filter(move => !(move === 'toYard' ? departsFrom : arrivesAt)(train.revised, call))
    return [{ row: rowOf(track), lane: 0, lanes: 1, from: begin, to: end, visits, shunts, ...(stabled && { stabled }) }]
  })
}

/** Lanes are given for the whole day, so that no pan or zoom moves a bar. */
function withLanes(bars: Bar[]): Bar[] {
  const sorted = bars.toSorted((a, b) => a.from - b.from)
  for (const row of groupBy(sorted, bar => bar.row).values()) {
    let group: Bar[] = []
    let ends: number[] = []
    for (const bar of row) {
      if (ends.every(end => end < bar.from)) [group, ends] = [[], []]
      const free = ends.findIndex(end => end < bar.from)
      bar.lane = free < 0 ? ends.length : free
      ends[bar.lane] = bar.to
      group.push(bar)
      if (free < 0) for (const member of group) member.lanes = ends.length
      else bar.lanes = ends.length
    }
  }
  return sorted
}
