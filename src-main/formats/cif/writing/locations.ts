// The location records of one schedule. One that has not changed is the source's own.
import { DAY, MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import { isGuessed, type PublicTrack } from '../../exporting/public-tracks'
import { publicTimes } from '../../exporting/public-times'
import type { PublishedCall } from '../../exporting/published'
import type { TripCall } from '../../exporting/revised-trips'
import { cifTime, fieldsOf, LOCATIONS, timeOf, withFields } from './records'

export interface Context {
  /** The source's. A row may begin with a change en route, on a line of its own. */
  rows: readonly string[]
  shift: Duration
  isPassenger: boolean
  placeOf: (station: string) => string
  trackOf: PublicTrack
}

type Kind = keyof typeof LOCATIONS
type Fields = Record<string, string | undefined>

const NOT_PUBLIC = '0000'
const RUNNING_LINE = /^[A-Z]{1,3}$/

const kindOf = (record: string): Kind => (record.startsWith('LO') ? 'LO' : record.startsWith('LT') ? 'LT' : 'LI')

/** A point that the import put in between the source's is left out, unless the plan holds the train there. */
const isListed = ({ row, call }: TripCall, at: number, { length }: TripCall[]): boolean =>
  row !== undefined ||
  at === 0 ||
  at === length - 1 ||
  !isGuessed(call?.planned, 'station') ||
  call?.arrival !== call?.departure

export function locationRecords(part: TripCall[], context: Context): string[] {
  return (context.rows.length > 0 ? part.filter(isListed) : part).map((each, at, { length }) => {
    const kind = at === 0 ? 'LO' : at === length - 1 ? 'LT' : 'LI'
    const { row, call, late, hasNewTrack, hasNewLine } = each
    if (row === undefined) return call ? written(kind, newFields(call, context)) : ''
    const lines = context.rows[row].split('\n')
    const record = lines[lines.length - 1]
    const fields = fieldsOf(record, LOCATIONS[kindOf(record)])
    const changes = {
      ...((late.arrival !== 0 || late.departure !== 0 || kind !== kindOf(record)) && retimed(fields, late)),
      ...(call && hasNewTrack && fields.platform && { platform: context.trackOf(call) ?? '' }),
      ...(call && hasNewLine && fields.line && { line: RUNNING_LINE.test(call.line ?? '') ? call.line : '' }),
    }
    if (kind !== kindOf(record)) return written(kind, { ...fields, ...changes, activity: '' })
    if (Object.keys(changes).length === 0) return context.rows[row]
    return [...lines.slice(0, -1), withFields(record, LOCATIONS[kind], withPass(kind, changes)).trimEnd()].join('\n')
  })
}

/** When a part leaves, on the clock of the schedule's own day. */
export function startOf(part: TripCall[], { rows, shift }: Pick<Context, 'rows' | 'shift'>): Time {
  const [{ call, row = 0 }] = part
  if (call?.departure !== undefined && !isGuessed(call.planned, 'departure')) return call.departure - shift
  const record = rows.at(row)?.split('\n').at(-1) ?? ''
  const { departure, pass } = fieldsOf(record, LOCATIONS[kindOf(record)])
  return row === 0 && rows.length > 0
    ? (timeOf(departure || pass) ?? 0) + part[0].late.departure
    : (call?.departure ?? 0) - shift
}

function written(kind: Kind, fields: Fields): string {
  const activity = kind === 'LO' ? 'TB' : kind === 'LT' ? 'TF' : fields.activity
  return withFields(kind, LOCATIONS[kind], withPass(kind, { ...fields, activity })).trimEnd()
}

function withPass(kind: Kind, fields: Fields): Fields {
  return kind === 'LI' && fields.pass ? { ...fields, arrival: '', departure: '' } : fields
}

function retimed(fields: Fields, late: TripCall['late']): Fields {
  const was = timeOf(fields.pass)
  const arrival = (timeOf(fields.arrival) ?? was ?? timeOf(fields.departure) ?? 0) + late.arrival
  const leaves = (timeOf(fields.departure) ?? was ?? timeOf(fields.arrival) ?? 0) + late.departure
  const departure = leaves < arrival - DAY / 2 ? leaves + DAY : leaves
  const rounded = publicTimes({ arrival, departure: fields.departure ? departure : undefined })
  // A public time keeps the margin that it has over the working time.
  const told = (
    text: string | undefined,
    by: Duration,
    usual: Time | undefined,
    round: (minutes: number) => number,
  ): string => {
    const time = text === NOT_PUBLIC ? undefined : timeOf(text)
    if (time === undefined) return text || NOT_PUBLIC
    return publicCell(by % MINUTE === 0 || usual === undefined ? time + round(by / MINUTE) * MINUTE : usual)
  }
  const passes = was !== undefined && cifTime(arrival) === cifTime(departure)
  return {
    arrival: cifTime(arrival),
    departure: cifTime(departure),
    pass: passes ? cifTime(departure) : '',
    publicArrival: told(fields.publicArrival, late.arrival, rounded.arrival, Math.ceil),
    publicDeparture: told(fields.publicDeparture, late.departure, rounded.departure, Math.floor),
    ...(was !== undefined && !passes && !fields.activity && { activity: WAITS }),
  }
}

/** Stops or shunts for other trains to pass. */
const WAITS = 'A'

/** Since 0000 means none, midnight is written as 0001. */
const publicCell = (time: Time): string => cifTime(time).slice(0, 4).replace(NOT_PUBLIC, '0001')

function newFields(call: PublishedCall, { shift, isPassenger, placeOf, trackOf }: Context): Fields {
  const [arrival = 0, departure = 0] = [call.arrival ?? call.departure, call.departure ?? call.arrival]
  const [arrives, leaves] = [cifTime(arrival - shift), cifTime(departure - shift)]
  const told = (time: Time | undefined): string => (time === undefined ? NOT_PUBLIC : publicCell(time - shift))
  const passes = !call.stop && arrives === leaves
  return {
    place: placeOf(call.station),
    arrival: arrives,
    departure: leaves,
    pass: passes ? leaves : '',
    publicArrival: told(call.public?.arrival),
    publicDeparture: told(call.public?.departure),
    platform: trackOf(call),
    line: RUNNING_LINE.test(call.line ?? '') ? call.line : undefined,
    activity: passes ? '' : !call.stop ? WAITS : isPassenger ? 'T' : 'OP',
  }
}
