// Iterative deepening on the cost, as in IDA*. Each round searches the whole problem, and either shows that no plan is
// under a threshold or finds the best that is. Invariant: no plan of a case costs less than the case's bound.
import type { Path } from '../paths/schedule'
import type { SharedState, Subsolver } from '../portfolio/shared-state'
import { costOfPlaced, LEAST_GAIN } from '../problem/cost'
import { copyPlan } from '../problem/plan'
import { DROP_COST } from '../problem/problem'
import { TREE, VISITS_A_UNIT } from '../tuning'
import { Freedom, releaseWhole, type Release } from './partial-plan'
import type { RouteCost, SingleTrainRelaxation } from './single-train-relaxation'

/** One route, or none, for each train that has a choice, and how far the search of that case has come. */
interface Case {
  releases: Release[]
  bound: number
  /** By how much the next round raises the bound. */
  stride: number
  lastVisits: number
}

/** A search of one case for plans under a threshold. */
interface DeepeningRound {
  open: Case
  /** Past these visits it has aimed too high. */
  mostVisits: number
  /** The visits that have been spent. */
  counted: number
}

export class TreeProver implements Subsolver {
  private cases: Case[] = []
  /** A better plan rules out more cases, which may then be few enough to list. */
  private listedFor = NaN
  private isStuck = false
  private round?: DeepeningRound

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
  ) {}

  /** Whether it has paused in the middle of a round, which has then yet to pay off. */
  get isInRound(): boolean {
    return this.round !== undefined
  }

  /** Works until the end of its turn, or of its round. */
  advance(): boolean {
    const round = (this.round ??= this.startRound())
    if (!round) return false
    const { tree } = this.relaxation
    const { timing } = tree.partial
    const hasEnded = tree.resume(visits => {
      this.spendUpTo(round, visits)
      timing.cutoff = Math.min(timing.cutoff, this.target)
      return visits > round.mostVisits || this.shared.isOver()
    })
    if (hasEnded || round.counted > round.mostVisits) this.endRound(round, hasEnded)
    return true
  }

  private startRound(): DeepeningRound | undefined {
    const { relaxation } = this
    if (this.cases.length === 0 && relaxation.areRoutesListed && this.target !== this.listedFor) {
      this.listedFor = this.target
      this.cases = this.listCases()
    }
    if (this.cases.length === 0 || this.isStuck) return undefined
    const open = this.cases.reduce((least, one) => (one.bound < least.bound ? one : least))
    relaxation.tree.start({
      releases: open.releases,
      others: Freedom.free,
      cutoff: this.threshold(open),
      gain: LEAST_GAIN,
      breadth: TREE.breadth,
      isProof: true,
      onPlan: paths => this.offer(paths),
    })
    return { open, mostVisits: open.stride > 1 ? TREE.overreach * open.lastVisits : Infinity, counted: 0 }
  }

  private endRound(round: DeepeningRound, hasEnded: boolean): void {
    const { open } = round
    const { isComplete, cutoff, visits } = this.relaxation.tree.end()
    this.round = undefined
    this.spendUpTo(round, visits + VISITS_A_UNIT)
    if (!isComplete) {
      this.isStuck = hasEnded
      open.stride = Math.min(open.stride, cutoff - open.bound) / 4
      open.lastVisits *= 2
      return
    }
    const growth = Math.max(1.01, visits / open.lastVisits)
    open.stride *= Math.min(2, Math.max(0.5, Math.log(TREE.growth) / Math.log(growth)))
    open.lastVisits = Math.max(visits, TREE.leastRound)
    open.bound = cutoff
    this.shared.offerBound(Math.min(...this.cases.map(({ bound }) => bound)))
  }

  private spendUpTo(round: DeepeningRound, visits: number): void {
    this.shared.spend((visits - round.counted) / VISITS_A_UNIT)
    round.counted = visits
  }

  private get target(): number {
    return (this.shared.best?.cost ?? Infinity) - LEAST_GAIN
  }

  private threshold(open: Case): number {
    const { target } = this
    // While a plan with fewer trains left out may exist, any such plan will do.
    if (target - open.bound > DROP_COST / 2) return target
    open.stride ||= Math.max(1, (target - open.bound) * TREE.firstStride)
    const threshold = open.bound + open.stride
    return target - threshold < Math.max(open.stride / 2, TREE.lastStride * costOfPlaced(target)) ? target : threshold
  }

  private offer(paths: Path[]): void {
    const { schedule } = this.relaxation
    const old = schedule.putAll(paths)
    const plan = copyPlan(schedule.plan)
    schedule.putAll(old)
    this.shared.offerPlan(plan)
  }

  /** The cases that could beat the best plan. None if there are too many. */
  private listCases(): Case[] {
    const { relaxation, target } = this
    let combinations: { picks: [number, RouteCost][]; bound: number }[] = [{ picks: [], bound: relaxation.bound }]
    for (const [train, choices] of relaxation.choices) {
      combinations = combinations
        .flatMap(({ picks, bound }) =>
          choices.map(choice => ({
            picks: [...picks, [train, choice] as [number, RouteCost]],
            bound: bound + choice.cost - choices[0].cost,
          })),
        )
        .filter(({ bound }, index) => index === 0 || bound < target)
      if (combinations.length > TREE.mostCases) return []
    }
    const troubled = relaxation.troubled().filter(train => !relaxation.choices.has(train))
    const always = troubled.map(train => releaseWhole(train, relaxation.routeOf(train)))
    return combinations.map(({ picks, bound }) => ({
      releases: [...picks.map(([train, { route }]) => releaseWhole(train, route)), ...always],
      bound,
      stride: 0,
      lastVisits: TREE.leastRound,
    }))
  }
}
