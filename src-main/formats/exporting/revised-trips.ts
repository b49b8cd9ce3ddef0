// A timetable in the source's terms: each of its trips, row by row, with what has become of it on which dates.
import { requireDay, type Day } from '../../railway/calendar/day'
import { writeDays } from '../../railway/calendar/days-entry'
import type { Duration } from '../../railway/calendar/time'
import type { Project, Train } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { ImportedCall, Source } from '../../railway/model/source'
import type { ExportOptions } from './export-options'
import { publishedTrains, splitAtCancellations, type PublishedCall } from './published'
import { runsOf, type Piece, type Trip } from './source-runs'

export interface TripCall {
  /** Absent on a call that the source does not list. */
  row?: number
  /** Absent on a row that the project does not hold, which is as late as the call before it. */
  call?: PublishedCall
  late: { arrival: Duration; departure: Duration }
  hasNewTrack?: boolean
  hasNewLine?: boolean
}

export interface RevisedTrip {
  /** Absent on a new train. */
  trip?: Trip
  /** Those that stand for it. */
  trains: Train[]
  /** The trip's own dates on which it runs in this way. */
  days: Day[]
  /** A call's times less those on the trip's own day. */
  shift: Duration
  /** Each stretch that runs without a break. None where it is cancelled. */
  parts: TripCall[][]
}

const ON_TIME = { arrival: 0, departure: 0 }

/** The day from which a one-day project's times count. */
export const dateOf = (project: Project, options: ExportOptions): Day =>
  requireDay(project.date ?? options.date ?? new Date().toISOString(), 'date')

/** Takes what `variantsOf` gives. */
export function revisedTrips(project: Project, timetable: Timetable, source: Source, date: Day): RevisedTrip[] {
  const { trips, added } = runsOf(project, source, publishedTrains(project, timetable), date)
  const ways = new Map<string, RevisedTrip>()
  for (const { trip, day, pieces } of trips) {
    const trains = pieces.flatMap(piece => piece.trains.map(({ train }) => train))
    const shift = (trip.shift ?? 0) + pieces[0].offset
    const key = JSON.stringify([trip.id, shift, trains.map(({ id }) => id)])
    const way = ways.get(key) ?? { trip, trains, days: [], shift, parts: partsOf(trip, pieces) }
    ways.set(key, way)
    way.days.push(day)
  }
  for (const { days } of ways.values()) days.sort((a, b) => a - b)
  const fresh = added.map(({ train: { train, calls }, days, offset }) => {
    const parts = splitAtCancellations(calls).map(part => part.map(call => ({ call, late: ON_TIME })))
    return { trains: [train], days, shift: offset, parts }
  })
  return [...ways.values(), ...fresh]
}

function partsOf({ rows }: Trip, pieces: Piece[]): TripCall[][] {
  const isHeld = (row: number): boolean => pieces.some(piece => importedAt(piece, row))
  const isBorder = (row: number, side: number): boolean =>
    pieces.some(({ cutAt }) => cutAt.includes(row)) && rows[row + side] !== undefined && !isHeld(row + side)
  const firstRow = (part: TripCall[]): number => part.find(({ row }) => row !== undefined)?.row ?? rows.length
  const running = pieces
    .flatMap(piece =>
      piece.trains.flatMap(({ calls }) => splitAtCancellations(calls).map(part => compared(part, piece))),
    )
    .filter(part => part.length > 0)
    .sort((a, b) => firstRow(a) - firstRow(b))

  const parts: TripCall[][] = [[]]
  const open = (): TripCall[] => parts[parts.length - 1]
  let next = 0
  /** Rows that the project does not hold go on running. One that it holds, and no train has, is not served. */
  const passOver = (until: number, isRunning: boolean): void => {
    for (; next < Math.min(until, rows.length); next++) {
      const late = open().at(-1)?.late.departure ?? 0
      const call = { row: next, late: { arrival: late, departure: late } }
      if (!isHeld(next)) open().push(call)
      else if (!isRunning) {
        // What runs beyond a corridor runs up to its end, and on from there.
        if (isBorder(next, -1)) open().push(call)
        parts.push(isBorder(next, 1) ? [{ row: next, late: ON_TIME }] : [])
      }
    }
  }
  for (const part of running) {
    passOver(firstRow(part), false)
    if (part[0].row === undefined || open().at(-1)?.call) parts.push([])
    for (const each of part) {
      if (each.row !== undefined) passOver(each.row, true)
      next = Math.max(next, (each.row ?? -1) + 1)
      open().push(each)
    }
  }
  passOver(rows.length, false)
  return parts.filter(part => part.length > 1)
}

/** What lies before the project's midnight is not its to change. */
function importedAt({ imported, offset }: Piece, row: number | undefined): ImportedCall | undefined {
  const call = row === undefined ? undefined : imported.at(row)
  return call && (call[1] ?? call[0] ?? 0) + offset >= 0 ? call : undefined
}

function compared(calls: PublishedCall[], piece: Piece): TripCall[] {
  const rowOf = ({ planned }: PublishedCall): number | undefined => planned?.source
  const isCutAtMidnight = calls[0].departure === 0 && !calls[0].stop
  const first = isCutAtMidnight ? calls.findIndex(call => importedAt(piece, rowOf(call))) : 0
  return calls.slice(first < 0 ? calls.length : first).map(call => {
    const imported = importedAt(piece, rowOf(call))
    if (!imported) return { call, late: ON_TIME }
    const [arrival, departure] = [call.arrival, call.departure].map((now, side) => {
      const then = imported[side]
      return now === undefined || typeof then !== 'number' ? undefined : now - Math.max(then + piece.offset, 0)
    })
    const [, , track, line] = imported
    return {
      row: rowOf(call),
      call,
      late: { arrival: arrival ?? departure ?? 0, departure: departure ?? arrival ?? 0 },
      hasNewTrack: track !== null && call.track !== undefined && call.track !== track,
      hasNewLine: line !== null && call.line !== undefined && call.line !== line,
    }
  })
}

/** Takes the master for a source, where the project came from no file of this format. Each trip has a row for each call. */
export function asOwnSource(
  project: Project,
  tripsOf: (train: Train) => Trip[],
): { project: Project; trains: Source['trains'] } {
  const trains = project.trains.map((train, source) => ({
    ...train,
    source,
    calls: train.calls.map((call, row) => ({ ...call, source: row })),
  }))
  return {
    project: { ...project, trains },
    trains: project.trains.map(train => ({
      days: train.days && writeDays(train.days),
      trips: tripsOf(train),
      calls: train.calls.map(({ arrival, departure, track, run }) => [
        arrival ?? null,
        departure ?? null,
        track ?? null,
        run?.line ?? null,
      ]),
    })),
  }
}
