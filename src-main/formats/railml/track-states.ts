// A track's disabled states. Each begins on every day of its operating period, and ends some midnights later.
import type { Period } from '../../railway/calendar/day-set'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { withoutUndefined } from '../../railway/without-undefined'
import { closedPlaceInWords, NOT_IN_FORCE } from '../importing/closed-tracks'
import type { Notes } from '../importing/notes'
import type { ClosedPlace, Spell, StatedClosure } from '../importing/stated-timetable'
import { instantAt } from '../importing/wall-clock'
import { LIMITS } from '../io/limits'
import { parseXmlOffset, parseXmlTime, type XmlElement } from '../io/xml'
import type { OperatingDays } from './operating-days'

/** What a track of the file is in the project, with the metres of it that each place takes. */
export interface TrackPlaces {
  track: XmlElement
  places: (ClosedPlace & { metres?: [number, number] })[]
}

export interface StateDays {
  calendar: OperatingDays
  /** No state is looked for that begins after this. */
  read: Period
  /** True for a file of one day that names no date, whose states do not repeat. */
  isOneDayOnly: boolean
  timezone?: string
}

const NAME_LENGTH = 60

/** States of several tracks that are alike, and have the same remarks, are one closure. */
export function readTrackStates(tracks: TrackPlaces[], days: StateDays, notes: Notes): StatedClosure[] {
  const closures = tracks.flatMap(({ track, places }) => {
    const states = track.all('states', 'state')
    return states
      .filter(state => state.flag('disabled'))
      .flatMap(state => {
        try {
          return closureOf(state, states, places, days)
        } catch (error) {
          if (!(error instanceof InputError)) throw error
          const place = places.map(closedPlaceInWords).join(', ') || `track ${track.get('name') ?? track.get('id')}`
          notes.skipped(NOT_IN_FORCE, `${place}: ${error.message}`)
          return []
        }
      })
  })
  const alike = groupBy(closures, ({ name, spells, terms }) => JSON.stringify([name, spells, terms]))
  return [...alike.values()].map(group => ({ ...group[0], places: group.flatMap(({ places }) => places) }))
}

function closureOf(
  state: XmlElement,
  all: XmlElement[],
  places: TrackPlaces['places'],
  days: StateDays,
): StatedClosure {
  const spells = spellsOf(state, days)
  // A state with no days and no times is the track's usual one, to which the others are exceptions.
  const hasTime = (each: XmlElement): boolean =>
    ['operatingPeriodRef', 'startTime', 'endTime'].some(key => each.get(key))
  const openings = all.filter(other => other.flag('disabled') === false && (hasTime(other) || !hasTime(state)))
  const meets = ({ start, end }: Spell): boolean => spells.some(spell => spell.start < end && start < spell.end)
  if (openings.some(other => spellsOf(other, days).some(meets)))
    throw state.error('disabled', 'is contradicted by another state of the track')
  const closed = placesOf(state, places)
  const beside = withoutUndefined({
    add: state.number('railslot:besideAdd'),
    speed: state.number('railslot:besideSpeed'),
    length: state.number('railslot:besideLength'),
  })
  return {
    name: state.get('remarks')?.slice(0, NAME_LENGTH).trim() ?? `Closed ${closedPlaceInWords(closed[0])}`,
    places: closed,
    spells,
    terms: withoutUndefined({
      buffer: state.number('railslot:buffer'),
      beside: Object.keys(beside).length > 0 ? beside : undefined,
    }),
  }
}

/** No train can use a section or a station track of which a part is closed. */
function placesOf(state: XmlElement, places: TrackPlaces['places']): ClosedPlace[] {
  const [from, to] = ['from', 'to'].map((name, side) => {
    const end = state.first(name)
    if (end && end.number('pos') === undefined) throw end.error('pos', 'is missing')
    return end?.number('pos') ?? (side === 0 ? -Infinity : Infinity)
  })
  const [low, high] = [Math.min(from, to), Math.max(from, to)]
  const isTouched = ([start, end]: [number, number]): boolean =>
    start === end || low === high ? low <= end && start <= high : low < end && start < high
  const closed = places.filter(({ metres }) => !metres || isTouched(metres))
  if (closed.length === 0) throw state.error('disabled', 'is of no section and no station track')
  return closed
}

/** In order, and joined where they overlap. */
function spellsOf(state: XmlElement, { calendar, read, isOneDayOnly, timezone }: StateDays): Spell[] {
  const [start, ends] = [clockOf(state, 'startTime', 0), clockOf(state, 'endTime', DAY)]
  const [startDay, midnights] = ['railslot:startDay', 'endDayOffset'].map(key => state.number(key) ?? 0)
  if (!Number.isInteger(midnights) || midnights < 0 || midnights > LIMITS.days)
    throw state.error('endDayOffset', `is not from 0 to ${LIMITS.days}`)
  const end = { ...ends, time: ends.time + midnights * DAY }
  if (end.time <= start.time && end.offset === start.offset) throw state.error('endTime', 'is not after the start')

  const spells: Spell[] = []
  const { from, until } = isOneDayOnly
    ? { from: read.from, until: read.from }
    : { from: read.from - midnights - 1, until: read.until }
  for (let day = from; day <= until; day++) {
    if (!calendar.isOneOf(state, 'operatingPeriodRef', day)) continue
    const [begins, lasts] = [start, end].map(({ time, offset }) => instantAt(day + startDay, time, timezone, offset))
    const before = spells.at(-1)
    if (before && begins < before.end) before.end = lasts
    else if (begins < lasts) spells.push({ start: begins, end: lasts })
  }
  return spells
}

function clockOf(state: XmlElement, attribute: string, otherwise: Time): { time: Time; offset?: Duration } {
  const text = state.get(attribute)
  const time = text === undefined ? otherwise : parseXmlTime(text)
  if (time === undefined) throw state.error(attribute, 'is not a time such as 07:05:00')
  return { time, offset: parseXmlOffset(text ?? '') }
}
