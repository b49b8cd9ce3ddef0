// When works that leave a way open disturb least, by a count of the master's meetings. Left to itself, the engine pushes
// such a closure along in front of the trains, and may end in the evening peak. It guides, and bounds nothing.
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Closure, Cost, Direction, Project, Section } from '../../../railway/model/project'
import { allowedStarts } from '../../../railway/rules/allowed-times'
import { separationAt } from '../../../railway/rules/separation'
import type { Stretch } from '../decisions/decision'
import { leavesWayOpen, shiftCost, type StartRange } from './start-slices'

/** What a closure costs if it overlaps this span. */
interface Harm {
  begin: Time
  end: Time
  cost: Cost
}

/** A run through a section. Its `cost` is that of each second that it waits. */
interface Passage extends Harm {
  direction: Direction
}

export const isOpenWork = (project: Project, closure: Closure): boolean =>
  closure.kind === 'maintenance' && leavesWayOpen(project, closure)

export function quietStarts(project: Project, cuts: readonly Stretch[] = []): StartRange[] {
  return project.closures
    .filter(closure => closure.start.earliest < closure.start.latest && isOpenWork(project, closure))
    .flatMap(closure => {
      const { earliest, latest } = allowedStarts(project, closure)
      const harms = harmsOf(project, closure, cuts)
      const priced = [earliest, closure.start.wish ?? latest, ...harms.map(({ end }) => end)]
        .filter(start => start >= earliest && start <= latest)
        .map(start => {
          const range = { closure: closure.id, earliest: start, latest: start }
          const met = harms.filter(({ begin, end }) => end > start && begin < start + closure.duration)
          return { range, cost: met.reduce((sum, { cost }) => sum + cost, shiftCost(project, range)) }
        })
      return priced.sort((a, b) => a.cost - b.cost).at(0)?.range ?? []
    })
}

function harmsOf(project: Project, { tracks }: Closure, cuts: readonly Stretch[]): Harm[] {
  const { trackChange } = project.weights
  return [...groupBy(tracks, ({ kind, place }) => `${kind} ${place}`).values()].flatMap(closed => {
    const [{ kind, place }] = closed
    const section = kind === 'section' ? project.sections.get(place) : undefined
    if (!section) return standsAt(project, place).map(span => ({ ...span, cost: trackChange }))
    const passages = passagesThrough(project, section, cuts)
    const isSingle = section.tracks.length - closed.length === 1
    return [...passages.map(span => ({ ...span, cost: trackChange })), ...(isSingle ? meetings(passages) : [])]
  })
}

function standsAt({ trains }: Project, station: string): Omit<Harm, 'cost'>[] {
  return trains.flatMap(({ calls }) =>
    calls.flatMap(({ station: here, arrival, departure = arrival ?? 0 }) =>
      here === station ? { begin: arrival ?? departure, end: departure } : [],
    ),
  )
}

function passagesThrough(project: Project, { id }: Section, cuts: readonly Stretch[]): Passage[] {
  const { trains, weights } = project
  const gap = separationAt(project, { kind: 'section', place: id })?.reach ?? 0
  return trains.flatMap(({ id: train, calls, weight }) =>
    calls.flatMap(({ run, departure: begin = 0 }, at) => {
      if (run?.section !== id || cuts.some(cut => cut.train === train && cut.first <= at && at < cut.last)) return []
      const timesAhead = 2 * (calls.length - 1 - at)
      const end = (calls[at + 1].arrival ?? 0) + gap
      return { begin, end, direction: run.direction, cost: timesAhead * weight * weights.deviation }
    }),
  )
}

/** Of two trains that would meet on the one track, that one waits whose waiting costs less. */
function meetings(passages: Passage[]): Harm[] {
  const waiting = (one: Passage, first: Passage): Cost => one.cost * (first.end - one.begin)
  return passages.flatMap((a, index) =>
    passages.slice(index + 1).flatMap(b => {
      if (a.direction === b.direction || a.end <= b.begin || b.end <= a.begin) return []
      const cost = Math.min(waiting(a, b), waiting(b, a))
      return { begin: Math.max(a.begin, b.begin), end: Math.min(a.end, b.end), cost }
    }),
  )
}
