// Depth-first branch and bound over conflicts, as in conflict-based search. The root has every released train at its
// best, and each branch mends one flaw. Invariant: the cost of the partial plan is a lower bound on every plan below
// its node, so a node without flaws is the best of them.
import type { Schedule, Path } from '../paths/schedule'
import { DROP_COST } from '../problem/problem'
import { Separation } from '../problem/separation'
import type { Random } from '../random'
import type { TrailMark } from '../timing/trail'
import { TREE } from '../tuning'
import { Branching } from './branching'
import { FlawKind, type Flaw } from './flaw'
import { dearest, leastBranching } from './flaw-choice'
import { FlawFinder } from './flaw-finder'
import { Lookahead, type Probe, type ProbedBranch } from './lookahead'
import { PaidSwaps } from './paid-swaps'
import { PaidTies } from './paid-ties'
import { PartialPlan, Freedom, type Release } from './partial-plan'

export interface TreeTask {
  releases: readonly Release[]
  /** The freedom of the other trains, once they are touched. */
  others: Freedom
  /** Which conflicts are settled as in the schedule, with no branching: those between steps no freer than this. */
  keepsOrderUpTo?: Freedom
  /** Only plans that cost less are wanted. */
  cutoff: number
  /** After a plan is found, the next must be this much cheaper. */
  gain: number
  /** How many flaws, earliest first, are probed at a node. */
  breadth: number
  /** It is meant to see the whole tree, so a small tree counts for more than a quick plan. */
  isProof?: boolean
  /** Shuffles branches whose costs differ by less than about this factor. */
  noise?: { random: Random; factor: number }
  onPlan?: (paths: Path[], cost: number) => void
}

export interface TreeOutcome {
  /** The paths of the trains that the best plan touches. */
  paths?: Path[]
  /** Whether the whole tree was seen, so that no plan within the task is under the final cutoff. */
  isComplete: boolean
  cutoff: number
  visits: number
}

/** Asked before each node, with the visits so far and the number of dead ends met since the last plan. */
export type ShouldPause = (visits: number, deadEnds: number) => boolean

/** A node that has branched, on the way from the root to the node in hand. */
interface Fork {
  flaws: readonly Flaw[]
  flaw: Flaw
  /** Those not yet taken, the next one first. */
  branches: ProbedBranch[]
  /** Undoes the branch that is taken. */
  mark?: TrailMark
}

export class TreeSearch {
  readonly partial: PartialPlan
  private readonly finder: FlawFinder
  private readonly branching: Branching
  private readonly lookahead: Lookahead
  private readonly separation: Separation
  private task!: TreeTask
  private best?: Path[]
  private deadEnds = 0
  /** The additive bound of the node in hand. */
  private bound = 0
  private root?: TrailMark
  private readonly forks: Fork[] = []
  /** Those last known at the node in hand. Undefined when no node is left. */
  private flaws?: readonly Flaw[]

  constructor(readonly schedule: Schedule) {
    this.partial = new PartialPlan(schedule)
    const paidSwaps = new PaidSwaps(this.partial)
    const paidTies = new PaidTies(this.partial)
    this.finder = new FlawFinder(this.partial, paidSwaps, paidTies)
    this.branching = new Branching(this.partial, paidSwaps, paidTies)
    this.lookahead = new Lookahead(this.partial, this.branching)
    this.separation = new Separation(schedule.problem)
  }

  /** A whole search, which is given up where it would pause. */
  run(task: TreeTask, shouldStop: ShouldPause): TreeOutcome {
    this.start(task)
    this.resume(shouldStop)
    return this.end()
  }

  start(task: TreeTask): void {
    const { partial } = this
    const { trail, timing } = partial
    this.task = task
    this.best = undefined
    this.deadEnds = trail.visits = 0
    timing.cutoff = task.cutoff
    this.finder.reset()
    const hasRoot = partial.begin(task.releases, task.others) && trail.cost < task.cutoff
    this.root = hasRoot ? trail.mark() : undefined
    this.flaws = hasRoot ? [] : undefined
  }

  /** Returns false if it has paused, and true if it has seen the whole tree or can go no deeper. */
  resume(shouldPause: ShouldPause): boolean {
    const { trail, timing } = this.partial
    while (this.flaws) {
      if (this.forks.length > TREE.mostDepth || timing.isNearlyFull) return true
      if (shouldPause(trail.visits, this.deadEnds)) return false
      this.flaws = this.visit(this.flaws) ?? this.nextBranch()
    }
    return true
  }

  /** Ends a search, wherever it stands. */
  end(): TreeOutcome {
    const { trail, timing } = this.partial
    if (this.root !== undefined) this.partial.undo(this.root)
    this.forks.length = 0
    return { paths: this.best, isComplete: !this.flaws, cutoff: timing.cutoff, visits: trail.visits }
  }

  /** Works on the node in hand. Gives its flaws if it has changed and needs another look, and else leaves it. */
  private visit(known: readonly Flaw[]): readonly Flaw[] | undefined {
    const flaws = this.finder.update(known).sort((one, other) => one.time - other.time)
    if (flaws.length === 0) return void this.record()
    const probes = this.settleOrProbe(flaws)
    if (probes === 'changed') return flaws
    if (probes === 'dead end') return void this.deadEnds++
    const room = this.partial.timing.cutoff - this.bound
    const { flaw, branches } =
      this.task.isProof && room < DROP_COST / 2 ? leastBranching(probes, this.bound, room) : dearest(probes)
    this.rank(branches)
    this.forks.push({ flaws, flaw, branches })
    return undefined
  }

