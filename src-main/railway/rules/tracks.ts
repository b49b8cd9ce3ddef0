// Rule 8, and the tracks that rules 10 and 12 hold in place.
import type { Time } from '../calendar/time'
import { arrivesAt, departsFrom, isOwnRun, knownTrack, ownCall, type Journey } from '../model/journeys'
import type { Project, Station } from '../model/project'
import { allowsDirection } from '../routes/routes'
import type { Fault, Place, Rule } from './fault'
import { journeyFault } from './journey-fault'
import { dwellAt } from './times'

/** The track that an event has in the timetable, and the one that it has in the master. */
interface Tracks {
  used?: string
  master?: string
}

const TRACK_FIELDS = [
  ['station', 'track'],
  ['section', 'line'],
] as const

/** `turning` has, for each call at which the train turns, the stated track of the other train. */
export function trackFaults(
  project: Project,
  journey: Journey,
  turning?: ReadonlyMap<number, string | undefined>,
): Fault[] {
  const faults: Fault[] = []
  const { train, planned, revised } = journey
  const { now = -1, existing } = project.policy
  const report = (rule: Rule, kind: Place['kind'], index: number, what: string): void =>
    void faults.push(journeyFault(project, journey, rule, kind, index, what))
  const checkKept = (kind: Place['kind'], index: number, { used, master }: Tracks, begin: Time = Infinity): void => {
    if (master === undefined || used === undefined) return
    const change = `is on track ${used} in place of ${master}`
    if (train.locked) report('fixed', kind, index, `${change}, but is locked`)
    else if (existing === 'fixed' && kind === 'station' && planned[index].stop && used !== turning?.get(index))
      report('fixed', kind, index, `${change}, but fixed trains keep their tracks at stops`)
    else if (begin <= now) report('past', kind, index, `${change}, but that is in the past`)
  }

  let lineIn: Tracks | undefined
  for (let index = 0; index < revised.length; index++) {
    const { arrival, departure, track, run, actual } = planned[index]
    const station = project.stations.get(revised[index].station)
    const section = run && departsFrom(revised, index) ? project.sections.get(run.section) : undefined
    const lineOut = section && {
      used: knownTrack(revised[index].line, section),
      master: !journey.extra && isOwnRun(journey, index) ? knownTrack(run?.line, section) : undefined,
    }
    if (station && (lineOut || arrivesAt(revised, index))) {
      const here = {
        used: knownTrack(revised[index].track, station),
        master: !journey.extra && ownCall(journey, index) >= 0 ? knownTrack(track, station) : undefined,
      }
      if (here.used !== here.master) {
        checkKept('station', index, here, actual ? undefined : (arrival ?? departure))
        const unfit = whyUnfit(journey, index, station, here.used, turning?.has(index) ?? false)
        if (unfit) report('track', 'station', index, unfit)
      }
      if (!station.switches) {
        const through = [lineIn, here, lineOut].flatMap(tracks => (tracks?.used === undefined ? [] : [tracks]))
        if (
          through.some(({ used }) => used !== through[0].used) &&
          through.some(({ used, master }) => used !== master)
        ) {
          const tracks = through.map(({ used }) => used).join(' to ')
          report('track', 'station', index, `goes from track ${tracks}, but there are no switches`)
        }
      }
    }
    if (run && lineOut && lineOut.used !== lineOut.master) {
      checkKept('section', index, lineOut, actual ? undefined : departure)
      const line = section.tracks.find(({ id }) => id === lineOut.used)
      if (line && !allowsDirection(line, run.direction))
        report('track', 'section', index, `runs the wrong way on one-way track ${line.id}`)
    }
    for (const [kind, field] of TRACK_FIELDS) {
      const used = revised[index][field]
      if (used !== undefined && used !== (actual?.[field] ?? used))
        report('past', kind, index, `is on track ${used} in place of ${actual?.[field]}, but that is in the past`)
    }
    lineIn = lineOut
  }
  return faults
}

function whyUnfit(
  journey: Journey,
  index: number,
  station: Station,
  id: string | undefined,
  turns: boolean,
): string | undefined {
  const { passenger, length } = journey.train
  const { stop } = journey.planned[index]
  const track = station.tracks.find(each => each.id === id)
  if (!track) return undefined
  if (stop && passenger && !track.platform) return `stops on track ${id}, which has no platform`
  if (length > track.length && (stop || turns || (dwellAt(journey, index) ?? 0) > 0))
    return `stands on track ${id}, which holds ${track.length} m of its ${length} m`
  return undefined
}
