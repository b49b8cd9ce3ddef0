// What each request costs. Trains are changed for one another, so a train's cost goes to the request at the root of its holds.
import type { Time } from '../calendar/time'
import { journeysOf } from '../model/journeys'
import type { Cost, Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { costOf } from '../rules/cost'
import type { Changes, TrainChange } from './changes'

export interface CostShare {
  cost: Cost
  /** The master trains that are changed for it. */
  trains: string[]
}

interface Span {
  id: string
  from: Time
  until: Time
}

/**
 * By the id of each placed closure and extra train, and of each request that a hold names. A train that nothing is
 * seen to hold goes to the request that is nearest in time. Changes of order and broken connections belong to no one train, and are left out.
 */
export function costShares(project: Project, timetable: Timetable, changes: Changes): Map<string, CostShare> {
  const requested = new Set(project.closures.flatMap(({ id, kind }) => (kind === 'accepted' ? [] : id)))
  const closures = timetable.closures.filter(({ id }) => requested.has(id))
  const changed = new Map(changes.trains.map(change => [change.train, change]))
  const cutAt = new Map(changes.cancellations.map(({ train, departure }) => [train, departure]))
  const trains = timetable.trains.filter(({ id }) => changed.has(id) || cutAt.has(id))
  const journeys = journeysOf(project, { trains })
  const spans: Span[] = [
    ...closures.map(({ id, start, end }) => ({ id, from: start, until: end })),
    ...journeys.flatMap(({ extra, revised }) =>
      extra ? { id: extra.id, from: revised[0].departure ?? 0, until: revised.at(-1)?.arrival ?? 0 } : [],
    ),
  ]

  const shares = new Map<string, CostShare>()
  const charge = (id: string, part: Partial<Timetable>, own = journeys.slice(0, 0)): void => {
    const share = shares.get(id) ?? { cost: 0, trains: [] }
    share.cost += costOf(project, { ...timetable, closures: [], shunts: [], ...part }, own, []).total
    share.trains.push(...own.flatMap(({ extra, train }) => (extra ? [] : train.id)))
    shares.set(id, share)
  }
  for (const closure of closures) charge(closure.id, { closures: [closure] })
  for (const journey of journeys) {
    const { id } = journey.train
    const root = rootOf(id, changed, requested) ?? nearest(spans, changed.get(id)?.time ?? cutAt.get(id) ?? 0)
    if (root !== undefined) charge(root, { shunts: timetable.shunts.filter(({ train }) => train === id) }, [journey])
  }
  return shares
}

/** Breadth first, through who holds whom. */
function rootOf(
  train: string,
  changed: ReadonlyMap<string, TrainChange>,
  requested: ReadonlySet<string>,
): string | undefined {
  const reached = new Set([train])
  for (const id of reached) {
    const change = changed.get(id)
    if (!change) continue
    if (change.added) return id
    for (const { cause } of [...change.holds, ...change.retrackings]) {
      if (cause?.kind === 'train' || cause?.kind === 'connection') reached.add(cause.id)
      else if (cause && (cause.kind !== 'closure' || requested.has(cause.id))) return cause.id
    }
  }
  return undefined
}

function nearest(spans: readonly Span[], time: Time): string | undefined {
  const away = ({ from, until }: Span): number => Math.max(from - time, time - until, 0)
  return spans.toSorted((a, b) => away(a) - away(b)).at(0)?.id
}
