// The arrivals whose stock the master problem may hand on. Where a train ends in a planned turn, it matters how late it
// is in, so such an arrival has several levels. Invariant: a part counts at the last level that is not after its arrival.
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { endOf, startOf } from '../decisions/chains'
import { endKey, type End, type Stretch } from '../decisions/decision'
import { wholeOf, type Scope } from '../decisions/scope'

/** Each level multiplies the columns of the trains that it can form. */
const MOST_LEVELS = 5

/** An arrival whose stock may be free, and is not there before `soonest`. */
export interface Arrival {
  end: End
  soonest: Time
}

export class SpareArrivals {
  /** For each end, in order of time. */
  private readonly levels = new Map<string, Arrival[]>()

  constructor(scope: Scope, parts: Stretch[]) {
    const departureOf = ([part]: Stretch[]): Time => scope.train(part.train).calls[0].departure ?? 0
    const endings = [...groupBy(parts, part => endKey(endOf(part))).values()]
    // A train's former leaves before it does, and so has its levels first.
    for (const ending of endings.sort((a, b) => departureOf(a) - departureOf(b))) {
      const end = endOf(ending[0])
      const train = scope.train(end.train)
      const whole = wholeOf(train)
      if (end.call === whole.last && !scope.includes(scope.formedBy(train))) continue
      const times = [Math.min(...ending.map(part => scope.running.run(train, part).arrival))]
      if (end.call === whole.last) {
        const former = scope.formerOf(train.id)
        const ready = (former ? this.at(endOf(wholeOf(former))) : []).map(
          before => before.soonest + scope.turnTime(before.end, startOf(whole)),
        )
        const late = [0, ...ready].map(time => scope.running.run(train, whole, time).arrival)
        const later = [...new Set(late.filter(time => time > times[0]))].sort((a, b) => a - b)
        times.push(...later.slice(1 - MOST_LEVELS))
      }
      this.levels.set(
        endKey(end),
        times.map(soonest => ({ end, soonest })),
      )
    }
  }

  get all(): Arrival[] {
    return [...this.levels.values()].flat()
  }

  at(end: End): Arrival[] {
    return this.levels.get(endKey(end)) ?? []
  }

  /** Undefined where the stock is not followed. */
  levelOf(end: End, time: Time): Arrival | undefined {
    return this.at(end).findLast(({ soonest }) => soonest <= time) ?? this.at(end).at(0)
  }
}
