// Master trains that rules 9 and 10 do not hold as they hold others: those that must take longer, and pinned ones.
import type { Project, Train } from '../../../railway/model/project'
import { isPastInMaster } from '../time-limits'
import { ownTrack, sectionOf } from '../track-resources'
import { isAgainstNormal } from './wrong-line-options'
import { lossOf, spareTime, surelyMeets, type Zone } from './zones'

/** Whether some run at the master's times is sure to lose more than it has to spare: by restrictions alone, or with `works` too. */
export function mustTakeLonger(project: Project, zones: Map<string, Zone[]>, train: Train, works: boolean): boolean {
  const { calls } = train
  const requested = works ? project.closures.filter(({ kind }) => kind !== 'accepted') : []
  return calls.some(({ run, departure: enters }, index) => {
    if (!run || enters === undefined) return false
    const section = sectionOf(project, run.section)
    if (!zones.has(section.id) && !section.wrongLine) return false
    const { arrival: leaves = 0, actual } = calls[index + 1]
    if (actual?.arrival !== undefined || isPastInMaster(project, calls[index + 1], leaves)) return false

    const slowed = { train, calls, index, section, isInMaster: true }
    const met = (zones.get(section.id) ?? []).filter(
      zone => (works || !zone.isBeside) && surelyMeets({ ...zone, ...zone.closure?.asked }, enters, leaves),
    )
    const closed = requested
      .filter(({ start, asked = start, duration }) => surelyMeets({ ...asked, duration }, enters, leaves))
      .flatMap(({ tracks }) => tracks.filter(({ kind, place }) => kind === 'section' && place === section.id))
      .map(({ track }) => track)
    const own = ownTrack(run.line, section)
    const open = section.tracks.filter(
      ({ id, oneWay }) =>
        !closed.includes(id) && (id === own || !oneWay || !isAgainstNormal(section, id, run.direction)),
    )
    // A locked train cannot go round a closure.
    if (train.locked && own !== undefined && closed.includes(own)) return false
    const losses = (open.some(({ id }) => id === own) ? open.filter(({ id }) => id === own) : open).map(({ id }) => {
      const restricted = met.filter(zone => zone.tracks.includes(id)).map(zone => lossOf(project, zone, slowed))
      const isWrong = id !== own && isAgainstNormal(section, id, run.direction)
      return Math.max(0, ...restricted) + (isWrong ? (section.wrongLine?.add ?? 0) : 0)
    })
    return losses.length > 0 && Math.min(...losses) > spareTime(slowed)
  })
}
