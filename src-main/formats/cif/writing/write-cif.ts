// Short-term schedules: overlays, cancellations and new trains, as an update to the file that was imported.
import { dayOf, weekdayOf, type Day } from '../../../railway/calendar/day'
import { daysIn, listDays } from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { masterTimetable } from '../../../railway/model/events'
import { nameOf } from '../../../railway/model/names'
import type { Project, Train } from '../../../railway/model/project'
import type { RevisedCall, Timetable } from '../../../railway/model/revision'
import type { Facts, Source } from '../../../railway/model/source'
import { withoutUnchanged } from '../../../railway/revision/changed-trains'
import type { ExportOptions } from '../../exporting/export-options'
import { publicTracks } from '../../exporting/public-tracks'
import { publishedTrains } from '../../exporting/published'
import { asOwnSource, dateOf, revisedTrips, type RevisedTrip } from '../../exporting/revised-trips'
import type { Trip } from '../../exporting/source-runs'
import { variantsOf } from '../../exporting/variants'
import { encodeText } from '../../io/text'
import { locationRecords, startOf, type Context } from './locations'
import { Names } from './names'
import { cifDate, fieldsOf, rangesOf, SCHEDULE, WIDTH, withFields, type Fields } from './records'

const HEADER = {
  identity: [2, 20],
  date: [22, 6],
  time: [28, 4],
  file: [32, 7],
  lastFile: [39, 7],
  kind: [46, 1],
  version: [47, 1],
  from: [48, 6],
  until: [54, 6],
} as const
/** A short-term schedule's status, for each of a permanent one. */
const SHORT_TERM = new Map(Object.entries({ P: '1', F: '2', T: '3' }))

type Shared = Pick<Context, 'placeOf' | 'trackOf'>

/** A project that came from no CIF file is written whole: its master as permanent schedules, and then the changes. */
export function writeCif(given: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const date = dateOf(given, options)
  const names = new Names(given)
  const shared = { placeOf: (station: string) => names.placeOf(station), trackOf: publicTracks(given) }
  const isUpdate = given.source?.format === 'cif'
  const { dated, source } =
    given.source && isUpdate ? { dated: given, source: given.source } : ownSource(given, names, shared)
  const { project, timetable } = variantsOf(dated, plan)
  const isFiner = ({ arrival = 0, departure = 0 }: RevisedCall): boolean => arrival % 30 !== 0 || departure % 30 !== 0
  if (withoutUnchanged(masterTimetable(given), plan).trains.some(({ calls }) => calls.some(isFiner)))
    options.onWarning?.('CIF has half minutes only, so times are rounded. To plan in them, set the resolution to 30.')

  const permanent = isUpdate
    ? []
    : dated.trains.flatMap((train, at) => {
        const [{ facts, rows = [], shift = 0 }] = source.trains[at].trips
        return schedules(
          facts,
          {},
          (train.days ? listDays(train.days) : [date]).map(day => day + Math.round(shift / DAY)),
          rows,
        )
      })
  const trips = revisedTrips(project, timetable, source, date)
  const changes = [...groupBy(trips, ({ trip }) => trip?.id).values()].flatMap(ways =>
    shortTerm(ways, project, source, names, shared),
  )
  const { from, until } = project.period ?? { from: date, until: date }
  const last = fieldsOf(source.tables?.header?.at(0)?.HD ?? '', HEADER)
  const header = withFields('HD', HEADER, {
    identity: `TPS.URAILSL.PD${cifDate(from)}`,
    date: dayFirst(dateOf({ ...project, date: undefined }, {})),
    time: '0000',
    file: 'RAILSLT',
    lastFile: last.file,
    kind: isUpdate ? 'U' : 'F',
    version: 'A',
    from: isUpdate && last.from ? last.from : dayFirst(from),
    until: isUpdate && last.until ? last.until : dayFirst(until),
  })
  const records = [header, ...names.placeRecords(), ...permanent, ...changes, 'ZZ'].flatMap(each => each.split('\n'))
  return encodeText(records.map(record => `${record.padEnd(WIDTH)}\r\n`).join(''))
}

const dayFirst = (day: Day): string => cifDate(day).replace(/(..)(..)(..)/, '$3$2$1')

function schedules(facts: Facts, fields: Fields<typeof SCHEDULE>, days: Day[], locations: string[]): string[] {
  return rangesOf(days).flatMap(range => [
    withFields(facts.BS, SCHEDULE, { transaction: 'N', ...fields, ...range }),
    ...(facts.BX && locations.length > 0 ? [facts.BX] : []),
    ...locations,
  ])
}

