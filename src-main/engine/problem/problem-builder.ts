import { bytes, floats, integers, joined, pack, Table } from './columns'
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
  private readonly trains = new Table({ firstStep: integers(), optional: bytes() })
  private readonly steps = new Table({
    train: integers(),
    owner: integers(),
    earliest: floats(),
    latest: floats(),
    phase: floats(),
    offGrid: floats(),
    keepsLane: bytes(),
    queue: integers(),
    rank: floats(),
    firstOption: integers(),
    firstTerm: integers(),
  })
  private readonly options = new Table({
    step: integers(),
    cost: floats(),
    minDuration: floats(),
    maxDuration: floats(),
    lossBefore: floats(),
    lossAfter: floats(),
    lane: integers(),
    exitLane: integers(),
    firstClaim: integers(),
  })
  private readonly claims = new Table({
    option: integers(),
    resource: integers(),
    gap: floats(),
    buffer: floats(),
    stream: bytes(),
  })
  private readonly resources = new Table({ headway: floats(), startsOnly: bytes(), isQueued: bytes() })
  private readonly terms = new Table({ at: floats(), earlyRate: floats(), lateRate: floats(), jump: floats() })
  private readonly links = new Table({ from: integers(), to: integers() })
  private readonly ties = new Table({ first: integers(), second: integers(), gap: floats(), price: floats() })
  private readonly easings: EasingSpec[] = []

  addResource({ headway = 0, startsOnly = false, isQueued = true } = {}): number {
    const resource = this.resources.addRow()
    const { columns } = this.resources
    columns.headway[resource] = headway
    columns.startsOnly[resource] = Number(startsOnly)
    columns.isQueued[resource] = Number(isQueued)
    return resource
  }

  addTrain({ optional = false } = {}): number {
    const train = this.trains.addRow()
    this.trains.columns.firstStep[train] = this.steps.count
    this.trains.columns.optional[train] = Number(optional)
    return train
  }

  addStep(spec: StepSpec = {}): number {
    const step = this.steps.addRow()
    const { columns } = this.steps
    const train = this.trains.count - 1
    columns.train[step] = train
    columns.owner[step] = spec.owner ?? train
    columns.earliest[step] = spec.earliest ?? 0
    columns.latest[step] = spec.latest ?? Infinity
    columns.phase[step] = spec.phase ?? 0
    columns.offGrid[step] = spec.ownTime ?? NaN
    columns.keepsLane[step] = spec.keepsLane ? 1 : 0
    columns.queue[step] = spec.queue ?? NONE
    columns.rank[step] = spec.rank ?? 0
    columns.firstOption[step] = this.options.count
    columns.firstTerm[step] = this.terms.count
    for (const option of spec.options ?? PLAIN_OPTION) this.addOption(step, option)
    if (spec.terms) for (const term of spec.terms) this.addTerm(term)
    return step
  }

  /** Lets step `to` follow the earlier step `from`. */
  link(from: number, to: number): void {
    const link = this.links.addRow()
    this.links.columns.from[link] = from
    this.links.columns.to[link] = to
  }

  ease(easing: EasingSpec): void {
    this.easings.push(easing)
  }

  /** Makes `second` start at least `gap` after `first`, where both are taken. A negative gap is allowed. */
  tie({ first, second, gap, breakCost = Infinity }: TieSpec): void {
    if (breakCost === 0) return
    const tie = this.ties.addRow()
    const { columns } = this.ties
    columns.first[tie] = first
    columns.second[tie] = second
    columns.gap[tie] = gap
    columns.price[tie] = breakCost
  }

  build({ swapCost = 0, resolution = 1 } = {}): Problem {
    const trains = this.trains.trimmed()
    const steps = this.steps.trimmed()
    const options = this.options.trimmed()
    const claims = this.claims.trimmed()
    const links = this.links.trimmed()
    const ties = this.ties.trimmed()
    const stepCount = this.steps.count
    const linked = pack(links.from, stepCount)
    const eased = pack(
      Int32Array.from(this.easings, easing => easing.first),
      stepCount,
    )
    const easings = Array.from(eased.items, index => this.easings[index])
    const tied = pack(joined(ties.first, ties.second), stepCount)
    const problem: Problem = {
      swapCost,
      resolution,
      trains: { count: this.trains.count, ...trains, firstStep: joined(trains.firstStep, [stepCount]) },
      steps: {
        count: stepCount,
        ...steps,
        offGrid: steps.offGrid.map((time, step) => ((time - steps.phase[step]) % resolution === 0 ? NaN : time)),
        firstSuccessor: linked.first,
        successors: linked.items.map(link => links.to[link]),
        firstOption: joined(steps.firstOption, [this.options.count]),
        firstTerm: joined(steps.firstTerm, [this.terms.count]),
        firstEasing: eased.first,
        firstTie: tied.first,
        ties: tied.items.map(end => end % this.ties.count),
      },
      options: { count: this.options.count, ...options, firstClaim: joined(options.firstClaim, [this.claims.count]) },
      claims: {
        count: this.claims.count,
        ...claims,
        buffer: claims.buffer.some(Boolean) ? claims.buffer : new Float64Array(),
      },
      resources: { count: this.resources.count, ...this.resources.trimmed() },
      terms: this.terms.trimmed(),
      easings: {
        second: Int32Array.from(easings, easing => easing.second),
        resource: Int32Array.from(easings, easing => easing.resource ?? NONE),
        spacing: Uint8Array.from(easings, easing => easing.spacing),
        gap: Float64Array.from(easings, easing => easing.gap),
        endGap: Float64Array.from(easings, easing => easing.endGap ?? easing.gap),
      },
      ties: { count: this.ties.count, ...ties },
    }
    const { earliest, latest } = problem.steps
    for (let step = 0; resolution > 1 && step < stepCount; step++) {
      earliest[step] = startFrom(problem, step, earliest[step])
      latest[step] = startBy(problem, step, latest[step])
    }
    return problem
  }

  private addOption(step: number, spec: OptionSpec): void {
    const option = this.options.addRow()
    const { columns } = this.options
    columns.step[option] = step
    columns.cost[option] = spec.cost ?? 0
    columns.minDuration[option] = spec.minDuration ?? 0
    columns.maxDuration[option] = spec.maxDuration ?? Infinity
    columns.lossBefore[option] = spec.lossBefore ?? 0
    columns.lossAfter[option] = spec.lossAfter ?? 0
    columns.lane[option] = spec.lane ?? 0
    columns.exitLane[option] = spec.exitLane ?? spec.lane ?? 0
    columns.firstClaim[option] = this.claims.count
    if (spec.claims) for (const claim of spec.claims) this.addClaim(option, claim)
  }

  private addClaim(option: number, spec: ClaimSpec): void {
    const claim = this.claims.addRow()
    const { columns } = this.claims
    columns.option[claim] = option
    columns.resource[claim] = spec.resource
    columns.gap[claim] = spec.gap
    columns.buffer[claim] = spec.buffer ?? 0
    columns.stream[claim] = spec.stream ?? 0
  }

  private addTerm(spec: TermSpec): void {
    const term = this.terms.addRow()
    const { columns } = this.terms
    columns.at[term] = spec.at
    columns.earlyRate[term] = spec.earlyRate ?? 0
    columns.lateRate[term] = spec.lateRate ?? 0
    columns.jump[term] = spec.jump ?? 0
  }
}
