// Closures that a file states by stations and instants. They are put in force once the railway and the days are known.
import type { Day } from '../../railway/calendar/day'
import { daySetOf } from '../../railway/calendar/day-set'
import { dayAt, dayOffset, dayStart } from '../../railway/calendar/day-start'
import { writeDays } from '../../railway/calendar/days-entry'
import { DAY, formatClock, type Time } from '../../railway/calendar/time'
import type { ProjectFile } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { claimId } from '../claim-id'
import { edgeKey } from '../inference/station-graph'
import type { Notes } from './notes'
import { lastTime, type ClosedPlace, type Spell, type StatedTimetable } from './stated-timetable'

type Closure = NonNullable<ProjectFile['closures']>[number]

export const NOT_IN_FORCE = 'Tracks that the file closes are open in the project; enter those closures'

export const closedPlaceInWords = ({ station, to, track }: ClosedPlace): string =>
  `${to === undefined ? station : `${station}–${to}`} track ${track}`

/** One that has other times on other days becomes several. */
export function withClosedTracks(file: ProjectFile, stated: StatedTimetable, notes: Notes): ProjectFile {
  const { closedTracks, period, timezone } = stated
  if (!closedTracks?.closures.length) return file
  const closesOf = placeFinder(file)
  const taken = new Set([...file.trains, ...(file.closures ?? [])].map(({ id }) => id))
  const first = closedTracks.firstDay
  const last = period?.until ?? first
  // The last night belongs to the last day.
  const lastNight = stated.trains.reduce((latest, train) => Math.max(latest, lastTime(train)), 1.5 * DAY)
  const onItsDay = (spell: Spell): { day: Day; start: Time; end: Time }[] => {
    const [start, end] = [spell.start, spell.end].map(instant => instant - dayStart(first, timezone))
    const day = Math.min(dayAt(first, Math.max(start, 0), timezone), last)
    const begins = dayOffset(first, day, timezone)
    return end <= 0 || start - begins >= lastNight
      ? []
      : [{ day, start: Math.max(start, 0) - begins, end: end - begins }]
  }

  const closures = closedTracks.closures.flatMap(({ name, places, spells, terms }): Closure[] => {
    const ways = [...groupBy(spells.flatMap(onItsDay), ({ start, end }) => `${start} ${end}`).values()]
    if (ways.length === 0) notes.skipped('Closures on other days', name)
    for (const place of ways.length > 0 ? places : [])
      if (!closesOf(place)) notes.skipped(NOT_IN_FORCE, `${closedPlaceInWords(place)}: the project has no such track`)
    const closes = places.map(closesOf).filter(each => each !== undefined)
    if (closes.length === 0) return []
    return ways
      .sort((a, b) => b.length - a.length)
      .map(alike => {
        const id = claimId(name, taken)
        notes.assumed('Tracks that the file closes are closures in force', id)
        const days = period && writeDays(daySetOf(alike.map(({ day }) => day)))
        return { id, days, closes, start: formatClock(alike[0].start), end: formatClock(alike[0].end), ...terms }
      })
  })
  return closures.length > 0 ? { ...file, closures: [...(file.closures ?? []), ...closures] } : file
}

function placeFinder(file: ProjectFile): (place: ClosedPlace) => Closure['closes'][number] | undefined {
  const stations = new Map(file.stations.map(station => [station.id, station]))
  const sections = new Map(file.sections.map(section => [edgeKey(section.from, section.to), section]))
  return ({ station, to, track }) => {
    const place = to === undefined ? stations.get(station) : sections.get(edgeKey(station, to))
    if (!place?.tracks.some(({ id }) => id === track)) return undefined
    return to === undefined ? { station, track } : { section: place.id, track }
  }
}
