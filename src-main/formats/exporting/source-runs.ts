// Which trains of a timetable are which of the source's trips, date by date.
import { parseDay, type Day } from '../../railway/calendar/day'
import { hasDay, isInPeriod, listDays, NO_DAYS } from '../../railway/calendar/day-set'
import { readDays } from '../../railway/calendar/days-entry'
import { dayOffset } from '../../railway/calendar/day-start'
import { DAY, type Duration } from '../../railway/calendar/time'
import type { Project, Train } from '../../railway/model/project'
import type { Source, SourceTrain, SourceTrip } from '../../railway/model/source'
import { splitAtCancellations, type PublishedTrain } from './published'

export type Trip = SourceTrip & { rows: string[] }

/** What the project held of a trip, and the trains that now stand for it. A corridor may hold it in several pieces. */
export interface Piece {
  imported: SourceTrain['calls']
  cutAt: number[]
  /** The project's times less those that it had when imported, as in an extract of several days. */
  offset: Duration
  trains: PublishedTrain[]
}

export interface Runs {
  trips: { trip: Trip; day: Day; pieces: Piece[] }[]
  /** Trains that the source does not have. */
  added: { train: PublishedTrain; days: Day[]; offset: Duration }[]
}

/** No timetable that is imported is longer. */
const DAYS_AROUND = 2000

const dateInId = ({ id }: Train): Day | undefined => parseDay(/@(\d{4}-\d\d-\d\d)/.exec(id)?.[1] ?? '')

/** `date` is that of a one-day project. A trip that was imported and is no longer there has pieces with no trains. */
export function runsOf(project: Project, source: Source, trains: readonly PublishedTrain[], date: Day): Runs {
  const { period, timezone } = project
  const around = period ?? { from: date - DAYS_AROUND, until: date + DAYS_AROUND }
  const offsetOn = (day: Day): Duration => (period ? 0 : dayOffset(date, day, timezone))
  const isExtract = trains.some(({ train }) => dateInId(train) !== undefined)
  const isHeld = ({ calls, days }: SourceTrain, day: Day): boolean => {
    if (period) return isInPeriod(period, day)
    if (!isExtract || !days) return day === date
    const leaves = (calls.find(Boolean)?.[1] ?? NaN) + offsetOn(day)
    return leaves >= 0 && leaves < (project.covers?.until ?? DAY)
  }

  const runs = new Map<string, Runs['trips'][number]>()
  const held = source.trains.map(entry => {
    const days = entry.days ? readDays(entry.days, around) : undefined
    let rows: string[] = []
    const trips = entry.trips.map(trip => ({
      trip: { ...trip, rows: (rows = trip.rows ?? rows) },
      days: trip.days && readDays(trip.days, { from: around.from - 4, until: around.until + 4 }),
    }))
    const pieces = new Map<Day, Piece>()
    const pieceOn = (day: Day): Piece | undefined => {
      if (pieces.has(day) || (days && !hasDay(days, day))) return pieces.get(day)
      const piece: Piece = { imported: entry.calls, cutAt: entry.cutAt ?? [], offset: offsetOn(day), trains: [] }
      for (const { trip, days: own } of trips) {
        const start = day + Math.round((trip.shift ?? 0) / DAY)
        if (own && !hasDay(own, start)) continue
        const run = runs.get(`${start} ${trip.id}`) ?? { trip, day: start, pieces: [] }
        runs.set(`${start} ${trip.id}`, run)
        run.pieces.push(piece)
        pieces.set(day, piece)
      }
      return pieces.get(day)
    }
    for (const day of days ? listDays(days) : [date]) if (isHeld(entry, day)) pieceOn(day)
    return pieceOn
  })

  const added: Runs['added'] = []
  for (const published of trains) {
    const { train } = published
    const isOwnDay = train.source !== undefined && source.trains.at(train.source)?.days === undefined
    const days = period ? listDays(train.days ?? NO_DAYS) : [isOwnDay ? date : (dateInId(train) ?? date)]
    const strange = days.filter(day => {
      const piece = train.source === undefined ? undefined : held.at(train.source)?.(day)
      if (!piece || piece.trains.some(other => overlap(other, published))) return true
      piece.trains.push(published)
      return false
    })
    if (strange.length > 0) added.push({ train: published, days: strange, offset: offsetOn(strange[0]) })
  }
  return { trips: [...runs.values()], added }
}

/** A copy of a train names the same rows, and is a new train. */
function overlap(one: PublishedTrain, other: PublishedTrain): boolean {
  const rowsLeft = ({ calls }: PublishedTrain): number[] =>
    splitAtCancellations(calls).flatMap(part => part.slice(0, -1).flatMap(({ planned }) => planned?.source ?? []))
  const left = new Set(rowsLeft(one))
  return rowsLeft(other).some(row => left.has(row))
}
