// The trains of an imported railML file with the revision applied: whole, in their own parts, on their own days.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf } from '../../../railway/calendar/day-set'
import { DAY, type Duration, type Time } from '../../../railway/calendar/time'
import { nameOf } from '../../../railway/model/names'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Source } from '../../../railway/model/source'
import { claimId } from '../../claim-id'
import type { CallTimes } from '../../exporting/public-times'
import { isGuessed } from '../../exporting/public-tracks'
import { partId } from '../../exporting/published'
import { revisedTrips, type RevisedTrip, type TripCall } from '../../exporting/revised-trips'
import { readRow, type SourceRow } from '../source-facts'
import type { WrittenCall, WrittenPart, WrittenTrain } from './written-trains'

const ON_TIME = { arrival: 0, departure: 0 }

const isChanged = ({ trip, parts }: RevisedTrip): boolean =>
  parts.length !== 1 ||
  parts[0].at(0)?.row !== 0 ||
  parts[0].at(-1)?.row !== (trip?.rows.length ?? 0) - 1 ||
  parts[0].some(({ late, hasNewTrack, hasNewLine }) => late.arrival || late.departure || hasNewTrack || hasNewLine) ||
  parts[0].some(({ row, call }) => row === undefined && !isGuessed(call?.planned, 'station'))

/** Those that run as imported come first, since they have first claim to the source's ids. */
export function sourceTrains(project: Project, timetable: Timetable, source: Source, date: Day): WrittenTrain[] {
  const stations = new Map(source.tables?.ocp?.map(({ id, station }) => [id, station]))
  const ways = revisedTrips(project, timetable, source, date).map(way => {
    const daysLater = Math.round(way.shift / DAY)
    const days = project.period && daySetOf(way.days.map(day => day - daysLater))
    return { ...way, standsFor: way.trains.map(({ id }) => ({ id, days, daysLater })) }
  })
  const unchanged = new Map<string, (typeof ways)[number]>()
  for (const way of ways.filter(each => !isChanged(each)).sort((a, b) => Math.abs(a.shift) - Math.abs(b.shift))) {
    const key = JSON.stringify([way.trip?.id, way.trip?.rows])
    const same = unchanged.get(key)
    if (same)
      Object.assign(same, { days: [...same.days, ...way.days], standsFor: [...same.standsFor, ...way.standsFor] })
    else unchanged.set(key, way)
  }
  const taken = new Set<string>()
  return [...unchanged.values(), ...ways.filter(isChanged)].flatMap(way => {
    const { trip, trains, days, standsFor } = way
    const train = trains.at(0)
    const number = trip?.facts.trainNumber ?? (train ? nameOf(train) : (trip?.id ?? ''))
    return stretchesOf(way, stations).map((parts, at) => ({
      id: claimId(partId(train?.id ?? number, at), taken),
      number: partId(number, at),
      train,
      trip,
      days: daySetOf(days),
      shift: isChanged(way) ? way.shift : undefined,
      standsFor,
      parts,
    }))
  })
}

/** For each stretch that runs: its parts, and those that are cancelled after it, or before the first. */
function stretchesOf({ trip, parts, shift }: RevisedTrip, stations: Map<string, string>): WrittenPart[][] {
  const rows = trip?.rows.map(readRow) ?? []
  const written = (calls: TripCall[], isCancelled?: true): WrittenPart[] =>
    inSourceParts(calls, rows).map(({ sourceId, calls: own }) => ({
      sourceId,
      isCancelled,
      calls: own.map((each, at) => {
        const row = rows[each.row ?? -1] as SourceRow | undefined
        const call = onOwnDay(each, row, shift, stations.get(row?.ocp ?? '') ?? '')
        const isCutHere =
          !isCancelled && (each === calls[0] ? each.row !== 0 : each === calls.at(-1) && each.row !== rows.length - 1)
        const isUntimed = row ? (row.arrival ?? row.departure) === undefined : isGuessed(call.planned, 'station')
        const isHeld = row ? each.late.departure > each.late.arrival : standOf(call) > standOf(call.planned)
        call.isEstimate = isUntimed && !isHeld && !isCutHere
        call.passes = !isCutHere && row?.type !== 'wait' && (call.isEstimate || standOf(call) <= standOf(row))
        return at === 0 ? without('arrival', call) : at === own.length - 1 ? without('departure', call) : call
      }),
    }))
  const cancelled = (from = 0, until = rows.length - 1): WrittenPart[] =>
    written(
      rows.slice(from, until + 1).map((_, at) => ({ row: from + at, late: ON_TIME })),
      true,
    )
  if (parts.length === 0) return trip ? [cancelled()] : []
  const listed = parts.map(part => part.flatMap(({ row }) => row ?? []))
  return parts.map((part, at) => [
    ...(at === 0 ? cancelled(0, listed[0].at(0) ?? 0) : []),
    ...written(part),
    ...cancelled(listed[at].at(-1) ?? rows.length, listed.at(at + 1)?.at(0)),
  ])
}

/** A call at which one part ends is in the next too. */
function inSourceParts(calls: TripCall[], rows: SourceRow[]): { sourceId?: string; calls: TripCall[] }[] {
  const parts: { sourceId?: string; calls: TripCall[] }[] = []
  for (const call of calls) {
    const open = parts.at(-1)
    open?.calls.push(call)
    const sourceId = call.row === undefined ? open?.sourceId : rows[call.row].part
    if (!open || sourceId !== open.sourceId) parts.push({ sourceId, calls: [call] })
  }
  return parts.filter(part => part.calls.length > 1)
}

/** What the project does not hold, as beyond a corridor, is the source's, and as late as the call before. */
function onOwnDay({ call, late }: TripCall, row: SourceRow | undefined, shift: Duration, station: string): WrittenCall {
  const moved = (time: Time | undefined, by: Duration): Time | undefined => (time === undefined ? time : time + by)
  const told = call?.public
  // A time that has not moved is the source's, and not what the import made of it.
  const stated = late.arrival === 0 && late.departure === 0 ? row : undefined
  return {
    station,
    stop: row?.type === 'stop',
    minDwell: row?.minDwell,
    served: true,
    remarks: [],
    ...call,
    arrival: stated?.arrival ?? stated?.departure ?? moved(call?.arrival, -shift) ?? moved(row?.arrival, late.arrival),
    departure:
      stated?.departure ?? stated?.arrival ?? moved(call?.departure, -shift) ?? moved(row?.departure, late.departure),
    public: told && { arrival: moved(told.arrival, -shift), departure: moved(told.departure, -shift) },
  }
}

const standOf = ({ arrival, departure }: CallTimes = {}): Duration =>
  arrival === undefined || departure === undefined ? 0 : departure - arrival

const without = (side: 'arrival' | 'departure', call: WrittenCall): WrittenCall => ({
  ...call,
  [side]: undefined,
  line: side === 'departure' ? undefined : call.line,
  public: call.public && { ...call.public, [side]: undefined },
})
