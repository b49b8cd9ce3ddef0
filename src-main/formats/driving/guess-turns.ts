// Where a file does not say what the stock of a train does next: it goes on under the same number, or else it turns back.
import { countDays, hasNoDays } from '../../railway/calendar/day-set'
import { DAY, HOUR, MINUTE, type Duration } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Project, Train } from '../../railway/model/project'
import { leastBy } from '../collections'
import type { TrainLink } from './match-links'
import { lastCall, turnsBack, type PlannedTurns } from './planned-turns'

/** The shortest turnround in Network Rail's planning rules. */
const SHORTEST_TURN: Duration = 4 * MINUTE
const LONGEST_TURN: Duration = HOUR
/** A number that leaves again much later is another journey. */
const LONGEST_BREAK: Duration = 3 * HOUR

/** Files list a train in halves where its operator, its line or its days change. */
export function throughTrains({ trains }: Project, turns: PlannedTurns): TrainLink[] {
  const starts = groupBy(trains, ({ id, number = id, calls }) => `${number}\n${calls[0].station}`)
  return trains.flatMap(from => {
    const { station } = lastCall(from)
    const links = (starts.get(`${from.number ?? from.id}\n${station}`) ?? []).flatMap((to): TrainLink[] => {
      const [wait, days] = [turns.waitOf(from, to), turns.daysOf(from, to)]
      if (to === from || wait < 0 || wait > LONGEST_BREAK || (days && hasNoDays(days))) return []
      // Shuttles and empty stock may go to and fro under one number, which tells nothing of their stock.
      if (lastCall(to).station === from.calls[0].station || to.calls[0].station === lastCall(to).station) return []
      return [{ kind: 'turn', station, from, to, wait, days, holdsAlways: true, isGuessed: true }]
    })
    const shortest = leastBy(links, link => link.wait)?.wait
    return links.filter(link => link.wait === shortest)
  })
}

/** What the file says of the ends of its trains. */
export interface Evidence {
  /** False where it has only left the corridor that is kept, or the part of the railway that the file covers. */
  endsHere: (train: Train) => boolean
  startsHere: (train: Train) => boolean
  shareStatedTrack: (from: Train, to: Train) => boolean
}

/**
 * First in, first out, among the trains of one category. Then trains of two categories, where the file has them on one
 * track. Gives the trains that now form another. `linked` has the arrivals and departures that are spoken for.
 */
export function guessTurns(
  { trains }: Project,
  turns: PlannedTurns,
  linked: readonly TrainLink[],
  { endsHere, startsHere, shareStatedTrack }: Evidence,
): Train[] {
  const ofStock = linked.filter(({ kind }) => kind !== 'change')
  const goesOn = new Set(ofStock.flatMap(({ from, station }) => (lastCall(from).station === station ? from : [])))
  const hasStock = new Set(ofStock.flatMap(({ to, station }) => (to.calls[0].station === station ? to : [])))
  const ending = trains.filter(train => train.passenger && endsHere(train) && !goesOn.has(train))
  const starting = groupBy(
    trains
      .filter(train => train.passenger && startsHere(train) && !hasStock.has(train))
      .map(train => ({ train, leaves: (train.calls[0].departure ?? 0) % DAY })),
    ({ train }) => train.calls[0].station,
  )
  ending.sort((a, b) => (lastCall(a).arrival ?? 0) - (lastCall(b).arrival ?? 0))
  for (const fit of [(from: Train, to: Train): boolean => from.category === to.category, shareStatedTrack]) {
    for (const from of ending.filter(train => !turns.formsAnother(train))) {
      const { station, arrival = 0 } = lastCall(from)
      const arrives = arrival % DAY
      const soon = starting.get(station)?.filter(({ leaves }) => (leaves - arrives + DAY) % DAY <= LONGEST_TURN) ?? []
      const candidates = soon
        .map(({ train }) => train)
        .filter(to => {
          const wait = turns.waitOf(from, to)
          if (wait < SHORTEST_TURN || wait > LONGEST_TURN || !turnsBack(from, to) || !fit(from, to)) return false
          const days = turns.daysOf(from, to)
          // A train forms one other, so with a period it is one that runs on most of its days.
          return !days || !from.days || 2 * countDays(days) >= countDays(from.days)
        })
      candidates.sort((a, b) => turns.waitOf(from, a) - turns.waitOf(from, b)).some(to => turns.add(from, to, true))
    }
  }
  return ending.filter(train => turns.formsAnother(train))
}
