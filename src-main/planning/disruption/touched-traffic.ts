import { HOUR, type Time } from '../../railway/calendar/time'
import { legsOf } from '../../railway/model/legs'
import type { Project, Train } from '../../railway/model/project'
import { meetsClosure } from '../../railway/rules/disruption/cancelling'
import { callsOf } from '../solve/call-count'
import { wholeOf, type Scope } from './decisions/scope'
import { isSliced } from './starts/start-slices'

/** A project with no more calls than this, a day on a busy corridor, is judged whole. */
const FEW_CALLS = { atOneStart: 6000, overStarts: 20_000 }
const MARGIN = HOUR / 4

/** Where there is a start to choose, a wrong choice costs far more than slow trials do. */
export function isSearchedWhole({ project, closures }: Scope): boolean {
  const few = closures.some(closure => isSliced(project, closure)) ? FEW_CALLS.overStarts : FEW_CALLS.atOneStart
  return callsOf(project) <= few
}

/**
 * The project without the trains that keep away from the closures: those that are not, during the disruption, at a
 * station of a leg through a closure. Leaving trains out never makes the others dearer.
 */
export function touchedTraffic(scope: Scope, aftermath = MARGIN): Project {
  const { project } = scope
  const busy = new Map<string, { from: Time; until: Time }>()
  for (const closure of scope.closures) {
    const from = closure.start.earliest - MARGIN
    const until = closure.start.latest + closure.duration + project.policy.transition + aftermath
    for (const train of scope.trains) {
      const near = legsOf(train.calls, wholeOf(train)).filter(leg => meetsClosure(closure, train.calls, leg))
      for (const { station } of near.flatMap(({ first, last }) => train.calls.slice(first, last + 1))) {
        const known = busy.get(station) ?? { from, until }
        busy.set(station, { from: Math.min(known.from, from), until: Math.max(known.until, until) })
      }
    }
  }
  const isNear = ({ calls }: Train): boolean =>
    calls.some(({ station, arrival, departure = arrival ?? 0 }) => {
      const times = busy.get(station)
      return times !== undefined && departure >= times.from && (arrival ?? departure) <= times.until
    })
  const ids = new Set([...scope.trains, ...project.trains.filter(isNear)].map(({ id }) => id))
  // What may be cancelled, and at what price, depends on the trains that it connects with.
  const inScope = new Set(scope.trains.map(({ id }) => id))
  for (const { from, to } of project.connections) if (inScope.has(from) || inScope.has(to)) ids.add(from).add(to)
  return {
    ...project,
    trains: project.trains
      .filter(({ id }) => ids.has(id))
      .map(train => (train.forms === undefined || ids.has(train.forms) ? train : { ...train, forms: undefined })),
    delays: project.delays.filter(({ train }) => ids.has(train)),
  }
}
