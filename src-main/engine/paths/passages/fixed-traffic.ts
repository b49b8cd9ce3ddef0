import type { Pairs } from '../../problem/pairs'
import type { Plan } from '../../problem/plan'
import { itemsOf, successorsOf } from '../../problem/plan-paths'
import { NONE, Spacing, type Problem } from '../../problem/problem'
import { Separation } from '../../problem/separation'
import { tollsAt, type Toll } from '../../problem/ties'
import type { Windows } from '../../problem/windows'

/** What one option of a fixed step means for a claim on the same resource. */
export interface FixedClaim {
  option: number
  /** The claim goes first if it begins and ends by these times. */
  beginBy: number
  endBy: number
  /** It goes second if it begins and ends no sooner than these. */
  beginFrom: number
  endFrom: number
}

/** Whether a train must run, on its one route, at known times. */
export function isFixed(problem: Problem, windows: Windows, train: number): boolean {
  const { trains, steps } = problem
  for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
    const isLast = step + 1 === trains.firstStep[train + 1]
    if (steps.firstSuccessor[step + 1] - steps.firstSuccessor[step] !== (isLast ? 0 : 1)) return false
    if (!isLast && successorsOf(problem, step)[0] !== step + 1) return false
    if (windows.earliest[step] !== windows.latest[step]) return false
  }
  return !trains.optional[train]
}

/**
 * The trains whose times are known, and which can only change their options. These changes fall into zones that have
 * no effect on each other: a station, or the line from one set of switches to the next.
 */
export class FixedTraffic {
  private readonly separation: Separation
  private readonly ranked: (number[] | undefined)[]
  private readonly rivals = new Map<number, FixedClaim[]>()
  private readonly enemies = new Map<number, number[]>()
  /** By step, once its zone has been found. */
  private readonly zones: Int32Array

  constructor(
    private readonly problem: Problem,
    private readonly windows: Windows,
    private readonly pairs: Pairs,
    /** The trains that are not fixed. */
    private readonly movers: ReadonlySet<number>,
    private readonly incumbent: Plan | undefined,
  ) {
    this.separation = new Separation(problem)
    this.ranked = new Array(problem.steps.count)
    this.zones = new Int32Array(problem.steps.count).fill(NONE)
  }

  /** The options that may fit a step's duration, cheapest first, and of equals the incumbent's. */
  optionsOf(step: number): readonly number[] {
    return (this.ranked[step] ??= this.rank(step))
  }

  private rank(step: number): number[] {
    const { steps, options } = this.problem
    const isOther = (option: number): number => Number(option !== this.incumbent?.option[step])
    return itemsOf(steps.firstOption, step)
      .filter(option => this.mayFit(option))
      .sort((a, b) => options.cost[a] - options.cost[b] || isOther(a) - isOther(b))
  }

  /** What the fixed steps mean for an option of any train that lies between two times. */
  private claimsAgainst(option: number, from: number, until: number): FixedClaim[] {
    const { steps, options, claims } = this.problem
    const { earliest } = this.windows
    const { claimsOn, widestGap } = this.pairs
    const step = options.step[option]
    const rivals: FixedClaim[] = []
    for (const claim of itemsOf(options.firstClaim, option)) {
      for (const other of claimsOn[claims.resource[claim]]) {
        const rival = options.step[claims.option[other]]
        if (earliest[rival] >= until + widestGap[step] || earliest[rival + 1] + widestGap[rival] <= from) continue
        if (this.movers.has(steps.train[rival]) || steps.owner[rival] === steps.owner[step]) continue
        if (this.optionsOf(rival).includes(claims.option[other])) rivals.push(this.fixedClaim(claim, other))
      }
    }
    return rivals
  }

  /** What they mean for a mover's option, anywhere in its window. */
  claimsInWindow(option: number): readonly FixedClaim[] {
    let rivals = this.rivals.get(option)
    if (rivals) return rivals
    const step = this.problem.options.step[option]
    rivals = this.claimsAgainst(option, this.windows.earliest[step], this.windows.latestEnd(step))
    this.rivals.set(option, rivals)
    return rivals
  }

