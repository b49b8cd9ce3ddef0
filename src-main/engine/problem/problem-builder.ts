import { NONE, type Problem, type Spacing } from './problem'

export interface ClaimSpec {
  resource: number
  gap: number
  stream?: number
}

export interface OptionSpec {
  claims?: readonly ClaimSpec[]
  cost?: number
  minDuration?: number
  maxDuration?: number
  lossBefore?: number
  lossAfter?: number
  lane?: number
}

export interface TermSpec {
  at: number
  earlyRate?: number
  lateRate?: number
  jump?: number
}

export interface StepSpec {
  /** By default, the number of its train. */
  owner?: number
  earliest?: number
  latest?: number
  keepsLane?: boolean
  queue?: number
  rank?: number
  /** By default one option, which claims nothing. */
  options?: readonly OptionSpec[]
  terms?: readonly TermSpec[]
}

export interface EasingSpec {
  first: number
  second: number
  spacing: Spacing
  gap: number
  endGap?: number
}

/** A growing list of numbers, which stays off the JavaScript heap. */
class GrowingColumn {
  private values = new Float64Array(64)
  length = 0

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(this.length * 2)
      grown.set(this.values)
      this.values = grown
    }
    this.values[this.length++] = value
  }

  floats(): Float64Array {
    return this.values.slice(0, this.length)
  }

  integers(): Int32Array {
    return new Int32Array(this.values.subarray(0, this.length))
  }

  bytes(): Uint8Array {
    return new Uint8Array(this.values.subarray(0, this.length))
  }

  /** The offsets of a packed list, with the end of its last row. */
  offsets(total: number): Int32Array {
    const offsets = new Int32Array(this.length + 1).fill(total)
    offsets.set(this.values.subarray(0, this.length))
    return offsets
  }
}

function columns<Name extends string>(...names: Name[]): Record<Name, GrowingColumn> {
  return Object.fromEntries(names.map(name => [name, new GrowingColumn()])) as Record<Name, GrowingColumn>
}

/** Groups items by row, keeping their order: the offsets of the rows, and the item at each position. */
function pack(rows: Int32Array, rowCount: number): { first: Int32Array; items: Int32Array } {
  const first = new Int32Array(rowCount + 1)
  for (const row of rows) first[row + 1]++
  for (let row = 0; row < rowCount; row++) first[row + 1] += first[row]
  const free = first.slice()
  const items = new Int32Array(rows.length)
  rows.forEach((row, item) => (items[free[row]++] = item))
  return { first, items }
}

const PLAIN_OPTION: readonly OptionSpec[] = [{}]

/** Collects a problem train by train. Each step belongs to the train added last. */
export class ProblemBuilder {
  private readonly trains = columns('firstStep', 'optional')
  private readonly steps = columns(
    'train',
    'owner',
    'earliest',
    'latest',
    'keepsLane',
    'queue',
    'rank',
    'firstOption',
    'firstTerm',
  )
  private readonly options = columns(
    'step',
    'cost',
    'minDuration',
    'maxDuration',
    'lossBefore',
    'lossAfter',
    'lane',
    'firstClaim',
  )
  private readonly claims = columns('option', 'resource', 'gap', 'stream')
  private readonly resources = columns('headway', 'startsOnly')
  private readonly terms = columns('at', 'earlyRate', 'lateRate', 'jump')
  private readonly links = columns('from', 'to')
  private readonly easings: EasingSpec[] = []

  addResource({ headway = 0, startsOnly = false } = {}): number {
    this.resources.headway.push(headway)
    this.resources.startsOnly.push(Number(startsOnly))
    return this.resources.headway.length - 1
  }

  addTrain({ optional = false } = {}): number {
    this.trains.firstStep.push(this.steps.train.length)
    this.trains.optional.push(Number(optional))
    return this.trains.optional.length - 1
  }

