// Which pins cannot be kept, by a deletion filter: each is lifted in turn, and stays lifted if the failure is still proven.
// Invariant: the failure is proven with just the pins that are left.
import { formatClock } from '../../railway/calendar/time'
import { isRuling, PINS_WARNING, type Pin } from '../../railway/model/pins'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision } from '../../railway/model/revision'
import { mergeWarnings } from '../../railway/model/warning'
import { placeName } from '../../railway/routes/routes'
import { placesAll, provesNoRoom, type Trials } from './trials'

interface Outcomes {
  succeeds: (trial: Revision) => boolean
  provesFailure: (trial: Revision) => boolean
}

/** A pin that says nothing still frees its train. Tried first, since lifting pins in this way never rules out a plan. */
const blank = (pin: Pin): Pin[] =>
  isRuling(pin) ? [] : [{ train: pin.train, station: pin.station, visit: pin.visit, days: pin.days }]
const gone = (): Pin[] => []

/** For a project whose failure is proven. Undefined unless it succeeds without its pins. */
function pinsAtFault(project: Project, trials: Trials, { succeeds, provesFailure }: Outcomes): Pin[] | undefined {
  for (const lift of project.pins.length > 0 ? [blank, gone] : []) {
    const solveWith = (kept: Pin[]): Revision | undefined =>
      trials.solve({ ...project, pins: project.pins.flatMap(pin => (kept.includes(pin) ? pin : lift(pin))) })
    const unpinned = solveWith([])
    if (!unpinned || !succeeds(unpinned)) continue
    let kept = project.pins
    for (const pin of project.pins) {
      const others = kept.filter(each => each !== pin)
      const trial = others.length > 0 ? solveWith(others) : undefined
      if (trial && provesFailure(trial)) kept = others
    }
    return kept
  }
  return undefined
}

/** A revision that proves that there is no plan, with a warning that names the pins at fault, if pins are. */
export function withPinsAtFault(project: Project, revision: Revision, trials: Trials): Revision {
  if (revision.status !== 'infeasible') return revision
  const pins = pinsAtFault(project, trials, {
    succeeds: hasPlan,
    provesFailure: ({ status }) => status === 'infeasible',
  })
  if (!pins) return revision
  const warning = {
    kind: PINS_WARNING,
    message: `No plan keeps ${pinsInWords(project, pins)}.`,
    pins: pins.map(({ train, station }) => ({ train, station })),
  }
  return { ...revision, warnings: mergeWarnings([warning], revision.warnings) }
}

/** For a project in which it is proven that not every request can be placed. */
export function whyPinsRefuse(project: Project, trials: Trials): string | undefined {
  const pins = pinsAtFault(project, trials, { succeeds: placesAll, provesFailure: provesNoRoom })
  return pins && `No plan that places it keeps ${pinsInWords(project, pins)}.`
}

function pinsInWords(project: Project, pins: Pin[]): string {
  const each = pins.map(({ train, station, arrival, departure, track, line, runs, before }) => {
    if (runs !== undefined) return `train ${train} (${runs ? 'kept running' : 'cancelled'})`
    const what = [
      arrival !== undefined && `arrival ${formatClock(arrival)}`,
      departure !== undefined && `departure ${formatClock(departure)}`,
      track !== undefined && `track ${track}`,
      before !== undefined && `before train ${before}`,
      line !== undefined && `line ${line}`,
    ]
    return `train ${train} at ${placeName(project, 'station', station)} (${what.filter(Boolean).join(', ')})`
  })
  return each.length === 1 ? `the pin of ${each[0]}` : `these pins together: ${each.join('; ')}`
}
