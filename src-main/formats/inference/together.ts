// Which trains are at a place together. A train is stored once for all its days, so one that is there after midnight
// is also laid on the next day's clock, once for each length that the day before can have. A sweep in order of time
// then pairs those that are close and share a day.
import { countDays, countDaysInBoth, daySetOf, keyOfDays, listDays, type DaySet } from '../../railway/calendar/day-set'
import { dayOffset } from '../../railway/calendar/day-start'
import { HOUR, type Duration, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'

/** A train's time on a section or at a station. Without days, it is there on the only day. */
export interface Presence {
  begin: Time
  end: Time
  days?: DaySet
}

export interface Pair<Item> {
  a: Item
  b: Item
  /** Added to a time of `b`, it gives that time on the clock of `a`. */
  shift: Duration
  /** On how many days the two are together. */
  days: number
}

export const swapped = <Item>({ a, b, shift, days }: Pair<Item>): Pair<Item> => ({ a: b, b: a, shift: -shift, days })

export const dayCount = ({ days }: { days?: DaySet }): number => (days ? countDays(days) : 1)

const SHORTEST_DAY: Duration = 23 * HOUR
/** Bounds the work where a file has all its trains on one spot. */
const LOOK_AHEAD = { oneDay: 50, dated: 400 }

interface LaterDays {
  days: DaySet
  shift: Duration
}

export class TimeLine {
  private readonly later = new Map<string, LaterDays[]>()

  constructor(private readonly timezone: string | undefined) {}

  /** Those that are there together, or within `margin` of it. In each pair `a` begins first. */
  pairs<Item>(items: readonly Item[], presenceOf: (item: Item) => Presence, margin: Duration): Pair<Item>[] {
    const laid: (Presence & { item: Item; shift: Duration })[] = []
    for (const item of items) {
      const { begin, end, days } = presenceOf(item)
      laid.push({ begin, end, days, item, shift: 0 })
      for (let count = 1; days && count * SHORTEST_DAY < end + margin; count++) {
        for (const { days: next, shift } of this.daysAfter(days, count)) {
          if (end + shift + margin > 0) laid.push({ begin: begin + shift, end: end + shift, days: next, item, shift })
        }
      }
    }
    laid.sort((one, other) => one.begin - other.begin || one.end - other.end)

    const found: Pair<Item>[] = []
    laid.forEach((first, index) => {
      const last = Math.min(laid.length, index + (first.days ? LOOK_AHEAD.dated : LOOK_AHEAD.oneDay))
      for (let next = index + 1; next < last && laid[next].begin < first.end + margin; next++) {
        const second = laid[next]
        // Two that are both on a later day's clock are also paired on their own.
        if (first.item === second.item || (first.shift < 0 && second.shift < 0)) continue
        const days = first.days && second.days ? countDaysInBoth(first.days, second.days) : 1
        if (days > 0) found.push({ a: first.item, b: second.item, shift: second.shift - first.shift, days })
      }
    })
    return found
  }

  private daysAfter(days: DaySet, count: number): LaterDays[] {
    const key = `${count} ${keyOfDays(days)}`
    let later = this.later.get(key)
    if (!later) {
      const byShift = groupBy(listDays(days), day => dayOffset(day + count, day, this.timezone))
      later = [...byShift].map(([shift, alike]) => ({ shift, days: daySetOf(alike.map(day => day + count)) }))
      this.later.set(key, later)
    }
    return later
  }
}