  addStep(spec: StepSpec = {}): number {
    const { steps, terms } = this
    const step = steps.train.length
    const train = this.trains.optional.length - 1
    steps.train.push(train)
    steps.owner.push(spec.owner ?? train)
    steps.earliest.push(spec.earliest ?? 0)
    steps.latest.push(spec.latest ?? Infinity)
    steps.keepsLane.push(spec.keepsLane ? 1 : 0)
    steps.queue.push(spec.queue ?? NONE)
    steps.rank.push(spec.rank ?? 0)
    steps.firstOption.push(this.options.step.length)
    steps.firstTerm.push(terms.at.length)
    for (const option of spec.options ?? PLAIN_OPTION) this.addOption(step, option)
    for (const term of spec.terms ?? []) {
      terms.at.push(term.at)
      terms.earlyRate.push(term.earlyRate ?? 0)
      terms.lateRate.push(term.lateRate ?? 0)
      terms.jump.push(term.jump ?? 0)
    }
    return step
  }

  /** Lets step `to` follow the earlier step `from`. */
  link(from: number, to: number): void {
    this.links.from.push(from)
    this.links.to.push(to)
  }

  ease(easing: EasingSpec): void {
    this.easings.push(easing)
  }

  build({ swapCost = 0 } = {}): Problem {
    const { trains, steps, options, claims, resources, terms } = this
    const stepCount = steps.train.length
    const links = pack(this.links.from.integers(), stepCount)
    const linkTargets = this.links.to.integers()
    const eased = pack(
      Int32Array.from(this.easings, easing => easing.first),
      stepCount,
    )
    const easings = Array.from(eased.items, index => this.easings[index])
    return {
      swapCost,
      trains: {
        count: trains.optional.length,
        firstStep: trains.firstStep.offsets(stepCount),
        optional: trains.optional.bytes(),
      },
      steps: {
        count: stepCount,
        train: steps.train.integers(),
        owner: steps.owner.integers(),
        earliest: steps.earliest.floats(),
        latest: steps.latest.floats(),
        keepsLane: steps.keepsLane.bytes(),
        queue: steps.queue.integers(),
        rank: steps.rank.floats(),
        firstSuccessor: links.first,
        successors: links.items.map(link => linkTargets[link]),
        firstOption: steps.firstOption.offsets(options.step.length),
        firstTerm: steps.firstTerm.offsets(terms.at.length),
        firstEasing: eased.first,
      },
      options: {
        count: options.step.length,
        step: options.step.integers(),
        cost: options.cost.floats(),
        minDuration: options.minDuration.floats(),
        maxDuration: options.maxDuration.floats(),
        lossBefore: options.lossBefore.floats(),
        lossAfter: options.lossAfter.floats(),
        lane: options.lane.integers(),
        firstClaim: options.firstClaim.offsets(claims.option.length),
      },
      claims: {
        count: claims.option.length,
        option: claims.option.integers(),
        resource: claims.resource.integers(),
        gap: claims.gap.floats(),
        stream: claims.stream.bytes(),
      },
      resources: {
        count: resources.headway.length,
        headway: resources.headway.floats(),
        startsOnly: resources.startsOnly.bytes(),
      },
      terms: {
        at: terms.at.floats(),
        earlyRate: terms.earlyRate.floats(),
        lateRate: terms.lateRate.floats(),
        jump: terms.jump.floats(),
      },
      easings: {
        second: Int32Array.from(easings, easing => easing.second),
        spacing: Uint8Array.from(easings, easing => easing.spacing),
        gap: Float64Array.from(easings, easing => easing.gap),
        endGap: Float64Array.from(easings, easing => easing.endGap ?? easing.gap),
      },
    }
  }

  private addOption(step: number, spec: OptionSpec): void {
    const { options, claims } = this
    const option = options.step.length
    options.step.push(step)
    options.cost.push(spec.cost ?? 0)
    options.minDuration.push(spec.minDuration ?? 0)
    options.maxDuration.push(spec.maxDuration ?? Infinity)
    options.lossBefore.push(spec.lossBefore ?? 0)
    options.lossAfter.push(spec.lossAfter ?? 0)
    options.lane.push(spec.lane ?? 0)
    options.firstClaim.push(claims.option.length)
    for (const claim of spec.claims ?? []) {
      claims.option.push(option)
      claims.resource.push(claim.resource)
      claims.gap.push(claim.gap)
      claims.stream.push(claim.stream ?? 0)
    }
  }
}
