import { stretchesOfNetwork } from '../capacity/stretches'
import { nameIn } from '../model/names'
import type { Closure, Project } from '../model/project'
import { placeName } from '../routes/routes'

/** Says so where one closed track costs the line that track for much further. An import seldom knows of every crossover. */
export function farSwitches(project: Project, closure: Closure): string | undefined {
  const closedOn = (section: string): number =>
    closure.tracks.filter(({ kind, place }) => kind === 'section' && place === section).length
  const stretch = stretchesOfNetwork(project).find(
    ({ sections, tracks }) =>
      sections.some(id => closedOn(id) > 0) &&
      sections.some(id => closedOn(id) === 0) &&
      sections.every(id => closedOn(id) < tracks.length),
  )
  if (!stretch) return undefined
  const [from, to] = [0, -1].map(at => placeName(project, 'station', stretch.stations.at(at) ?? ''))
  return (
    `${nameIn(project, closure.id)} takes its track out of use all the way from ${from} to ${to}, ` +
    'since no station between has switches. If one has, set that and solve again.'
  )
}