  /** What a mover's step pays for its ties with fixed steps. Those between movers are left out. */
  tollsAt(step: number): readonly Toll[] {
    const { problem, movers, windows } = this
    return tollsAt(problem, step, partner =>
      movers.has(problem.steps.train[partner]) ? undefined : windows.earliest[partner],
    )
  }

  /** The options of other fixed steps that cannot be taken together with this one. */
  enemiesOf(option: number): readonly number[] {
    let enemies = this.enemies.get(option)
    if (enemies) return enemies
    const { step: stepOf, lane, exitLane } = this.problem.options
    const step = stepOf[option]
    const [begin, end] = [this.windows.earliest[step], this.windows.earliest[step + 1]]
    enemies = [
      ...this.laneMates(step).flatMap(mate =>
        this.optionsOf(mate).filter(other =>
          mate < step ? exitLane[other] !== lane[option] : lane[other] !== exitLane[option],
        ),
      ),
      ...this.claimsAgainst(option, begin, end)
        .filter(fixed => isInTheWay(fixed, begin, end))
        .map(fixed => fixed.option),
    ]
    this.enemies.set(option, enemies)
    return enemies
  }

  /** Names the zone of a fixed step. A step that has no choice is in none. */
  zoneOf(step: number): number {
    if (this.zones[step] === NONE && this.optionsOf(step).length > 1) this.findZone(step)
    return this.zones[step]
  }

  private findZone(first: number): void {
    const { steps, options, claims } = this.problem
    const found: number[] = []
    const resources = new Set<number>()
    const reach = (step: number): void => {
      if (this.zones[step] !== NONE || this.movers.has(steps.train[step]) || this.optionsOf(step).length < 2) return
      this.zones[step] = first
      found.push(step)
    }
    reach(first)
    for (const step of found) {
      this.laneMates(step).forEach(reach)
      for (const claim of this.optionsOf(step).flatMap(option => itemsOf(options.firstClaim, option))) {
        if (resources.has(claims.resource[claim])) continue
        resources.add(claims.resource[claim])
        for (const other of this.pairs.claimsOn[claims.resource[claim]]) reach(options.step[claims.option[other]])
      }
    }
  }

  private laneMates(step: number): number[] {
    const { train, keepsLane } = this.problem.steps
    return [step - 1, step + 1].filter(mate => train[mate] === train[step] && keepsLane[Math.max(step, mate)])
  }

  private fixedClaim(claim: number, other: number): FixedClaim {
    const { options, claims } = this.problem
    const option = claims.option[other]
    const begin = this.windows.earliest[options.step[option]]
    const end = this.windows.earliest[options.step[option] + 1]
    const { spacing, gap, endGap } = this.separation.of(claim, other)
    const second = this.separation.of(other, claim)
    if (spacing === Spacing.clearance) {
      return { option, beginBy: Infinity, endBy: begin - gap, beginFrom: end + second.gap, endFrom: -Infinity }
    }
    const endBy = spacing === Spacing.headway ? end - endGap : Infinity
    const endFrom = spacing === Spacing.headway ? end + second.endGap : -Infinity
    return { option, beginBy: begin - gap, endBy, beginFrom: begin + second.gap, endFrom }
  }

  /** Whether an option suits its step's duration with some options of the steps beside it. */
  private mayFit(option: number): boolean {
    const { steps, options } = this.problem
    const step = options.step[option]
    if (options.cost[option] === Infinity) return false
    if (successorsOf(this.problem, step).length === 0) return true
    const duration = this.windows.earliest[step + 1] - this.windows.earliest[step]
    if (duration < options.minDuration[option]) return false
    if (duration <= options.maxDuration[option]) return true
    const greatest = (losses: Float64Array, beside: number): number =>
      steps.train[beside] === steps.train[step]
        ? Math.max(...losses.subarray(steps.firstOption[beside], steps.firstOption[beside + 1]))
        : 0
    const loss = greatest(options.lossAfter, step - 1) + greatest(options.lossBefore, step + 1)
    return duration <= options.maxDuration[option] + loss
  }
}

export function isInTheWay({ beginBy, endBy, beginFrom, endFrom }: FixedClaim, begin: number, end: number): boolean {
  return (begin > beginBy || end > endBy) && (begin < beginFrom || end < endFrom)
}
