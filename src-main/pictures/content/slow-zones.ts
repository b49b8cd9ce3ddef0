// Where and when trains are slowed: restrictions, and the tracks beside works.
import { clockSpan } from '../../railway/calendar/clock'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import { placeName } from '../../railway/routes/routes'
import { slowZonesOf, type SlowZone } from '../../railway/rules/driving/slow-zones'
import type { Details } from '../marks/targets'
import { closedTracksText, closuresOf } from './closures'
import { slowingWords } from './driving-words'
import type { PictureSubject } from './subject'

export interface ShownZone extends SlowZone {
  /** False for a restriction that was asked for after the timetable was made. */
  isAllowedFor: boolean
}

export function zonesOn(subject: PictureSubject, sections: readonly string[]): ShownZone[] {
  const { project, asked } = subject
  const closures = closuresOf(subject).flatMap(({ closure, time, placed }) =>
    placed ? { id: closure.id, start: time.from, end: time.to } : [],
  )
  const known = new Set(project.restrictions.map(({ id }) => id))
  const later = asked?.restrictions.filter(({ id }) => !known.has(id)) ?? []
  const zones = slowZonesOf({ ...project, restrictions: [...project.restrictions, ...later] }, closures)
  return [...new Set(sections)]
    .flatMap(section => zones.get(section) ?? [])
    .filter(({ tracks }) => tracks.length > 0)
    .map(zone => ({ ...zone, isAllowedFor: zone.kind === 'closure' || known.has(zone.id) }))
}

export function zoneTracks(project: Project, { section, tracks }: Pick<SlowZone, 'section' | 'tracks'>): string {
  const total = project.sections.get(section)?.tracks.length === tracks.length
  return closedTracksText({ place: { kind: 'section', id: section }, tracks, total })
}

export const zoneLabel = (zone: SlowZone): string =>
  zone.kind === 'closure' ? `${slowingWords(zone.slowing)} beside` : `${nameOf(zone)} · ${slowingWords(zone.slowing)}`

export function describeZone(project: Project, zone: ShownZone): Details {
  const kind =
    zone.kind === 'closure' ? 'Slow running beside' : zone.isAccepted ? 'Restriction in force' : 'Restriction'
  return {
    title: `${kind} ${nameOf(zone)}`,
    lines: [
      `${slowingWords(zone.slowing)}, ${clockSpan(project, zone.from, zone.until)}`,
      `${placeName(project, 'section', zone.section)}, ${zoneTracks(project, zone)}`,
      ...(zone.isAllowedFor ? [] : ['The times shown do not allow for it yet']),
    ],
  }
}
