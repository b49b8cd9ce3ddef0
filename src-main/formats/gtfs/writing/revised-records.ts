// The source's trips with the revision applied. Whatever has not changed is the source's own record.
import type { Day } from '../../../railway/calendar/day'
import { formatTime, MINUTE, parseTime, type Time } from '../../../railway/calendar/time'
import { nameOf } from '../../../railway/model/names'
import { TIME_FIELDS, type Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Facts, Source } from '../../../railway/model/source'
import { isGuessed, publicTracks, type PublicTrack } from '../../exporting/public-tracks'
import { publicTimes } from '../../exporting/public-times'
import { stationName } from '../../exporting/published'
import { revisedTrips, type RevisedTrip, type TripCall } from '../../exporting/revised-trips'
import { factsOfRow } from '../source-facts'
import type { FeedPlaces, Way } from './feed-places'

export interface StopTime extends TripCall {
  record: Facts
}

export interface FeedTrip extends Omit<RevisedTrip, 'parts'> {
  /** The source's rows of stop_times.txt. */
  before: Facts[]
  parts: { facts: Facts; stopTimes: StopTime[] }[]
  isChanged: boolean
}

export const timeIn = (text: string | undefined): Time | undefined =>
  text?.trim() ? parseTime(text.trim()) : undefined

/** New trains that carry no passengers are left out. */
export function feedTrips(
  project: Project,
  timetable: Timetable,
  source: Source,
  date: Day,
  places: FeedPlaces,
): FeedTrip[] {
  const trackOf = publicTracks(project)
  const offered = revisedTrips(project, timetable, source, date).filter(
    ({ trip, trains }) => trip ?? trains[0].passenger,
  )
  return offered.map(revised => {
    const before = revised.trip?.rows.map(row => factsOfRow(row, source.columns ?? [])) ?? []
    const writer = new StopTimes(before, revised.shift, places, trackOf)
    const parts = revised.parts
      .map(part => writer.of(part))
      .filter(stopTimes => stopTimes.length > 1)
      .map(stopTimes => ({ facts: tripFacts(project, revised, stopTimes, places), stopTimes }))
    const isSame = ({ stopTimes }: FeedTrip['parts'][number]): boolean =>
      stopTimes.length === before.length && stopTimes.every(({ record }, row) => record === before[row])
    return { ...revised, before, parts, isChanged: parts.length !== 1 || !isSame(parts[0]) }
  })
}

function tripFacts(project: Project, { trip, trains }: RevisedTrip, stopTimes: StopTime[], places: FeedPlaces): Facts {
  const last = stopTimes[stopTimes.length - 1]
  const name = last.call ? stationName(project, last.call.station) : places.nameOf(last.record.stop_id)
  const end: Facts = name ? { trip_headsign: name } : {}
  if (!trip) return { route_id: places.routeOf(trains[0]), trip_short_name: nameOf(trains[0]), ...end }
  const isCutShort = last.row !== trip.rows.length - 1
  const isCut = isCutShort || stopTimes[0].row !== 0
  const isDiverted = stopTimes.some(({ row }) => row === undefined) || (!isCut && stopTimes.length < trip.rows.length)
  // A block no longer says what a cut train forms, nor a shape where a diverted one goes.
  const stale = [...(isCut ? ['block_id'] : []), ...(isDiverted ? ['shape_id'] : [])]
  const kept = Object.fromEntries(Object.entries(trip.facts).filter(([column]) => !stale.includes(column)))
  return { ...kept, ...(isCutShort && end) }
}

class StopTimes {
  constructor(
    private readonly before: Facts[],
    private readonly shift: Time,
    private readonly places: FeedPlaces,
    private readonly trackOf: PublicTrack,
  ) {}