  /** Backtracks to the deepest fork with a branch left, and takes that. Gives the flaws as they were before it. */
  private nextBranch(): readonly Flaw[] | undefined {
    const { partial, forks } = this
    for (let fork = forks.at(-1); fork; fork = forks.at(-1)) {
      if (fork.mark !== undefined) partial.undo(fork.mark)
      fork.mark = undefined
      const next = fork.branches.shift()
      if (!next) forks.pop()
      else if (next.bound < partial.timing.cutoff) {
        fork.mark = partial.trail.mark()
        if (this.branching.take(fork.flaw, next.branch)) return fork.flaws
      }
    }
    return undefined
  }

  /** Mends the flaws that leave no choice. If there are none, tells what the branches of the others cost. */
  private settleOrProbe(flaws: Flaw[]): Probe[] | 'changed' | 'dead end' {
    const { finder, lookahead, branching } = this
    const { train } = this.schedule.problem.steps
    let hasChanged = false
    for (const flaw of flaws) {
      if (!this.isKept(flaw)) continue
      if (finder.stands(flaw) && !this.orderAsScheduled(flaw)) return 'dead end'
      hasChanged = true
    }
    if (hasChanged) return 'changed'

    const probes: Probe[] = []
    lookahead.clear()
    for (const flaw of flaws) {
      if (probes.length >= this.task.breadth) break
      if (hasChanged && !finder.stands(flaw)) continue
      if (this.sidesteps(flaw)) {
        hasChanged = true
        continue
      }
      if (this.repeats(flaw, probes, train)) continue
      const probe = lookahead.probe(flaw)
      if (probe.branches.length > 1) probes.push(probe)
      else if (probe.branches.length === 1 && branching.take(flaw, probe.branches[0].branch)) hasChanged = true
      else return 'dead end'
    }
    if (hasChanged) return 'changed'

    this.bound = lookahead.addUp(probes)
    if (this.bound >= this.partial.timing.cutoff) return 'dead end'
    for (const { flaw, branches } of probes) {
      if (branches.length > 1) continue
      if (branches.length === 0 || !branching.take(flaw, branches[0].branch)) return 'dead end'
      hasChanged = true
    }
    return hasChanged ? 'changed' : probes
  }

  /** A neighbour's sidestep keeps its losses, and so would leave a misfit as it is. */
  private sidesteps({ kind, oneStep, otherStep }: Flaw): boolean {
    if (kind === FlawKind.jump || kind === FlawKind.tie || kind === FlawKind.offGrid) return false
    return this.finder.sidestep(otherStep) || (kind !== FlawKind.misfit && this.finder.sidestep(oneStep))
  }

  /**
   * Two trains that conflict in one place often do in the next, and the first conflict stands for them all. But in a
   * proof, one that a change of track would mend does not stand for one that only waiting will.
   */
  private repeats(flaw: Flaw, probes: Probe[], train: Int32Array): boolean {
    const one = train[flaw.oneStep]
    const other = train[flaw.otherStep]
    return probes.some(({ flaw: earlier }) => {
      const first = train[earlier.oneStep]
      const second = train[earlier.otherStep]
      if (!((first === one && second === other) || (first === other && second === one))) return false
      return !this.task.isProof || !this.needsWait(flaw) || this.needsWait(earlier)
    })
  }

  private needsWait({ kind, one, other, oneStep, otherStep }: Flaw): boolean {
    const { domains } = this.partial
    return kind === FlawKind.conflict && domains.isCertain(oneStep, one) && domains.isCertain(otherStep, other)
  }

  private rank(branches: ProbedBranch[]): void {
    const { noise } = this.task
    if (noise) for (const probed of branches) probed.harm = (probed.harm + 1) * noise.factor ** noise.random.fraction()
    branches.sort((one, other) => one.harm - other.harm)
  }

  private isKept({ kind, one, other, oneStep, otherStep }: Flaw): boolean {
    const limit = this.task.keepsOrderUpTo
    const { freedom } = this.partial
    if (limit === undefined || kind !== FlawKind.conflict) return false
    if (freedom[oneStep] === Freedom.free || freedom[otherStep] === Freedom.free) return false
    if (limit === Freedom.retimed && freedom[oneStep] === Freedom.settled && freedom[otherStep] === Freedom.settled)
      return false
    const { option } = this.schedule.problem.claims
    return this.schedule.option[oneStep] === option[one] && this.schedule.option[otherStep] === option[other]
  }

  private orderAsScheduled({ one, other, oneStep, otherStep }: Flaw): boolean {
    const { start, end } = this.schedule
    const isOneFirst = this.separation
      .of(one, other)
      .isKept(start[oneStep], end[oneStep], start[otherStep], end[otherStep])
    return isOneFirst ? this.branching.order(one, other) : this.branching.order(other, one)
  }

  private record(): void {
    const { trail, timing } = this.partial
    this.best = this.partial.paths()
    this.deadEnds = 0
    trail.visits += 20 * this.best.length
    timing.cutoff = trail.cost - this.task.gain
    this.task.onPlan?.(this.best, trail.cost)
  }
}
