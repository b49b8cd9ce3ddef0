import type { Journey } from '../model/journeys'
import type { Project } from '../model/project'
import { placeName } from '../routes/routes'
import type { Fault, Place, Rule } from './fault'

/** A fault of one train at a call, or on the run from it. `what` goes on from "Train 101 at Lund". */
export function journeyFault(
  project: Project,
  journey: Journey,
  rule: Rule,
  kind: Place['kind'],
  index: number,
  what: string,
): Fault {
  const { station, arrival, departure } = journey.revised[index]
  const id = kind === 'station' ? station : (journey.planned[index].run?.section ?? '')
  return {
    rule,
    message: `Train ${journey.train.id} ${kind === 'station' ? 'at' : 'on'} ${placeName(project, kind, id)} ${what}.`,
    trains: [journey.train.id],
    place: { kind, id },
    time: kind === 'station' ? (arrival ?? departure) : departure,
  }
}
