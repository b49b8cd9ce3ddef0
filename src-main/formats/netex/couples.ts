// Journeys that run coupled for a part of their way are one train there: that of the main part.
import { daySetOf, hasDay, listDays, NO_DAYS } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { linkBetween, type StatedLink } from '../driving/stated-links'
import { partId } from '../exporting/published'
import type { Notes } from '../importing/notes'
import type { StatedCall, StatedTrain } from '../importing/stated-timetable'
import type { Part } from './journey'
import type { Journeys } from './journeys'
import type { Platform } from './places'

/** From one of a train's calls to a later one, it is hauled by `main`. */
interface Carried {
  main: StatedTrain
  from: number
  to: number
}

/** `trains` are by the ids of their journeys. Gives what runs by itself of each one that is carried. */
export function uncoupled(
  journeys: Journeys,
  trains: ReadonlyMap<string, StatedTrain>,
  platforms: ReadonlyMap<string, Platform>,
  notes: Notes,
): { pieces: Map<StatedTrain, StatedTrain[]>; links: StatedLink[] } {
  const owners = new Map([...journeys.all.values()].flatMap(({ id, parts }) => parts.map(part => [part.id, id])))
  const mainOf = (part: Part): StatedTrain | undefined =>
    trains.get(owners.get(part.main ?? journeys.mainParts.get(part.couple ?? part.id) ?? '') ?? '')
  const pieces = new Map<StatedTrain, StatedTrain[]>()
  const links: StatedLink[] = []
  for (const [id, train] of trains) {
    const name = train.number ?? id
    const carried = (journeys.all.get(id)?.parts ?? []).flatMap(part => {
      const main = mainOf(part)
      if (!main || main === train) return []
      const [start, end] = part.ends.map(point => platforms.get(point ?? '')?.station.id)
      const stretch = stretchOf(train, main, start, end)
      if (stretch) notes.assumed('Coupled journeys are one train, that of their main part', name)
      else notes.skipped('Couplings of journeys that are not at the same stations at the same times', name)
      return stretch ?? []
    })
    if (carried.length === 0) continue
    const alike = groupBy(listDays(train.days ?? NO_DAYS), day => carried.map(each => runsOn(each, day)).join())
    const own = [...alike.values()].flatMap(days => {
      const holding = carried.filter(each => runsOn(each, days[0]))
      const alone = stretchesAlone({ ...train, days: daySetOf(days) }, holding)
      for (const piece of alone) links.push(...holding.flatMap(each => linksWith(piece, each, train.calls)))
      return alone
    })
    pieces.set(train, own)
  }
  return { pieces, links }
}

const runsOn = ({ main }: Carried, day: number): boolean => hasDay(main.days ?? NO_DAYS, day)

function stretchOf(train: StatedTrain, main: StatedTrain, start?: string, end?: string): Carried | undefined {
  const isShared = (call: StatedCall, field: 'arrival' | 'departure'): boolean =>
    main.calls.some(other => other.station === call.station && other[field] === call[field])
  const from = train.calls.findIndex(call => call.station === start && isShared(call, 'departure'))
  const to = train.calls.findIndex((call, at) => at > from && call.station === end && isShared(call, 'arrival'))
  return from >= 0 && to >= 0 ? { main, from, to } : undefined
}

function stretchesAlone(train: StatedTrain, carried: Carried[]): StatedTrain[] {
  const stretches: StatedCall[][] = [[]]
  train.calls.forEach((call, index) => {
    stretches[stretches.length - 1].push({ ...call })
    if (carried.some(({ from, to }) => from <= index && index < to)) stretches.push([])
  })
  return stretches
    .filter(calls => calls.length > 1)
    .map((calls, index) => {
      const number = train.number === undefined ? undefined : partId(train.number, index)
      return { ...train, id: partId(train.id, index), number, calls }
    })
}

function linksWith(piece: StatedTrain, { main, from, to }: Carried, calls: StatedCall[]): StatedLink[] {
  const joins = piece.calls.at(-1)?.source === from
  const splits = piece.calls[0].source === to
  return [
    joins ? linkBetween(piece, main, { kind: 'portion', station: calls[from].station, daysLater: 0 }) : undefined,
    splits ? linkBetween(main, piece, { kind: 'portion', station: calls[to].station, daysLater: 0 }) : undefined,
  ].filter(link => link !== undefined)
}
