// The short-term schedules that take a train from what the source says to what the plan has.
import { dayOf, weekdayOf, type Day } from '../../../railway/calendar/day'
import { daysIn, listDays } from '../../../railway/calendar/day-set'
import { DAY } from '../../../railway/calendar/time'
import { nameOf } from '../../../railway/model/names'
import type { Project, Train } from '../../../railway/model/project'
import type { Facts, Source } from '../../../railway/model/source'
import type { RevisedTrip } from '../../exporting/revised-trips'
import type { Trip } from '../../exporting/source-runs'
import type { AssociationWriter } from './associations'
import type { CifClock } from './clock'
import { locationRecords, startOf, type Context } from './locations'
import type { Names } from './names'
import { fieldsOf, rangesOf, SCHEDULE, withFields, type Fields } from './records'

/** A short-term schedule's status, for each of a permanent one. */
const SHORT_TERM = new Map(Object.entries({ P: '1', F: '2', T: '3' }))

type Shared = Pick<Context, 'placeOf' | 'trackOf'>

export interface Writing {
  project: Project
  source: Source
  names: Names
  shared: Shared
  clock: CifClock
  /** It is told of every working, changed or not. */
  associations: AssociationWriter
}

export function schedules(facts: Facts, fields: Fields<typeof SCHEDULE>, days: Day[], locations: string[]): string[] {
  return rangesOf(days).flatMap(range => [
    withFields(facts.BS, SCHEDULE, { transaction: 'N', ...fields, ...range }),
    ...(facts.BX && locations.length > 0 ? [facts.BX] : []),
    ...locations,
  ])
}

/** For the ways in which one schedule runs, or for all new trains. */
export function shortTerm(ways: RevisedTrip[], writing: Writing): string[] {
  const { project, source, names, shared, clock, associations } = writing
  const { uid = '', kind } = fieldsOf(ways[0].trip?.facts.BS ?? '', SCHEDULE)
  const withdrawn: Day[] = []
  const timed = ways.flatMap(way => {
    const { trip, trains, shift, parts } = way
    const context = { ...shared, rows: trip?.rows ?? [], shift, isPassenger: trains.at(0)?.passenger ?? true }
    const stated = parts.flatMap(part =>
      locationRecords(
        part.filter(({ row }) => row !== undefined),
        context,
      ),
    )
    const isSame = trip && parts.length === 1 && stated.join() === trip.rows.join()
    const whole = { ...way, context, isSame }
    return isSame ? whole : clock.timed(whole, trains.length > 0 ? nameOf(trains[0]) : uid, context.rows)
  })
  const records = timed.flatMap(({ trip, trains, days, shift, parts, context, isSame }) => {
    const written = parts.map((part, index) => {
      const later = isSame ? 0 : Math.floor(startOf(part, context) / DAY)
      // An overlay holds on its schedule's own day, so a train that now leaves after midnight is a new one.
      const isOwn = trip !== undefined && index === 0 && later === 0
      const key = `${trip?.id ?? trains[0].id} ${days[0]} ${index}`
      const locations = locationRecords(part, context)
      return { part, later, isOwn, uid: isOwn ? uid : names.newUid(key), locations, places: locations.map(placeIn) }
    })
    const ids = trains.map(({ id }) => id)
    for (const day of days) {
      const workings = written.map(({ part, later, uid, places }) => ({
        uid,
        day: day + later,
        places,
        starts: part[0].call?.station,
        ends: part.at(-1)?.call?.station,
        trains: ids,
        projectDay: day - Math.round(shift / DAY),
      }))
      associations.add(trip && { uid, day }, workings)
    }
    if (isSame) return []
    withdrawn.push(...days)
    const facts = trip?.facts ?? factsFor(trains[0], project, source)
    const status = SHORT_TERM.get(facts.BS[SCHEDULE.status[0]])
    const isCancelled = trip && !written.at(0)?.isOwn && kind !== 'N'
    return [
      ...(isCancelled ? schedules({ BS: 'BS' }, { uid, kind: 'C' }, days, []) : []),
      ...written.flatMap(({ isOwn, uid, later, locations }) =>
        schedules(
          facts,
          { uid, bankHolidays: '', ...(isOwn ? { kind: kind === 'N' ? 'N' : 'O' } : { kind: 'N', status }) },
          days.map(day => day + later),
          locations,
        ),
      ),
    ]
  })
  const { trip } = ways[0]
  return trip && kind !== 'P' && withdrawn.length > 0 ? [...reissued(trip, withdrawn), ...records] : records
}

/** A change en route comes before its location. */
const placeIn = (row: string): string =>
  row
    .slice(row.lastIndexOf('\n') + 1)
    .slice(2, 9)
    .trim()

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
export function factsFor(train: Train, { trains }: Project, source?: Source): Facts {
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
