// What a `SearchSelect` offers.
import { clockAt } from '../../../src-main/railway/calendar/clock'
import { MINUTE } from '../../../src-main/railway/calendar/time'
import { nameOf } from '../../../src-main/railway/model/names'
import type { Project, Train } from '../../../src-main/railway/model/project'
import { placeName, sectionName } from '../../../src-main/railway/routes/routes'
import { daysWords } from '../words'
import type { SearchCandidate } from './search'

export function stationCandidates(
  project: Project,
  ids: Iterable<string> = project.stations.keys(),
): SearchCandidate[] {
  return Array.from(new Set(ids), id => ({ value: id, label: placeName(project, 'station', id) }))
}

export function sectionCandidates(project: Project): SearchCandidate[] {
  return [...project.sections.values()].map(section => ({ value: section.id, label: sectionName(project, section) }))
}

/** `07:05 Lund C → Malmö C` */
export function journeyOf(project: Project, { calls }: Train): string {
  const { departure } = calls[0]
  const ends = [calls[0], calls[calls.length - 1]].map(call => placeName(project, 'station', call.station)).join(' → ')
  return departure === undefined ? ends : `${clockAt(project, departure - (departure % MINUTE))} ${ends}`
}

export function trainCandidates(project: Project, trains: readonly Train[] = project.trains): SearchCandidate[] {
  return trains.map(train => ({
    value: train.id,
    label: [nameOf(train), journeyOf(project, train), daysWords(train.days)].filter(Boolean).join(' · '),
  }))
}