/** For the ways in which one schedule runs, or for all new trains. */
function shortTerm(ways: RevisedTrip[], project: Project, source: Source, names: Names, shared: Shared): string[] {
  const { uid, kind } = fieldsOf(ways[0].trip?.facts.BS ?? '', SCHEDULE)
  const withdrawn: Day[] = []
  const records = ways.flatMap(({ trip, trains, days, shift, parts }) => {
    const context = { ...shared, rows: trip?.rows ?? [], shift, isPassenger: trains.at(0)?.passenger ?? true }
    const written = parts.map(part => ({
      locations: locationRecords(part, context),
      later: Math.floor(startOf(part, context) / DAY),
    }))
    const stated = parts.flatMap(part =>
      locationRecords(
        part.filter(({ row }) => row !== undefined),
        context,
      ),
    )
    if (trip && parts.length === 1 && stated.join() === trip.rows.join()) return []
    withdrawn.push(...days)
    const facts = trip?.facts ?? factsFor(trains[0], project, source)
    // An overlay holds on its schedule's own day, so a train that now leaves after midnight is a new one.
    const own = trip && written.at(0)?.later === 0 ? written.shift() : undefined
    const status = SHORT_TERM.get(facts.BS[SCHEDULE.status[0]])
    return [
      ...(own ? schedules(facts, { kind: kind === 'N' ? 'N' : 'O', bankHolidays: '' }, days, own.locations) : []),
      ...(trip && !own && kind !== 'N' ? schedules({ BS: 'BS' }, { uid, kind: 'C' }, days, []) : []),
      ...written.flatMap(({ locations, later }, index) => {
        const fields = {
          uid: names.newUid(`${trip?.id ?? trains[0].id} ${days[0]} ${index}`),
          kind: 'N',
          status,
          bankHolidays: '',
        }
        return schedules(
          facts,
          fields,
          days.map(day => day + later),
          locations,
        )
      }),
    ]
  })
  const { trip } = ways[0]
  return trip && kind !== 'P' && withdrawn.length > 0 ? [...reissued(trip, withdrawn), ...records] : records
}

/** Two short-term schedules of a train may not share a day, so the source's is deleted and given its other days anew. */
function reissued({ facts, rows }: Trip, withdrawn: Day[]): string[] {
  const { uid, kind, from = '', until = '', weekdays = '' } = fieldsOf(facts.BS, SCHEDULE)
  const dayIn = (text: string): Day =>
    dayOf(2000 + Number(text.slice(0, 2)), Number(text.slice(2, 4)), Number(text.slice(4))) ?? dayIn('591231')
  const left = daysIn(
    { from: dayIn(from), until: dayIn(until) },
    day => weekdays[weekdayOf(day)] === '1' && !withdrawn.includes(day),
  )
  return [
    withFields('BS', SCHEDULE, { transaction: 'D', uid, from, kind }),
    ...schedules(facts, {}, listDays(left), rows),
  ]
}

/** A new train has the traction and the operator of a master train of its category. */
function factsFor(train: Train, { trains }: Project, source?: Source): Facts {
  const model = trains.find(
    other =>
      other.source !== undefined &&
      other.category === train.category &&
      other.passenger === train.passenger &&
      other.operator === (train.operator ?? other.operator),
  )
  const facts = model?.source === undefined ? undefined : source?.trains.at(model.source)?.trips.at(0)?.facts
  const name = nameOf(train).toUpperCase()
  const headcode = /^\w{1,4}$/.test(name) ? name : ''
  const operator = /^[A-Z]{2}$/.test(train.operator ?? '') ? train.operator : (facts?.BX?.slice(11, 13) ?? 'ZZ')
  const BX = `BX         ${operator}N`
  if (facts) return { BS: withFields(facts.BS, SCHEDULE, { headcode }), BX }
  const fits = /^[A-Z][A-Z\d]$/.test(train.category ?? '') && /^[OX]/.test(train.category ?? '') === train.passenger
  const category = fits ? train.category : train.passenger ? 'OO' : ''
  return { BS: withFields('BS', SCHEDULE, { status: train.passenger ? 'P' : 'F', category, headcode, kind: 'P' }), BX }
}

function ownSource(project: Project, names: Names, shared: Shared): { dated: Project; source: Source } {
  const master = new Map(
    publishedTrains(project, masterTimetable(project)).map(({ train, calls }) => [train.id, calls]),
  )
  const { project: dated, trains } = asOwnSource(project, train => {
    const facts = factsFor(train, project)
    const part = (master.get(train.id) ?? []).map(call => ({ call, late: { arrival: 0, departure: 0 } }))
    const rows = locationRecords(part, { ...shared, rows: [], shift: 0, isPassenger: train.passenger })
    // A train that starts after 24:00 has a schedule of the next day.
    const shift = Math.floor((train.calls[0].departure ?? 0) / DAY) * DAY
    return {
      id: train.id,
      facts: { ...facts, BS: withFields(facts.BS, SCHEDULE, { uid: names.newUid(train.id) }) },
      rows,
      shift,
    }
  })
  return { dated, source: { format: 'cif', trains } }
}
