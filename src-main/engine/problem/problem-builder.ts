import { columns, pack } from './columns'
import { startBy, startFrom } from './grid'
import { NONE, type Problem, type Spacing } from './problem'

export interface ClaimSpec {
  resource: number
  gap: number
  buffer?: number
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
  /** By default its `lane`. */
  exitLane?: number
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
  /** How long after a multiple of the resolution it starts. */
  phase?: number
  /** A time at which it may start whatever the resolution. */
  ownTime?: number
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
  /** By default it holds on every resource. */
  resource?: number
  spacing: Spacing
  gap: number
  endGap?: number
}

export interface TieSpec {
  first: number
  second: number
  gap: number
  /** Without one, it must hold. */
  breakCost?: number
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
    'phase',
    'ownTime',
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
    'exitLane',
    'firstClaim',
  )
  private readonly claims = columns('option', 'resource', 'gap', 'buffer', 'stream')
  private readonly resources = columns('headway', 'startsOnly', 'isQueued')
  private readonly terms = columns('at', 'earlyRate', 'lateRate', 'jump')
  private readonly links = columns('from', 'to')
  private readonly ties = columns('first', 'second', 'gap', 'price')
  private readonly easings: EasingSpec[] = []

  addResource({ headway = 0, startsOnly = false, isQueued = true } = {}): number {
    this.resources.headway.push(headway)
    this.resources.startsOnly.push(Number(startsOnly))
    this.resources.isQueued.push(Number(isQueued))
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
    steps.phase.push(spec.phase ?? 0)
    steps.ownTime.push(spec.ownTime ?? NaN)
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

  /** Makes `second` start at least `gap` after `first`, where both are taken. A negative gap is allowed. */
  tie({ first, second, gap, breakCost = Infinity }: TieSpec): void {
    if (breakCost === 0) return
    this.ties.first.push(first)
    this.ties.second.push(second)
    this.ties.gap.push(gap)
    this.ties.price.push(breakCost)
  }

  build({ swapCost = 0, resolution = 1 } = {}): Problem {
    const { trains, steps, options, claims, resources, terms, ties } = this
    const stepCount = steps.train.length
    const links = pack(this.links.from.integers(), stepCount)
    const linkTargets = this.links.to.integers()
    const eased = pack(
      Int32Array.from(this.easings, easing => easing.first),
      stepCount,
    )
    const easings = Array.from(eased.items, index => this.easings[index])
    const tied = pack(Int32Array.from([...ties.first.integers(), ...ties.second.integers()]), stepCount)
    const [phase, buffer] = [steps.phase.floats(), claims.buffer.floats()]
    const problem: Problem = {
      swapCost,
      resolution,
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
        phase,
        offGrid: steps.ownTime.floats().map((time, step) => ((time - phase[step]) % resolution === 0 ? NaN : time)),
        keepsLane: steps.keepsLane.bytes(),
        queue: steps.queue.integers(),
        rank: steps.rank.floats(),
        firstSuccessor: links.first,
        successors: links.items.map(link => linkTargets[link]),
        firstOption: steps.firstOption.offsets(options.step.length),
        firstTerm: steps.firstTerm.offsets(terms.at.length),
        firstEasing: eased.first,
        firstTie: tied.first,
        ties: tied.items.map(end => end % ties.gap.length),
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
        exitLane: options.exitLane.integers(),
        firstClaim: options.firstClaim.offsets(claims.option.length),
      },
      claims: {
        count: claims.option.length,
        option: claims.option.integers(),
        resource: claims.resource.integers(),
        gap: claims.gap.floats(),
        buffer: buffer.some(Boolean) ? buffer : new Float64Array(),
        stream: claims.stream.bytes(),
      },
      resources: {
        count: resources.headway.length,
        headway: resources.headway.floats(),
        startsOnly: resources.startsOnly.bytes(),
        isQueued: resources.isQueued.bytes(),
      },
      terms: {
        at: terms.at.floats(),
        earlyRate: terms.earlyRate.floats(),
        lateRate: terms.lateRate.floats(),
        jump: terms.jump.floats(),
      },
      easings: {
        second: Int32Array.from(easings, easing => easing.second),
        resource: Int32Array.from(easings, easing => easing.resource ?? NONE),
        spacing: Uint8Array.from(easings, easing => easing.spacing),
        gap: Float64Array.from(easings, easing => easing.gap),
        endGap: Float64Array.from(easings, easing => easing.endGap ?? easing.gap),
      },
      ties: {
        count: ties.gap.length,
        first: ties.first.integers(),
        second: ties.second.integers(),
        gap: ties.gap.floats(),
        price: ties.price.floats(),
      },
    }
    const { earliest, latest } = problem.steps
    for (let step = 0; resolution > 1 && step < stepCount; step++) {
      earliest[step] = startFrom(problem, step, earliest[step])
      latest[step] = startBy(problem, step, latest[step])
    }
    return problem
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
    options.exitLane.push(spec.exitLane ?? spec.lane ?? 0)
    options.firstClaim.push(claims.option.length)
    for (const claim of spec.claims ?? []) {
      claims.option.push(option)
      claims.resource.push(claim.resource)
      claims.gap.push(claim.gap)
      claims.buffer.push(claim.buffer ?? 0)
      claims.stream.push(claim.stream ?? 0)
    }
  }
}
