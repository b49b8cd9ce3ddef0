import type { Call, ExtraTrain, Project, Route, Train } from './project'
import type { RevisedCall, Timetable } from './revision'

/** A train on one of its routes. */
export interface Itinerary {
  train: Train
  /** The same train, where it is an extra one. */
  extra?: ExtraTrain
  /** The other route that it takes, if not its own. */
  route?: Route
  /** The calls of that route. */
  planned: Call[]
}

/** A train of a timetable, beside what the project says of it. */
export interface Journey extends Itinerary {
  /** They match `planned` one for one. */
  revised: RevisedCall[]
}

/** A stretch of a journey that is not cancelled, as the indexes of its first and last call. */
export interface RunningPart {
  first: number
  last: number
}

/** Leaves out trains that the project does not have, or that take none of their routes. */
export function journeysOf(project: Project, timetable: Pick<Timetable, 'trains'>): Journey[] {
  const master = new Map(project.trains.map(train => [train.id, train]))
  const extras = new Map(project.extraTrains.map(train => [train.id, train]))
  const journeys: Journey[] = []
  for (const { id, calls: revised } of timetable.trains) {
    const extra = extras.get(id)
    const train = extra ?? master.get(id)
    if (!train) continue
    const follows = ({ calls }: { calls: Call[] }): boolean =>
      calls.length === revised.length && calls.every((call, index) => call.station === revised[index].station)
    const route = follows(train) ? undefined : train.otherRoutes.find(follows)
    if (route || follows(train)) journeys.push({ train, extra, route, planned: (route ?? train).calls, revised })
  }
  return journeys
}

/** One part for a train that runs whole. A–B–C–D with B–C cancelled has two: A–B and C–D. */
export function runningParts(calls: readonly RevisedCall[]): RunningPart[] {
  const parts: RunningPart[] = []
  let first = 0
  for (let index = 0; index < calls.length; index++) {
    if (departsFrom(calls, index)) continue
    if (index > first) parts.push({ first, last: index })
    first = index + 1
  }
  return parts
}

export function departsFrom(calls: readonly RevisedCall[], index: number): boolean {
  return index < calls.length - 1 && !calls[index].cancelled
}

export function arrivesAt(calls: readonly RevisedCall[], index: number): boolean {
  return index > 0 && !calls[index - 1].cancelled
}

/** The index among the train's own calls, or -1 for a call that another route adds. */
export function ownCall({ route }: Itinerary, index: number): number {
  return route ? route.ownCalls[index] : index
}

/** Whether the run from this call is one of the train's own, between the same two calls. */
export function isOwnRun(itinerary: Itinerary, index: number): boolean {
  const own = ownCall(itinerary, index)
  return own >= 0 && ownCall(itinerary, index + 1) === own + 1
}

/** The stated track, or else the only one that the place has. */
export function knownTrack(
  stated: string | undefined,
  place: { tracks: { id: string }[] } | undefined,
): string | undefined {
  return stated ?? (place?.tracks.length === 1 ? place.tracks[0].id : undefined)
}
