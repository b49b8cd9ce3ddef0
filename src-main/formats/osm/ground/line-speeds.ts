// The speed limits along a path.
import type { SectionEntry } from '../../../railway/file/project-file'
import type { Metres } from './geometry'
import { runningTracksAt } from './line-tracks'
import type { TrackPath } from './track-path'

const SPACING: Metres = 50
/** With less of a section tagged than this, the rest is anybody's guess. */
const LEAST_TAGGED = 0.8

/** An untagged stretch keeps the limit before it. Where the path changes track, the limit is that of the line. */
export function lineSpeeds(path: TrackPath): Pick<SectionEntry, 'speed' | 'speeds'> {
  const { graph } = path
  const samples = path.samples(SPACING).map(distance => {
    const point = path.at(distance)
    const own = graph.trackOf(point.step)
    const tracks =
      own.role === 'running' && own.speed ? [own] : runningTracksAt(graph, point).map(({ step }) => graph.trackOf(step))
    return { distance, speed: Math.max(0, ...tracks.map(({ speed = 0 }) => speed)) }
  })
  const tagged = samples.filter(({ speed }) => speed > 0)
  if (tagged.length < LEAST_TAGGED * samples.length) return {}
  const changes = tagged.filter(({ speed }, at) => at > 0 && speed !== tagged[at - 1].speed)
  const speeds = changes.map(({ distance, speed }) => ({ km: Math.round((distance - SPACING / 2) / 10) / 100, speed }))
  return { speed: tagged[0].speed, speeds: speeds.length > 0 ? speeds : undefined }
}
