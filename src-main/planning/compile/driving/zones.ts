// Where runs are slowed: under a restriction, or beside a closure.
import type { Duration, Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Call, Closure, Project, Section, Train } from '../../../railway/model/project'
import type { Slowing } from '../../../railway/model/restrictions'
import { slowingLoss } from '../../../railway/running-times/slowing-loss'
import { ownTrack, sectionOf } from '../track-resources'

export interface Zone {
  section: string
  tracks: string[]
  slowing: Slowing
  /** It begins between these, and lasts `duration`. */
  earliest: Time
  latest: Time
  duration: Duration
  isAccepted: boolean
  isBeside: boolean
  /** The requested closure that it lies beside, and moves with. */
  closure?: Closure
}

/** By section. */
export function zonesOf(project: Project): Map<string, Zone[]> {
  const restricted = project.restrictions.map(({ section, tracks, slowing, from, until, isAccepted }): Zone => {
    return {
      section,
      tracks,
      slowing,
      earliest: from,
      latest: from,
      duration: until - from,
      isAccepted,
      isBeside: false,
    }
  })
  const beside = project.closures.flatMap(closure => {
    const { beside: slowing, start, duration } = closure
    if (!slowing) return []
    const closed = closure.tracks.filter(({ kind }) => kind === 'section')
    const isAccepted = closure.kind === 'accepted'
    return [...new Set(closed.map(({ place }) => place))].map((section): Zone => {
      const isOpen = (id: string): boolean => !closed.some(({ place, track }) => place === section && track === id)
      const tracks = sectionOf(project, section).tracks.map(({ id }) => id)
      const when = { earliest: start.earliest, latest: start.latest, duration }
      return {
        section,
        tracks: tracks.filter(isOpen),
        slowing,
        ...when,
        isAccepted,
        isBeside: true,
        closure: isAccepted ? undefined : closure,
      }
    })
  })
  return groupBy([...restricted, ...beside], zone => zone.section)
}

/** Whether a time on the section overlaps something, wherever between `earliest` and `latest` that begins. */
export function surelyMeets(span: Pick<Zone, 'earliest' | 'latest' | 'duration'>, enters: Time, leaves: Time): boolean {
  return enters < span.earliest + span.duration && leaves > span.latest
}

/** A run, as far as its losses depend on it. */
export interface SlowedRun {
  train: Train
  calls: Call[]
  index: number
  section: Section
  isInMaster: boolean
}

/** Whether the zone is in force, and the master's own time for the run has been through it. */
export function isInMasterTime(zone: Zone, { calls, index, section, isInMaster }: SlowedRun): boolean {
  if (!zone.isAccepted || !isInMaster) return false
  const own = ownTrack(calls[index].run?.line, section)
  const covers = own === undefined ? zone.tracks.length === section.tracks.length : zone.tracks.includes(own)
  return covers && surelyMeets(zone, calls[index].departure ?? 0, calls[index + 1].arrival ?? 0)
}

/** What the master leaves over the least time of a run. */
export function spareTime({ calls, index }: SlowedRun): Duration {
  return (calls[index + 1].arrival ?? 0) - (calls[index].departure ?? 0) - (calls[index].run?.minimum ?? 0)
}

export function lossOf(project: Project, zone: Zone, run: SlowedRun): Duration {
  const loss = slowingLoss(project, run.train, run.calls, run.index, zone.slowing)
  return isInMasterTime(zone, run) ? Math.min(loss, spareTime(run)) : loss
}
