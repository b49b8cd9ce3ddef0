// What a file says of trains that depend on each other. An import renames, merges and cuts trains, so a link names its
// two trains by what survives that: where and when one arrives and the other leaves.
import { daysInBoth, hasNoDays, shiftedDays, type DaySet } from '../../railway/calendar/day-set'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'

/** `turn`: the stock goes on. `portion`: a split or a join. `change`: passengers change. */
export type LinkKind = 'turn' | 'portion' | 'change'

interface LinkEnd {
  /** From the start of the arriving train's day. */
  time: Time
  /** These tell apart trains that are there at the same time. */
  number?: string
  category?: string
}

export interface StatedLink {
  kind: LinkKind
  station: string
  from: LinkEnd
  to: LinkEnd
  min?: Duration
  /** The price of breaking a change. */
  cost?: number
  /** Those of the arriving train. Absent: every day. */
  days?: DaySet
  /** The file names the place, and the two trains are a guess. */
  isGuessed?: boolean
}

/** What a link needs of a reader's train. */
export interface LinkedTrain {
  number?: string
  category?: string
  days?: DaySet
  calls: { station: string; arrival?: Time; departure?: Time }[]
}

export interface LinkTerms extends Pick<StatedLink, 'kind' | 'min' | 'cost' | 'days' | 'isGuessed'> {
  /** Left out, it is where the first train ends. */
  station?: string
  /** How many days after the first train the second starts. Left out, the next day's is taken only over midnight. */
  daysLater?: number
}

/** A departure this long before the arrival is the next day's. */
const OVER_MIDNIGHT: Duration = DAY / 2

/** Undefined where the two do not meet there in that order, on any day. */
export function linkBetween(from: LinkedTrain, to: LinkedTrain, terms: LinkTerms): StatedLink | undefined {
  const { kind, min, cost, isGuessed, station = from.calls.at(-1)?.station ?? '' } = terms
  // Two calls in a row at one station are one stay.
  const timesAt = ({ calls }: LinkedTrain, field: 'arrival' | 'departure', side: number): Time[] =>
    calls.flatMap((call, index) => {
      const isEdge = call.station === station && (calls[index + side]?.station ?? station) !== station
      return isEdge ? (call[field] ?? call.arrival ?? call.departure ?? []) : []
    })
  const [arrivals, departures] = [timesAt(from, 'arrival', -1), timesAt(to, 'departure', 1)]
  // A train may come by twice, and the shortest wait is the one that is meant.
  const waits = arrivals.flatMap(arrival =>
    departures.map(departure => {
      const daysLater =
        terms.daysLater ?? (arrival - departure > OVER_MIDNIGHT ? Math.ceil((arrival - departure) / DAY) : 0)
      return { arrival, daysLater, wait: departure + daysLater * DAY - arrival }
    }),
  )
  const best = waits
    .filter(({ wait }) => wait >= 0)
    .sort((a, b) => a.wait - b.wait)
    .at(0)
  if (!best) return undefined
  const sets = [from.days, to.days && shiftedDays(to.days, -best.daysLater), terms.days].filter(
    set => set !== undefined,
  )
  const days = sets.length > 0 ? sets.reduce(daysInBoth) : undefined
  if (days && hasNoDays(days)) return undefined
  const end = ({ number, category }: LinkedTrain, time: Time): LinkEnd => ({ time, number, category })
  return {
    kind,
    station,
    from: end(from, best.arrival),
    to: end(to, best.arrival + best.wait),
    min,
    cost,
    days,
    isGuessed,
  }
}
