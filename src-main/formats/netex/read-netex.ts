// A NeTEx timetable, in the Nordic profile and those near it.
import type { Day } from '../../railway/calendar/day'
import { daysIn, hasNoDays, isInPeriod, type Period } from '../../railway/calendar/day-set'
import { formatClock, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import { afterMidnights, firstTime, shiftedTrain } from '../importing/stated-timetable'
import type { StatedCall, StatedTimetable, StatedTrain } from '../importing/stated-timetable'
import { byTheClock } from '../importing/wall-clock'
import { LIMITS, refuseCount } from '../io/limits'
import type { TextFile } from '../io/source-files'
import { spanOver } from './calendar'
import { uncoupled } from './couples'
import { readDelivery, type Delivery } from './delivery'
import type { Journey, Passing } from './journey'
import { blockLinks, interchangeLinks } from './links'
import type { Platform } from './places'
import { railJourneys, startOf } from './rail-journeys'
import { found } from './values'

type Stop = Pick<Passing, 'arrival' | 'departure'> & { point: string; isPublic: boolean }

export function readNetex(files: readonly TextFile[], knownZone: string | undefined, notes: Notes): Schedule {
  const delivery = readDelivery(files)
  const journeys = railJourneys(delivery, notes)
  const timezone = delivery.timezone ?? knownZone
  const stops = new Map(journeys.map(({ journey }) => [journey, stopsOf(journey, delivery)]))
  // Of all the days, so that a station and its tracks have the same names on each.
  const used = new Map<string, string>()
  for (const [{ id }, its] of stops) for (const { point } of its) used.set(point, id)
  const platforms = delivery.places.platformsOf(used, notes)
  delivery.places.noteDistances(platforms, notes)

  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const byJourney = new Map<string, StatedTrain>()
    const spent = { calls: 0 }
    const trains = journeys.flatMap(({ journey, number, category, operator, facts, days: own }) => {
      const days = daysIn(around, day => own.has(day))
      if (hasNoDays(days)) return []
      const calls = callsOf(journey, stops.get(journey) ?? [], platforms, delivery)
      const trips = [{ id: journey.id, days, facts, rows: (stops.get(journey) ?? []).map(({ point }) => point) }]
      const train = { id: journey.id, number, days, category, operator, passenger: !journey.isDeadRun, calls, trips }
      if (journey.headways) return atIntervals(train, journey.headways, spent)
      byJourney.set(journey.id, train)
      return train
    })
    const { pieces, links } = uncoupled(delivery.journeys, byJourney, platforms, notes)
    const points = [...platforms].map(([id, { station, facts }]) => ({ id, ...facts, station: station.id }))
    return {
      timezone,
      lists: 'stops',
      trains: byTheClock(
        trains.flatMap(train => pieces.get(train) ?? train),
        around,
        timezone,
        notes,
      ),
      stations: new Map([...platforms.values()].map(({ station }) => [station.id, { ...station }])),
      sections: [],
      links: [
        ...links,
        ...interchangeLinks(delivery, byJourney, platforms, around),
        ...blockLinks(delivery, byJourney),
      ],
      source: { format: 'netex', tables: { points } },
    }
  }
  const countOn = (day: Day): number =>
    journeys.filter(({ days }) => isInPeriod(days.span, day) && days.has(day)).length
  return { span: spanOver(journeys.map(({ days }) => days.span)), countOn, read }
}

/** In the order of the pattern, whatever that of the passing times. */
function stopsOf(journey: Journey, { journeys, runningTimes }: Delivery): Stop[] {
  const { id, pattern } = journey
  const passings =
    journey.passings.length > 0
      ? journey.passings
      : runningTimes.passingsOf(journey, startOf(journey) ?? 0, found(journeys.patterns, pattern, id))
  const own = passings.flatMap(({ at }) => (typeof at === 'object' ? at : []))
  const points = own.length > 0 ? own : found(journeys.patterns, pattern, id).points
  const indexes = new Map(points.map((point, index) => [point.id, index]))
  const timed = new Map<number, Passing>()
  passings.forEach((passing, order) => {
    const { at } = passing
    const isByOrder = typeof at === 'object' || (at === undefined && passings.length === points.length)
    const index = isByOrder ? order : indexes.get(at ?? '')
    if (index === undefined) throw InputError.at(id, `its passing time ${order + 1} is at no point of its pattern`)
    timed.set(index, passing)
  })
  return points.map(({ id: pointId, point, isPublic }, index) => {
    if (point === undefined) throw InputError.at(pointId, 'names no stop point')
    const { arrival, departure } = timed.get(index) ?? {}
    return { point, isPublic, arrival, departure }
  })
}

function callsOf(
  journey: Journey,
  stops: readonly Stop[],
  platforms: ReadonlyMap<string, Platform>,
  { journeys, places }: Delivery,
): StatedCall[] {
  const links = journeys.patterns.get(journey.pattern ?? '')?.links ?? []
  let latest = -Infinity
  const onwards = (time: Time | undefined): Time | undefined =>
    time === undefined ? undefined : (latest = afterMidnights(time, latest))
  return stops.map(({ point, isPublic, ...times }, index) => {
    const { station, track, isGuessed } = found(platforms, point, journey.id)
    // The profile leaves out an arrival that is the same as the departure.
    const [arrival, departure] = [onwards(times.arrival ?? times.departure), onwards(times.departure ?? times.arrival)]
    const stands = (departure ?? 0) - (arrival ?? 0)
    const next = stops.at(index + 1)
    return {
      station: station.id,
      arrival,
      departure,
      stop: isPublic,
      track,
      distance: next && places.distance(point, next.point, links),
      minDwell: !isPublic && stands > 0 ? stands : undefined,
      source: index,
      inferred: isGuessed ? ['track'] : undefined,
    }
  })
}

function atIntervals(
  train: StatedTrain,
  headways: NonNullable<Journey['headways']>,
  spent: { calls: number },
): StatedTrain[] {
  const starts = new Set<Time>()
  for (const { first, last, interval } of headways) {
    if (first === undefined || last === undefined || !interval) {
      throw InputError.at(train.id, 'its frequency needs a first and a last departure, and an interval')
    }
    for (let start = first; start <= afterMidnights(last, first, 0); start += interval) {
      refuseCount(train.id, (spent.calls += train.calls.length), LIMITS.calls, 'calls')
      starts.add(start)
    }
  }
  return [...starts].map(start => {
    const id = `${train.number ?? train.id} ${formatClock(start)}`
    return { ...shiftedTrain(train, start - firstTime(train), id), number: undefined }
  })
}
