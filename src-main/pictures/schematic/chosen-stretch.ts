// "Track 1 from A to D": one track followed along a corridor, through the stations between.
import { groupBy } from '../../railway/group-by'
import type { Project } from '../../railway/model/project'
import type { Place } from '../../railway/rules/fault'
import type { Corridor } from '../content/corridor'
import { nearestLane, type CorridorLanes, type Lane } from './lanes'

/** Stations and sections take turns along a corridor: even positions are stations, and odd ones sections. */
export interface TrackAt {
  position: number
  track: string
}

export interface ChosenTrack extends TrackAt {
  place: Place
}

export function placeAt({ points, sections }: Corridor, position: number): Place {
  const index = position >> 1
  return position % 2 === 0
    ? { kind: 'station', id: points[index].station.id }
    : { kind: 'section', id: sections[index].id }
}

export const lanesAt = (lanes: CorridorLanes, position: number): Lane[] =>
  (position % 2 === 0 ? lanes.stations : lanes.sections)[position >> 1]

/** From the track at `start` to the position `end`, both included, in the corridor's order. */
export function chosenStretch(
  project: Project,
  corridor: Corridor,
  lanes: CorridorLanes,
  start: TrackAt,
  end: number,
): ChosenTrack[] {
  const step = Math.sign(end - start.position)
  const first = lanesAt(lanes, start.position).find(({ track }) => track === start.track)
  if (!first) return []
  const chosen = new Map([[start.position, first]])
  // Over a single track the choice is kept in mind, and taken up again beyond it.
  let followed = first
  for (
    let position = start.position + step * (1 + (start.position % 2));
    step !== 0 && step * (end - position) >= 0;
    position += 2 * step
  ) {
    const [here, isOpen] = [lanesAt(lanes, position), chosen.size === 1 && start.position % 2 === 0]
    const alike = here.filter(({ way }) => way === followed.way && !isOpen)
    const namesake = here.find(({ track, way }) => track === followed.track && (isOpen || way === followed.way))
    const next = namesake ?? nearestLane(alike.length > 0 ? alike : here, followed.lane)
    chosen.set(position, next)
    if (here.length > 1) followed = next
  }
  const [low, high] = [Math.min(start.position, end), Math.max(start.position, end)]
  return Array.from({ length: high - low + 1 }, (_, at) => {
    const position = low + at
    const beside = [position - 1, position + 1].filter(other => other % 2 === 1 && chosen.has(other))
    const track =
      chosen.get(position)?.track ??
      throughTrack(
        project,
        corridor,
        lanes,
        position,
        beside.map(other => [other, chosen.get(other) ?? first]),
      )
    return { position, track, place: placeAt(corridor, position) }
  })
}

/** The station track that most trains on these line tracks use, or else the one in their lane. */
function throughTrack(
  project: Project,
  corridor: Corridor,
  lanes: CorridorLanes,
  position: number,
  lines: [number, Lane][],
): string {
  const { station } = corridor.points[position >> 1]
  const here = lanesAt(lanes, position)
  const inLane = nearestLane(here, lines.at(0)?.[1].lane ?? 0).track
  if (!station.switches) return inLane
  const several = lines.filter(([at]) => lanesAt(lanes, at).length > 1)
  const isChosen = (run?: { section: string; line?: string }): boolean =>
    (several.length > 0 ? several : lines).some(
      ([at, { track }]) => run?.section === corridor.sections[at >> 1].id && run.line === track,
    )
  const used: string[] = []
  for (const { calls } of project.trains) {
    calls.forEach((call, at) => {
      if (call.station !== station.id || call.track === undefined || !call.run || at === 0) return
      if (isChosen(call.run) || isChosen(calls[at - 1].run))
        used.push(station.tracks.find(({ id }) => id === call.track)?.partOf ?? call.track)
    })
  }
  const commonest = [...groupBy(used, track => track).values()].sort((a, b) => b.length - a.length).at(0)
  return commonest?.[0] ?? inLane
}