  of(part: TripCall[]): StopTime[] {
    const listed = part.flatMap((each, at) => {
      const way = { from: part[at - 1]?.call?.station, to: part[at + 1]?.call?.station }
      const record = each.row === undefined ? this.added(each, way) : this.before[each.row]
      return record ? { ...each, record } : []
    })
    const isRenumbered = listed.some(({ row }) => row === undefined)
    let latest = -Infinity
    return listed.map((each, at) => {
      const { record, row } = each
      const [starts, ends] = [at === 0 && row !== 0, at === listed.length - 1 && row !== this.before.length - 1]
      const times = this.times(each, starts, ends, latest)
      latest = timeIn(times.departure_time ?? record.departure_time) ?? latest
      const changes = Object.entries({
        ...times,
        ...this.platform(each),
        ...(starts && { drop_off_type: '1' }),
        ...(ends && { pickup_type: '1' }),
        ...(isRenumbered && { stop_sequence: String(at + 1) }),
        ...(each.hasNewLine && record.line_track && { line_track: each.call?.line ?? '' }),
      }).filter(([column, value]) => value !== record[column])
      return changes.length === 0 ? each : { ...each, record: { ...record, ...Object.fromEntries(changes) } }
    })
  }

  private added({ call }: TripCall, way: Way): Facts | undefined {
    const track = call && this.trackOf(call)
    const stop_id = call?.stop ? this.places.stopAt(call.station, track, way) : undefined
    if (stop_id === undefined) return undefined
    const hasTracks = this.before.at(0)?.track !== undefined
    return { stop_id, pickup_type: '0', drop_off_type: '0', ...(hasTracks && { track: track ?? '' }) }
  }

  private times({ record, row, call, late }: StopTime, starts: boolean, ends: boolean, latest: Time): Facts {
    const stated = TIME_FIELDS.map(side => timeIn(record[`${side}_time`]))
    const isUnmoved = row !== undefined && late.arrival === 0 && late.departure === 0 && (stated[0] ?? latest) >= latest
    const isBlank = row !== undefined && stated.every(time => time === undefined)
    if ((isUnmoved || isBlank) && !starts && !ends) return {}
    const working = TIME_FIELDS.map((side, at) => {
      const planned = call?.[side]
      return planned === undefined ? (stated[at] ?? stated[1 - at] ?? NaN) + late[side] : planned - this.shift
    })
    if (starts || Number.isNaN(working[0])) working[0] = working[1]
    if (ends || Number.isNaN(working[1])) working[1] = working[0]
    if (Number.isNaN(working[0])) return {}
    const isLast = ends || row === this.before.length - 1
    const told = publicTimes({ arrival: working[0], departure: isLast ? undefined : working[1] })
    // A time that is less than a minute late may round to before the source's own.
    const [arrives, leaves] = [told.arrival ?? 0, told.departure ?? told.arrival ?? 0].map((time, at) => {
      const was = stated[at] ?? NaN
      return working[at] === was || (time < was && working[at] > was && was - time < MINUTE) ? was : time
    })
    const departure = Math.max(leaves, latest)
    const arrival = starts ? departure : Math.min(Math.max(arrives, latest), departure)
    const isEstimate = isBlank || TIME_FIELDS.every(side => isGuessed(call?.planned, side))
    return {
      arrival_time: formatTime(arrival),
      departure_time: formatTime(departure),
      ...(isEstimate && { timepoint: '0' }),
      ...(record.working_arrival_time && {
        working_arrival_time: formatTime(working[0]),
        working_departure_time: formatTime(working[1]),
      }),
    }
  }

  private platform({ record, call, hasNewTrack }: StopTime): Facts {
    if (!call || !hasNewTrack) return {}
    const track = this.trackOf(call)
    const namesOne = this.places.platformOf(record.stop_id) !== undefined
    const stop = namesOne ? this.places.stopAt(call.station, track) : undefined
    // Where no stop can be added, the nearest may be at a third platform.
    const fits = stop !== undefined && [undefined, track].includes(this.places.platformOf(stop))
    return {
      ...(fits && { stop_id: stop }),
      ...(record.track && { track: track ?? '' }),
      ...(record.working_track && { working_track: call.track ?? '' }),
    }
  }
}
