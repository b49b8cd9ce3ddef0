import { NONE, Spacing, type Problem } from './problem'

export const bufferOf = ({ claims }: Problem, claim: number): number =>
  claims.buffer.length > 0 ? claims.buffer[claim] : 0

/** For each resource, the greatest buffer of any claim on it. */
export function greatestBuffers({ claims, resources }: Problem): Float64Array {
  const greatest = new Float64Array(resources.count)
  claims.buffer.forEach((buffer, claim) => {
    greatest[claims.resource[claim]] = Math.max(greatest[claims.resource[claim]], buffer)
  })
  return greatest
}

/** What one order of two claims on a resource demands. Filled in place, since hot loops ask millions of times. */
export class Separation {
  spacing: Spacing = Spacing.clearance
  /** The least time to the second's start: from the first's end under clearance, else from its start. */
  gap = 0
  /** Under headway, the least time between their ends. */
  endGap = 0

  private readonly hasBuffers: boolean

  constructor(private readonly problem: Problem) {
    this.hasBuffers = problem.claims.buffer.length > 0
  }

  /** Takes the demands of claim `first` going before claim `second`. */
  of(first: number, second: number): this {
    const { claims, resources, options, steps, easings } = this.problem
    const resource = claims.resource[first]
    const buffer = this.hasBuffers ? Math.max(claims.buffer[first], claims.buffer[second]) : 0
    if (claims.stream[first] !== 0 && claims.stream[first] === claims.stream[second]) {
      this.spacing = Spacing.headway
      this.gap = this.endGap = resources.headway[resource] + buffer
    } else {
      this.spacing = resources.startsOnly[resource] ? Spacing.starts : Spacing.clearance
      this.gap = this.endGap = claims.gap[first] + buffer
    }
    const step = options.step[claims.option[first]]
    for (let easing = steps.firstEasing[step]; easing < steps.firstEasing[step + 1]; easing++) {
      if (easings.second[easing] === options.step[claims.option[second]] && easings.spacing[easing] === this.spacing) {
        if (easings.resource[easing] !== NONE && easings.resource[easing] !== resource) continue
        this.gap = easings.gap[easing]
        this.endGap = easings.endGap[easing]
      }
    }
    return this
  }

  isKept(firstBegin: number, firstEnd: number, secondBegin: number, secondEnd: number): boolean {
    if (this.spacing === Spacing.clearance) return secondBegin >= firstEnd + this.gap
    if (secondBegin < firstBegin + this.gap) return false
    return this.spacing === Spacing.starts || secondEnd >= firstEnd + this.endGap
  }
}
