import type { Schedule, Path } from '../paths/schedule'
import { Separation } from '../problem/separation'
import type { Random } from '../random'
import { Branching } from './branching'
import { FlawKind, type Flaw } from './flaw'
import { FlawFinder } from './flaw-finder'
import { Lookahead, type Probe } from './lookahead'
import { PaidSwaps } from './paid-swaps'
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
  /** Shuffles branches whose costs differ by less than about this factor. */
  noise?: { random: Random; factor: number }
  /** Asked at each node, with the work done so far and the number of dead ends met since the last plan. */
  shouldStop: (work: number, deadEnds: number) => boolean
  onPlan?: (paths: Path[], cost: number) => void
}

export interface TreeOutcome {
  /** The paths of the trains that the best plan touches. */
  paths?: Path[]
  /** Whether the whole tree was seen, so that no plan within the task is under the final cutoff. */
  isComplete: boolean
  cutoff: number
  work: number
}

const MAX_DEPTH = 2500

/** Branch and bound over flaws: it starts with every released train at its best, and mends what is wrong with that. */
export class TreeSearch {
  readonly partial: PartialPlan
  private readonly finder: FlawFinder
  private readonly branching: Branching
  private readonly lookahead: Lookahead
  private readonly separation: Separation
  private task!: TreeTask
  private best?: Path[]
  private deadEnds = 0
  private isStopped = false

  constructor(readonly schedule: Schedule) {
    this.partial = new PartialPlan(schedule)
    const paidSwaps = new PaidSwaps(this.partial)
    this.finder = new FlawFinder(this.partial, paidSwaps)
    this.branching = new Branching(this.partial, paidSwaps)
    this.lookahead = new Lookahead(this.partial, this.branching)
    this.separation = new Separation(schedule.problem)
  }

  run(task: TreeTask): TreeOutcome {
    const { partial } = this
    const { trail, timing } = partial
    this.task = task
    this.best = undefined
    this.isStopped = false
    this.deadEnds = trail.work = 0
    timing.cutoff = task.cutoff
    this.finder.reset()
    if (partial.begin(task.releases, task.others) && trail.cost < task.cutoff) {
      const mark = trail.mark()
      this.explore([], 0)
      partial.undo(mark)
    }
    return { paths: this.best, isComplete: !this.isStopped, cutoff: timing.cutoff, work: trail.work }
  }

  private explore(known: readonly Flaw[], depth: number): void {
    const { partial, task } = this
    const { trail, timing } = partial
    let flaws = known
    for (;;) {
      this.isStopped ||= depth > MAX_DEPTH || timing.isNearlyFull || task.shouldStop(trail.work, this.deadEnds)
      if (this.isStopped) return
      const found = this.finder.update(flaws).sort((one, other) => one.time - other.time)
      flaws = found
      if (found.length === 0) return this.record()
      const probes = this.settleOrProbe(found)
      if (probes === 'dead end') {
        this.deadEnds++
        return
      }
      if (probes === 'changed') continue
      const { flaw, branches } = this.pick(probes)
      this.rank(branches)
      for (const { branch, bound } of branches) {
        if (bound >= timing.cutoff || this.isStopped) continue
        const mark = trail.mark()
        if (this.branching.take(flaw, branch)) this.explore(found, depth + 1)
        partial.undo(mark)
      }
      return
    }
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

    if (lookahead.addUp(probes) >= this.partial.timing.cutoff) return 'dead end'
    for (const { flaw, branches } of probes) {
      if (branches.length > 1) continue
      if (branches.length === 0 || !branching.take(flaw, branches[0].branch)) return 'dead end'
      hasChanged = true
    }
    return hasChanged ? 'changed' : probes
  }

  /** A neighbour's sidestep keeps its losses, and so would leave a misfit as it is. */
  private sidesteps({ kind, oneStep, otherStep }: Flaw): boolean {
    if (kind === FlawKind.jump) return false
    return this.finder.sidestep(otherStep) || (kind !== FlawKind.misfit && this.finder.sidestep(oneStep))
  }

  /** Two trains that conflict in one place often do in the next, and the first conflict stands for them all. */
  private repeats(flaw: Flaw, probes: Probe[], train: Int32Array): boolean {
    const one = train[flaw.oneStep]
    const other = train[flaw.otherStep]
    return probes.some(({ flaw: earlier }) => {
      const first = train[earlier.oneStep]
      const second = train[earlier.otherStep]
      return (first === one && second === other) || (first === other && second === one)
    })
  }

  /** The flaw whose branches cost most: deciding it first keeps the tree small. */
  private pick(probes: Probe[]): Probe {
    let best = probes[0]
    let bestScore = -1
    for (const probe of probes) {
      const { branches } = probe
      const score = ((branches[0].added + 1) * Math.sqrt(branches[1].added + 1)) / (branches.length - 1)
      if (score <= bestScore) continue
      best = probe
      bestScore = score
    }
    return best
  }

  private rank(branches: Probe['branches']): void {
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
    trail.work += 20 * this.best.length
    timing.cutoff = trail.cost - this.task.gain
    this.task.onPlan?.(this.best, trail.cost)
  }
}
