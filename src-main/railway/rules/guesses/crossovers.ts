// Where a train changes from one line track to another as it goes through a station.
import { arrivesAt, departsFrom, isOwnRun, knownTrack, type Journey } from '../../model/journeys'
import type { Project, Run, Section, Station } from '../../model/project'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'

interface LineTaken {
  section: Section
  run: Run
  track: string
  isOwn: boolean
}

/** The calls at which a train crosses over, at the stations asked for. On the master's own two tracks it does not count. */
export function crossoversTaken(project: Project, journey: Journey, isAsked: (station: Station) => boolean): number[] {
  const { planned, revised } = journey
  const lineFrom = (index: number): LineTaken | undefined => {
    const { run } = planned[index]
    const section = run && project.sections.get(run.section)
    const track = revised[index].line
    if (!section || track === undefined || section.tracks.length < 2) return undefined
    const isOwn = !journey.extra && isOwnRun(journey, index) && track === knownTrack(run.line, section)
    return { section, run, track, isOwn }
  }
  return revised.flatMap((call, index) => {
    const station = project.stations.get(call.station)
    if (!station || !isAsked(station) || !arrivesAt(revised, index) || !departsFrom(revised, index)) return []
    const [before, after] = [lineFrom(index - 1), lineFrom(index)]
    return before && after && !(before.isOwn && after.isOwn) && changesLine(before, after) ? index : []
  })
}

/** Two sections may name their tracks differently, so a track is told by its normal direction and its place in the list. */
function changesLine(before: LineTaken, after: LineTaken): boolean {
  if (before.section === after.section) return before.track !== after.track
  const [one, other] = [before, after].map(({ section: { tracks }, run, track }) => {
    const isAgainst = ({ normal = run.direction }: (typeof tracks)[number]): boolean => normal !== run.direction
    const against = tracks.some(each => each.id === track && isAgainst(each))
    const alike = tracks.filter(each => isAgainst(each) === against)
    const shape = [tracks.length, tracks.filter(isAgainst).length]
    return { against, rank: alike.findIndex(({ id }) => id === track), shape }
  })
  if (one.shape.join() === other.shape.join()) return one.against !== other.against || one.rank !== other.rank
  return one.shape[1] > 0 && other.shape[1] > 0 && one.against !== other.against
}

export function crossoverFaults(project: Project, journey: Journey): Fault[] {
  return crossoversTaken(project, journey, station => station.crossovers === false).map(index =>
    journeyFault(project, journey, 'track', 'station', index, 'changes line track, but there is no crossover'),
  )
}
