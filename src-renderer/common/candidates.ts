// What a `SearchSelect` offers.
import type { Project, Train } from '../../src-main/railway/project'
import { formatClock, MINUTE } from '../../src-main/railway/time'
import type { Candidate } from './search'

const nameOf = (project: Project, station: string): string => project.stations.get(station)?.name ?? station

export function stationCandidates(project: Project): Candidate[] {
  return [...project.stations.values()].map(({ id, name }) => ({ value: id, label: name }))
}

export function sectionCandidates(project: Project): Candidate[] {
  return [...project.sections.values()].map(({ id, from, to }) => ({
    value: id,
    label: `${nameOf(project, from)} – ${nameOf(project, to)}`,
  }))
}

/** `07:05 Lund C – Malmö C` */
export function journeyOf(project: Project, { calls }: Train): string {
  const { departure, station } = calls[0]
  const ends = `${nameOf(project, station)} – ${nameOf(project, calls[calls.length - 1].station)}`
  return departure === undefined ? ends : `${formatClock(departure - (departure % MINUTE))} ${ends}`
}

export function trainCandidates(project: Project, trains: readonly Train[] = project.trains): Candidate[] {
  return trains.map(train => ({ value: train.id, label: `${train.id} · ${journeyOf(project, train)}` }))
}
