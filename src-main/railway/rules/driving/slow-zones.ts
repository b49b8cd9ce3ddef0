// Restrictions, and slow running beside works: where and when runs are slowed, and by how much.
import type { Duration, Time } from '../../calendar/time'
import { groupBy } from '../../group-by'
import { isOwnRun, knownTrack, type Itinerary } from '../../model/journeys'
import type { Call, Closure, Project } from '../../model/project'
import type { Restriction } from '../../model/restrictions'
import type { PlacedClosure } from '../../model/revision'
import { slowingLoss } from '../../running-times/slowing-loss'

/** A restriction, or the other tracks of a closed section while the closure with this `id` lasts. */
export interface SlowZone extends Restriction {
  kind: 'restriction' | 'closure'
}

/** By section. */
export function slowZonesOf(project: Project, closures: readonly PlacedClosure[]): Map<string, SlowZone[]> {
  const slowing = new Map(project.closures.flatMap(closure => (closure.beside ? [[closure.id, closure]] : [])))
  const beside = closures.flatMap(({ id, start, end }) => zonesBeside(project, slowing.get(id), start, end))
  const restricted = project.restrictions.map((restriction): SlowZone => ({ ...restriction, kind: 'restriction' }))
  return groupBy([...restricted, ...beside], zone => zone.section)
}

function zonesBeside(project: Project, closure: Closure | undefined, from: Time, until: Time): SlowZone[] {
  if (!closure?.beside) return []
  const { id, beside: slowing } = closure
  const bySection = groupBy(
    closure.tracks.filter(({ kind }) => kind === 'section'),
    ({ place }) => place,
  )
  return [...bySection].map(([section, closed]) => {
    const all = project.sections.get(section)?.tracks.map(track => track.id) ?? []
    const tracks = all.filter(each => !closed.some(({ track }) => track === each))
    return { kind: 'closure', id, isAccepted: closure.kind === 'accepted', section, tracks, from, until, slowing }
  })
}

export function slows({ tracks, from, until }: Restriction, track: string, enters: Time, leaves: Time): boolean {
  return enters < until && leaves > from && tracks.includes(track)
}

/** What a zone adds to a run. Where the master runs through one in force in less time, it adds no more than there. */
export function lossIn(project: Project, zone: SlowZone, itinerary: Itinerary, index: number): Duration {
  const { train, planned } = itinerary
  const loss = slowingLoss(project, train, planned, index, zone.slowing)
  return isInMaster(project, zone, itinerary, index) ? Math.min(loss, slackOf(planned, index)) : loss
}

/** Whether the master's own run is slowed by a zone in force. One with no stated track is, if every track is slowed. */
export function isInMaster(project: Project, zone: SlowZone, itinerary: Itinerary, index: number): boolean {
  if (!zone.isAccepted || itinerary.extra || !isOwnRun(itinerary, index)) return false
  const { departure = 0, run } = itinerary.planned[index]
  const { arrival = 0 } = itinerary.planned[index + 1]
  const section = project.sections.get(zone.section)
  const own = knownTrack(run?.line, section)
  const tracks = own === undefined ? (section?.tracks.map(({ id }) => id) ?? []) : [own]
  return tracks.every(track => slows(zone, track, departure, arrival))
}

/** How much longer than its minimum a run of the master takes. */
export function slackOf(calls: readonly Call[], index: number): Duration {
  const { departure = 0, run } = calls[index]
  return (calls[index + 1].arrival ?? 0) - departure - (run?.minimum ?? 0)
}

/** What is over by `policy.now` took the time that it took, and nothing is added to it. */
export function hasEnded({ policy }: Project, { actual, arrival = Infinity }: Call): boolean {
  return actual ? actual.arrival !== undefined : arrival <= (policy.now ?? -1)
}
