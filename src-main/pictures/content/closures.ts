import { clockSpan } from '../../railway/calendar/clock'
import { formatDuration } from '../../railway/calendar/time'
import { nameOf } from '../../railway/model/names'
import type { ClosedTrack, Closure, Project } from '../../railway/model/project'
import { placeName, placeOf } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import type { Details } from '../marks/targets'
import type { AxisSpan } from './corridor'
import { slowingWords } from './driving-words'
import type { PictureSubject } from './subject'

export interface ShownClosure {
  closure: Closure
  time: AxisSpan
  /** False for a request that has no time yet. `time` is then all that it could take. */
  placed: boolean
}

export const CLOSURE_KINDS: Record<Closure['kind'], string> = {
  maintenance: 'Maintenance',
  blockade: 'Blockade',
  accepted: 'Closure in force',
}

export function closuresOf({ project, timetable, asked }: PictureSubject): ShownClosure[] {
  const times = new Map(timetable.closures.map(({ id, start, end }) => [id, { from: start, to: end }]))
  const shown: ShownClosure[] = []
  for (const closure of project.closures) {
    const time = times.get(closure.id) ?? (closure.kind === 'accepted' ? windowOf(closure) : undefined)
    if (time) shown.push({ closure, time, placed: true })
  }
  for (const closure of asked?.closures ?? []) {
    if (!shown.some(other => other.closure.id === closure.id)) {
      shown.push({ closure, time: windowOf(closure), placed: closure.kind === 'accepted' })
    }
  }
  return shown
}

function windowOf({ start, duration }: Closure): AxisSpan {
  return { from: start.earliest, to: start.latest + duration }
}

export interface ClosedPlace {
  place: Place
  tracks: string[]
  /** Whether no track is left. */
  total: boolean
}

export function closedPlaces(project: Project, closed: readonly ClosedTrack[]): ClosedPlace[] {
  const places = new Map<string, ClosedPlace>()
  for (const { kind, place: id, track } of closed) {
    const entry = places.get(`${kind} ${id}`) ?? { place: { kind, id }, tracks: [], total: false }
    if (!entry.tracks.includes(track)) entry.tracks.push(track)
    entry.total = entry.tracks.length === placeOf(project, kind, id)?.tracks.length
    places.set(`${kind} ${id}`, entry)
  }
  return [...places.values()]
}

export function closedTracksText({ tracks, total }: ClosedPlace): string {
  return total && tracks.length > 1 ? 'all tracks' : `${tracks.length === 1 ? 'track' : 'tracks'} ${tracks.join(', ')}`
}

export function describeClosure(project: Project, { closure, time, placed }: ShownClosure): Details {
  const hours = clockSpan(project, time.from, time.to)
  return {
    title: `${CLOSURE_KINDS[closure.kind]} ${nameOf(closure)}`,
    lines: [
      placed
        ? `${hours} (${formatDuration(time.to - time.from)})`
        : `Requested, not placed: ${formatDuration(closure.duration)} within ${hours}`,
      ...closedPlaces(project, closure.tracks).map(
        closed => `${placeName(project, closed.place.kind, closed.place.id)}, ${closedTracksText(closed)}`,
      ),
      ...(closure.buffer ? [`${formatDuration(closure.buffer)} on each side to take and hand back the track`] : []),
      ...(closure.beside ? [`On the other tracks: ${slowingWords(closure.beside)}`] : []),
    ],
  }
}
