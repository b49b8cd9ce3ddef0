// A NeTEx timetable, in the Nordic profile and those near it.
import type { Day } from '../../railway/calendar/day'
import { daysIn, hasNoDays, isInPeriod, type Period } from '../../railway/calendar/day-set'
import { formatClock, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import { afterMidnights, firstTime, shiftedTrain } from '../importing/stated-timetable'
import type { StatedCall, StatedTimetable, StatedTrain } from '../importing/stated-timetable'
import { byTheClock } from '../importing/wall-clock'
import { LIMITS, refuseCount } from '../io/limits'
import type { TextFile } from '../io/source-files'
import { spanOver, type Days } from './calendar'
import { readDelivery, type Delivery } from './delivery'
import type { Journey, Passing } from './journeys'
import { blockLinks, interchangeLinks } from './links'
import type { Platform } from './places'
import { found } from './values'

interface RailJourney {
  journey: Journey
  number?: string
  category?: string
  days: Days
}

type Stop = Pick<Passing, 'arrival' | 'departure'> & { point: string; isPublic: boolean }

const RAIL = new Set(['rail', 'intercityRail', 'urbanRail'])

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
    const trains = journeys.flatMap(({ journey, number, category, days: own }) => {
      const days = daysIn(around, day => own.has(day))
      if (hasNoDays(days)) return []
      const calls = callsOf(journey, stops.get(journey) ?? [], platforms, delivery)
      const train = { id: journey.id, number, days, category, passenger: !journey.isDeadRun, calls }
      if (journey.headways) return atIntervals(train, journey.headways, spent)
      byJourney.set(journey.id, train)
      return train
    })
    return {
      timezone,
      lists: 'stops',
      trains: byTheClock(trains, around, timezone, notes),
      stations: new Map([...platforms.values()].map(({ station }) => [station.id, { ...station }])),
      sections: [],
      links: [...interchangeLinks(delivery, byJourney, platforms, around), ...blockLinks(delivery, byJourney)],
    }
  }
  const countOn = (day: Day): number =>
    journeys.filter(({ days }) => isInPeriod(days.span, day) && days.has(day)).length
  return { span: spanOver(journeys.map(({ days }) => days.span)), countOn, read }
}

function railJourneys(delivery: Delivery, notes: Notes): RailJourney[] {
  const { all, patterns, lines, lineOfRoute, trainNumbers, repeated, dated } = delivery.journeys
  if (all.size === 0)
    throw InputError.at('', 'is NeTEx with no journeys; import the whole archive, with the files of its lines')
  for (const [journey, [{ id }]] of dated) found(all, journey, id)
  const described = [...all.values()].map(journey => {
    const line = lines.get(journey.line ?? lineOfRoute.get(patterns.get(journey.pattern ?? '')?.route))
    const number = trainNumbers.get(journey.trainNumber) ?? journey.code
    return { journey, number, category: line?.name, mode: journey.mode ?? line?.mode }
  })
  const hasOtherModes = described.some(({ mode }) => mode !== undefined && !RAIL.has(mode))
  const isRail = (mode: string | undefined): boolean => (mode === undefined ? !hasOtherModes : RAIL.has(mode))
  if (!described.some(({ mode }) => isRail(mode))) {
    const counts = [...groupBy(described, ({ mode }) => mode ?? 'unknown')].map(
      ([mode, its]) => `${its.length} ${mode}`,
    )
    throw InputError.at('', `there is no rail journey, only others (${counts.join(', ')})`)
  }
  const rail = described.flatMap(({ mode, ...rest }) => {
    const { journey, number: name = journey.id } = rest
    if (!isRail(mode)) notes.skipped(`Journeys that are not rail but ${mode ?? 'of no stated mode'}`, name)
    else if (journey.isCancelled) notes.skipped('Journeys that are cancelled or replaced', name)
    else if (journey.passings.length === 0) notes.skipped('Journeys with no passing times', name)
    else {
      if (repeated.has(journey.id)) notes.assumed('Of several versions of a journey, the last is read', name)
      const days = daysOf(journey, name, delivery, notes)
      if (days) return { ...rest, days }
      notes.skipped('Journeys with no days', name)
    }
    return []
  })
  if (rail.length > 0) return rail
  throw InputError.at('', 'no rail journey has both passing times and days on which it runs')
}

/** Dated journeys add days to those of the day types, or cancel them. */
function daysOf(journey: Journey, name: string, { calendar, journeys }: Delivery, notes: Notes): Days | undefined {
  const dates = new Map<Day, boolean>()
  for (const { id, day: ref, isCancelled } of journeys.dated.get(journey.id) ?? []) {
    const day = calendar.dayOf(ref, id)
    dates.set(day, !isCancelled || dates.get(day) === true)
  }
  if ([...dates.values()].includes(false)) notes.skipped('Days on which journeys are cancelled or replaced', name)
  if (journey.days.dayTypes.some(id => calendar.ofHolidays.has(id))) {
    notes.assumed('Holidays are not known, so a day type holds on all its weekdays', name)
  }
  // Beside dated journeys, a validity alone gives no days.
  const usual =
    dates.size > 0 && journey.days.dayTypes.length === 0 ? undefined : calendar.daysOf(journey.days, journey.id)
  if (!usual && dates.size === 0) return undefined
  const spans = [...dates.keys()].map(day => ({ from: day, until: day }))
  return {
    span: spanOver(usual ? [usual.span, ...spans] : spans),
    has: day => dates.get(day) ?? usual?.has(day) ?? false,
  }
}

/** In the order of the pattern, whatever that of the passing times. */
function stopsOf({ id, pattern, passings }: Journey, { journeys }: Delivery): Stop[] {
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
    const { station, track } = found(platforms, point, journey.id)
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
