import type { Path } from '../paths/schedule'
import { costOfPlaced, LEAST_GAIN, type SharedState } from '../portfolio/shared-state'
import { copyPlan } from '../problem/plan'
import { DROP_COST } from '../problem/problem'
import { VISITS_A_UNIT } from '../timing/trail'
import { Freedom, releaseWhole, type Release } from './partial-plan'
import type { RouteCost, SingleTrainRelaxation } from './single-train-relaxation'

/** One route, or none, for each train that has a choice, and how far the search of that case has come. */
interface Case {
  releases: Release[]
  bound: number
  /** By how much the next round raises the bound. */
  stride: number
  lastWork: number
}

const MOST_CASES = 4096
const BREADTH = 24
/** The work of a round aims to be this many times that of the round before. */
const GROWTH = 4
/** A round that takes this many times the work of the one before has aimed too high, and is given up. */
const OVERREACH = 32

/**
 * Searches the whole problem, in rounds. Each round shows that no plan is under a threshold, which is then a true
 * bound, or finds the best plan that is.
 */
export class TreeProver {
  private cases?: Case[]
  /** A better plan rules out more cases, which may then be few enough to list. */
  private listedFor = NaN
  private isStuck = false

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    private readonly shared: SharedState,
  ) {}

  /** Searches one round. Returns false if there is nothing that it can do. */
  round(): boolean {
    const { shared, relaxation } = this
    if (!this.cases && relaxation.areRoutesListed && this.target !== this.listedFor) {
      this.listedFor = this.target
      this.cases = this.listCases()
    }
    if (!this.cases || this.isStuck) return false
    const open = this.cases.reduce((least, one) => (one.bound < least.bound ? one : least))
    const { timing } = relaxation.tree.partial
    let counted = 0
    let isCutShort = false
    const threshold = this.threshold(open)
    const mostWork = open.stride > 1 ? OVERREACH * open.lastWork : Infinity
    const outcome = relaxation.tree.run({
      releases: open.releases,
      others: Freedom.free,
      cutoff: threshold,
      gain: LEAST_GAIN,
      breadth: BREADTH,
      onPlan: paths => this.offer(paths),
      shouldStop: work => {
        shared.spend((work - counted) / VISITS_A_UNIT)
        counted = work
        isCutShort = shared.isOver() || work > mostWork
        timing.cutoff = Math.min(timing.cutoff, this.target)
        return isCutShort
      },
    })
    shared.spend((outcome.work - counted) / VISITS_A_UNIT + 1)
    if (!outcome.isComplete) {
      this.isStuck = !isCutShort
      open.stride = Math.min(open.stride, outcome.cutoff - open.bound) / 4
      open.lastWork *= 2
      return true
    }
    const growth = Math.max(1.01, outcome.work / open.lastWork)
    open.stride *= Math.min(2, Math.max(0.5, Math.log(GROWTH) / Math.log(growth)))
    open.lastWork = Math.max(outcome.work, 100_000)
    open.bound = outcome.cutoff
    shared.offerBound(Math.min(...this.cases.map(({ bound }) => bound)))
    return true
  }

  private get target(): number {
    return (this.shared.best?.cost ?? Infinity) - LEAST_GAIN
  }

  private threshold(open: Case): number {
    const { target } = this
    // While a plan with fewer trains left out may exist, any such plan will do.
    if (target - open.bound > DROP_COST / 2) return target
    open.stride ||= Math.max(1, (target - open.bound) / 16)
    const threshold = open.bound + open.stride
    return target - threshold < Math.max(open.stride / 2, 0.002 * costOfPlaced(target)) ? target : threshold
  }

  private offer(paths: Path[]): void {
    const { schedule } = this.relaxation
    const old = schedule.putAll(paths)
    const plan = copyPlan(schedule.plan)
    schedule.putAll(old)
    this.shared.offerPlan(plan)
  }

  /** The cases that could beat the best plan. Undefined if there are too many. */
  private listCases(): Case[] | undefined {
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
      if (combinations.length > MOST_CASES) return undefined
    }
    const troubled = relaxation.troubled().filter(train => !relaxation.choices.has(train))
    const always = troubled.map(train => releaseWhole(train, relaxation.routeOf(train)))
    return combinations.map(({ picks, bound }) => ({
      releases: [...picks.map(([train, { route }]) => releaseWhole(train, route)), ...always],
      bound,
      stride: 0,
      lastWork: 100_000,
    }))
  }
}
