// Which master trains cannot keep the master's running times, whatever the plan does.
import type { Time } from '../../calendar/time'
import { knownTrack } from '../../model/journeys'
import type { Closure, Project, Train } from '../../model/project'
import type { PlacedClosure } from '../../model/revision'
import { allowsDirection } from '../../routes/routes'
import { hasEnded, lossIn, slackOf, slows, slowZonesOf, type SlowZone } from './slow-zones'
import { wrongLineLoss } from './wrong-line'

/** What a run at the master's times is sure to meet. */
interface Certainties {
  zones: Map<string, SlowZone[]>
  closures: Closure[]
}

const known = new WeakMap<Project, { restrictions: Certainties; works: Certainties }>()

/** Whether a restriction leaves one of its runs too little time, on the master's track and at the master's times. */
export function isSlowedByRestriction(project: Project, train: Train): boolean {
  return project.restrictions.length > 0 && mustTakeLonger(project, train, certaintiesOf(project).restrictions)
}

/** The same for closures, wherever in its window each starts: the train runs beside one, or round it on the wrong line. */
export function isSlowedByWorks(project: Project, train: Train): boolean {
  return project.closures.length > 0 && mustTakeLonger(project, train, certaintiesOf(project).works)
}

function certaintiesOf(project: Project): { restrictions: Certainties; works: Certainties } {
  const certainties = known.get(project) ?? {
    restrictions: { zones: slowZonesOf(project, []), closures: [] },
    works: {
      zones: slowZonesOf(project, project.closures.map(surely)),
      closures: project.closures.filter(({ kind }) => kind !== 'accepted'),
    },
  }
  known.set(project, certainties)
  return certainties
}

/** A run that enters before this `end` and leaves after this `start` meets the closure, wherever that starts. */
function surely({ id, start, asked = start, duration }: Closure): PlacedClosure {
  return { id, start: asked.latest, end: asked.earliest + duration }
}

function mustTakeLonger(project: Project, train: Train, { zones, closures }: Certainties): boolean {
  const { calls } = train
  const itinerary = { train, planned: calls }
  return calls.some(({ run, departure }, index) => {
    const section = run && project.sections.get(run.section)
    if (!section || departure === undefined || hasEnded(project, calls[index + 1])) return false
    const here = zones.get(section.id) ?? []
    if (here.length === 0 && !section.wrongLine) return false
    const { arrival = 0 } = calls[index + 1]
    const own = knownTrack(run.line, section)
    const mayChangeTrack = !train.locked || own === undefined
    const open = section.tracks
      .filter(track => track.id === own || (mayChangeTrack && allowsDirection(track, run.direction)))
      .map(({ id }) => id)
      .filter(id => !closures.some(closure => closes(closure, section.id, id, departure, arrival)))
    const lossOn = (track: string): number => {
      const met = here.filter(zone => slows(zone, track, departure, arrival))
      const slowed = Math.max(0, ...met.map(zone => lossIn(project, zone, itinerary, index)))
      return slowed + wrongLineLoss(section, run, track, own)
    }
    const tracks = own !== undefined && open.includes(own) ? [own] : open
    return tracks.length > 0 && tracks.every(track => lossOn(track) > slackOf(calls, index))
  })
}

function closes(closure: Closure, section: string, track: string, enters: Time, leaves: Time): boolean {
  const { start, end } = surely(closure)
  if (enters >= end || leaves <= start) return false
  return closure.tracks.some(each => each.kind === 'section' && each.place === section && each.track === track)
}
