import type { Schedule, Path } from '../paths/schedule'
import { startFrom } from '../problem/grid'
import { NONE } from '../problem/problem'
import { Separation } from '../problem/separation'
import { tiesOfTrain } from '../problem/ties'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'

/** A place where another train matters to one. */
export interface Contact {
  other: number
  time: number
  /** `holds`: the other goes first with nothing to spare. `waits`: this one does. `blocks`: it is on a better track or time. */
  kind: 'holds' | 'waits' | 'blocks'
  /** How much time is lost to it. */
  delay: number
}

/** Finds who is in whose way in a schedule, and remembers it for as long as both keep their paths. */
export class Contacts {
  visits = 0
  private readonly separation: Separation
  private readonly known = new Map<number, Contact[]>()

  constructor(
    private readonly schedule: Schedule,
    private readonly relaxation: SingleTrainRelaxation,
  ) {
    this.separation = new Separation(schedule.problem)
  }

  forget(): void {
    this.known.clear()
  }

  of(train: number): Contact[] {
    let contacts = this.known.get(train)
    if (!contacts) this.known.set(train, (contacts = this.find(train)))
    return contacts
  }

  private find(train: number): Contact[] {
    const { schedule } = this
    const { steps, options, ties, resolution } = schedule.problem
    const path = schedule.paths[train]
    const contacts: Contact[] = []
    const note = (otherStep: number, time: number, kind: Contact['kind'], delay: number): void => {
      const other = steps.train[otherStep]
      if (other === train) return
      const known = contacts.find(known => known.other === other && known.kind === kind)
      if (!known) contacts.push({ other, time, kind, delay })
      else if (delay > known.delay) Object.assign(known, { time, delay })
    }
    this.forEachNeighbour(path, (step, other, time, isAfter, isBefore, wouldBeAfter, wouldBeBefore) => {
      if (isAfter && !wouldBeAfter) note(other, time, 'holds', this.waitBefore(step))
      else if (isBefore && !wouldBeBefore) note(other, time, 'waits', this.waitBefore(other))
    })
    for (const tie of tiesOfTrain(schedule.problem, train)) {
      const [first, second] = [ties.first[tie], ties.second[tie]]
      if (schedule.option[first] === NONE || schedule.option[second] === NONE) continue
      const time = schedule.start[second]
      const spare = time - schedule.start[first] - ties.gap[tie]
      const [partner, kind] = steps.train[second] === train ? [first, 'holds' as const] : [second, 'waits' as const]
      if (spare < 0) note(partner, time, 'blocks', Math.min(-spare, schedule.traits.usualJourney))
      else if (spare < resolution) note(partner, time, kind, this.waitBefore(second))
    }
    const relaxation = this.relaxation.schedule.paths[train]
    if (schedule.pathCost[train] <= this.relaxation.leastCost[train]) return contacts
    const cheapest = path.options.map(option => {
      const first = steps.firstOption[options.step[option]]
      let best = option
      for (let other = first; other < steps.firstOption[options.step[option] + 1]; other++) {
        if (options.cost[other] < options.cost[best]) best = other
      }
      return best
    })
    for (const better of [relaxation, { ...path, options: cheapest }]) {
      this.forEachNeighbour(better, (_step, other, time, isAfter, isBefore) => {
        if (!isAfter && !isBefore) note(other, time, 'blocks', Math.max(0, schedule.end[other] - time))
      })
    }
    return contacts
  }

  /** How much later a step begins than the one before it would allow. */
  private waitBefore(step: number): number {
    const { start, option, problem } = this.schedule
    const first = problem.trains.firstStep[problem.steps.train[step]]
    let before = step - 1
    while (before >= first && option[before] === NONE) before--
    const ready =
      before < first ? -Infinity : startFrom(problem, step, start[before] + problem.options.minDuration[option[before]])
    return Math.max(0, start[step] - Math.max(ready, this.schedule.traits.soonest[step]))
  }

  /** Tells, of each claim near the path, whether the path is clear after it or before it, and whether with time to spare. */
  private forEachNeighbour(
    path: Path,
    visit: (
      step: number,
      otherStep: number,
      time: number,
      isAfter: boolean,
      isBefore: boolean,
      wellAfter: boolean,
      wellBefore: boolean,
    ) => void,
  ): void {
    const { schedule, separation } = this
    const { steps, claims, resolution } = schedule.problem
    const { claimStep, widestGap } = schedule.traits
    this.visits += 4 * path.options.length
    schedule.forEachClaim(path, (claim, begin, end) => {
      const bookings = schedule.bookings[claims.resource[claim]]
      const gap = widestGap[claims.resource[claim]] + resolution - 1
      const { begins, ends } = bookings
      for (let at = bookings.firstReaching(begin - gap); at < begins.length && begins[at] <= end + gap; at++) {
        const other = bookings.claims[at]
        if (steps.owner[claimStep[other]] === steps.owner[claimStep[claim]]) continue
        separation.of(other, claim)
        const isAfter = separation.isKept(begins[at], ends[at], begin, end)
        const wellAfter = separation.isKept(begins[at], ends[at], begin - resolution, end - resolution)
        separation.of(claim, other)
        const isBefore = separation.isKept(begin, end, begins[at], ends[at])
        const wellBefore = separation.isKept(begin + resolution, end + resolution, begins[at], ends[at])
        visit(claimStep[claim], claimStep[other], Math.max(begin, begins[at]), isAfter, isBefore, wellAfter, wellBefore)
      }
    })
  }
}
