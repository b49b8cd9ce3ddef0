// How the trains of a NeTEx data set depend on each other: interchanges, and the blocks that one vehicle works.
import type { Day } from '../../railway/calendar/day'
import { daySetOf, daysIn, hasDay, listDays, type Period } from '../../railway/calendar/day-set'
import { pairs, pushTo } from '../collections'
import { linkBetween, type StatedLink } from '../driving/stated-links'
import { firstTime, type StatedTrain } from '../importing/stated-timetable'
import type { Delivery } from './delivery'
import type { Platform } from './places'

/** By the ids of their journeys. */
type Trains = ReadonlyMap<string | undefined, StatedTrain>

export function interchangeLinks(
  { journeys, calendar }: Delivery,
  trains: Trains,
  platforms: ReadonlyMap<string, Platform>,
  period: Period,
): StatedLink[] {
  return journeys.interchanges.flatMap(({ id, points, staysSeated, min, ...stated }) => {
    const [from, to] = [trains.get(stated.from), trains.get(stated.to)]
    if (!from || !to || from === to) return []
    const [station = from.calls.at(-1)?.station, other = station] = points.map(
      point => platforms.get(point ?? '')?.station.id,
    )
    if (station !== other) return []
    const isEndToEnd = from.calls.at(-1)?.station === station && to.calls.at(0)?.station === station
    const kind = !staysSeated ? 'change' : isEndToEnd ? 'turn' : 'portion'
    const valid = calendar.daysOf(stated.days, id)
    return linkBetween(from, to, { kind, station, min, days: valid && daysIn(period, day => valid.has(day)) }) ?? []
  })
}

/** On each day, each journey of a block forms the next. A block lists its journeys, or they or their dates name it. */
export function blockLinks({ journeys, calendar }: Delivery, trains: Trains): StatedLink[] {
  const members = new Map<string, { train: StatedTrain; day?: Day }[]>()
  const add = (block: string | undefined, journey: string | undefined, day?: Day): void => {
    const train = trains.get(journey)
    if (block !== undefined && train) pushTo(members, block, { train, day })
  }
  for (const [id, block] of journeys.blocks) for (const journey of block.journeys) add(id, journey)
  for (const journey of trains.keys()) {
    add(journeys.all.get(journey ?? '')?.block, journey)
    for (const { id, block, day } of journeys.dated.get(journey) ?? []) add(block, journey, calendar.dayOf(day, id))
  }
  return [...members].flatMap(([id, all]) => {
    const stated = journeys.blocks.get(id)
    const valid = stated && calendar.daysOf(stated.days, id)
    const byDay = new Map<Day, StatedTrain[]>()
    for (const { train, day } of all.toSorted((a, b) => firstTime(a.train) - firstTime(b.train))) {
      const days = !train.days ? [] : day === undefined ? listDays(train.days) : hasDay(train.days, day) ? [day] : []
      for (const each of days) if (valid?.has(each) ?? true) pushTo(byDay, each, train)
    }
    const turns = new Map<string, { from: StatedTrain; to: StatedTrain; days: Day[] }>()
    for (const [day, working] of byDay) {
      for (const [from, to] of pairs([...new Set(working)])) {
        const turn = turns.get(`${from.id} ${to.id}`) ?? { from, to, days: [] }
        turns.set(`${from.id} ${to.id}`, turn)
        turn.days.push(day)
      }
    }
    return [...turns.values()]
      .filter(({ from, to }) => from.calls.at(-1)?.station === to.calls.at(0)?.station)
      .flatMap(
        ({ from, to, days }) => linkBetween(from, to, { kind: 'turn', daysLater: 0, days: daySetOf(days) }) ?? [],
      )
  })
}
