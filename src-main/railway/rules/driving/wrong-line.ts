// Wrong-line working, and the crossovers that lead to it.
import type { Duration } from '../../calendar/time'
import { arrivesAt, isOwnRun, knownTrack, ownCall, type Journey } from '../../model/journeys'
import type { Direction, Project, Run, Section } from '../../model/project'

/** Whether a run is against a track's normal direction, where the master, on track `own`, does not have it. */
export function isWrongLine(
  section: Section,
  direction: Direction | undefined,
  track: string | undefined,
  own: string | undefined,
): boolean {
  if (direction === undefined || track === own) return false
  return (section.tracks.find(({ id }) => id === track)?.normal ?? direction) !== direction
}

export function wrongLineLoss(section: Section, run: Run, track: string, own: string | undefined): Duration {
  return section.wrongLine && isWrongLine(section, run.direction, track, own) ? section.wrongLine.add : 0
}

/** What the run from a call loses because the train passes there and changes line track, as the master does not. */
export function crossoverLoss(project: Project, journey: Journey, index: number): Duration {
  const { planned, revised } = journey
  const loss = project.stations.get(planned[index].station)?.crossoverLoss ?? 0
  if (loss === 0 || !arrivesAt(revised, index) || !passes(journey, index)) return 0
  const [lineIn, lineOut] = [index - 1, index].map(at =>
    knownTrack(revised[at].line, project.sections.get(planned[at].run?.section ?? '')),
  )
  return lineIn === lineOut || changesInMaster(project, journey, index) ? 0 : loss
}

/** A halt that is not planned is no way round the loss: the train must still take the crossover slowly. */
function passes({ planned, revised }: Journey, index: number): boolean {
  const { stop, minDwell, arrival, departure } = planned[index]
  if (stop || minDwell > 0) return false
  return arrival === departure || revised[index].arrival === revised[index].departure
}

function changesInMaster(project: Project, journey: Journey, index: number): boolean {
  if (journey.extra || !isOwnRun(journey, index - 1) || !isOwnRun(journey, index)) return false
  const own = ownCall(journey, index)
  const [lineIn, lineOut] = [own - 1, own].map(at => usualLine(project, journey.train.calls[at].run))
  return lineIn !== undefined && lineOut !== undefined && lineIn !== lineOut
}

/** The stated track, or else the only one, or else the only one that is not against its normal direction. */
function usualLine({ sections }: Project, run: Run | undefined): string | undefined {
  const section = run && sections.get(run.section)
  if (!section) return undefined
  const tracks = section.tracks.filter(({ normal = run.direction }) => normal === run.direction)
  return knownTrack(run.line, section) ?? knownTrack(undefined, { tracks })
}
