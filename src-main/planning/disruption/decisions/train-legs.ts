import type { Time } from '../../../railway/calendar/time'
import { legsOf, type CallRange } from '../../../railway/model/legs'
import type { Closure, Delay, Project, Train } from '../../../railway/model/project'
import { meetsClosure, startsAllowing } from '../../../railway/rules/disruption/cancelling'

type Starts = { earliest: Time; latest: Time } | undefined

/** A train's legs through one closure. */
interface Through {
  /** By call: where the first of them from there on begins, and where the last of them up to there ends. */
  firsts: number[]
  lasts: number[]
  starts: Map<number, Starts>
}

/** A train has hundreds of stretches, and few legs through a closure. This asks the rules once for each run of those. */
export class TrainLegs {
  private readonly legs: CallRange[]
  /** By closure, whatever its window. */
  private readonly through = new Map<string, Through>()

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
    const known = this.through.get(closure.id) ?? this.survey(closure)
    const first = known.firsts[stretch.first]
    const last = known.lasts[stretch.last]
    if (first >= last) return undefined
    const key = first * train.calls.length + last
    if (!known.starts.has(key)) known.starts.set(key, startsAllowing(project, closure, train, { first, last }, delays))
    return known.starts.get(key)
  }

  private survey(closure: Closure): Through {
    const { calls } = this.train
    const legs = this.legs.filter(leg => meetsClosure(closure, calls, leg))
    const through = {
      firsts: calls.map((_, call) => legs.find(({ first }) => first >= call)?.first ?? calls.length),
      lasts: calls.map((_, call) => legs.findLast(({ last }) => last <= call)?.last ?? 0),
      starts: new Map<number, Starts>(),
    }
    this.through.set(closure.id, through)
    return through
  }
}
