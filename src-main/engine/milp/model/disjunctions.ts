import { itemsOf } from '../../problem/plan-paths'
import { Spacing } from '../../problem/problem'
import { bufferOf, Separation } from '../../problem/separation'
import type { Linear } from '../highs/linear'
import type { Clock, Precedence } from './clock'
import type { RouteModel } from './route-model'
import type { Submodel } from './submodel'

/** Whether a step takes one of the options that make the same claim. */
interface Use {
  claim: number
  taken: Linear
}

/** A resource that two steps may share, and whether each claims it. */
export interface Share {
  resource: number
  byA: Linear
  byB: Linear
}

/** Two steps that must keep one of two orders if they share any of some resources. */
export interface Disjunction {
  a: number
  b: number
  shares: Share[]
  /** What it takes for `a` to go first, and for `b`. */
  forward: Precedence[]
  backward: Precedence[]
  /** Whether only their starts are kept apart. */
  isOfStarts: boolean
}

/** Turns pairs of steps into disjunctions. Tracks that ask for the same gaps share one, and so its order columns. */
export class Disjunctions {
  private readonly uses = new Map<number, Use[]>()
  private readonly separation: Separation

  constructor(
    private readonly clock: Clock,
    private readonly routes: RouteModel,
    private readonly submodel: Submodel,
  ) {
    this.separation = new Separation(submodel.problem)
  }

  of(a: number, b: number): Disjunction[] {
    const { steps, claims, resources } = this.submodel.problem
    const found: Disjunction[] = []
    if (steps.owner[a] === steps.owner[b]) return found
    for (const ofA of this.usesOf(a)) {
      const resource = claims.resource[ofA.claim]
      for (const ofB of this.usesOf(b)) {
        if (claims.resource[ofB.claim] !== resource) continue
        const forward = this.precedences(a, ofA.claim, b, ofB.claim)
        const backward = this.precedences(b, ofB.claim, a, ofA.claim)
        const isOfStarts = resources.startsOnly[resource] === 1
        const share = { resource, byA: ofA.taken, byB: ofB.taken }
        const alike = found.find(
          other =>
            other.isOfStarts === isOfStarts && areSame(other.forward, forward) && areSame(other.backward, backward),
        )
        if (alike) alike.shares.push(share)
        else found.push({ a, b, shares: [share], forward, backward, isOfStarts })
      }
    }
    return found
  }

  private precedences(first: number, firstClaim: number, second: number, secondClaim: number): Precedence[] {
    const { clock } = this
    const { spacing, gap, endGap } = this.separation.of(firstClaim, secondClaim)
    if (spacing === Spacing.clearance) return [clock.precedence(clock.endOf(first), second, gap)]
    const begins = clock.precedence(first, second, gap)
    if (spacing === Spacing.starts) return [begins]
    return [begins, clock.precedence(clock.endOf(first), clock.endOf(second), endGap)]
  }

  private usesOf(step: number): Use[] {
    let uses = this.uses.get(step)
    if (!uses) this.uses.set(step, (uses = this.findUses(step)))
    return uses
  }

  private findUses(step: number): Use[] {
    const { options, claims } = this.submodel.problem
    const choices = this.routes.choicesAt(step)
    const alike = new Map<string, { claim: number; taken: Set<Linear> }>()
    for (const { option, taken } of choices) {
      for (const claim of itemsOf(options.firstClaim, option)) {
        const key = `${claims.resource[claim]},${claims.gap[claim]},${claims.stream[claim]},${bufferOf(this.submodel.problem, claim)}`
        alike.set(key, { claim, taken: (alike.get(key)?.taken ?? new Set<Linear>()).add(taken) })
      }
    }
    return Array.from(alike.values(), ({ claim, taken }) => ({
      claim,
      taken: taken.size === choices.length ? this.routes.usedAt(step) : [...taken].reduce((a, b) => a.plus(b)),
    }))
  }
}

function areSame(some: readonly Precedence[], others: readonly Precedence[]): boolean {
  return (
    some.length === others.length &&
    some.every(
      ({ from, to, gap }, index) => from === others[index].from && to === others[index].to && gap === others[index].gap,
    )
  )
}

/** Whether two sets of precedences, in opposite directions between two trains, cannot both be kept. */
export function contradict(clock: Clock, some: readonly Precedence[], others: readonly Precedence[]): boolean {
  return some.some(one =>
    others.some(other => one.gap + clock.lead(one.to, other.from) + other.gap + clock.lead(other.to, one.from) > 0),
  )
}
