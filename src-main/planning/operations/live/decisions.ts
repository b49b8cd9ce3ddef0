// A change of plan, in a dispatcher's words.
import { formatClock } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { TrackEvent } from '../../../railway/model/events'
import { journeysOf } from '../../../railway/model/journeys'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { brokenConnections } from '../../../railway/revision/broken-connections'
import { shuntWords } from '../../../railway/revision/shunt-words'
import { serviceChangesOf } from '../../../railway/revision/service-changes'
import { placeName } from '../../../railway/routes/routes'
import { firstSwaps, type ControlActions, type TrackMove } from '../robustness/control-actions'
import type { LiveDecision } from './live-step'

/** In the order in which they take effect. */
export function decisionsOf(
  project: Project,
  before: Timetable,
  after: Timetable,
  actions: ControlActions,
): LiveDecision[] {
  const [was, is] = [before, after].map(plan => serviceDecisions(project, plan))
  const reinstated = [...was]
    .filter(([key, { kind }]) => (kind === 'cancel' || kind === 'connection') && !is.has(key))
    .map(([, cancel]): LiveDecision => ({ ...cancel, kind: 'reinstate', text: `No longer: ${cancel.text}` }))
  return [
    ...reinstated,
    ...[...is].flatMap(([key, decision]) => (was.has(key) ? [] : [decision])),
    ...firstSwaps(actions.swaps).map(({ event, other }): LiveDecision => {
      const where = placeName(project, 'section', event.place)
      return decisionAt(project, 'order', event, `${event.train} goes before ${other.train} on ${where}`)
    }),
    ...[...groupBy(actions.trackMoves, ({ event }) => event.train).values()].map(moves =>
      trackDecision(project, moves),
    ),
  ].sort((a, b) => a.time - b.time)
}

function decisionAt(project: Project, kind: LiveDecision['kind'], event: TrackEvent, text: string): LiveDecision {
  const section = event.kind === 'section' ? project.sections.get(event.place) : undefined
  const station = (event.direction === 'forward' ? section?.from : section?.to) ?? event.place
  return { kind, train: event.train ?? '', station, time: event.begin, text }
}

function trackDecision(project: Project, moves: TrackMove[]): LiveDecision {
  const { event, from } = moves.reduce((a, b) => (b.event.begin < a.event.begin ? b : a))
  const where = `${event.kind === 'station' ? 'at' : 'on'} ${placeName(project, event.kind, event.place)}`
  const more = moves.length > 1 ? `, and changes ${moves.length - 1} more after it` : ''
  return decisionAt(project, 'track', event, `${event.train} takes track ${event.track}, not ${from}, ${where}${more}`)
}

/** By a key that leaves out the time, since a turn that has only slipped is no new decision. */
function serviceDecisions(project: Project, plan: Timetable): Map<string, LiveDecision> {
  const journeys = journeysOf(project, plan)
  const { cancellations, turns, shunts } = serviceChangesOf(plan, journeys)
  const name = (station: string): string => placeName(project, 'station', station)
  const decisions = new Map<string, LiveDecision>()
  const add = (decision: LiveDecision, when = ''): void =>
    void decisions.set(decision.text, { ...decision, text: decision.text + when })
  for (const { train, from, to, departure } of cancellations) {
    const text = `${train} is cancelled from ${name(from)} to ${name(to)}`
    add({ kind: 'cancel', train, station: from, time: departure, text })
  }
  for (const { station, from, to, arrival, departure } of turns) {
    const text = `${from} turns at ${name(station)} to form ${to}`
    add({ kind: 'turn', train: from, station, time: arrival, text }, `, leaving at ${formatClock(departure)}`)
  }
  for (const shunt of shunts) {
    const { station, train, move, time } = shunt
    const verb = {
      toYard: 'goes ',
      toTrack: shunt.stays === undefined ? 'is ' : '',
      fromYard: 'takes its stock ',
      fromTrack: 'takes its stock ',
    }[move]
    const text = `${train} ${verb}${shuntWords(shunt)} at ${name(station)}`
    add({ kind: 'shunt', train, station, time, text })
  }
  for (const { station, from, to, time, absent } of brokenConnections(project, journeys)) {
    const text = `${to} does not wait for ${from} at ${name(station)}`
    if (absent === undefined) add({ kind: 'connection', train: to, station, time, text })
  }
  return decisions
}
