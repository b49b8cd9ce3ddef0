// Holds one train's tracks against rule 8, and against the tracks that rules 10 and 12 hold in place.
import type { Time } from '../calendar/time'
import { arrivesAt, departsFrom, isOwnRun, knownTrack, type Journey } from '../model/journeys'
import type { Project, StationTrack } from '../model/project'
import { pinsOf } from './driving/pins'
import type { Fault, Place, Rule } from './fault'
import { journeyFault } from './journey-fault'
import { dwellAt } from './times'
import { ownTrack, whyUnfitLine, whyUnfitTrack, whyUnreached, wouldStall } from './usable-tracks'

/** The track that an event has in the timetable, and the one that it has in the master. */
interface Tracks {
  used?: string
  master?: string
}

const differ = (one?: Tracks, other?: Tracks): boolean =>
  one?.used !== undefined && other?.used !== undefined && one.used !== other.used

/** `turning` has, for each call at which the train turns, the stated track of the other train. */
export function trackFaults(
  project: Project,
  journey: Journey,
  turning?: ReadonlyMap<number, string | undefined>,
): Fault[] {
  const faults: Fault[] = []
  const { train, planned, revised } = journey
  const { now = -1, existing } = project.policy
  const isPinned = pinsOf(project, train).length > 0
  const report = (rule: Rule, kind: Place['kind'], index: number, what: string): void =>
    void faults.push(journeyFault(project, journey, rule, kind, index, what))
  const checkKept = (kind: Place['kind'], index: number, { used, master }: Tracks, begin: Time = Infinity): void => {
    if (master === undefined || used === undefined) return
    const change = `is on track ${used} in place of ${master}`
    if (train.locked && !isPinned) report('fixed', kind, index, `${change}, but is locked`)
    else if (
      existing === 'fixed' &&
      !isPinned &&
      kind === 'station' &&
      planned[index].stop &&
      used !== turning?.get(index)
    )
      report('fixed', kind, index, `${change}, but fixed trains keep their tracks at stops`)
    else if (begin <= now) report('past', kind, index, `${change}, but that is in the past`)
  }
  const checkReach = (index: number, run: number, track: StationTrack, { used, master }: Tracks): void => {
    const unreached = whyUnreached(project, track, planned[run].run)
    if (unreached && !(used === master && isOwnRun(journey, run))) report('track', 'station', index, unreached)
  }
  const checkPast = (kind: Place['kind'], index: number, used?: string, actual = used): void => {
    if (used !== undefined && used !== actual)
      report('past', kind, index, `is on track ${used} in place of ${actual}, but that is in the past`)
  }

  let lineIn: Tracks | undefined
  for (let index = 0; index < revised.length; index++) {
    const { arrival, departure, run, actual } = planned[index]
    const station = project.stations.get(revised[index].station)
    const section = run && departsFrom(revised, index) ? project.sections.get(run.section) : undefined
    const lineOut = section && {
      used: knownTrack(revised[index].line, section),
      master: !journey.extra && isOwnRun(journey, index) ? knownTrack(run?.line, section) : undefined,
    }
    if (station && (lineOut || arrivesAt(revised, index))) {
      const here = {
        used: knownTrack(revised[index].track, station),
        master: ownTrack(journey, index, station),
      }
      const track = station.tracks.find(({ id }) => id === here.used)
      if (here.used !== here.master) {
        checkKept('station', index, here, actual ? undefined : (arrival ?? departure))
        const stands = turning?.has(index) || (dwellAt(journey, index) ?? 0) > 0
        const unfit = track && whyUnfitTrack(train, planned[index], track, stands)
        if (unfit) report('track', 'station', index, unfit)
      }
      if (track?.sections && arrivesAt(revised, index)) checkReach(index, index - 1, track, here)
      if (track?.sections && lineOut) checkReach(index, index, track, here)
      if (wouldStall(planned[index]) && (dwellAt(journey, index) ?? 0) > 0)
        report('track', 'station', index, 'stands, but would stall on the climb ahead')
      if (!station.switches && (differ(lineIn, here) || differ(here, lineOut) || differ(lineIn, lineOut))) {
        const through = [lineIn, here, lineOut].flatMap(tracks => (tracks?.used === undefined ? [] : [tracks]))
        if (through.some(({ used, master }) => used !== master)) {
          const tracks = through.map(({ used }) => used).join(' to ')
          report('track', 'station', index, `goes from track ${tracks}, but there are no switches`)
        }
      }
    }
    if (run && lineOut && lineOut.used !== lineOut.master) {
      checkKept('section', index, lineOut, actual ? undefined : departure)
      const line = section.tracks.find(({ id }) => id === lineOut.used)
      const unfit = line && whyUnfitLine(run, line)
      if (unfit) report('track', 'section', index, unfit)
    }
    if (actual) {
      checkPast('station', index, revised[index].track, actual.track)
      checkPast('section', index, revised[index].line, actual.line)
    }
    lineIn = lineOut
  }
  return faults
}
