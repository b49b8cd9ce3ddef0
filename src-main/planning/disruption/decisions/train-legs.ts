import type { Time } from '../../../railway/calendar/time'
import { legsOf, type CallRange } from '../../../railway/model/legs'
import type { Closure, Delay, Project, Train } from '../../../railway/model/project'
import { meetsClosure, startsAllowing } from '../../../railway/rules/disruption/cancelling'

type Starts = { earliest: Time; latest: Time } | undefined

/** A train has hundreds of stretches, and few legs through a closure. This asks the rules once for each run of those. */
export class TrainLegs {
  private readonly legs: CallRange[]
  /** By closure, whatever its window. */
  private readonly through = new Map<string, { legs: CallRange[]; starts: Map<number, Starts> }>()

  constructor(
    private readonly project: Project,
    private readonly train: Train,
    private readonly delays: readonly Delay[],
  ) {
    this.legs = legsOf(train.calls, { first: 0, last: train.calls.length - 1 })
  }

  countIn({ first, last }: CallRange): number {
    return this.legs.reduce((count, leg) => count + Number(leg.first >= first && leg.last <= last), 0)
  }

  startsAllowing(closure: Closure, stretch: CallRange): Starts {
    const { project, train, delays } = this
    let known = this.through.get(closure.id)
    if (!known) {
      known = { legs: this.legs.filter(leg => meetsClosure(closure, train.calls, leg)), starts: new Map() }
      this.through.set(closure.id, known)
    }
    const first = known.legs.find(leg => leg.first >= stretch.first)?.first ?? Infinity
    const last = known.legs.findLast(leg => leg.last <= stretch.last)?.last ?? 0
    if (first >= last) return undefined
    const key = first * train.calls.length + last
    if (!known.starts.has(key)) known.starts.set(key, startsAllowing(project, closure, train, { first, last }, delays))
    return known.starts.get(key)
  }
}
